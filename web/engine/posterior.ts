// The posterior of one or more sources, with its evidence and its Bayes factor against Kerr.

import version from "built:version";
import { orProblem, PrecessError } from "../domain/errors.ts";
import { forwardModelOf } from "../domain/forwardModels.ts";
import type {
  Percentiles,
  PosteriorColumn,
  PosteriorSource,
  Prior,
} from "../domain/posteriorTypes.ts";
import { fitSettingsOf } from "../domain/resolvedSettings.ts";
import { DEFAULT_SAMPLES, OPTION_NAMES } from "../domain/settings.ts";
import type { FitOptions, FitSettings, ModelName, Posterior, Warning } from "../domain/types.ts";
import {
  inSource,
  type PosteriorInput,
  type ReadSource,
  readPosteriorInput,
} from "../read/posteriorInput.ts";
import { severalSourcesWarnings, sourcesNamedIn } from "../read/table/sources.ts";
import { idleOptions, unknownOptions } from "../read/unknownNames.ts";
import { checkBounds, checkMetric, orderProblems } from "./admissible.ts";
import type { DescribedPosterior, PosteriorStep, PreparedPosterior } from "./core.ts";
import { localCore } from "./load.ts";
import { broadWarnings } from "./messages/broad.ts";
import { posteriorWarnings } from "./messages/posterior.ts";
import { byName, byPlace, forCore } from "./parameterNames.ts";
import { flattened } from "./plan.ts";
import { equalSamples, type PosteriorRun, sampleTo } from "./posteriorRun.ts";
import { MOST_DRAWS } from "./sampling.ts";
import { type Allowance, allowanceOf } from "./workers/allowance.ts";
import { submit } from "./workers/pool.ts";

export type PosteriorOptions = Omit<FitOptions, "onProgress"> & {
  /** It counts effective samples. With `plots`, it also gets the result so far. */
  onProgress?:
    | ((progress: { done: number; total: number; result?: Posterior }) => void)
    | undefined;
};

/** These many effective samples give the logarithm of an evidence to 0.02 or better. */
const FOR_EVIDENCE = 2500;
const REPORT_EVERY_MS = 100;

interface Prepared extends PreparedPosterior {
  sources: ReadSource[];
  settings: FitSettings;
  run: PosteriorRun;
  caveats: Warning[];
}

/** A typed metric may declare faster spins than the usual prior has. */
function withDeclaredSpins(options: Partial<FitSettings>): Partial<FitSettings> {
  const spins = options.metric && forwardModelOf(options).metric?.spins;
  return spins ? { ...options, ranges: { spin: spins, ...options.ranges } } : options;
}

async function checkSource({ input, settings }: ReadSource, models?: ModelName[]): Promise<void> {
  const disorder = (await orderProblems(input.observations, settings, models)).find(Boolean);
  if (disorder) throw disorder;
  await checkBounds(input, settings);
}

/** `models` is as for `fitAmong`. */
async function prepare(
  given: PosteriorInput,
  options: PosteriorOptions,
  allowance: Allowance,
  models?: ModelName[],
): Promise<Prepared> {
  const asked = fitSettingsOf(options);
  const caveats = await checkMetric(asked);
  const sources = readPosteriorInput(given, withDeclaredSpins(options));
  for (const source of sources) {
    const problem = await orProblem(checkSource(source, models));
    if (problem) throw sources.length > 1 ? inSource(problem, source.name) : problem;
  }
  const problem = {
    sources: sources.map(({ input, settings }): PosteriorRun["problem"]["sources"][0] => [
      byPlace(flattened(input, settings), settings),
      forCore(settings),
    ]),
  };
  const prepared = byName((await submit("preparePosterior", [problem], allowance)).value, asked);
  return {
    ...prepared,
    sources,
    settings: { ...asked, samples: Math.max(asked.samples, DEFAULT_SAMPLES.posterior) },
    run: {
      problem: { ...problem, widened: prepared.widened },
      columns: prepared.columns.length,
      allowance,
    },
    caveats,
  };
}

async function describe(
  { problem, allowance }: PosteriorRun,
  { sampler }: PosteriorStep,
  plots = false,
): Promise<DescribedPosterior> {
  return (await submit("describePosterior", [problem, sampler, plots], allowance)).value;
}

/** It is undefined if no orbit lies within the ranges. */
async function evidenceOf(run: PosteriorRun): Promise<DescribedPosterior | undefined> {
  const last = await sampleTo(FOR_EVIDENCE, run);
  return last.effectiveSamples > 0 ? describe(run, last) : undefined;
}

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

const priorsOf = ({ columns }: Prepared, source: number): Record<string, Prior> =>
  Object.fromEntries(
    columns.flatMap(({ quantity, source: own, prior }) =>
      own === source && prior ? [[quantity, prior]] : [],
    ),
  );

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

const noOrbit = (): PrecessError =>
  new PrecessError(
    "out-of-range",
    "ranges",
    "Ranges",
    "No stable orbit lies within these ranges and the values that are held fixed. Widen them.",
  );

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
      ...(plots && { result: resultOf(prepared, await describe(run, step, true)) }),
    });
    nextReport = start + Math.max(REPORT_EVERY_MS, 5 * (performance.now() - start));
  }
  async function own(): Promise<DescribedPosterior> {
    const last = await sampleTo(settings.samples, run, report);
    if (last.effectiveSamples === 0) throw noOrbit();
    return describe(run, last, plots);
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

/** Gives one model's evidence and priors, for a comparison among `models`. */
export async function evidenceAmong(
  models: ModelName[],
  given: PosteriorInput,
  options: PosteriorOptions,
): Promise<Pick<Posterior, "lnEvidence" | "priors">> {
  const prepared = await prepare(given, options, allowanceOf(options), models);
  const described = await evidenceOf(prepared.run);
  if (!described) throw noOrbit();
  return {
    lnEvidence: described.lnEvidence,
    priors: { ...priorsOf(prepared, -1), ...priorsOf(prepared, 0) },
  };
}

/** A run stores no draws, so they are made again from the seed. */
export async function posteriorDraws(
  result: Posterior,
  allowance: Allowance,
): Promise<Record<string, Float64Array>> {
  const { run, settings } = await prepare(result.input, result.options, allowance);
  const last = await sampleTo(settings.samples, run);
  const columns = await equalSamples(
    run,
    last,
    Math.min(Math.floor(last.effectiveSamples), MOST_DRAWS),
  );
  return Object.fromEntries(
    result.columns.map(({ name }, at) => [name, columns[at] as Float64Array]),
  );
}
