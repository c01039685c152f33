// The posterior of one or more sources, with its evidence and its Bayes factor against Kerr.

import version from "built:version";

import { forwardModelOf } from "../domain/forwardModels.ts";

import type { Percentiles, PosteriorColumn, PosteriorSource } from "../domain/posteriorTypes.ts";
import { OPTION_NAMES } from "../domain/settings.ts";
import type { FitOptions, Posterior, PosteriorInput, Warning } from "../domain/types.ts";
import { severalSourcesWarnings, sourcesNamedIn } from "../read/table/sources.ts";
import { idleOptions, unknownOptions } from "../read/unknownNames.ts";
import type { DescribedPosterior, PosteriorStep } from "./core.ts";
import { localCore } from "./load.ts";
import { broadWarnings } from "./messages/broad.ts";
import { posteriorWarnings } from "./messages/posterior.ts";
import { byName } from "./parameterNames.ts";
import {
  evidenceOf,
  FOR_EVIDENCE,
  noOrbit,
  type Prepared,
  prepare,
  priorsOf,
  reportOf,
} from "./posteriorPlan.ts";
import { sampleTo } from "./posteriorRun.ts";
import { allowanceOf } from "./workers/allowance.ts";

export type PosteriorOptions = Omit<FitOptions, "onProgress"> & {
  /** It counts effective samples. With `plots`, it also gets the result so far. */
  onProgress?:
    | ((progress: { done: number; total: number; result?: Posterior }) => void)
    | undefined;
};

const REPORT_EVERY_MS = 100;

/** With several sources, a name starts with its source's place, as in 0.mass and 1.radius.2. */
function columnsOf({ columns, sources }: Prepared): PosteriorColumn[] {
  const rows = sources.map(() => 0);
  return columns.map(({ quantity, source }) => {
    if (source < 0) return { name: quantity, quantity };
    const isAlone = sources.length === 1;
    const isNumbered =
      quantity === "radius" && !(isAlone && sources[0]?.input.observations.length === 1);
    const row = isNumbered ? `.${(rows[source] as number)++}` : "";
    return { name: `${isAlone ? "" : `${source}.`}${quantity}${row}`, quantity, source };
  });
}

function resultOf(prepared: Prepared, described: DescribedPosterior): Posterior {
  const { columns, sources, settings } = prepared;
  const { percentiles, progradeShares, modes, ...rest } = byName(described, settings);
  const found = (source: number, quantity: string): Percentiles[] =>
    percentiles.filter(
      (_, at) => columns[at]?.source === source && columns[at].quantity === quantity,
    );
  return {
    method: "posterior",
    summary: modes.map(({ source, ...mode }) => ({ ...(source >= 0 && { source }), ...mode })),
    parameters: Object.fromEntries(
      forwardModelOf(settings).deformations.map((name) => [
        name,
        found(-1, name)[0] as Percentiles,
      ]),
    ),
    priors: priorsOf(prepared, -1),
    sources: sources.map(({ name }, source) => ({
      name,
      mass: found(source, "mass")[0] as Percentiles,
      spin: found(source, "spin")[0] as Percentiles,
      radii: found(source, "radius"),
      progradeShare: progradeShares[source] as number,
      priors: priorsOf(prepared, source) as PosteriorSource["priors"],
    })),
    ...rest,
    columns: columnsOf(prepared),
    warnings: [],
    input: {
      sources: sources.map(({ name, input, settings: { ranges } }) => ({
        name,
        ...input,
        ...(ranges && { ranges }),
      })),
    },
    options: settings,
    version,
  };
}

function inputWarnings({ sources, broadScatters }: Prepared): Warning[] {
  return sources.flatMap(({ name, input: { observations }, settings, warnings }, source) =>
    [
      ...warnings,
      ...severalSourcesWarnings(
        sourcesNamedIn(observations.map(({ label = "" }) => label)),
        "this posterior takes them all for one",
      ),
      ...broadWarnings(observations, settings, {
        share: broadScatters[source] as number,
        isRough: false,
      }),
    ].map(({ code, message }) => ({
      code,
      message: sources.length > 1 ? `${name}: ${message}` : message,
    })),
  );
}

/** Samples the posterior under flat priors, until it has 10,000 effective samples or `samples`. */
export async function posterior(
  given: PosteriorInput,
  options: PosteriorOptions = {},
): Promise<Posterior> {
  const { onProgress, plots = false } = options;
  const prepared = await prepare(given, options, allowanceOf(options));
  const { run, settings } = prepared;
  let nextReport = 0;
  async function report(step: PosteriorStep): Promise<void> {
    const [done, total] = [Math.floor(step.effectiveSamples), settings.samples];
    if (!onProgress || done === 0 || performance.now() < nextReport) return;
    const start = performance.now();
    onProgress({
      done,
      total,
      ...(plots && { result: resultOf(prepared, await reportOf(run, step, true)) }),
    });
    nextReport = start + Math.max(REPORT_EVERY_MS, 5 * (performance.now() - start));
  }
  async function own(): Promise<DescribedPosterior> {
    const last = await sampleTo(settings.samples, run, report);
    if (last.effectiveSamples === 0) throw noOrbit();
    return reportOf(run, last, plots);
  }
  const [described, kerr] = await Promise.all([
    own(),
    prepared.canCompareWithKerr
      ? evidenceOf({ ...run, problem: { ...run.problem, isKerr: true } })
      : undefined,
  ]);
  const result = resultOf(prepared, described);
  const rival = forwardModelOf(settings).metric ? kerr?.lnEvidence : described.lnEvidence;
  if (rival) {
    const factor = (await localCore()).bayesFactor(described.lnEvidence, rival);
    result.lnBayesFactor = kerr ? factor : { ...factor, error: 0 };
  }
  if (kerr?.bestFit) result.kerrFit = kerr.bestFit;
  result.warnings = [
    ...posteriorWarnings(result, !kerr || kerr.effectiveSamples >= FOR_EVIDENCE),
    ...prepared.caveats,
    ...forwardModelOf(settings).caveats,
    ...inputWarnings(prepared),
    ...unknownOptions(options, [...OPTION_NAMES, "scatter"]),
    ...idleOptions(settings),
  ];
  onProgress?.({ done: settings.samples, total: settings.samples, result });
  return result;
}
