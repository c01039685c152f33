// Reads a measurement as people type or paste it.
import { type ErrorCode, PrecessError } from "../domain/errors.ts";
import { quoted } from "../domain/phrases.ts";
import {
  type Dimension,
  dimensionOf,
  hasSign,
  plainLabel,
  withUnit,
} from "../domain/quantities.ts";
import { trimmed } from "../domain/rounding.ts";
import type { Field, Quoted } from "../domain/types.ts";
import { BASE_UNIT, findUnit, UNIT_ADVICE, type Unit } from "../domain/units.ts";
import { type Term, type Terms, termsOf } from "./measurementGrammar.ts";
import { plainText, withoutNoteMarks } from "./plainText.ts";

export interface ReadContext {
  /** For numbers that carry no unit of their own. */
  unit?: string | undefined;
  /** The upper and lower errors, where they stand in cells of their own. */
  errors?: { text: string; unit?: string | undefined }[];
  /** The surrounding text uses decimal commas. */
  decimalComma?: boolean;
  /** Allows a spin of exactly ±1, which has an ISCO but is no solution. */
  extremalSpin?: boolean;
  /** Leaves the range of the spin to a spacetime other than Kerr's. */
  anySpin?: boolean;
}

class Refusal {
  constructor(
    readonly code: ErrorCode,
    readonly reason: string,
  ) {}
}

const INFINITE = new Refusal("out-of-range", "This is infinite. Give a finite value and error.");

/** Digits that can only be read with a decimal comma. */
export const hasDecimalComma = (text: string): boolean =>
  /(?<![\d.,])(?:0,\d+|\d*,\d{1,2}|\d*,\d{4,}|\d{4,},\d+)(?![\d.,])/.test(text);

function decimalOf(digits: string, decimalComma: boolean): string {
  const doubtful = /^[1-9]\d{0,2}([.,])\d{3}$/.exec(digits)?.[1];
  if (doubtful === (decimalComma ? "." : ",")) {
    const [whole, decimal] = [
      digits.replace(doubtful, ""),
      Number(digits.replace(",", ".")).toFixed(4),
    ];
    throw new Refusal(
      "ambiguous",
      `${quoted(digits)} is ambiguous: it could mean ${whole} or ${Number(decimal)}. Write ${whole} or ${decimal}.`,
    );
  }
  if (/^\d*[.,]?\d*$/.test(digits)) return digits.replace(",", ".");
  if (/^\d{1,3}(,\d{3})+(\.\d*)?$/.test(digits)) return digits.replaceAll(",", "");
  if (/^\d{1,3}(\.\d{3})+(,\d*)?$/.test(digits))
    return digits.replaceAll(".", "").replace(",", ".");
  throw new Refusal("malformed", `${quoted(digits)} has too many separators. Write it as 1234.5.`);
}

/** Digits with a decimal point and no other separator. Undefined if they are ambiguous, or no number. */
export function decimalIn(digits: string, decimalComma: boolean): string | undefined {
  try {
    return decimalOf(digits, decimalComma);
  } catch {
    return undefined;
  }
}

function unitNamed(name: string | undefined, dimension: Dimension): Unit {
  const unit = !name ? BASE_UNIT : findUnit(name, dimension);
  if (!unit)
    throw new Refusal(
      "malformed",
      `${quoted(name ?? "")} is not a unit for this. ${UNIT_ADVICE[dimension]}`,
    );
  return unit;
}

/** The ends of a period's interval become the ends of the frequency's, so its errors swap. */
function frequencyOfPeriod({ value, plus, minus }: Quoted): Quoted {
  if (!(value > 0)) throw new Refusal("out-of-range", "A period must be above zero.");
  if (minus >= value)
    throw new Refusal(
      "out-of-range",
      "The period's lower error reaches zero, so its frequency has no upper error. Give the frequency instead.",
    );
  return {
    value: 1 / value,
    plus: minus / (value * (value - minus)),
    minus: plus / (value * (value + plus)),
  };
}

function evaluate(
  { negative, value, errors, concise, exponent }: Terms,
  dimension: Dimension,
  context: ReadContext,
): Quoted {
  const decimalComma =
    !!context.decimalComma ||
    [value, ...(errors ?? [])].some(({ digits }) => hasDecimalComma(digits));
  const errorUnit = errors?.findLast(({ unit }) => unit && unit !== "%")?.unit;
  const unit = unitNamed(value.unit ?? errorUnit ?? context.unit, dimension);
  // Scaled as text, so that 0.441 kHz is exactly 441 Hz.
  const numberOf = (term: Term, inUnit: Unit, extra: number): number =>
    Number(
      `${decimalOf(term.digits, decimalComma)}e${(term.exponent ?? 0) + extra + inUnit.power}`,
    ) * inUnit.factor;
  const size = numberOf(value, unit, exponent);
  const lastDigit =
    (value.exponent ?? 0) - (decimalOf(value.digits, decimalComma).split(".")[1]?.length ?? 0);

  const errorOf = (term: Term): number => {
    if (term.unit === "%") return (size * numberOf(term, BASE_UNIT, 0)) / 100;
    const own = term.unit ? unitNamed(term.unit, dimension) : unit;
    if (own.period !== unit.period)
      throw new Refusal(
        "malformed",
        "Give the value and its error both as frequencies or both as periods.",
      );
    const error = numberOf(term, own, exponent + (concise ? lastDigit : 0));
    if (
      term.exponent !== undefined &&
      value.exponent === undefined &&
      (term.timesTen || (size > 0 && error > 100 * size))
    ) {
      throw new Refusal(
        "ambiguous",
        "The power of ten could belong to the error alone or to both. Use brackets, as in (1.7 ± 0.4)e6.",
      );
    }
    return error;
  };
  const [plus = 0, minus = 0] = errors?.map(errorOf) ?? [];
  const read = { value: negative ? -size : size, plus, minus };
  return unit.period ? frequencyOfPeriod(read) : read;
}

const EXAMPLES: Record<Dimension, string> = {
  frequency: "17.3 ± 0.1 or 451 +6/-5",
  mass: "5.4 ± 0.3",
  spin: "0.29 ± 0.01",
  radius: "5.7",
  deformation: "0.1 ± 0.05",
};

/** A bound, as in "< 300", which is no measurement. */
export const isLimit = (typed: string): boolean =>
  /^[{( ]*[<>≤≥≲≳⩽⩾][=≈ }]*[-+.\d]/.test(plainText(typed.slice(0, 200)));

function termsIn(typed: string, dimension: Dimension): Terms {
  const text = withoutNoteMarks(plainText(typed.slice(0, 200)).replace(/(?<=c ?)\^ ?\{?2\}?/, "2"))
    // In 10^{+2}_{-1} the raised number is an error, and no power.
    .replace(
      /(^|[×x*·] ?)10 ?\^ ?\{? ?([+-]?\d+)(?![\d.]) ?\}?(?![ }]*[_,/]?[ {]*[+-] ?[\d.])/g,
      (_, times, power) => `${times ? "" : 1}×${power}`,
    )
    .replace(/\+ ?\/? ?-(?= ?[\d.,{])/g, "±")
    .replace(/[_^{}]/g, " ")
    .replace(/^≈/, "")
    .replace(/ +/g, " ")
    .trim();
  if (/^[+-]? ?(inf(inity)?|∞|\\infty)(?![a-z])/i.test(text)) throw INFINITE;
  if (isLimit(typed))
    throw new Refusal(
      "malformed",
      `${quoted(typed.trim())} is a limit. Give a measured value, or leave it out.`,
    );
  const terms = typed.length <= 200 && termsOf(text);
  if (!terms)
    throw new Refusal(
      "malformed",
      `${quoted(typed.trim())} is not a number. Write it like ${EXAMPLES[dimension]}.`,
    );
  return terms;
}

function parseText(typed: string, dimension: Dimension, context: ReadContext): Quoted {
  const terms = termsIn(typed, dimension);
  if (!context.errors) return evaluate(terms, dimension, context);
  if (terms.errors)
    throw new Refusal(
      "malformed",
      "The value's own cell already holds an error. Keep one of the two.",
    );
  const [plus, minus] = context.errors.map(({ text, unit }): Term => {
    const { value, errors, negative } = termsIn(text, dimension);
    if (errors || negative)
      throw new Refusal("malformed", `${quoted(text)} is not an error. Give one size, as in 0.1.`);
    return { ...value, unit: value.unit ?? unit, timesTen: false };
  }) as [Term, Term];
  const value = { ...terms.value, unit: terms.value.unit ?? context.unit ?? "" };
  return evaluate({ ...terms, value, errors: [plus, minus] }, dimension, context);
}

function quotedFrom(given: unknown, dimension: Dimension, context: ReadContext): Quoted {
  if (typeof given === "string") return parseText(given, dimension, context);
  if (typeof given === "number") return { value: given, plus: 0, minus: 0 };
  const { value, plus, minus } = (given ?? {}) as Record<string, unknown>;
  if (typeof value === "number" && typeof plus === "number" && typeof minus === "number")
    return { value, plus, minus };
  throw new Refusal(
    "malformed",
    `Give a number, text such as ${EXAMPLES[dimension]}, or { value, plus, minus }.`,
  );
}

// Far beyond any black hole, and well within what doubles can solve.
const SIZES = { frequency: [1e-24, 1e9], mass: [1e-6, 1e15], radius: [1e-3, 1e15] } as const;

function checkRange(
  { value, plus, minus }: Quoted,
  field: Field | "radius",
  context: ReadContext,
): void {
  const dimension = dimensionOf(field);
  if ([value, plus, minus].some(Number.isNaN))
    throw new Refusal("malformed", `This is not a number. Write it like ${EXAMPLES[dimension]}.`);
  if (![value, plus, minus].every(Number.isFinite)) throw INFINITE;
  if (plus < 0 || minus < 0)
    throw new Refusal("out-of-range", "An error cannot be negative. Give plus and minus as sizes.");
  if (
    Math.max(plus, minus) > 1e6 * (hasSign(field) ? 1 : Math.abs(value)) &&
    (value > 0 || hasSign(field))
  ) {
    throw new Refusal(
      "out-of-range",
      "The error is over a million times the value. Check its digits and unit.",
    );
  }
  if (dimension === "deformation") return;
  if (dimension === "spin") {
    if (context.anySpin || Math.abs(value) < 1 || (context.extremalSpin && Math.abs(value) === 1))
      return;
    throw new Refusal(
      "out-of-range",
      "A black hole's spin lies between −1 and 1. Give a value inside that range, such as 0.998.",
    );
  }
  if (value <= 0)
    throw new Refusal(
      "out-of-range",
      `This is ${value === 0 ? "zero" : "negative"}. Give a ${dimension} above zero.`,
    );
  const [least, most] = SIZES[dimension];
  if (value < least || value > most) {
    throw new Refusal(
      "out-of-range",
      `Give a ${dimension} between ${trimmed(least)} and ${withUnit(trimmed(most), field)}.`,
    );
  }
}

/** In Hz, M☉ or GM/c². Throws a PrecessError that names the field and the cause. */
export function readMeasurement(
  given: unknown,
  field: Field | "radius",
  context: ReadContext = {},
): Quoted {
  try {
    const read = quotedFrom(given, dimensionOf(field), context);
    checkRange(read, field, context);
    return { ...read, value: read.value + 0 }; // −0 becomes 0
  } catch (error) {
    throw error instanceof Refusal
      ? new PrecessError(error.code, field, plainLabel(field), error.reason)
      : error;
  }
}
