// What a run left out: draws, and inputs.

import { listed } from "../../domain/phrases.ts";
import { DIRECTION_WORDS, QPOS } from "../../domain/quantities.ts";
import { percent, significant } from "../../domain/rounding.ts";
import type { Terms } from "../../domain/terms.ts";
import type {
  FitSolution,
  Method,
  ParsedInput,
  Qpo,
  Rejection,
  Solution,
  Warning,
} from "../../domain/types.ts";
import type { Drawn, Solved } from "../core.ts";
import { hertzText } from "./peaks.ts";

const REJECTION_WORDS: Record<Rejection, string> = {
  notPositive: "have a frequency or mass of zero or less",
  outOfOrder: "have their QPOs out of order",
  insideIsco: "lie inside the ISCO",
  overspun: "need a spin beyond ±1",
  noRoot: "have no solution near this one",
  otherDirection: "orbit in the direction that was not searched",
};

export type AnySolution = Solution | FitSolution;

export function nameOf(solution: AnySolution, all: AnySolution[]): string {
  const twin = all.some((other) => other !== solution && other.direction === solution.direction);
  const place = twin
    ? ` at ${significant(solution.mass.value, 3)} M☉ and a spin of ${significant(solution.spin.value, 4)}`
    : "";
  return `${DIRECTION_WORDS[solution.direction]} solution${place}`;
}

function leftOutSentence({ accepted, rejected }: AnySolution, name: string): string {
  const counts = (Object.entries(rejected) as [Rejection, number][]).filter(
    ([, count]) => count > 0,
  );
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  const lost = 1 - accepted;
  const reasons = counts
    .sort((a, b) => b[1] - a[1])
    .map(
      ([reason, count]) =>
        `${counts.length > 1 ? percent((lost * count) / total) : "they"} ${REJECTION_WORDS[reason]}`,
    );
  const leftOut = `of the draws for the ${name} were left out: ${listed(reasons)}.`;
  return accepted > 0
    ? `${percent(lost)} ${leftOut} The rest would give biased errors, so the intervals come from the profile likelihood.`
    : `All ${leftOut} The intervals come from the profile likelihood.`;
}

export function drawsWarnings(solutions: AnySolution[], draws: Drawn[]): Warning[] {
  return solutions.flatMap((solution, index) => {
    const name = nameOf(solution, solutions);
    const warnings: Warning[] = [];
    if (draws[index]?.conditional)
      warnings.push({
        code: "draws-left-out",
        message: leftOutSentence(solution, name),
        solution: index,
      });
    // With none kept, more would not help.
    if (draws[index]?.sparse && solution.accepted > 0)
      warnings.push({
        code: "few-draws",
        message: `Too few draws were kept to trust the errors of the ${name}. Use more samples.`,
        solution: index,
      });
    return warnings;
  });
}

const NOT_CONVERGED =
  "The search for the best fit or its errors did not converge, so these numbers may be wrong.";

export const convergenceWarnings = ({ converged }: { converged: boolean }): Warning[] =>
  converged ? [] : [{ code: "not-converged", message: NOT_CONVERGED }];

/** An orbit is not refused for the order of QPOs that were not measured, but the user is told. */
export const orderWarnings = (solutions: Solution[], solved: Solved, { nouns }: Terms): Warning[] =>
  solutions.flatMap((solution, index) => {
    const [slower, faster] = solved.solutions[index]?.unusualOrder ?? [];
    if (!slower || !faster) return [];
    const named = (qpo: Qpo): string => `${nouns[qpo]} (${hertzText(solution[qpo].value)})`;
    const message = `In the ${nameOf(solution, solutions)}, the ${named(slower)} would lie above the ${named(faster)}. That order is unusual, but your data do not forbid it.`;
    return { code: "unusual-order", message, solution: index };
  });

export function unusedQpoWarnings(method: Method, input: ParsedInput, { nouns }: Terms): Warning[] {
  const given = QPOS.filter((qpo) => input[qpo]);
  const [unused, why] =
    method === "radius"
      ? [given.slice(1), `the radius comes from the ${nouns[given[0] as Qpo]} alone`]
      : [
          method === "spin-limit" && input.maxTypeC ? given : [],
          "it needs a second QPO seen at the same time",
        ];
  return unused.map((qpo) => ({
    code: "unused-input",
    message: `The ${nouns[qpo]} was not used, because ${why}.`,
  }));
}
