// How good a joint fit is, as warnings.

import { forwardModelOf } from "../../domain/forwardModels.ts";
import { listed, withArticle } from "../../domain/phrases.ts";
import { goodnessText, percent, probability } from "../../domain/rounding.ts";
import type { FitSettings, FitSolution, ParsedFitInput, Warning } from "../../domain/types.ts";
import type { Fitted, FittedSolution } from "../core.ts";
import { nameOf } from "./warnings.ts";

const MOST_NAMED = 8;

export function labelOf({ observations }: ParsedFitInput, index: number): string {
  const label = observations[index]?.label ?? String(index + 1);
  if (/^(row|observation|line) \d+$/.test(label)) return label;
  return `observation ${/\s/.test(label) ? `“${label}”` : label}`;
}

function outlierNames({ observations }: FitSolution, input: ParsedFitInput): string[] {
  const worst = observations
    .flatMap((fitted, index) => (fitted.outlier ? [[index, fitted] as const] : []))
    .sort(([, a], [, b]) => b.chiSquare - a.chiSquare);
  const names = worst.slice(0, MOST_NAMED).map(([index]) => labelOf(input, index));
  return worst.length > MOST_NAMED ? [...names, `${worst.length - MOST_NAMED} more`] : names;
}

function qualityWarnings(
  quality: FittedSolution,
  name: string,
  scatter: number,
  outliers: string[],
  settings: FitSettings,
): Warning[] {
  const poor =
    scatter > 0
      ? `With the errors as given, the ${name} is a poor fit (${goodnessText(quality)}).`
      : `The ${name} is a poor fit (${probability(quality.pValue)}), so its errors may mislead.`;
  const candidates: [applies: boolean, code: string, message: string][] = [
    [quality.poor, "poor-fit", poor],
    [
      outliers.length > 0,
      "outliers",
      `The fit includes ${listed(outliers)}, which ${outliers.length > 1 ? "disagree" : "disagrees"} with the other observations by more than 3σ.`,
    ],
    [
      quality.weak.length > 0,
      "weak-fit",
      `These observations barely constrain the ${listed(quality.weak)}. It would help to add ${listed([...quality.weak.map(withArticle), "more observations with three QPOs"], "or")}.`,
    ],
    [
      quality.atSpinLimit,
      "spin-at-limit",
      `The ${name} would fit better with a spin beyond ${settings.ranges ? "what the ranges and the spacetime allow" : forwardModelOf(settings).hasKerrSpins ? "±1, which no black hole can have" : "what this spacetime allows"}.`,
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
  { assessment, scatter, ...fitted }: Fitted,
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
          fitted.solutions[index] as FittedSolution,
          nameOf(solution, solutions),
          scatter,
          outlierNames(solution, input),
          settings,
        ).map((warning) => ({ ...warning, solution: index })),
  );
  if (scatter === 0) return warnings;
  const added = `${percent(scatter)} of each frequency was added to its error`;
  const rough = fitted.isScatterRough ? ", but so few observations measure it only roughly" : "";
  const message = fitted.hasKerrScatter
    ? `Under Kerr the QPOs scatter more than their errors allow, so ${added}. These observations cannot tell such scatter from a deformation. If you trust the errors, set the scatter to 0.`
    : settings.scatter === "auto"
      ? `The QPOs scatter more than their errors allow, so ${added}. The results include this scatter${rough}.`
      : `As asked, a scatter of ${added}. The results include it.`;
  return [...warnings, { code: "scatter", message }];
}
