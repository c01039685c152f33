// The library's public types for the likelihood.
import type {
  Direction,
  Extra,
  Interval,
  JointDensity,
  Path,
  Quantity,
  SetBy,
  Size,
} from "./basicTypes.ts";

/** "open" is nothing at all, within a factor of a million. "deformation" is that parameter's bound, and "range" is one that was given. */
export type Edge = SetBy | "zeroSpin" | "open" | "deformation" | "range";

/** Where a quantity's profile of χ² stays near its least. A direction that is ruled out has `best` alone. */
export interface Span {
  best: number;
  /** Within 1 of the least χ², in rising pieces. */
  ci68: Interval[];
  /** Within 3.841. */
  ci95: Interval[];
  /** Within 2.706: each end is a limit at 95%. */
  oneSided95?: Interval;
  /** How to state it. It is a limit where the 68% interval reaches an edge. */
  form?: "value" | "range" | "atLeast" | "atMost";
  /** What sets the outer ends of `ci68`. */
  lowSetBy?: Edge;
  highSetBy?: Edge;
  /** Present if the data leave any end open. The number there is only where the search stopped. */
  open?: Record<"ci68" | "oneSided95" | "ci95", Record<"low" | "high", boolean>>;
}

export interface Region extends Partial<Record<Quantity | Size | Extra, Span>> {
  chiSquare: number;
  mass: Span;
  spin: Span;
}

/** A direction is absent if it was not searched, or cannot meet an input that has no error. */
export type Likelihood = Partial<Record<Direction, Region>>;

export interface AnswerShapes {
  /** The likelihood over its peak. */
  curves: { quantity: Quantity | "deformation"; points: Path }[];
  planes: JointDensity[];
}

/** One connected set of orbits that fit. */
export interface Answer {
  /** "either" where it runs through a = 0. */
  direction: Direction | "either";
  /** The indices of the central solutions in it: usually one, but there may be two or none. */
  solutions: number[];
  /** Where its stated errors come from: its one solution's draws, or `region`. */
  basis: "draws" | "likelihood";
  /** Its least χ² over all the inputs. Absent if it misses an input that has no error. */
  chiSquare?: number;
  ruledOut: boolean;
  region: Region;
  /** Otherwise `region` leaves out the spare inputs, which rule it out. */
  fromAllInputs: boolean;
  plots?: AnswerShapes;
}
