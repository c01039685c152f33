// Numbers as text.

import type { Interval, Quoted } from "./basicTypes.ts";

export const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

const withMinus = (text: string): string => text.replace(/^-(?=[0.]*$)/, "").replace("-", "−");
const exponentOf = (value: number): number => Number(value.toExponential(14).split("e")[1]);

/** value × 10^places, without the rounding error of a multiplication. */
export function shifted(value: number, places: number): number {
  const [mantissa, exponent] = value.toExponential().split("e");
  return Number(`${mantissa}e${Number(exponent) + places}`);
}

export function powerOfTen(exponent: number): string {
  return `10${[...String(exponent)].map((digit) => SUPERSCRIPTS[Number(digit)] ?? "⁻").join("")}`;
}

/** The exponent that `powerOfTen` wrote. */
export const exponentIn = (superscript: string): string =>
  [...superscript].map((digit) => (digit === "⁻" ? "-" : SUPERSCRIPTS.indexOf(digit))).join("");

/** Beyond these sizes a power of ten is factored out. */
const factorFor = (exponent: number): number => (exponent >= 5 || exponent < -3 ? exponent : 0);

/** Rounded at the digit worth 10^place. */
function atPlace(value: number, place: number, round = Math.round): string {
  const rounded = shifted(round(shortened(shifted(value, -place), 15)), place);
  return withMinus(rounded.toFixed(Math.min(Math.max(-place, 0), 100)));
}

function toFigures(value: number, figures: number, round: (value: number) => number): string {
  if (value === 0) return "0";
  const exponent = exponentOf(value);
  const factor = factorFor(exponent);
  const text = atPlace(shifted(value, -factor), exponent - factor - figures + 1, round);
  return factor ? `${text} × ${powerOfTen(factor)}` : text;
}

export const significant = (value: number, figures: number): string =>
  toFigures(value, figures, Math.round);
export const roundDown = (value: number, figures: number): string =>
  toFigures(value, figures, Math.floor);
export const roundUp = (value: number, figures: number): string =>
  toFigures(value, figures, Math.ceil);

/** As typed: up to `figures` figures, with no trailing zeros. */
export const trimmed = (value: number, figures = 7): string =>
  significant(value, figures)
    .replace(/(\.\d*?)0+(?= |$)/, "$1")
    .replace(/\.(?= |$)/, "");

export function percent(share: number): string {
  if (share > 0 && share < 0.001) return "under 0.1%";
  return `${(100 * share).toFixed(share < 0.1 || share > 0.99 ? 1 : 0)}%`;
}

export const probability = (p: number): string =>
  p < 1e-15 ? `p < ${powerOfTen(-15)}` : `p = ${significant(p, 2)}`;

/** The root of a χ², which is a distance in σ. */
export const sigmasText = (chiSquare: number): string => `${Math.sqrt(chiSquare).toFixed(1)}σ`;

/** With no freedom χ² is zero, unless an edge holds the fit away from its inputs. */
export function goodnessText({
  chiSquare,
  dof,
  pValue,
}: Record<"chiSquare" | "dof" | "pValue", number>): string {
  if (dof <= 0)
    return chiSquare < 1e-4
      ? "not testable, with as many unknowns as inputs"
      : `${sigmasText(chiSquare)} from the inputs`;
  return `χ² = ${chiSquare < 1e-6 ? 0 : significant(chiSquare, 4)} on ${dof} degree${dof === 1 ? "" : "s"} of freedom, ${probability(pValue)}`;
}

/** The Particle Data Group's rule: the place of the last digit of an error to keep. */
function lastPlace(error: number): number {
  const [digits, exponent] = error.toExponential(2).split("e").map(Number) as [number, number];
  // 950 to 999 round up to 1000 and keep two figures, which ends at the same place as one.
  return digits < 3.545 ? exponent - 1 : exponent;
}

const roundedError = (error: number): number =>
  Number(error.toExponential(2).split("e")[0]) >= 9.5 ? 10 ** (exponentOf(error) + 1) : error;

/** The parts of (value +plus −minus) × 10^exponent. An exact value has no errors. */
export interface Rounded {
  value: string;
  plus?: string;
  minus?: string;
  exponent: number;
}

export function roundQuoted({ value, plus, minus }: Quoted, exactFigures = 5): Rounded {
  const size = Math.max(Math.abs(value), plus, minus);
  const exponent = size === 0 ? 0 : factorFor(exponentOf(size));
  const scale = (number: number): number => shifted(number, -exponent);
  if (plus <= 0 && minus <= 0) return { value: trimmed(scale(value), exactFigures), exponent };
  // The Particle Data Group also averages errors that differ by less than 10%.
  const errors =
    Math.abs(plus - minus) < 0.05 * (plus + minus)
      ? [(plus + minus) / 2, (plus + minus) / 2]
      : [plus, minus];
  const largest = Math.max(...errors);
  const leading = scale(Math.max(Math.min(...errors), largest / 20));
  const place = lastPlace(leading);
  const [up, down] = errors
    .map(scale)
    .map((error) => atPlace(error === leading ? roundedError(error) : error, place)) as [
    string,
    string,
  ];
  return { value: atPlace(scale(value), place), plus: up, minus: down, exponent };
}

/**
 * The ends of an interval, to three figures of the larger and two of its half-width. `least` keeps
 * that many figures of a much smaller end.
 */
export function endText(
  value: number,
  [low, high]: Interval,
  least: number,
  round = Math.round,
): string {
  const place = Math.min(
    exponentOf(Math.max(-low, high)) - 2,
    high > low ? exponentOf((high - low) / 2) - 1 : 0,
  );
  const figures = Math.min(Math.max(exponentOf(value) - place + 1, least), 12);
  return figures > 0 ? toFigures(value, figures, round) : atPlace(value, place, round);
}

export function textOf({ value, plus, minus, exponent }: Rounded): string {
  const errors = plus === undefined ? "" : plus === minus ? ` ± ${plus}` : ` +${plus}/−${minus}`;
  if (!exponent) return value + errors;
  return `${errors ? `(${value}${errors})` : value} × ${powerOfTen(exponent)}`;
}

const figuresIn = (number: number): number =>
  shortened(number, 12)
    .toExponential()
    .replace(/e.*|\D/g, "").length;

/**
 * An input with the digits that were typed. One that was computed, as from a period, has more than
 * anyone measured, and is rounded by its error.
 */
export function asGiven(given: Quoted): Rounded {
  const { value, plus, minus } = given;
  if (figuresIn(value) > 7 || figuresIn(plus) > 4 || figuresIn(minus) > 4 || plus + minus === 0)
    return roundQuoted(given, 7);
  const exponent = value === 0 ? 0 : factorFor(exponentOf(value));
  const placeOf = (number: number): number =>
    Math.min(0, number === 0 ? 0 : exponentOf(number) - exponent - figuresIn(number) + 1);
  const errorPlace = Math.min(placeOf(plus), placeOf(minus));
  const place = Math.min(placeOf(value), errorPlace);
  // One zero lines an error up with its value. More would claim digits that it never had.
  const error = (size: number): string =>
    atPlace(shifted(size, -exponent), place < errorPlace - 1 ? errorPlace : place);
  return {
    value: atPlace(shifted(value, -exponent), place),
    plus: error(plus),
    minus: error(minus),
    exponent,
  };
}

/** 1,000,000. Without Intl, whose first use costs the page 20 ms. */
export const counted = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

/** With every digit, so that it reads back to the same numbers. */
export function measurementText({ value, plus, minus }: Quoted): string {
  if (plus === minus) return plus ? `${value} ± ${plus}` : `${value}`;
  return `${value} +${plus}/-${minus}`;
}

/** As a number, for a field or a cell. */
export const shortened = (value: number, figures: number): number =>
  Number(value.toPrecision(figures));
