// Priors and Bayes factors in words.

import type { Physics } from "../domain/forwardModels.ts";
import { listed } from "../domain/phrases.ts";
import type { LnEvidence, Prior } from "../domain/posteriorTypes.ts";
import { type Name, withUnit } from "../domain/quantities.ts";
import { significant, trimmed } from "../domain/rounding.ts";
import { termsOf } from "../domain/terms.ts";

/** Two decimals are as many as the scale of evidence can use. */
export function logarithmText({ value, error }: LnEvidence): string {
  if (Math.abs(value) >= 1e4) return significant(value, 3);
  const number = value
    .toFixed(2)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");
  return error > 0 ? `${number} ± ${Math.max(error, 0.01).toFixed(2)}` : number;
}

export const priorEnds = ({ low, high }: Prior): string =>
  `${trimmed(low, 4)} to ${trimmed(high, 4)}`;

export const freePriors = (priors: Record<string, Prior>): [string, Prior][] =>
  Object.entries(priors).filter(([, { low, high }]) => high > low);

/** `of` names the sources that have these priors, if others have not. */
export function priorsSentence(priors: Record<string, Prior>, physics: Physics, of = ""): string {
  const clauses = freePriors(priors).map(
    ([name, prior]) =>
      `in ${prior.isLog ? "the logarithm of " : ""}the ${termsOf(physics).nouns[name as Name]} from ${withUnit(priorEnds(prior), name as Name)}`,
  );
  return clauses.length > 0
    ? `${of ? `For ${of}, the` : "The"} priors are flat ${listed(clauses)}.`
    : "";
}
