// Checks and the favoured direction, as sentences.
import { DIRECTION_WORDS, withUnit } from "../../domain/quantities.ts";
import { plain, significant } from "../../domain/rounding.ts";
import type { Check, Direction, Favoured, Settings } from "../../domain/types.ts";
import type { AnySolution } from "./warnings.ts";

export function checkSentence(check: Omit<Check, "message">, direction: Direction): string {
  const { field, tension, verdict } = check;
  const measured = withUnit(plain(check.measured), field);
  const predicted = withUnit(significant(check.predicted, 3), field);
  const size = tension === null ? "neither has an error" : `${tension.toFixed(1)}σ`;
  const verb = { agrees: "agrees with", strained: "is in tension with", "ruled-out": "rules out" }[
    verdict
  ];
  const solution = `the ${DIRECTION_WORDS[direction]} solution`;
  if (field === "maxTypeC") {
    const relation = tension === 0 ? "stays within" : "is above";
    return `The highest type-C, ${measured}, ${relation} the ${predicted} reached at the ISCO, and ${verb} ${solution} (${size}).`;
  }
  const what = check.oneSided
    ? `${solution}'s limit of ${predicted}`
    : `${solution}'s ${predicted}`;
  return `The given ${field}, ${measured}, ${verb} ${what} (${size}).`;
}

export function favouredSentence(
  direction: Favoured["direction"],
  solutions: AnySolution[],
  settings: Settings,
  hint: string,
): string {
  if (solutions.length === 0) return "No orbit fits in the directions that were searched.";
  if (direction === "neither") return "No solution agrees with all of the data.";
  if (settings.direction !== "both")
    return `Only ${DIRECTION_WORDS[settings.direction]} orbits were searched.`;
  if (direction === "undecided")
    return `These data cannot tell a prograde orbit from a counter-rotating one.${hint}`;
  const only = solutions.every((solution) => solution.direction === direction);
  return only
    ? `Only a ${DIRECTION_WORDS[direction]} orbit fits these data.`
    : `The data favour a ${DIRECTION_WORDS[direction]} orbit.`;
}
