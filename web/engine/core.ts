// The functions of src/bindings, and how to instantiate them.
import type { Answer, AnswerShapes, Likelihood } from "../domain/likelihoodTypes.ts";
import type {
  Bins,
  Component,
  Dynamical,
  FoundQpos,
  Lorentzian,
  PowerLaw,
  Pulsation,
} from "../domain/spectrumTypes.ts";
import type {
  Bound,
  Check,
  Compared,
  Diagnosis,
  Direction,
  Distributions,
  Draws,
  Estimate,
  Extra,
  Favoured,
  FitSettings,
  FitSolution,
  Frequencies,
  Geometry,
  Method,
  Orbit,
  ParsedFitInput,
  ParsedInput,
  Quantity,
  RadialCurves,
  Rejection,
  RootCurve,
  Settings,
  Size,
  Solution,
  SolutionCurves,
} from "../domain/types.ts";

/** Opaque: a plan or tallies, passed between copies of the WebAssembly. */
export type Bytes = Uint8Array<ArrayBuffer>;

export interface Planned {
  plan: Bytes;
  solutionCount: number;
  blockSize: number;
  assessment: Assessment;
  /** For each solution that has no draws. */
  profiled: Record<Quantity | Size | Extra, Estimate>[];
}

/** How much of the likelihood to trace for plots. Undefined asks for no likelihood at all. */
export type Shapes = "none" | "curves" | "outlines";

export interface Assessment {
  likelihood: Likelihood;
  answers: (Omit<Answer, "basis" | "plots"> & AnswerShapes & { drawsSuffice: boolean })[];
  favoured: Favoured["direction"];
  preferred: number;
  leading: number;
  converged: boolean;
  kerrTest?: BareCheck;
}

export type BareCheck = Omit<Check, "message">;

export interface PlannedSolve extends Planned {
  checks: BareCheck[][];
  radiusErrors: Required<Solution>["radiusErrors"][];
  method: Method;
  isSampled: boolean;
  uses?: (Quantity | Extra)[];
  exclusions: { direction: Direction; heaviest: number }[];
  diagnosis?: Diagnosis;
  root?: RootCurve;
}

export interface Summary extends Distributions {
  estimates: Record<Quantity | Size, Estimate>;
  accepted: number;
  conditional: boolean;
  sparse: boolean;
  rejected: Record<Rejection, number>;
}

export interface SolutionReport {
  direction: Direction;
  summary: Summary;
  ranges: (Bound & { quantity: Quantity })[];
}

export interface FitSolutionReport {
  direction: Direction;
  summary: Summary;
  linearised: boolean;
  curves?: RadialCurves;
}

export interface FitQuality extends Pick<FitSolution, "chiSquare" | "dof" | "pValue" | "pulls"> {
  /** Each observation's numbers, one after another. */
  rows: Float64Array;
  poor: boolean;
  weak: boolean;
  atSpinLimit: boolean;
  checks: BareCheck[];
}

export interface PlannedFit extends Planned {
  scatter: number;
  /** The degrees of freedom of the QPOs alone. */
  scatterDof: number;
  qualities: FitQuality[];
}

export interface PowerSum {
  squares: Float64Array;
  differences: Float64Array;
  photons: number;
  secondPhotons: number;
  segments: number;
  exposedBins: number;
}

/** As src/spectrum/averaging.hpp describes it. */
export interface SegmentBatch {
  sum: PowerSum;
  curves: Float32Array;
  bands: Float32Array;
}

export interface TimeScale {
  sum: PowerSum;
  seconds: number;
}

export interface Mixture {
  level: number;
  powerLaw?: PowerLaw | undefined;
  parts: (Lorentzian & { asked?: boolean | undefined })[];
}

export interface FittedSpectrum
  extends Pick<FoundQpos, "pulls" | "rebinned" | "chiSquare" | "dof" | "upperLimits"> {
  /** `sources` are a component's places among the mixture's parts. */
  components: (Component & { sources: number[] })[];
  mixture: Mixture;
  lawCurve?: number[];
  excesses: number[];
  poor: boolean;
  mayBeTypeB: boolean;
  converged: boolean;
}

export type FlatFitInput = Omit<ParsedFitInput, "observations"> & { observations: Float64Array };

/** The calls that may take long, and so run in workers. A plan is null if the inputs are too few. */
export interface Jobs {
  planSolve(
    input: ParsedInput,
    settings: Settings,
    shapes: Shapes | undefined,
    seeksRadius: boolean,
  ): PlannedSolve | null;
  planFit(
    input: FlatFitInput,
    settings: FitSettings,
    shapes: Shapes | undefined,
  ): PlannedFit | null;
  fitQpos(input: FlatFitInput, settings: FitSettings): { chiSquare: number; dof: number };
  tallySolve(plan: Bytes, first: number, count: number): Bytes;
  tallyFit(plan: Bytes, first: number, count: number): Bytes;
  listSolve(plan: Bytes, solution: number, first: number, count: number): Draws;
  listFit(plan: Bytes, solution: number, first: number, count: number): Draws;
  transformSegments(
    counts: Float32Array,
    second: Float32Array,
    length: number,
    parts: number,
  ): SegmentBatch;
  rateChanges(curves: Float32Array, parts: number): { unsteady: number[]; effectiveShare: number };
  averagePowers(
    scales: TimeScale[],
    settings: Record<"deadTime" | "rate" | "resolution" | "effectiveShare" | "rebin", number> & {
      isCounted: boolean;
    },
  ): { bins: Bins; coherent: Pulsation[]; deadTime?: number; below: number[] };
  prepareSpectrum(
    bins: Record<keyof Bins, Float64Array>,
    rebin: number,
  ): { bins: Bins; coherent: Pulsation[]; averaging: "given" | "errors" | "scatter" | "unknown" };
  fitSpectrum(
    spectrum: {
      bins: Bins;
      rmsScale: number;
      deadTime: number;
      pulsations: number[];
      dynamical: Dynamical | undefined;
    },
    start: Mixture | undefined,
    add: number,
  ): FittedSpectrum;
  simulatePeak(
    bins: Bins,
    mixture: Mixture,
    part: number,
    seed: number,
    first: number,
    count: number,
  ): number;
}

export interface Core extends Jobs {
  curvesOf(plan: Bytes): SolutionCurves[];
  reportSolve(plan: Bytes, tallies: Bytes | undefined, plots: boolean): SolutionReport[];
  reportFit(plan: Bytes, tallies: Bytes | undefined, plots: boolean): FitSolutionReport[];
  standings(
    models: Record<"chiSquare" | "conflict" | "scatter" | "qpoChiSquare", number>[],
    freedom: { all: number; qpos: number; mayScatter: boolean },
  ): Pick<Compared, "tension" | "verdict">[];
  simulateSpectrum(
    seconds: number,
    seed: number,
    rebin: number,
  ): { bins: Bins; rate: number; segment: number };
  bandEdges(length: number): number[];
  sigmasAbove(chance: number): number;
  merge(first: Bytes, second: Bytes): Bytes;
  sigmasIn(errorLevel: number): number;
  /** `low` and `high` bound the deformation at this spin. */
  allowed(spin: number, settings: Settings): Record<"fastestSpin" | "low" | "high", number>;
  orbit(
    orbit: Record<keyof Orbit, number>,
    settings: Settings,
  ): { sizes: Geometry; frequencies: Omit<Frequencies, keyof Geometry> };
}

export type Glue = () => (settings: {
  instantiateWasm(
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
  ): object;
}) => Promise<unknown>;

export function instantiate(glue: Glue, module: WebAssembly.Module): Promise<Core> {
  return new Promise((resolve, reject) => {
    glue()({
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(module, imports).then((instance) => done(instance, module), reject);
        return {};
      },
    }).then((core) => resolve(core as Core), reject);
  });
}
