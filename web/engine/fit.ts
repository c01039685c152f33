import version from "built:version";
import { orProblem, PrecessError } from "../domain/errors.ts";
import { fitSettingsOf } from "../domain/resolvedSettings.ts";
import { OPTION_NAMES } from "../domain/settings.ts";
import { nextTurn } from "../domain/turns.ts";
import type {
  Field,
  FitInput,
  FitOptions,
  FitResult,
  ModelName,
  ParsedFitInput,
} from "../domain/types.ts";
import { inObservation, parseFitInput } from "../read/fitInput.ts";
import { severalSourcesWarnings, sourcesNamedIn } from "../read/table/sources.ts";
import { idleOptions, unknownOptions } from "../read/unknownNames.ts";
import { checkMetric, orderProblems } from "./admissible.ts";
import type { BareCheck, Bytes } from "./core.ts";
import { localCore } from "./load.ts";
import { broadWarnings } from "./messages/broad.ts";
import { fitWarnings, labelOf } from "./messages/fitQuality.ts";
import { spacetimeWarnings } from "./messages/spacetimes.ts";
import { verdictWarnings } from "./messages/verdicts.ts";
import { convergenceWarnings, drawsWarnings } from "./messages/warnings.ts";
import { outlining } from "./outlines.ts";
import { byName } from "./parameterNames.ts";
import { planFit, withOneSigma } from "./plan.ts";
import { fitSolutionsOf, observationsOf, verdictsOf } from "./released.ts";
import { sample } from "./sampling.ts";
import { allowanceOf } from "./workers/allowance.ts";

/** Outliers go first, since the scatter that they cause may hide a conflict. */
async function fitsWithout(
  input: ParsedFitInput,
  checks: BareCheck[],
  outliers: number[],
  fitRest: (rest: FitInput) => Promise<FitResult>,
): Promise<FitResult["without"]> {
  const refit = async (observations: number[], fields: Field[]): Promise<FitResult["without"]> => {
    const dropped = new Set(observations);
    const rest = {
      ...input,
      ...Object.fromEntries(fields.map((field) => [field, undefined])),
      observations: input.observations.flatMap((row, index) =>
        dropped.has(index) ? [] : { ...row, label: row.label ?? labelOf(input, index) },
      ),
    };
    const result = await orProblem(fitRest(rest));
    return result instanceof PrecessError ? [] : [{ observations, fields, result }];
  };
  if (outliers.length > 0) return refit(outliers, []);
  const fields = checks.flatMap(({ field, verdict, observation }) =>
    verdict === "agrees" || observation !== undefined ? [] : field,
  );
  const together = fields.length > 0 ? await refit([], fields) : [];
  if (together.length > 0 || fields.length < 2) return together;
  return (await Promise.all(fields.map((field) => refit([], [field])))).flat();
}

/** Fits one mass and spin to many observations of a source, with a radius for each. */
export const fit = (input: FitInput, options: FitOptions = {}): Promise<FitResult> =>
  fitAmong(undefined, input, options);

/** The order of a row's QPOs is refused only if none of the `models` can give it. `sources` are those that the rows' table names. */
export async function fitAmong(
  models: ModelName[] | undefined,
  given: FitInput,
  options: FitOptions,
  { dropsOutliers = true, sources }: { dropsOutliers?: boolean; sources?: string[] } = {},
): Promise<FitResult> {
  const asked = fitSettingsOf(options, given);
  const { input, warnings: unused } = parseFitInput(given, asked);
  const allowance = allowanceOf(options);
  const caveats = await checkMetric(asked);
  const { observations, ...source } = input;
  for (const [index, disorder] of (await orderProblems(observations, asked, models)).entries())
    if (disorder) throw inObservation(disorder, index);
  const fitted = await planFit(input, asked, allowance, options.plots ? "curves" : "none");
  const settings = fitted.isSampled ? asked : { ...asked, samples: 0 };
  const ignored = [
    ...unused,
    ...unknownOptions(options, [...OPTION_NAMES, "scatter"]),
    ...idleOptions(settings),
  ];
  const mixed = severalSourcesWarnings(
    sources ?? sourcesNamedIn(observations.map(({ label = "" }) => label)),
    "a joint fit takes them all for one",
  );
  const { assessment } = fitted;
  const core = await localCore();
  const rows = fitted.solutions.map((solution) => observationsOf(solution, input, settings));
  const plots = options.plots && {
    oneSigma: observations.map((observation) => withOneSigma(core, observation, settings)),
    source: withOneSigma(core, source, settings),
  };
  if (plots) await nextTurn(); // before the page draws a long table
  const showsEarly = !fitted.isSampled && !!plots && !!options.onProgress;
  const outlines = outlining(
    assessment,
    plots ? () => planFit(input, { ...settings, samples: 0 }, allowance, "outlines") : undefined,
    showsEarly,
  );

  const best = fitted.solutions[assessment.preferred];
  const outliers = rows[0]?.flatMap(({ outlier }, index) =>
    outlier && dropsOutliers ? index : [],
  );
  let without: FitResult["without"] = [];
  const others =
    best &&
    fitsWithout(input, best.checks, outliers ?? [], (rest) =>
      fitAmong(models, rest, { ...settings, ...allowance }, { dropsOutliers: false }),
    );
  others?.catch(() => {}); // `settled` reports a failure, if the run gets that far

  function report(tallies: Bytes | undefined): FitResult {
    const reported = byName(
      core.reportFit(fitted.plan, fitted.findings, tallies, !!plots),
      settings,
    );
    const { summary, draws } = reported;
    const solutions = fitSolutionsOf(fitted, reported, rows, input, settings);
    return {
      method: "joint-fit",
      summary,
      solutions,
      warnings: [
        ...mixed,
        ...fitWarnings(fitted, solutions, input, settings),
        ...verdictWarnings(solutions, assessment, true),
        ...spacetimeWarnings(assessment, summary, source, settings),
        ...caveats,
        ...broadWarnings(observations, settings, {
          share: fitted.broadScatter,
          isRough: fitted.isScatterRough && fitted.scatter === 0,
        }),
        ...convergenceWarnings(assessment),
        ...drawsWarnings(solutions, draws),
        ...ignored,
      ],
      ...verdictsOf(assessment, summary, outlines, settings),
      without,
      input,
      options: settings,
      version,
      ...(plots && { plots }),
    };
  }

  return sample({
    core,
    job: "tallyFit",
    planned: fitted,
    samples: settings.samples,
    firstBlocks: 1,
    allowance,
    report,
    async settled() {
      without = (await others) ?? [];
      return (await outlines.settled()) || without.length > 0;
    },
    onProgress: options.onProgress,
    showsEarly,
  });
}
