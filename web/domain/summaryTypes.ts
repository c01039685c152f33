// The library's public types for what Precess states. src/report/summary.hpp decides all of it.
import type { Direction, Extra, Quantity, Size } from "./basicTypes.ts";
import type { Edge } from "./likelihoodTypes.ts";

/** The high end is null if the data leave it open. */
export type Piece = [low: number, high: number | null];

/** What sets an end, if not the data. A cap is a bound that Precess chose, and no law of physics. */
export type EndSetBy = Exclude<Edge, "data"> | "spinCap" | "deformationCap";

export interface Statement {
  kind: "value" | "range" | "lower-limit" | "upper-limit" | "unconstrained" | "given";
  /** A range or a limit has none. */
  value?: number;
  /** These are the interval's ends. A limit has one of them, and an end that is open is absent. */
  low?: number;
  high?: number;
  /** In per cent. It is absent where there are no errors. */
  confidence?: 68 | 95;
  /** Present if a range has gaps. */
  pieces?: Piece[];
  lowSetBy?: EndSetBy;
  highSetBy?: EndSetBy;
  /** This is the best fit, for sorting and plotting. It is no measurement unless it is also the `value`. */
  best: number;
  /** These are the intervals at both levels, whichever is stated. Draws give no `ci95`. */
  ci68: Piece[];
  ci95: Piece[];
  /** The draws miss the value at the central inputs, so `value` is their median. */
  isMedian?: true;
}

export interface StatedQuantity extends Statement {
  /** It is a main result, a QPO to search for, a minor result, or a QPO that was measured. */
  place: "headline" | "predicted" | "further" | "measured";
  /** The likelihood gives this over all the inputs, where the statement rests on only some. */
  fromAllInputs?: Statement;
  /** No orbit has the value that was given, so the fitted one is stated. */
  replacesGiven?: true;
  /** This is the same limit at the central values, as papers usually quote it. */
  ignoringErrors?: number;
  /** This is the same limit for a source that does not spin. */
  withoutSpin?: number;
}

export type Stated = Quantity | Size | Extra;

export interface StatedAnswer {
  /** It is "either" where the answer runs through a = 0. */
  direction: Direction | "either";
  ruledOut: boolean;
  /** A typed metric's parameters stand here too, under their own names. */
  quantities: Record<"mass" | "spin", StatedQuantity> &
    Partial<Record<Stated, StatedQuantity>> &
    Record<string, StatedQuantity>;
  /** Where its intervals come from. */
  basis: "draws" | "likelihood";
  /** Its index in the result's `answers`, or in those of `stated` if the result has that. */
  answer: number;
}
