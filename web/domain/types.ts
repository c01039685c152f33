// The library's public types. Frequencies are in Hz, masses in M☉ and radii in GM/c².

import type {
  Broad,
  Direction,
  Extra,
  Field,
  Input,
  JointDensity,
  Measurement,
  Method,
  ModelName,
  ParsedInput,
  Path,
  Qpo,
  Quantity,
  Quoted,
  SetBy,
  Size,
  WithParameters,
} from "./basicTypes.ts";
import type { Answer, Likelihood } from "./likelihoodTypes.ts";
import type { LnBayesFactor, LnEvidence, PosteriorOf, Prior } from "./posteriorTypes.ts";
import type { Ranges } from "./ranges.ts";
import type { FitSettings, Settings } from "./settings.ts";
import type { StatedAnswer } from "./summaryTypes.ts";

export type * from "./basicTypes.ts";
export type { Range, Ranges } from "./ranges.ts";
export type { FitSettings, Settings };

export interface Progress<R> {
  done: number;
  total: number;
  /** The result of the draws so far. */
  result: R;
}

export interface Options<R = Result> extends Partial<Settings> {
  /** How many workers to use; 0 runs on the calling thread. It never changes the result. */
  workers?: number | undefined;
  /** Adds histograms, contours and model curves to each solution. */
  plots?: boolean | undefined;
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Progress<R>) => void) | undefined;
}

export interface FitOptions extends Options<FitResult>, Partial<FitSettings> {}

export interface Estimate {
  /**
   * At the central inputs. The rest describe the draws that were kept. A flow or another spacetime
   * has no draws, and its percentiles are the ends of the profile likelihood's intervals.
   */
  value: number;
  mean: number;
  sd: number;
  p16: number;
  median: number;
  p84: number;
  p5: number;
  p95: number;
}

export interface Warning {
  code: string;
  message: string;
  /** The index of the solution, if it is about one alone. */
  solution?: number;
  /** The index of the answer, if it is about one alone and not about its solution. */
  answer?: number;
}

export type Rejection =
  "notPositive" | "outOfOrder" | "insideIsco" | "overspun" | "noRoot" | "otherDirection";

export interface Bound {
  low: number;
  high: number;
  lowSetBy: SetBy;
  highSetBy: SetBy;
  /** Which limit the boundary point is on this quantity. */
  side: "lower" | "upper" | "neither";
}

export interface Check {
  field: Field;
  /** In a fit, the index of the observation whose lone QPO this is. */
  observation?: number;
  measured: number;
  predicted: number;
  /** Only one side of the prediction is excluded. */
  oneSided: boolean;
  /**
   * In σ: the root of the rise in the least χ². Null when the two differ and neither has an error.
   */
  tension: number | null;
  verdict: "agrees" | "strained" | "ruled-out";
  message: string;
}

/** Equal bins from `low` to `high`, as probability per unit. */
export interface Density {
  quantity: Quantity;
  low: number;
  high: number;
  heights: number[];
}

export type RadialCurves = Record<Qpo | "radius", number[]>;

/** The trial value of `y` less the given one, against `x`. Its zero is the answer. */
export interface RootCurve {
  x: Quantity;
  y: Quantity;
  points: Path;
}

export interface Distributions {
  densities: Density[];
  planes: JointDensity[];
}

export interface SolutionCurves {
  radial: RadialCurves;
  /** These three are paths of mass (x) and spin (y). */
  bands: { qpos: [Qpo, Qpo]; centre: Path; outline: Path }[];
  iscoLimit: Path;
  allowed: Path[];
  root?: RootCurve;
}

interface Sampled {
  direction: Direction;
  /** The share of draws kept, from 0 to 1. */
  accepted: number;
  /** The draws left out, counted by reason. */
  rejected: Record<Rejection, number>;
  checks: Check[];
}

export interface Solution
  extends Sampled,
    Record<Quantity, Estimate>,
    Partial<Record<Size | Extra, Estimate>> {
  /**
   * For `radius`, like the sizes: its 68% errors from the QPO alone, and from the mass and spin
   * alone.
   */
  radiusErrors?: Record<"own" | "shared", Omit<Quoted, "value">>;
  /** For `limits` and `spin-limit`, where the estimates describe the boundary point. */
  allowed?: Record<"mass" | "spin" | "radius", [low: number, high: number]>;
  /** The same ranges and that of the missing QPO, with what sets each end. */
  bounds?: Partial<Record<Quantity, Bound>>;
  plots?: Distributions & SolutionCurves;
}

export interface Favoured {
  direction: Direction | "undecided" | "neither";
  message: string;
}

/** How far the data lie from Kerr. */
export interface KerrTest extends Pick<Check, "tension" | "verdict" | "message"> {
  /** That of Kerr's closest orbit. It is "either" if Kerr has none. */
  direction: Direction | "either";
  /** Present if only the given spin conflicts with Kerr. The test then leaves that spin out. */
  spin?: Omit<Check, "message">;
  /** Present if Kerr would fit with this mass in place of the given one. */
  mass?: number;
}

interface Outcome<S, I> {
  /** What Precess states of each answer, with the leading one first. */
  summary: StatedAnswer[];
  /** Prograde solutions come first. */
  solutions: S[];
  warnings: Warning[];
  favoured: Favoured;
  /** The index of the solution that agrees best with the data. */
  preferred: number;
  /** Over all the inputs, for each direction. */
  likelihood: Likelihood;
  /** Those with a solution come first. */
  answers: Answer[];
  /** The index of the answer to show first. */
  leading: number;
  /** Present where a black hole's deformation was measured. */
  kerrTest?: KerrTest;
  /**
   * Present where the inputs lack errors that they need. Values are then worded to so many
   * figures, with no errors.
   */
  figures?: number;
  /** As read, with errors at the level given. */
  input: I;
  options: Settings;
  version: string;
}

export interface Nearest {
  field: Field | "minMass";
  value: number;
  /** Otherwise at least. */
  atMost: boolean;
  /** A short number just inside that limit, which has a solution. */
  works: number;
}

export interface Diagnosis {
  cause:
    | "inside-isco"
    | "overspun"
    | "beyond-turn"
    | "other-direction"
    | "min-mass"
    | "out-of-order"
    | "bounds";
  nearest?: Nearest;
  /** The share of draws that do have a solution. */
  workingShare?: number;
}

export interface Result extends Outcome<Solution, ParsedInput> {
  method: Method;
  /**
   * For one QPO with a mass and a spin, `solve` gives a spin limit. This is then its radius, which
   * `summary` states.
   */
  stated?: Result;
  /** These inputs fix the solutions. The others are checks. */
  uses?: Field[];
  /** For a flow's radius: the same inputs as a single orbit, with intervals in its `answers`. */
  singleOrbit?: Result;
  /** Why the central values have no solution. */
  diagnosis?: Diagnosis;
  /**
   * With `plots`: the input with 1σ errors and, if there is no solution, the curve that misses
   * zero.
   */
  plots?: { oneSigma: ParsedInput; root?: RootCurve };
}

/** Any input here but a QPO is that of the source, so those of all the observations must agree. */
export interface Observation extends Input {
  /** Names the observation in messages. */
  label?: string | undefined;
}

export interface FitInput extends WithParameters {
  observations: Observation[];
  mass?: Measurement | undefined;
  spin?: Measurement | undefined;
  maxTypeC?: Measurement | undefined;
  deformation?: Measurement | undefined;
  spinFrequency?: Measurement | undefined;
}

export interface Source extends Omit<FitInput, "observations"> {
  name: string;
  /** A source that has only a highest type-C needs none. */
  observations?: Observation[] | undefined;
  /** For `posterior`: these take the place of the option's, name by name. */
  ranges?: Ranges | undefined;
  /** From `readTable`: why some of its rows could not be read. */
  problems?: string[] | undefined;
}

/** For `posterior`, the metric's parameters may be given here, once for all the sources. */
export interface Sources extends WithParameters {
  sources: Source[];
  deformation?: Measurement | undefined;
}

export type Posterior = PosteriorOf<ParsedFitInput, Warning>;

/** One source of a catalogue, with its result or else the reason that it has none. */
export interface Catalogued {
  name: string;
  result?: Result | FitResult;
  error?: string;
}

export interface ParsedObservation extends Partial<Record<Qpo | Broad, Quoted>> {
  label?: string;
}

export interface ParsedFitInput {
  observations: ParsedObservation[];
  mass?: Quoted;
  spin?: Quoted;
  maxTypeC?: Quoted;
  deformation?: Quoted;
  spinFrequency?: Quoted;
}

export interface FittedObservation {
  radius: number;
  /** To the ends of its 68% interval. */
  radiusError: { plus: number; minus: number };
  /** It is stated as a range if those errors are very unequal. */
  radiusKind: "value" | "range";
  /** The fit would put it inside the ISCO if it could, or inside a flow's inner edge or a star. */
  atIsco: boolean;
  model: Record<Qpo, number>;
  /**
   * (measured − model)/σ for each QPO or broad component that was fitted. σ includes any scatter.
   */
  pulls: Partial<Record<Qpo | Broad, number>>;
  chiSquare: number;
  outlier: boolean;
}

export interface FitSolution
  extends Sampled,
    Record<"mass" | "spin" | "isco" | "typeCAtIsco", Estimate>,
    Partial<Record<Extra, Estimate>> {
  /** These three are for the errors as given, without `scatter`. */
  chiSquare: number;
  dof: number;
  pValue: number;
  /** The share of each frequency that was added to its errors; 0 for none. */
  scatter: number;
  /** The same for the broad components. The three above include it. */
  broadScatter: number;
  /** Its draws come from the covariance and not from refits, as for a long table. */
  linearised: boolean;
  observations: FittedObservation[];
  /** The pulls of a given mass and spin. */
  pulls: { mass?: number; spin?: number };
  plots?: Distributions & { radial: RadialCurves };
}

export interface FitResult extends Outcome<FitSolution, ParsedFitInput> {
  method: "joint-fit";
  options: FitSettings;
  /**
   * The same fit without its outliers, or else without a given input that conflicts with the QPOs.
   */
  without: { observations: number[]; fields: Field[]; result: FitResult }[];
  /** With `plots`: the observations, and the inputs about the source, with 1σ errors. */
  plots?: { oneSigma: ParsedObservation[]; source: ParsedInput };
}

/** One model's result, and how well it agrees with all of the inputs. */
export interface Compared<R = Result | FitResult> {
  model: ModelName;
  result: R;
  /** Its least χ². Null, like the tension, if no orbit meets an input that has no error. */
  chiSquare: number | null;
  /** The share of each frequency that it needs added to a table's errors; 0 for none. */
  scatter: number;
  /** In σ, without that scatter. */
  tension: number | null;
  /** One that needs scatter is "strained", unless it is ruled out even with it. */
  verdict: Check["verdict"];
  /** These three need the option `inference: "posterior"`. The factor is against the best model. */
  lnEvidence?: LnEvidence;
  lnBayesFactor?: LnBayesFactor;
  priors?: Record<string, Prior>;
}

export interface Geometry {
  isco: number;
  /** It is 0 if the metric has none, or gives only the rates of its orbits. */
  horizon: number;
  /** GM/c² in km. */
  kmPerRadius: number;
  /** Of a flow. */
  innerRadius?: number;
}

export interface Frequencies extends Record<Qpo, number>, Geometry {
  /** The nodal frequency, which in Kerr has the sign of the spin. */
  nodal: number;
  radialEpicyclic: number;
  verticalEpicyclic: number;
  /** Present only if a name was not known, or a typed metric has caveats. */
  warnings?: Warning[];
}

export type Draws = Record<Quantity, Float64Array>;

export interface Orbit extends WithParameters, Record<"mass" | "spin" | "radius", Measurement> {
  deformation?: Measurement | undefined;
}

export type Columns<T> = {
  [Name in keyof T]: Float64Array;
};

/** Each array must have the same length, and a single value stands for all the orbits. */
export interface Orbits extends Record<"mass" | "spin" | "radius", Measurement | Float64Array> {
  deformation?: Measurement | Float64Array | undefined;
  parameters?: Record<string, Measurement | Float64Array | undefined> | undefined;
}

/** They are NaN where no orbit is stable, or where the spacetime does not allow the values. */
export type ManyFrequencies = Columns<Omit<Frequencies, "warnings">> &
  Pick<Frequencies, "warnings">;

export type PosteriorInput = Sources | FitInput | Input;
