// Checks and the favoured direction, as sentences.

import type { Answer } from "../../domain/likelihoodTypes.ts";
import { DIRECTION_WORDS, QPOS, withUnit } from "../../domain/quantities.ts";
import { sigmasText, significant, trimmed } from "../../domain/rounding.ts";
import { termsOf } from "../../domain/terms.ts";
import type { Direction, Result, Settings, Warning } from "../../domain/types.ts";
import type { Assessment, BareCheck } from "../core.ts";
import { kerrTestOf } from "./spacetimes.ts";
import { type AnySolution, nameOf } from "./warnings.ts";

const VERBS = { agrees: "agrees with", strained: "is in tension with", "ruled-out": "rules out" };

/** A fit gives a `label`, which names the observation of a lone QPO and is otherwise empty. */
export function checkSentence(
  check: BareCheck,
  direction: Direction,
  settings: Settings,
  label?: string,
): string {
  const { nouns, edge } = termsOf(settings);
  const { field, tension, verdict } = check;
  const measured = withUnit(trimmed(check.measured), field);
  const predicted = withUnit(significant(check.predicted, 3), field);
  const size = tension === null ? "neither has an error" : `${tension.toFixed(1)}σ`;
  const orbit = `${VERBS[verdict]} a ${DIRECTION_WORDS[direction]} orbit (${size})`;
  if (field === "maxTypeC" || QPOS.some((qpo) => qpo === field)) {
    const subject = label ? `The lone ${nouns[field]} of ${label}` : `The highest ${nouns.typeC}`;
    return verdict === "agrees"
      ? `${subject} ${orbit}.`
      : `${subject}, at ${measured}, ${orbit}, because even the ${edge} gives only ${predicted}.`;
  }
  const subject = `The given ${nouns[field]}`;
  if (label !== undefined)
    return verdict === "agrees"
      ? `${subject} agrees with the QPOs (${size}).`
      : `${subject} of ${measured} ${verdict === "strained" ? VERBS.strained : "conflicts with"} the other data (${size}), which give ${predicted}.`;
  return verdict === "agrees"
    ? `${subject} ${orbit}.`
    : `${subject} ${orbit}, ${check.oneSided ? "whose limit is" : "which needs"} ${predicted}.`;
}

/** As rises in χ². */
const TWO_SIGMAS = 4;
const THREE_SIGMAS = 9;
const EXACT_FIT = 1e-3;

function favouredSentence(
  { favoured, likelihood }: Assessment,
  answers: Answer[],
  settings: Settings,
  hint: string,
): string {
  const searched = settings.direction === "both" ? "" : `${DIRECTION_WORDS[settings.direction]} `;
  if (answers.length === 0) return `No ${searched}orbit fits these data.`;
  if (favoured === "neither") return `No ${searched}orbit agrees with all of the data.`;
  if (searched) return `Only ${searched}orbits were searched.`;
  if (favoured === "undecided")
    return `The data cannot tell whether the disc turns with the ${termsOf(settings).body}'s spin (prograde) or against it.${hint}`;
  const { prograde, retrograde } = likelihood;
  const lead = Math.abs((prograde?.chiSquare ?? Infinity) - (retrograde?.chiSquare ?? Infinity));
  return answers.every(({ direction }) => direction === favoured) && lead > THREE_SIGMAS
    ? `Only a ${DIRECTION_WORDS[favoured]} orbit fits these data.`
    : `The data favour a ${DIRECTION_WORDS[favoured]} orbit${Number.isFinite(lead) ? ` (${sigmasText(lead)})` : ""}.`;
}

/** The fields of a result that come from its likelihood. */
export function verdictOf(
  assessment: Assessment,
  answers: Answer[],
  settings: Settings,
  hint: string,
): Pick<Result, "favoured" | "preferred" | "likelihood" | "answers" | "leading" | "kerrTest"> {
  const { favoured, preferred, likelihood, leading } = assessment;
  const message = favouredSentence(assessment, answers, settings, hint);
  return {
    favoured: { direction: favoured, message },
    preferred,
    likelihood,
    answers,
    leading,
    ...kerrTestOf(assessment),
  };
}

function inexactSentence(
  { direction, chiSquare = Infinity, region }: Answer,
  hasTwin: boolean,
  bestFit: number | undefined,
): string {
  const place = `near ${significant(region.mass.best, 3)} M☉ and a spin of ${significant(region.spin.best, 2)}`;
  if (bestFit !== undefined)
    return `Another orbit, ${place}, fits worse than the best by only ${sigmasText(chiSquare - bestFit)}.`;
  const gap = sigmasText(chiSquare).replace(/^0\.0σ/, "less than 0.1σ");
  const kind = direction === "either" ? "orbit" : `${DIRECTION_WORDS[direction]} orbit`;
  return `No ${kind}${hasTwin ? ` ${place}` : ""} gives the measured values exactly. The closest differs from them by ${gap}, which is ${chiSquare < TWO_SIGMAS ? "an acceptable fit" : "a poor fit but does not rule it out"}.`;
}

/** `bestFit` is the least χ² of a joint fit. */
export function verdictWarnings(
  solutions: AnySolution[],
  answers: Answer[],
  bestFit?: number,
  lacksBoundary = false,
): Warning[] {
  const tensions = solutions.flatMap(({ checks }, solution) =>
    checks
      .filter(({ verdict }) => verdict !== "agrees")
      .map(({ message }) => ({ code: "tension", message, solution })),
  );
  const others = answers.flatMap((answer, index): Warning[] => {
    if (answer.solutions.length === 0) {
      // Limits that have no closed form have no central solution either, though orbits fit them.
      if (lacksBoundary && (answer.chiSquare ?? 0) < EXACT_FIT) return [];
      const hasTwin = answers.some((one) => one !== answer && one.direction === answer.direction);
      return [
        { code: "strained", message: inexactSentence(answer, hasTwin, bestFit), answer: index },
      ];
    }
    // A fit states its own χ², which is reason enough.
    if (!answer.ruledOut || bestFit !== undefined) return [];
    const why =
      answer.chiSquare === undefined
        ? "it misses an input that has no error"
        : `χ² = ${trimmed(answer.chiSquare, 3)}`;
    return answer.solutions.flatMap((solution) => {
      const own = solutions[solution] as AnySolution;
      if (own.checks.some(({ verdict }) => verdict === "ruled-out")) return [];
      const message = `The inputs together rule out the ${nameOf(own, solutions)} (${why}).`;
      return { code: "ruled-out", message, solution };
    });
  });
  return [...tensions, ...others];
}
