// The values that a user allows a quantity. A range bounds the likelihood.

import { namedValuesIn } from "./namedValues.ts";
import { trimmed } from "./rounding.ts";

/** An end that is open is null. */
export type Range = [low: number | null, high: number | null];

/** They are of the mass, the spin, the radius, and the deformation or a typed metric's parameters. */
export type Ranges = Record<string, Range>;

const NUMBER = String.raw`([-+−]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+−]?\d+)?)(?: ?(?:M☉|M_?sun|M_?sol))?`;
const FORMS = [
  `${NUMBER} *(?:to|\\.\\.|–) *${NUMBER}`,
  `(?:>=?|≥) *${NUMBER}()`,
  `()(?:<=?|≤) *${NUMBER}`,
].map((form) => new RegExp(`^${form}$`, "i"));

/** Reads "3 to 20", "> 3" or "< 20". Anything else is undefined, and so is a doubtful "1,000". */
export function rangeIn(typed: unknown): Range | undefined {
  if (typeof typed !== "string" || typed.length > 200 || /\d,\d{3}(?!\d)/.test(typed))
    return undefined;
  const ends = FORMS.map((form) => form.exec(typed.trim())).find(Boolean);
  const numberOf = (end: string): number | null =>
    end ? Number(end.replace(",", ".").replaceAll("−", "-")) : null;
  return ends?.slice(1).map(numberOf) as Range | undefined;
}

/** Reads "mass=3 to 20; spin>0". A part that is no range has an undefined value. */
export const rangesIn = (typed: string): Ranges =>
  Object.fromEntries(
    Object.entries(namedValuesIn(typed)).map(([name, text]) => [name, rangeIn(text)]),
  ) as Ranges;

/** An open end may also be given as an infinity. It is undefined unless the ends are in order. */
export function asRange(given: unknown): Range | undefined {
  const ends = rangeIn(given) ?? given;
  if (!Array.isArray(ends) || ends.length !== 2) return undefined;
  const [low, high] = [ends[0] ?? -Infinity, ends[1] ?? Infinity];
  if (typeof low !== "number" || typeof high !== "number" || !(low < high)) return undefined;
  return [low > -Infinity ? low : null, high < Infinity ? high : null];
}

export const overlapOf = (one: Range, other: Range = [null, null]): Range | undefined =>
  asRange([
    Math.max(one[0] ?? -Infinity, other[0] ?? -Infinity),
    Math.min(one[1] ?? Infinity, other[1] ?? Infinity),
  ]);

export const rangesText = (ranges: Ranges): string =>
  Object.entries(ranges)
    .map(
      ([name, [low, high]]) =>
        name + (low === null ? `<${high}` : high === null ? `>${low}` : `=${low} to ${high}`),
    )
    .join("; ");

/** "from 3 to 20", "at least 3" or "at most 20". */
export function rangeInWords([low, high]: Range): string {
  const [from, to] = [low, high].map((end) => trimmed(end ?? 0, 8));
  return low === null
    ? `at most ${to}`
    : high === null
      ? `at least ${from}`
      : `from ${from} to ${to}`;
}
