// The summary's statements in words. Each is rounded and labelled here, once, for every output.

import type { Interval } from "../domain/basicTypes.ts";
import { hasSign } from "../domain/quantities.ts";
import {
  asGiven,
  endText,
  type Rounded,
  roundDown,
  roundQuoted,
  roundUp,
  shifted,
  shortened,
  significant,
  textOf,
  trimmed,
} from "../domain/rounding.ts";
import { periodText, scaledQuoted, suitedUnit } from "../domain/suitedUnits.ts";
import type {
  EndSetBy,
  Piece,
  Stated,
  StatedAnswer,
  StatedQuantity,
  Statement,
} from "../domain/summaryTypes.ts";
import { type Terms, termsOf } from "../domain/terms.ts";
import type { Field, FitResult, FittedObservation, ParsedInput, Result } from "../domain/types.ts";

export type AnyResult = Result | FitResult;

export const asStated = <R extends AnyResult>(result: R): R =>
  ((result as Result).stated ?? result) as R;

export type Detail = [term: string, text: string];

interface Wording {
  /** It has no unit: "5.30 ± 0.06", "0.71 to 8.82" or "≥ 8.71". */
  text: string;
  /** These are the parts of `text`, if it is a value. */
  rounded?: Rounded;
  /** It says what `text` is, where no sentence nearby does. It is empty for a value with 68% errors. */
  label: string;
}

export interface Worded extends Wording {
  quantity: Stated;
  terms: Terms;
  /** Its numbers are in Hz, whatever `unit` is. */
  statement: StatedQuantity;
  kind: Statement["kind"];
  /** This is the unit of `text` and `details`. */
  unit: string;
  /** No shared sentence can say this part of the label. */
  oddity?: string;
  details: Detail[];
  /** These two are the statement's limits of the same names, as text. */
  ignoringErrors?: string | undefined;
  withoutSpin?: string | undefined;
  period?: string | undefined;
  /** This is the confidence of `text`, in per cent. A given or exact value has none. */
  confidence?: 68 | 95 | undefined;
  /** This is the value to sort by, or to mark on a plot. */
  centre: number;
  /** An end that the data leave open is 0 or Infinity. */
  ci68: Interval[];
  /** A limit's is one-sided, and sampled errors state none. */
  ci95: Interval[];
}

export const isLimit = ({ kind }: Pick<Statement, "kind">): boolean =>
  kind === "lower-limit" || kind === "upper-limit";

const SETTERS: Record<EndSetBy, string> = {
  minMass: "set by the minimum mass",
  maximalSpin: "set by the fastest possible spin",
  zeroSpin: "set by a spin of zero",
  open: "not constrained",
  deformation: "set by the bounds of the spacetime",
  range: "set by the range that was given",
  spinCap: "set by Precess's cap on the spin",
  deformationCap: "set by Precess's cap on the metric's parameter",
};

/** Gives "at least 8.71", for where there is room. */
export const inWords = (text: string): string =>
  text.replace(/^≥/, "at least").replace(/^≤/, "at most");

export const outerEnds = (pieces: Interval[]): Interval => [
  pieces[0]?.[0] ?? 0,
  pieces.at(-1)?.[1] ?? 0,
];

/** Gives the pieces times 10^power, with Infinity for an open end. */
const intervalsOf = (pieces: Piece[], power = 0): Interval[] =>
  pieces.map(([low, high]) => [
    shifted(low, power),
    high === null ? Infinity : shifted(high, power),
  ]);

/** An end that is a bound itself, such as 1 or the minimum mass, has no digits to round. */
const isBound = (value: number): boolean => shortened(value, 4) === value;

function rangeText(quantity: Stated, pieces: Interval[]): string {
  const end = (value: number, piece: Interval): string =>
    isBound(value) ? trimmed(value) : endText(value, piece, hasSign(quantity) ? 0 : 2);
  const pieceText = ([low, high]: Interval): string => {
    if (high < Infinity) return `${end(low, [low, high])} to ${end(high, [low, high])}`;
    return low > 0 ? `${end(low, [low, 2 * low])} or more` : SETTERS.open;
  };
  return pieces.map(pieceText).join(" or ");
}

/** The text is in the unit whose numbers are 10^power times the statement's. */
export function wordingOf(quantity: Stated, statement: Statement, power = 0): Wording {
  const { kind, confidence, isMedian, pieces } = statement;
  const [value = 0, low = 0, high = Infinity] = [
    statement.value,
    statement.low,
    statement.high,
  ].map((number) => number && shifted(number, power));
  const labelOf = (noun: string): string => (confidence ? `${confidence}% ${noun}` : noun);
  if (kind === "unconstrained") return { text: SETTERS.open, label: "" };
  if (kind === "range")
    return {
      text: rangeText(quantity, pieces ? intervalsOf(pieces, power) : [[low, high]]),
      label: labelOf("range"),
    };
  if (isLimit(statement)) {
    const [from, to] = outerEnds(intervalsOf(statement.ci68, power));
    const scale: Interval = [from, to < Infinity ? to : 2 * from];
    const text =
      kind === "lower-limit"
        ? `≥ ${endText(low, scale, 3, Math.floor)}`
        : `≤ ${endText(high, scale, 3, Math.ceil)}`;
    return { text, label: labelOf("limit") };
  }
  const rounded = roundQuoted({
    value,
    plus: Math.max(high - value, 0),
    minus: Math.max(value - low, 0),
  });
  return { text: textOf(rounded), rounded, label: isMedian ? "median of the draws" : "" };
}

function roughWording(value: number, figures = 2): Wording {
  const { exponent } = roundQuoted({ value, plus: 0, minus: 0 });
  const rounded = { value: significant(shifted(value, -exponent), figures), exponent };
  return { text: textOf(rounded), rounded, label: "" };
}

/** Gives the likelihood's interval at the level that is not stated, and what sets each end. */
function intervalDetails(quantity: Stated, statement: Statement, power: number): Detail[] {
  const { kind, confidence, ci68, ci95, lowSetBy, highSetBy } = statement;
  if (ci95.length === 0 || kind === "unconstrained" || (kind === "value" && !confidence)) return [];
  const term = confidence ? `${confidence === 95 ? 68 : 95}% range` : "Allowed range";
  return [
    [term, rangeText(quantity, intervalsOf(confidence === 68 ? ci95 : ci68, power))],
    ...(lowSetBy ? [["Lower end", SETTERS[lowSetBy]] as Detail] : []),
    ...(highSetBy ? [["Upper end", SETTERS[highSetBy]] as Detail] : []),
  ];
}

/** Gives the text with its label, for where the two must share one line. */
export const labelled = ({ text, label }: Pick<Worded, "text" | "label">): string =>
  label ? `${text} (${label})` : text;

/** All of a result's answers share one unit for a quantity, so that they can stand side by side. */
export function wordedOf(result: AnyResult, answer: StatedAnswer, quantity: Stated): Worded {
  const statement = answer.quantities[quantity] as StatedQuantity;
  const { kind, best, fromAllInputs } = statement;
  const { unit, power } = suitedUnit(quantity, result.summary[0]?.quantities[quantity]?.best ?? 0);
  // An input keeps the digits and the error level with which it was typed.
  const input = (result.input as ParsedInput)[quantity as Field];
  const typed = input && asGiven(scaledQuoted(input, power));
  const isRough = !!result.figures && kind === "value";
  const wording: Wording =
    typed && kind === "given"
      ? { text: textOf(typed), rounded: typed, label: "given" }
      : isRough
        ? roughWording(shifted(best, power), result.figures)
        : wordingOf(quantity, statement, power);
  const [sign, outwards] = kind === "lower-limit" ? ["≥", roundDown] : ["≤", roundUp];
  const limitText = (limit: number | undefined, round: typeof significant): string | undefined =>
    limit === undefined ? undefined : `${sign} ${round(shifted(limit, power), 3)}`;
  const texts = {
    withoutSpin: limitText(statement.withoutSpin, outwards),
    ignoringErrors: limitText(statement.ignoringErrors, significant),
    period: wording.rounded && periodText(quantity, best, result.figures),
  };
  const more = {
    [answer.basis === "draws" ? "From all the inputs" : "Together with the QPOs"]:
      fromAllInputs && labelled(wordingOf(quantity, fromAllInputs, power)),
    Given: statement.replacesGiven && typed && textOf(typed),
    "With no spin": texts.withoutSpin,
    "Ignoring the errors": texts.ignoringErrors,
    Period: texts.period,
  };
  return {
    quantity,
    terms: termsOf(result.options),
    statement,
    kind,
    unit,
    ...wording,
    ...texts,
    ...((kind === "given" || statement.isMedian) && { oddity: wording.label }),
    details: [
      ...(isRough ? [] : intervalDetails(quantity, statement, power)),
      ...Object.entries(more).filter((detail): detail is Detail => !!detail[1]),
    ],
    confidence: kind === "given" || isRough ? undefined : statement.confidence,
    centre: best,
    ci68: intervalsOf(statement.ci68),
    ci95: isLimit(statement)
      ? [[statement.low ?? -Infinity, statement.high ?? Infinity]]
      : intervalsOf(statement.ci95),
  };
}

export const withItsUnit = ({ text, unit, kind }: Worded): string =>
  kind === "unconstrained" ? text : `${text} ${unit}`.trim();

export const pullText = (pull: number | undefined): string =>
  pull === undefined ? "" : `${pull < -0.005 ? "−" : "+"}${Math.abs(pull).toFixed(2)}σ`;

export const radiusText = ({
  radius,
  radiusKind,
  radiusError: { plus, minus },
}: FittedObservation): string =>
  radiusKind === "range"
    ? rangeText("radius", [[radius - minus, radius + plus]])
    : textOf(roundQuoted({ value: radius, plus, minus }));
