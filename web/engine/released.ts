// The fields that results had before `summary`. Programs rely on them, so they are all filled here.

import { standingFor } from "../domain/broad.ts";
import type { Answer } from "../domain/likelihoodTypes.ts";
import { QPOS, QUANTITIES } from "../domain/quantities.ts";
import type { Stated, StatedAnswer } from "../domain/summaryTypes.ts";
import { termsFor } from "../domain/terms.ts";
import type {
  Estimate,
  FitSolution,
  FittedObservation,
  ParsedFitInput,
  Qpo,
  Result,
  Settings,
  Solution,
} from "../domain/types.ts";
import type {
  Assessment,
  BareSolution,
  Drawn,
  Fitted,
  FittedSolution,
  Report,
  Solved,
  TrackCurves,
} from "./core.ts";
import { labelOf } from "./messages/fitQuality.ts";
import { kerrTestOf } from "./messages/spacetimes.ts";
import { checkSentence, favouredSentence } from "./messages/verdicts.ts";
import type { Outlining } from "./outlines.ts";

/** A solution has an estimate of each of `names`, and of whatever else its model adds. */
function estimatesOf<Name extends Stated>(
  names: readonly Name[],
  { profiled }: BareSolution,
  { estimates }: Drawn,
  [first]: StatedAnswer[],
): Record<Name, Estimate> {
  const all = (profiled ?? estimates) as Record<Stated, Estimate>;
  const added = (Object.keys(first?.quantities ?? {}) as Stated[]).filter(
    (name) => all[name] && !QUANTITIES.some((own) => own === name),
  );
  return Object.fromEntries([...names, ...added].map((name) => [name, all[name]])) as Record<
    Name,
    Estimate
  >;
}

const NO_TRACKS: TrackCurves = { bands: [], iscoLimit: { x: [], y: [] }, allowed: [] };

export const solutionsOf = (
  { solutions }: Solved,
  { draws, summary }: Report,
  tracks: TrackCurves[],
  settings: Settings,
): Solution[] =>
  solutions.map((solution, index) => {
    const { direction, checks, radiusErrors, ranges, radial } = solution;
    const drawn = draws[index] as Drawn;
    const { accepted, rejected, densities, planes } = drawn;
    const allowed = ranges.slice(0, 3).map(({ quantity, low, high }) => [quantity, [low, high]]);
    return {
      direction,
      ...estimatesOf(QUANTITIES, solution, drawn, summary),
      ...(radiusErrors && { radiusErrors }),
      accepted,
      rejected,
      checks: checks.map((check) => ({
        ...check,
        message: checkSentence(check, direction, settings),
      })),
      ...(ranges.length > 0 && {
        allowed: Object.fromEntries(allowed),
        bounds: Object.fromEntries(ranges.map(({ quantity, ...bound }) => [quantity, bound])),
      }),
      ...(radial && { plots: { densities, planes, radial, ...(tracks[index] ?? NO_TRACKS) } }),
    };
  });

/** The numbers are in the order of src/bindings/fit.cpp. */
export function observationsOf(
  { rows }: FittedSolution,
  input: ParsedFitInput,
  settings: Settings,
): FittedObservation[] {
  const width = rows.length / input.observations.length;
  return input.observations.map((measured, index) => {
    const [radius = 0, plus = 0, minus = 0, isRange, atIsco, chiSquare = 0, outlier, ...byQpo] =
      rows.subarray(index * width, (index + 1) * width);
    const pulls = QPOS.map(
      (qpo, at) => [standingFor(qpo, measured, settings), byQpo[QPOS.length + at]] as const,
    );
    return {
      radius,
      radiusError: { plus, minus },
      radiusKind: isRange ? "range" : "value",
      atIsco: !!atIsco,
      model: Object.fromEntries(QPOS.map((qpo, at) => [qpo, byQpo[at]])) as Record<Qpo, number>,
      pulls: Object.fromEntries(pulls.filter(([name]) => measured[name])),
      chiSquare,
      outlier: !!outlier,
    };
  });
}

/** `observations` are each solution's, which stay the same while the draws arrive. */
export const fitSolutionsOf = (
  { solutions, scatter, broadScatter }: Fitted,
  { draws, summary }: Report,
  observations: FittedObservation[][],
  input: ParsedFitInput,
  settings: Settings,
): FitSolution[] =>
  solutions.map((solution, index) => {
    const { direction, chiSquare, dof, pValue, linearised, pulls, radial } = solution;
    const drawn = draws[index] as Drawn;
    const { accepted, rejected, densities, planes } = drawn;
    const checks = solution.checks.map((check) => {
      const label = check.observation === undefined ? "" : labelOf(input, check.observation);
      return { ...check, message: checkSentence(check, direction, settings, label) };
    });
    return {
      direction,
      ...estimatesOf(["mass", "spin", "isco", "typeCAtIsco"], solution, drawn, summary),
      chiSquare,
      dof,
      pValue,
      scatter,
      broadScatter,
      linearised,
      accepted,
      rejected,
      checks,
      pulls,
      observations: observations[index] ?? [],
      ...(radial && { plots: { densities, planes, radial } }),
    };
  });

/** These fields come from the likelihood. `hint` says what could decide the direction. */
export function verdictsOf(
  assessment: Assessment,
  summary: StatedAnswer[],
  { shapesOf }: Outlining,
  settings: Settings,
  hint = "",
): Pick<Result, "favoured" | "preferred" | "likelihood" | "answers" | "leading" | "kerrTest"> {
  const { favoured, preferred, likelihood, leading, kerrTest } = assessment;
  const answers = assessment.answers.map(
    ({ curves, planes, misfit, lacksHorizon, hasOddMass, ...answer }, index): Answer => {
      const stated = summary.find((one) => one.answer === index) as StatedAnswer;
      const plots = shapesOf(stated);
      return { ...answer, basis: stated.basis, ...(plots && { plots }) };
    },
  );
  const terms = termsFor(settings, summary[0]?.quantities);
  return {
    favoured: { direction: favoured, message: favouredSentence(assessment, settings, terms, hint) },
    preferred,
    likelihood,
    answers,
    leading,
    ...(kerrTest && { kerrTest: kerrTestOf(kerrTest, summary[0]?.quantities.spin) }),
  };
}
