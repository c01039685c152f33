// What a result says about each quantity. The cards, the command and LaTeX all read these.

import { DIRECTION_WORDS, HEADLINE, NOUNS, QPOS, withUnit } from "../domain/quantities.ts";
import {
  asGiven,
  estimateText,
  plain,
  probability,
  quotedOf,
  type Rounded,
  roundDown,
  roundQuoted,
  roundUp,
  significant,
  textOf,
} from "../domain/rounding.ts";
import type { Bound, FitSolution, Quantity, Result, SetBy, Solution } from "../domain/types.ts";

export interface Limit {
  kind: "limit";
  /** The ends that the headline states, rounded outwards. */
  low?: string;
  high?: string;
  /** The whole range, and what sets each end. */
  range: string;
  boundary: Rounded;
  /** One-sided, with its inequality. */
  bound95?: string;
}

export type Statement = { kind: "estimate" | "given"; rounded: Rounded } | Limit;

/** Whether the method took this quantity as an input rather than a check. */
export function isGiven({ method, input }: Result, quantity: Quantity): boolean {
  if (quantity === "mass") return method === "pair+mass" || method === "spin-limit";
  if (quantity === "spin") return method === "pair+spin";
  return method !== "spin-limit" && quantity in input;
}

export const missingQpo = (result: Result): Quantity | undefined =>
  result.method === "spin-limit" ? undefined : QPOS.find((qpo) => !result.input[qpo]);

const SETTERS: Record<SetBy, string> = {
  data: "",
  minMass: " (set by the minimum mass)",
  maximalSpin: " (set by |a| = 1)",
};

function limitOf(solution: Solution, quantity: Quantity, bound: Bound): Limit {
  const { side, lowSetBy, highSetBy } = bound;
  const estimate = solution[quantity];
  const figures = quantity === "spin" && side === "neither" ? 4 : 3;
  const end = (value: number, setBy: SetBy, round: typeof roundUp): string =>
    setBy !== "data" && Number(plain(value, 4).replace("−", "-")) === value
      ? plain(value)
      : round(value, figures);
  const [low, high] = [end(bound.low, lowSetBy, roundDown), end(bound.high, highSetBy, roundUp)];
  const fromData = side !== "neither" && (side === "lower" ? lowSetBy : highSetBy) === "data";
  const bound95 =
    side === "lower"
      ? `≥ ${roundDown(estimate.p5, figures)}`
      : `≤ ${roundUp(estimate.p95, figures)}`;
  return {
    kind: "limit",
    ...(side !== "upper" && { low }),
    ...(side !== "lower" && { high }),
    range: `${low}${SETTERS[lowSetBy]} to ${high}${SETTERS[highSetBy]}`,
    boundary: roundQuoted(quotedOf(estimate)),
    ...(fromData && estimate.sd > 0 && { bound95 }),
  };
}

export function statementOf(result: Result, solution: Solution, quantity: Quantity): Statement {
  const given = isGiven(result, quantity) && result.input[quantity as "mass"];
  if (given) return { kind: "given", rounded: asGiven(given) };
  const bound = solution.bounds?.[quantity];
  return bound
    ? limitOf(solution, quantity, bound)
    : { kind: "estimate", rounded: roundQuoted(quotedOf(solution[quantity])) };
}

export function statementText(statement: Statement): string {
  if (statement.kind !== "limit") return textOf(statement.rounded);
  const { low, high } = statement;
  if (low !== undefined && high !== undefined) return `${low} to ${high}`;
  return low === undefined ? `≤ ${high}` : `≥ ${low}`;
}

export const quantityText = (result: Result, solution: Solution, quantity: Quantity): string =>
  withUnit(statementText(statementOf(result, solution, quantity)), quantity);

/** Beyond mass, spin and radius: the QPO to search for, then the ISCO. */
export function furtherQuantities(result: Result): Quantity[] {
  const missing = missingQpo(result);
  return [...(missing ? [missing] : []), "isco", "typeCAtIsco"];
}

export function solutionSentence(result: Result, solution: Solution): string {
  const parts = HEADLINE.map(
    (quantity) => `${NOUNS[quantity]} ${quantityText(result, solution, quantity)}`,
  );
  return `${DIRECTION_WORDS[solution.direction]} orbit: ${parts.join(", ")}`;
}

export const goodnessText = ({ chiSquare, dof, pValue }: FitSolution): string =>
  `χ² = ${chiSquare < 1e-6 ? 0 : significant(chiSquare, 4)} on ${dof} degree${dof === 1 ? "" : "s"} of freedom${dof > 0 ? `, ${probability(pValue)}` : ""}`;

export const fitSentence = (solution: FitSolution): string =>
  `${DIRECTION_WORDS[solution.direction]} orbit: mass ${estimateText(solution.mass)} M☉, spin ${estimateText(solution.spin)}; ${goodnessText(solution)}`;

export const pullText = (pull: number | undefined): string =>
  pull === undefined ? "" : `${pull < -0.005 ? "−" : "+"}${Math.abs(pull).toFixed(2)}σ`;
