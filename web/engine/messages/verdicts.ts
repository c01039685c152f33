// Checks and the favoured direction, as sentences.

import { DIRECTION_WORDS, QPOS, withUnit } from "../../domain/quantities.ts";
import { significant, trimmed } from "../../domain/rounding.ts";
import { type Terms, termsOf } from "../../domain/terms.ts";
import type { Direction, Settings, Warning } from "../../domain/types.ts";
import type { AssessedAnswer, Assessment, BareCheck } from "../core.ts";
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
      : `${subject}, at ${measured}, ${orbit}, because the other data allow at most ${predicted}, at the ${edge}.`;
  }
  const subject = `The given ${nouns[field]}`;
  if (label !== undefined)
    return verdict === "agrees"
      ? `${subject} agrees with the QPOs (${size}).`
      : `${subject} of ${measured} ${verdict === "strained" ? VERBS.strained : "conflicts with"} the other data (${size}), which give ${predicted}.`;
  return verdict === "agrees"
    ? `${subject} ${orbit}.`
    : `${subject} ${orbit}, for which the other data give ${check.oneSided ? "a limit of " : ""}${predicted}.`;
}

export function favouredSentence(
  { favoured, answers, isOnlyDirection, directionTension }: Assessment,
  settings: Settings,
  { body }: Terms,
  hint: string,
): string {
  const searched = settings.direction === "both" ? "" : `${DIRECTION_WORDS[settings.direction]} `;
  if (answers.length === 0) return `No ${searched}orbit fits these data.`;
  if (favoured === "neither") return `No ${searched}orbit agrees with all of the data.`;
  if (searched) return `Only ${searched}orbits were searched.`;
  if (favoured === "undecided")
    return `The data cannot tell whether the disc turns with the ${body}'s spin (prograde) or against it.${hint}`;
  const size = directionTension === null ? "" : ` (${directionTension.toFixed(1)}σ)`;
  return isOnlyDirection
    ? `Only a ${DIRECTION_WORDS[favoured]} orbit fits these data.`
    : `The data favour a ${DIRECTION_WORDS[favoured]} orbit${size}.`;
}

function misfitSentence(
  { direction, region }: AssessedAnswer,
  { tension, verdict }: Required<AssessedAnswer>["misfit"],
  hasTwin: boolean,
  isFit: boolean,
): string {
  const place = `near ${significant(region.mass.best, 3)} M☉ and a spin of ${significant(region.spin.best, 2)}`;
  if (isFit)
    return `Another orbit, ${place}, fits worse than the best by only ${tension.toFixed(1)}σ.`;
  const gap = tension < 0.05 ? "less than 0.1σ" : `${tension.toFixed(1)}σ`;
  const kind = direction === "either" ? "orbit" : `${DIRECTION_WORDS[direction]} orbit`;
  return `No ${kind}${hasTwin ? ` ${place}` : ""} gives the measured values exactly. The closest differs from them by ${gap}, which is ${verdict === "agrees" ? "an acceptable fit" : "a poor fit but does not rule it out"}.`;
}

export function verdictWarnings(
  solutions: AnySolution[],
  { answers }: Assessment,
  isFit: boolean,
): Warning[] {
  const tensions = solutions.flatMap(({ checks }, solution) =>
    checks
      .filter(({ verdict }) => verdict !== "agrees")
      .map(({ message }) => ({ code: "tension", message, solution })),
  );
  const others = answers.flatMap((answer, index): Warning[] => {
    if (answer.misfit) {
      const hasTwin = answers.some((one) => one !== answer && one.direction === answer.direction);
      const message = misfitSentence(answer, answer.misfit, hasTwin, isFit);
      return [{ code: "strained", message, answer: index }];
    }
    // A fit states its own χ², which is reason enough.
    if (!answer.ruledOut || isFit) return [];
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
