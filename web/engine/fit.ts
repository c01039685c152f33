import version from "built:version";
import { orProblem, PrecessError } from "../domain/errors.ts";
import { QPOS } from "../domain/quantities.ts";
import { fitSettingsOf, OPTION_NAMES } from "../domain/settings.ts";
import { hasDraws } from "../domain/spacetimes.ts";
import { nextTurn } from "../domain/turns.ts";
import type {
  Field,
  FitInput,
  FitOptions,
  FitResult,
  FitSettings,
  FitSolution,
  FittedObservation,
  ParsedFitInput,
  Qpo,
} from "../domain/types.ts";
import { parseFitInput } from "../read/fitInput.ts";
import { idleOptions, unknownOptions } from "../read/unknownNames.ts";
import { answering, extrasOf } from "./answers.ts";
import type { Bytes, FitQuality, FitSolutionReport, PlannedFit } from "./core.ts";
import { localCore } from "./load.ts";
import { fitWarnings, labelOf } from "./messages/fitQuality.ts";
import { spacetimeWarnings } from "./messages/spacetimes.ts";
import { checkSentence, verdictOf, verdictWarnings } from "./messages/verdicts.ts";
import { convergenceWarnings, drawsWarnings } from "./messages/warnings.ts";
import { planFit, withOneSigma } from "./plan.ts";
import { sample } from "./sampling.ts";
import { allowanceOf } from "./workers/allowance.ts";

/** In the order of src/bindings/fit.cpp. */
function observationsOf({ rows }: FitQuality, input: ParsedFitInput): FittedObservation[] {
  const width = rows.length / input.observations.length;
  return input.observations.map((measured, index) => {
    const [radius = 0, plus = 0, minus = 0, atIsco, chiSquare = 0, outlier, ...byQpo] =
      rows.subarray(index * width, (index + 1) * width);
    const keyed = (qpos: readonly Qpo[], from: number) =>
      Object.fromEntries(qpos.map((qpo) => [qpo, byQpo[from + QPOS.indexOf(qpo)]]));
    return {
      radius,
      radiusError: { plus, minus },
      atIsco: !!atIsco,
      model: keyed(QPOS, 0) as Record<Qpo, number>,
      pulls: keyed(
        QPOS.filter((qpo) => measured[qpo]),
        QPOS.length,
      ),
      chiSquare,
      outlier: !!outlier,
    };
  });
}

function solutionOf(
  { direction, summary, linearised, curves }: FitSolutionReport,
  { qualities, profiled, scatter }: PlannedFit,
  index: number,
  observations: FittedObservation[],
  input: ParsedFitInput,
  settings: FitSettings,
): FitSolution {
  const quality = qualities[index] as FitQuality;
  const { estimates, accepted, rejected, densities, planes } = summary;
  const { mass, spin, isco, typeCAtIsco } = profiled[index] ?? estimates;
  const { chiSquare, dof, pValue, pulls } = quality;
  const checks = quality.checks.map((check) => ({
    ...check,
    message: checkSentence(
      check,
      direction,
      settings,
      check.observation === undefined ? "" : labelOf(input, check.observation),
    ),
  }));
  return {
    direction,
    mass,
    spin,
    isco,
    typeCAtIsco,
    ...extrasOf(profiled[index], settings),
    chiSquare,
    dof,
    pValue,
    scatter,
    linearised,
    accepted,
    rejected,
    checks,
    pulls,
    observations,
    ...(curves && { plots: { densities, planes, radial: curves } }),
  };
}

/** Outliers go first, since the scatter that they cause may hide a conflict. */
async function fitsWithout(
  input: ParsedFitInput,
  { checks }: FitQuality,
  outliers: number[],
  options: FitOptions,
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
    const result = await orProblem(run(rest, options, false));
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
  run(input, options, true);

async function run(
  given: FitInput,
  options: FitOptions,
  dropsOutliers: boolean,
): Promise<FitResult> {
  const asked = fitSettingsOf(options);
  const settings = hasDraws(asked) ? asked : { ...asked, samples: 0 };
  const { input, warnings: unused } = parseFitInput(given, settings);
  const ignored = [
    ...unused,
    ...unknownOptions(options, [...OPTION_NAMES, "scatter"]),
    ...idleOptions(settings),
  ];
  const allowance = allowanceOf(options);
  const planned = await planFit(input, settings, allowance, options.plots ? "curves" : "none");
  const { assessment, qualities } = planned;
  const core = await localCore();
  const fitted = qualities.map((quality) => observationsOf(quality, input));
  const { observations, ...source } = input;
  const plots = options.plots && {
    oneSigma: observations.map((observation) => withOneSigma(core, observation, settings)),
    source: withOneSigma(core, source, settings),
  };
  if (plots) await nextTurn(); // before the page draws a long table
  const showsEarly = !hasDraws(settings) && !!plots && !!options.onProgress;
  const { answersFor, settled } = answering(
    assessment,
    plots ? () => planFit(input, { ...settings, samples: 0 }, allowance, "outlines") : undefined,
    showsEarly,
  );

  const best = qualities[assessment.preferred];
  const outliers = fitted[0]?.flatMap(({ outlier }, index) =>
    outlier && dropsOutliers ? index : [],
  );
  let without: FitResult["without"] = [];
  const others = best && fitsWithout(input, best, outliers ?? [], { ...settings, ...allowance });
  others?.catch(() => {}); // `settled` reports a failure, if the run gets that far

  function report(tallies: Bytes | undefined): FitResult {
    const reports = core.reportFit(planned.plan, tallies, !!plots);
    const summaries = reports.map(({ summary }) => summary);
    const solutions = reports.map((one, index) =>
      solutionOf(one, planned, index, fitted[index] ?? [], input, settings),
    );
    const answers = answersFor(summaries);
    const least = Math.min(...answers.map(({ chiSquare = Infinity }) => chiSquare));
    return {
      method: "joint-fit",
      solutions,
      warnings: [
        ...fitWarnings(planned, solutions, input, settings),
        ...verdictWarnings(solutions, answers, least),
        ...spacetimeWarnings(assessment, answers, observations, source, settings),
        ...convergenceWarnings(assessment),
        ...drawsWarnings(solutions, summaries),
        ...ignored,
      ],
      ...verdictOf(assessment, answers, settings, ""),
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
    planned,
    samples: settings.samples,
    firstBlocks: 1,
    allowance,
    report,
    async settled() {
      without = (await others) ?? [];
      return (await settled()) || without.length > 0;
    },
    onProgress: options.onProgress,
    showsEarly,
  });
}
