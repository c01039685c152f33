// What an answer says of one quantity. It is rounded and labelled here, once, for every output.

import type { Answer, Edge, Interval, Span } from "../domain/likelihoodTypes.ts";
import { givesLimits, hasSign, isExact } from "../domain/quantities.ts";
import {
  asGiven,
  endText,
  type Rounded,
  roundQuoted,
  shifted,
  shortened,
  significant,
  textOf,
  trimmed,
} from "../domain/rounding.ts";
import { isKerr, isStar } from "../domain/spacetimes.ts";
import { periodText, suitedUnit } from "../domain/suitedUnits.ts";
import { type Terms, termsOf } from "../domain/terms.ts";
import type {
  Estimate,
  Extra,
  Field,
  FitResult,
  FittedObservation,
  ParsedInput,
  Quantity,
  Quoted,
  Result,
  Size,
  Solution,
} from "../domain/types.ts";

export type AnyResult = Result | FitResult;

export const asStated = <R extends AnyResult>(result: R): R =>
  ((result as Result).stated ?? result) as R;

export type Stated = Quantity | Size | Extra;

export interface Statement {
  quantity: Stated;
  terms: Terms;
  /** Of `text` and `details`. The numbers below are in Hz, whatever this is. */
  unit: string;
  /** With no unit: "5.30 ± 0.06", "0.71 to 8.82" or "≥ 8.71". */
  text: string;
  /** The parts of `text`, if it is a value. */
  rounded?: Rounded;
  kind: "value" | "range" | "limit" | "open" | "given";
  /** What `text` is, where no sentence nearby says so. Empty for a value with 68% errors. */
  label: string;
  /** The part of the label that no shared sentence can say. */
  oddity?: string;
  details: [term: string, text: string][];
  /** The confidence of `text`, in per cent. A given or exact value has none. */
  confidence?: 68 | 95;
  /** The value to sort by, or to mark on a plot. */
  centre: number;
  /** An end that the data leave open is 0 or Infinity. */
  ci68: Interval[];
  /** A limit's is one-sided. Sampled errors state none. */
  ci95: Interval[];
}

type Unitless = Omit<Statement, "unit" | "terms">;

/** The input, if the quantity was taken as given rather than derived or checked. */
export function givenValue(result: AnyResult, quantity: Stated): Quoted | undefined {
  const measured = (result.input as ParsedInput)[quantity as Field];
  if (result.method === "joint-fit") return measured?.plus === 0 ? measured : undefined;
  const { method } = result;
  if (result.uses) return result.uses.includes(quantity as Field) ? measured : undefined;
  if (method === "radius") return measured;
  if (quantity === "mass")
    return method === "pair+mass" || method === "spin-limit" ? measured : undefined;
  if (quantity === "spin")
    return method === "pair+spin" || method === "mass-limit" ? measured : undefined;
  return method === "spin-limit" ? undefined : measured;
}

const SETTERS: Record<Exclude<Edge, "data">, string> = {
  minMass: "set by the minimum mass",
  maximalSpin: "set by the fastest possible spin",
  zeroSpin: "set by a spin of zero",
  open: "not constrained",
  deformation: "set by the bounds of the spacetime",
};

/** The terms of two details that are also said in a sentence. */
export const IGNORING_ERRORS = "Ignoring the errors";
export const WITHOUT_SPIN = "With no spin";

/** "at least 8.71", for where there is room. */
export const inWords = (text: string): string =>
  text.replace(/^≥/, "at least").replace(/^≤/, "at most");

const MEDIAN = "median of the draws";

/** An interval can miss the value at the central inputs, and the median then stands in. */
function sampled(quantity: Stated, { value, p16, median, p84 }: Estimate): Unitless {
  const inside = value >= p16 && value <= p84;
  const centre = inside ? value : median;
  const rounded = roundQuoted({ value: centre, plus: p84 - centre, minus: centre - p16 });
  return {
    quantity,
    text: textOf(rounded),
    rounded,
    kind: "value",
    label: inside ? "" : MEDIAN,
    ...(!inside && { oddity: MEDIAN }),
    details: [],
    ...(p84 > p16 && { confidence: 68 }),
    centre,
    ci68: [[p16, p84]],
    ci95: [],
  };
}

export const outerEnds = (pieces: Interval[]): Interval => [
  pieces[0]?.[0] ?? 0,
  pieces.at(-1)?.[1] ?? 0,
];

/** An end that is a bound itself, such as 1 or the minimum mass, has no digits to round. */
const isBound = (value: number): boolean => shortened(value, 4) === value;

export const NOT_CONSTRAINED = "not constrained";

/** What any black hole allows, a little narrowed since a search stops short of |a| = 1. */
const POSSIBLE: Partial<Record<Stated, Interval>> = {
  spin: [-1, 1],
  radius: [1.01, Infinity],
  radiusInIscos: [1.001, Infinity],
  isco: [1.01, 8.99],
};

function possibleFor(quantity: Stated, { options }: AnyResult): Interval {
  if (isKerr(options)) return POSSIBLE[quantity] ?? [0, Infinity];
  if (quantity === "spin" && isStar(options)) return [-0.5, 0.5];
  return hasSign(quantity) ? [-Infinity, Infinity] : [0, Infinity];
}

/** Only positive quantities can be open. */
export function withOpenEnds(span: Span, level: "ci68" | "oneSided95" | "ci95"): Interval[] {
  const pieces = level === "oneSided95" ? [span[level] ?? outerEnds(span.ci95)] : span[level];
  const open = span.open?.[level];
  return pieces.map(([low, high], index) => [
    open?.low && index === 0 ? 0 : low,
    open?.high && index === pieces.length - 1 ? Infinity : high,
  ]);
}

function rangeText(quantity: Stated, pieces: Interval[]): string {
  const end = (value: number, piece: Interval): string =>
    isBound(value) ? trimmed(value) : endText(value, piece, hasSign(quantity) ? 0 : 2);
  const pieceText = ([low, high]: Interval): string => {
    if (high < Infinity) return `${end(low, [low, high])} to ${end(high, [low, high])}`;
    return low > 0 ? `${end(low, [low, 2 * low])} or more` : NOT_CONSTRAINED;
  };
  return pieces.map(pieceText).join(" or ");
}

/** Errors that differ by more than this read better as a range. */
const LOPSIDED = 5;

function valueOrRange(
  quantity: Stated,
  value: number,
  [low, high]: Interval,
): Pick<Statement, "text" | "rounded"> {
  const [plus, minus] = [Math.max(high - value, 0), Math.max(value - low, 0)];
  if (Math.max(plus, minus) > LOPSIDED * Math.min(plus, minus))
    return { text: rangeText(quantity, [[low, high]]) };
  const rounded = roundQuoted({ value, plus, minus });
  return { text: textOf(rounded), rounded };
}

/**
 * With exact inputs there are no chances to speak of, only what is allowed. Among limits, a range is
 * at their confidence.
 */
function profiled(result: AnyResult, quantity: Stated, span: Span): Unitless {
  const { best, form, lowSetBy = "data", highSetBy = "data" } = span;
  const [ci68, ci95] = [withOpenEnds(span, "ci68"), withOpenEnds(span, "ci95")];
  const [low, high] = outerEnds(ci68);
  const base = { quantity, centre: best, ci68, ci95, label: "", details: [] };
  const value = valueOrRange(quantity, best, [low, high]);
  if (low === high) return { ...base, ...value, kind: "value" };
  const [least, most] = outerEnds(withOpenEnds(span, "oneSided95"));
  const [floor, ceiling] = possibleFor(quantity, result);
  const isLimit = form === "atLeast" || form === "atMost";
  const confidence =
    isLimit || (givesLimits(result.method) && !(form === "value" && value.rounded)) ? 95 : 68;
  const pieces = confidence === 95 ? ci95 : ci68;
  const [from, to] = isLimit
    ? [form === "atLeast" ? least : floor, form === "atMost" ? most : ceiling]
    : outerEnds(pieces);
  if (from <= floor && to >= ceiling && (isLimit || pieces.length === 1))
    return { ...base, text: NOT_CONSTRAINED, kind: "open" };

  const exact = hasNoErrors(result);
  const scale: Interval = [low, high < Infinity ? high : 2 * low];
  const stated = isLimit
    ? {
        text:
          form === "atLeast"
            ? `≥ ${endText(from, scale, 3, Math.floor)}`
            : `≤ ${endText(to, scale, 3, Math.ceil)}`,
      }
    : form === "value" && confidence === 68
      ? value
      : { text: rangeText(quantity, pieces) };
  const kind = isLimit ? "limit" : "rounded" in stated ? "value" : "range";
  const ends = [
    ["Lower end", span.open?.ci95.low ? "open" : lowSetBy],
    ["Upper end", span.open?.ci95.high ? "open" : highSetBy],
  ] as const;
  const other = confidence === 95 ? 68 : 95;
  return {
    ...base,
    ...stated,
    kind,
    label: kind === "value" ? "" : exact ? kind : `${confidence}% ${kind}`,
    details: [
      [
        exact ? "Allowed range" : `${other}% range`,
        rangeText(quantity, other === 95 ? ci95 : ci68),
      ],
      ...ends.flatMap(([term, edge]): Statement["details"] =>
        edge === "data" ? [] : [[term, SETTERS[edge]]],
      ),
    ],
    ...(!exact && { confidence }),
    ...(isLimit && { ci95: [form === "atLeast" ? [from, Infinity] : [-Infinity, to]] }),
  };
}

const hasNoErrors = ({ method, input }: AnyResult): boolean =>
  method !== "joint-fit" && Object.values(input as ParsedInput).every(isExact);

/** The text with its label, for where the two must share one line. */
export const labelled = ({ text, label }: Pick<Statement, "text" | "label">): string =>
  label ? `${text} (${label})` : text;

/** Every number within a value, times 10^power. */
const scaled = <T>(value: T, power: number): T =>
  power === 0
    ? value
    : JSON.parse(JSON.stringify(value), (_, part) =>
        typeof part === "number" ? shifted(part, power) : part,
      );

function statementIn(result: AnyResult, answer: Answer, quantity: Stated, power: number): Unitless {
  const solutions = answer.solutions.map((index) => result.solutions[index] as Solution);
  const estimates = solutions.map((solution) =>
    sampled(quantity, scaled(solution[quantity] as Estimate, power)),
  );
  const likelihood = profiled(result, quantity, scaled(answer.region[quantity] as Span, power));
  // A type-C has no sign, so draws on both sides of a = 0 fold over, and miss its least values.
  const folds = answer.direction === "either" && quantity.startsWith("typeC");
  const fromDraws = answer.basis === "draws" && !folds;
  const hasSpare = result.method !== "joint-fit" && solutions[0]?.checks.length;
  const fromAll: Statement["details"] =
    fromDraws && hasSpare && answer.fromAllInputs && likelihood.confidence
      ? [["From all the inputs", labelled(likelihood)]]
      : [];

  const given = givenValue(result, quantity);
  if (given) {
    const rounded = asGiven(scaled(given, power));
    const isPulled = !fromDraws && likelihood.confidence && !givesLimits(result.method);
    // An orbit that only comes close to the inputs does not have the given value.
    if (isPulled && solutions.length === 0)
      return { ...likelihood, details: [...likelihood.details, ["Given", textOf(rounded)]] };
    const allowed: Statement["details"] = isPulled
      ? [["Together with the QPOs", labelled(likelihood)]]
      : [];
    const { centre, ci68 } = fromDraws ? (estimates[0] as Unitless) : likelihood;
    return {
      quantity,
      text: textOf(rounded),
      rounded,
      kind: "given",
      label: "given",
      oddity: "given",
      details: [...allowed, ...fromAll],
      centre,
      ci68,
      ci95: [],
    };
  }
  if (fromDraws) return { ...(estimates[0] as Unitless), details: fromAll };
  if (likelihood.kind !== "limit" || !givesLimits(result.method)) return likelihood;
  const details = [...likelihood.details];
  // With no spin given, the limit is that of the fastest. The other direction ends at a = 0.
  const { retrograde } = result.likelihood;
  if (
    result.method === "mass-limit" &&
    quantity === "mass" &&
    answer.direction === "either" &&
    !result.input.spin &&
    retrograde
  )
    details.push([WITHOUT_SPIN, profiled(result, quantity, retrograde.mass).text]);
  // The boundary point is the limit of the central values, where it bounds this quantity at all.
  const side =
    solutions[0]?.bounds?.[quantity as Quantity]?.side ??
    (quantity === "mass" ? "upper" : "neither");
  const boundary = scaled(solutions[0]?.[quantity]?.value, power);
  if (
    boundary !== undefined &&
    side === (likelihood.text.startsWith("≥") ? "lower" : "upper") &&
    !hasNoErrors(result)
  )
    details.push([IGNORING_ERRORS, `${likelihood.text[0]} ${significant(boundary, 3)}`]);
  return { ...likelihood, details };
}

/** All of a result's answers share one unit for a quantity, so that they can stand side by side. */
export function statementOf(result: AnyResult, answer: Answer, quantity: Stated): Statement {
  const { unit, power } = suitedUnit(quantity, result.answers[0]?.region[quantity]?.best ?? 0);
  const plainly = statementIn(result, answer, quantity, 0);
  const { centre, ci68, ci95 } = plainly;
  const stated = power === 0 ? plainly : statementIn(result, answer, quantity, power);
  const period = stated.rounded && periodText(quantity, centre);
  return {
    ...stated,
    terms: termsOf(result.options),
    unit,
    centre,
    ci68,
    ci95,
    details: period ? [...stated.details, ["Period", period]] : stated.details,
  };
}

export const withItsUnit = ({ text, unit }: Statement): string =>
  text === NOT_CONSTRAINED ? text : `${text} ${unit}`.trim();

export const pullText = (pull: number | undefined): string =>
  pull === undefined ? "" : `${pull < -0.005 ? "−" : "+"}${Math.abs(pull).toFixed(2)}σ`;

export const radiusText = ({ radius, radiusError: { plus, minus } }: FittedObservation): string =>
  valueOrRange("radius", radius, [radius - minus, radius + plus]).text;
