// How good a joint fit is, as warnings.

import { listed } from "../../domain/phrases.ts";
import { goodnessText, plain } from "../../domain/rounding.ts";
import type { FitSettings, FitSolution, ParsedFitInput, Warning } from "../../domain/types.ts";
import type { FitQuality, PlannedFit } from "../core.ts";
import { nameOf } from "./warnings.ts";

const MOST_NAMED = 8;
/** Below this, 95% intervals hold the truth less than 92% of the time. */
const FEW_DEGREES = 10;

export const labelOf = ({ observations }: ParsedFitInput, index: number): string =>
  observations[index]?.label ?? `observation ${index + 1}`;

function outlierNames({ observations }: FitSolution, input: ParsedFitInput): string[] {
  const worst = observations
    .flatMap((fitted, index) => (fitted.outlier ? [[index, fitted] as const] : []))
    .sort(([, a], [, b]) => b.chiSquare - a.chiSquare);
  const names = worst.slice(0, MOST_NAMED).map(([index]) => labelOf(input, index));
  return worst.length > MOST_NAMED ? [...names, `${worst.length - MOST_NAMED} more`] : names;
}

function qualityWarnings(
  quality: FitQuality,
  name: string,
  scatter: number,
  outliers: string[],
): Warning[] {
  const poor =
    scatter > 0
      ? `With the errors as given, the ${name} is a poor fit: ${goodnessText(quality)}.`
      : `The ${name} is a poor fit: ${goodnessText(quality)}. Its errors assume that the model is right.`;
  const candidates: [applies: boolean, code: string, message: string][] = [
    [quality.poor, "poor-fit", poor],
    [
      outliers.length > 0,
      "outliers",
      `The fit includes ${outliers.length > 1 ? "observations that disagree" : "an observation that disagrees"} with the others by over 3σ, worst first: ${listed(outliers)}.`,
    ],
    [
      quality.weak,
      "weak-fit",
      `These observations barely fix the ${name}. Add one with three QPOs, pairs at very different frequencies, a mass or a spin.`,
    ],
    [
      quality.atSpinLimit,
      "spin-at-limit",
      `The ${name} stops at the greatest spin that a black hole can have.`,
    ],
  ];
  return candidates.filter(([applies]) => applies).map(([, code, message]) => ({ code, message }));
}

const NO_FIT: Warning = {
  code: "no-solution",
  message:
    "No mass and spin fit these observations in the directions that were searched. Allow both directions, and check the sign of any spin given.",
};

export function fitWarnings(
  { assessment, qualities, scatter, scatterDof }: PlannedFit,
  solutions: FitSolution[],
  input: ParsedFitInput,
  settings: FitSettings,
): Warning[] {
  if (solutions.length === 0) return [NO_FIT];
  // A direction that the data reject is expected to fit badly, and `favoured` says so.
  const warnings = solutions.flatMap((solution, index): Warning[] =>
    solution.direction !== solutions[assessment.preferred]?.direction &&
    assessment.favoured !== "undecided"
      ? []
      : qualityWarnings(
          qualities[index] as FitQuality,
          nameOf(solution, solutions),
          scatter,
          outlierNames(solution, input),
        ).map((warning) => ({ ...warning, solution: index })),
  );
  if (scatter === 0) return warnings;
  const why =
    settings.scatter === "auto"
      ? "to bring the χ² of the QPOs down to its degrees of freedom"
      : "as was asked";
  const message = `A scatter of ${plain(100 * scatter, 3)}% of each frequency was added to its errors in quadrature, ${why}. The values, errors and pulls include it.${settings.scatter === "auto" && scatterDof < FEW_DEGREES ? " So few observations measure the scatter only roughly, and the errors may still be too small." : ""}`;
  return [...warnings, { code: "scatter", message }];
}
