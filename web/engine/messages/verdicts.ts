// Checks and the favoured direction, as sentences.

import type { Answer } from "../../domain/likelihoodTypes.ts";
import { DIRECTION_WORDS, NOUNS, withUnit } from "../../domain/quantities.ts";
import { plain, sigmasText, significant } from "../../domain/rounding.ts";
import type { Direction, Result, Settings, Warning } from "../../domain/types.ts";
import type { Assessment, BareCheck } from "../core.ts";
import { type AnySolution, nameOf } from "./warnings.ts";

/** A fit gives a `label`, which names the observation of a lone QPO and is otherwise empty. */
export function checkSentence(check: BareCheck, direction: Direction, label?: string): string {
  const isOfFit = label !== undefined;
  const { field, tension, verdict } = check;
  const measured = withUnit(plain(check.measured), field);
  const predicted = withUnit(significant(check.predicted, 3), field);
  const size = tension === null ? "neither has an error" : `${tension.toFixed(1)}σ`;
  const verb = { agrees: "agrees with", strained: "is in tension with", "ruled-out": "rules out" }[
    verdict
  ];
  const solution = `the ${DIRECTION_WORDS[direction]} solution`;
  if (field !== "mass" && field !== "spin") {
    const subject = label ? `The lone ${NOUNS[field]} of ${label}` : "The highest type-C";
    const relation = tension === 0 ? "stays within" : "is above";
    return `${subject}, ${measured}, ${relation} the ${predicted} reached at the ISCO, and ${verb} ${solution} (${size}).`;
  }
  if (isOfFit)
    return `The given ${field}, ${measured}, ${verdict === "ruled-out" ? "conflicts with" : verb} the ${predicted} that the fit gives without it (${size}).`;
  const what = check.oneSided
    ? `${solution}'s limit of ${predicted}`
    : `${solution}'s ${predicted}`;
  return `The given ${field}, ${measured}, ${verb} ${what} (${size}).`;
}

/** As a rise in χ². */
const THREE_SIGMAS = 9;

function favouredSentence(
  { favoured, likelihood }: Assessment,
  answers: Answer[],
  settings: Settings,
  hint: string,
): string {
  if (answers.length === 0) return "No orbit fits in the directions that were searched.";
  if (favoured === "neither") return "No solution agrees with all of the data.";
  if (settings.direction !== "both")
    return `Only ${DIRECTION_WORDS[settings.direction]} orbits were searched.`;
  if (favoured === "undecided")
    return `These data cannot tell a prograde orbit from a counter-rotating one.${hint}`;
  const { prograde, retrograde } = likelihood;
  const lead = Math.abs((prograde?.chiSquare ?? Infinity) - (retrograde?.chiSquare ?? Infinity));
  return answers.every(({ direction }) => direction === favoured) && lead > THREE_SIGMAS
    ? `Only a ${DIRECTION_WORDS[favoured]} orbit fits these data.`
    : `The data favour a ${DIRECTION_WORDS[favoured]} orbit.`;
}

/** The fields of a result that come from its likelihood. */
export function verdictOf(
  assessment: Assessment,
  answers: Answer[],
  settings: Settings,
  hint: string,
): Pick<Result, "favoured" | "preferred" | "likelihood" | "answers" | "leading"> {
  const { favoured, preferred, likelihood, leading } = assessment;
  const message = favouredSentence(assessment, answers, settings, hint);
  return { favoured: { direction: favoured, message }, preferred, likelihood, answers, leading };
}

/** `least` is the χ² that counts as no strain: zero for one observation, and a fit's best. */
export function verdictWarnings(
  solutions: AnySolution[],
  answers: Answer[],
  least: number,
): Warning[] {
  const tensions = solutions.flatMap(({ checks }, solution) =>
    checks
      .filter(({ verdict }) => verdict !== "agrees")
      .map(({ message }) => ({ code: "tension", message, solution })),
  );
  const strains = answers.flatMap(
    ({ direction, chiSquare = Infinity, region, ruledOut, solutions: held }, answer): Warning[] => {
      const rise = chiSquare - least;
      const size = Number.isFinite(rise)
        ? `χ² is ${least > 0 ? "higher by " : ""}${plain(rise, 3)}`
        : "it misses an input that has no error";
      if (held.length === 0) {
        const message = `A ${DIRECTION_WORDS[direction]} orbit near ${significant(region.mass.best, 3)} M☉ matches no central values exactly, but fits with the inputs strained by ${sigmasText(rise)} (${size}).`;
        return [{ code: "strained", message, answer }];
      }
      return held.flatMap((index) => {
        const solution = solutions[index] as AnySolution;
        // A fit states its own χ², which is reason enough.
        if (
          !ruledOut ||
          "dof" in solution ||
          solution.checks.some(({ verdict }) => verdict === "ruled-out")
        )
          return [];
        return {
          code: "ruled-out",
          message: `The inputs together rule out the ${nameOf(solution, solutions)}: ${size}.`,
          solution: index,
        };
      });
    },
  );
  return [...tensions, ...strains];
}
