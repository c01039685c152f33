// The functions of src/bindings, and how to instantiate them.
import createModule from "built:glue";
import type {
  Bound,
  Check,
  Diagnosis,
  Direction,
  Distributions,
  Draws,
  Estimate,
  Favoured,
  Frequencies,
  Geometry,
  Method,
  ParsedFitInput,
  ParsedInput,
  Qpo,
  Quantity,
  Quoted,
  RadialCurves,
  Rejection,
  RootCurve,
  Settings,
  SolutionCurves,
} from "../domain/types.ts";

/** Opaque: a plan or tallies, passed between copies of the WebAssembly. */
export type Bytes = Uint8Array<ArrayBuffer>;

export interface Planned {
  plan: Bytes;
  solutionCount: number;
  blockSize: number;
}

export interface PlannedSolve extends Planned {
  method: Method;
  exclusions: { direction: Direction; heaviest: number }[];
  diagnosis?: Diagnosis;
  root?: RootCurve;
}

export interface Summary extends Distributions {
  estimates: Record<Quantity, Estimate>;
  accepted: number;
  rejected: Record<Rejection, number>;
}

export interface SolutionReport {
  direction: Direction;
  summary: Summary;
  ranges: (Bound & { quantity: Quantity })[];
  checks: Omit<Check, "message">[];
  curves?: SolutionCurves;
}

export interface FitSolutionReport {
  direction: Direction;
  summary: Summary;
  chiSquare: number;
  dof: number;
  pValue: number;
  poor: boolean;
  weak: boolean;
  atSpinLimit: boolean;
  observations: {
    radius: number;
    atIsco: boolean;
    model: Record<Qpo, number>;
    pulls: Record<Qpo, number>;
    chiSquare: number;
  }[];
  outliers: number[];
  massPull?: number;
  spinPull?: number;
  curves?: RadialCurves;
}

export interface Report<S> {
  solutions: S[];
  favoured: Favoured["direction"];
  preferred: number;
}

/** The calls that may take long, and so run in workers. A plan is null if the inputs are too few. */
export interface Jobs {
  planSolve(input: ParsedInput, settings: Settings): PlannedSolve | null;
  planFit(input: ParsedFitInput, settings: Settings): Planned | null;
  tallySolve(plan: Bytes, first: number, count: number): Bytes;
  tallyFit(plan: Bytes, first: number, count: number): Bytes;
  listSolve(plan: Bytes, solution: number, first: number, count: number): Draws;
  listFit(plan: Bytes, solution: number, first: number, count: number): Draws;
}

export interface Core extends Jobs {
  reportSolve(plan: Bytes, tallies: Bytes | undefined, plots: boolean): Report<SolutionReport>;
  reportFit(plan: Bytes, tallies: Bytes | undefined, plots: boolean): Report<FitSolutionReport>;
  merge(first: Bytes, second: Bytes): Bytes;
  oneSigma(measurement: Quoted, settings: Settings): Quoted;
  geometry(mass: number, spin: number): Geometry;
  frequencies(
    mass: number,
    spin: number,
    radius: number,
    settings: Settings,
  ): Omit<Frequencies, keyof Geometry>;
}

export function instantiate(module: WebAssembly.Module): Promise<Core> {
  return new Promise((resolve, reject) => {
    createModule({
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(module, imports).then((instance) => done(instance, module), reject);
        return {};
      },
    }).then((core) => resolve(core as Core), reject);
  });
}
