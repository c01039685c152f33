// The functions of src/bindings, and how to instantiate them.
import type { Answer, AnswerShapes, Likelihood } from "../domain/likelihoodTypes.ts";
import type { Program } from "../domain/metric/compile.ts";
import type {
  LnBayesFactor,
  LnEvidence,
  Percentiles,
  PosteriorAnswer,
  Prior,
} from "../domain/posteriorTypes.ts";
import type {
  Bins,
  Checks,
  Component,
  Dynamical,
  FoundQpos,
  Lorentzian,
  PowerLaw,
  Pulsation,
} from "../domain/spectrumTypes.ts";
import type { Stated, StatedAnswer } from "../domain/summaryTypes.ts";
import type {
  Bound,
  Check,
  Columns,
  Compared,
  Diagnosis,
  Direction,
  Distributions,
  Draws,
  Estimate,
  Favoured,
  Field,
  FitSettings,
  FitSolution,
  Frequencies,
  Geometry,
  KerrTest,
  Method,
  ParsedFitInput,
  ParsedInput,
  Posterior,
  Qpo,
  Quantity,
  RadialCurves,
  Rejection,
  RootCurve,
  Settings,
  Size,
  Solution,
  SolutionCurves,
} from "../domain/types.ts";
import type { OrbitValues } from "../read/input.ts";

/** A plan, findings or tallies, which only pass between copies of the WebAssembly. */
export type Bytes = Uint8Array<ArrayBuffer>;

/** `forCore` makes these. */
export type CoreSettings<S = Settings> = S & {
  program: (Program & { isStar: boolean }) | undefined;
};

/** As src/model/inspection.hpp describes it. `ranges` are the parameters' at a spin of zero. */
export interface Inspection {
  flaw?: "empty-range" | "no-number" | "no-equator" | "no-orbits" | "no-stable-orbits";
  deformation: number;
  isFlatFarAway: boolean;
  holdsKerr: boolean;
  ranges: [low: number, high: number][];
}

/** How much of the likelihood to trace for plots. */
export type Shapes = "none" | "curves" | "outlines";

export type BareCheck = Omit<Check, "message">;

export interface AssessedAnswer extends Omit<Answer, "basis" | "plots">, AnswerShapes {
  lacksHorizon: boolean;
  hasOddMass: boolean;
  /** Where it has no solution, this is how far its closest orbit lies from the inputs, or from a fit's best. */
  misfit?: { tension: number; verdict: Check["verdict"] };
}

/** As src/report/answers.hpp describes it. */
export interface Assessment {
  likelihood: Likelihood;
  answers: AssessedAnswer[];
  favoured: Favoured["direction"];
  directionTension: number | null;
  isOnlyDirection: boolean;
  preferred: number;
  leading: number;
  converged: boolean;
  looksLikeStar: boolean;
  testsKerr: boolean;
  kerrTest?: Omit<KerrTest, "message">;
  weakDeformations: Stated[];
  isDegenerate: boolean;
}

export interface BareSolution {
  direction: Direction;
  checks: BareCheck[];
  /** It stands in for the draws of a model that has none. */
  profiled?: Record<Stated, Estimate>;
  radial?: RadialCurves;
}

/** All that is known of a result before its draws. */
export interface Planned<S extends BareSolution = BareSolution> {
  plan: Bytes;
  findings: Bytes;
  blockSize: number;
  isSampled: boolean;
  assessment: Assessment;
  solutions: S[];
}

export interface SolvedSolution extends BareSolution, Pick<Solution, "radiusErrors"> {
  ranges: (Bound & { quantity: Quantity })[];
  unusualOrder?: [slower: Qpo, faster: Qpo];
}

/** As src/report/solve.hpp describes it. */
export interface Solved extends Planned<SolvedSolution> {
  method: Method;
  uses: Field[];
  exclusions: { direction: Direction; heaviest: number }[];
  diagnosis?: Diagnosis;
  root?: RootCurve;
}

export interface SolveRequest {
  seeksRadius: boolean;
  shapes: Shapes;
  trustsDraws?: boolean;
}

export interface FittedSolution
  extends BareSolution,
    Pick<FitSolution, "chiSquare" | "dof" | "pValue" | "pulls" | "linearised"> {
  /** Each observation's numbers, one after another. */
  rows: Float64Array;
  poor: boolean;
  weak: ("mass" | "spin")[];
  atSpinLimit: boolean;
}

/** As src/report/fit.hpp describes it. */
export interface Fitted extends Planned<FittedSolution> {
  scatter: number;
  broadScatter: number;
  isScatterRough: boolean;
  hasKerrScatter: boolean;
}

/** One solution's draws so far. */
export interface Drawn extends Distributions {
  estimates: Record<Quantity | Size, Estimate>;
  accepted: number;
  conditional: boolean;
  sparse: boolean;
  rejected: Record<Rejection, number>;
}

export interface Report {
  draws: Drawn[];
  summary: StatedAnswer[];
}

/** A comparison is made one fit at a time, and has its standings after the last. */
export interface Comparing {
  progress?: Bytes;
  standings?: Omit<Compared, "model" | "result">[];
}

export type TrackCurves = Omit<SolutionCurves, "radial">;

export interface PowerSum {
  squares: Float64Array;
  differences: Float64Array;
  halves: Float64Array;
  octaves: Float64Array;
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
  length: number;
}

export interface Rebinning {
  share: number;
  resolvesPeaks: boolean;
}

export interface Mixture {
  level: number;
  powerLaw?: PowerLaw | undefined;
  parts: (Lorentzian & { asked?: boolean | undefined })[];
}

/** How many spectra of noise showed a peak as good as one part of a mixture. */
export interface SimulatedPart {
  part: number;
  simulations: number;
  asGood: number;
}

export interface FittedSpectrum
  extends Pick<FoundQpos, "pulls" | "rebinned" | "chiSquare" | "dof" | "upperLimits" | "isStar"> {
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

/** What every step of a posterior is about. src/bindings/posterior.cpp reads it. */
export interface PosteriorProblem {
  sources: [FlatFitInput, CoreSettings<FitSettings>][];
  /** The observations with their scatter, from `preparePosterior`. */
  widened?: Bytes;
  isKerr?: boolean;
}

export interface PreparedPosterior {
  widened: Bytes;
  broadScatters: number[];
  /** A shared parameter's source is negative. */
  columns: { quantity: string; source: number; prior?: Prior }[];
  canCompareWithKerr: boolean;
}

/** A run between two rounds. It has ended if the next has no blocks. */
export interface PosteriorStep {
  sampler: Bytes;
  proposals: Bytes;
  first: number;
  blocks: number;
  /** So many of the blocks before `first` count towards the result. */
  counted: number;
  effectiveSamples: number;
}

export interface DescribedPosterior
  extends Pick<Posterior, "lnEvidence" | "effectiveSamples" | "bestFit" | "shareWithoutHorizon"> {
  percentiles: Percentiles[];
  progradeShares: number[];
  modes: (PosteriorAnswer & { source: number })[];
}

/** These calls may take long, and so run in workers. `solve` and `fit` give null if the inputs are too few. */
export interface Jobs {
  /** An input of one value stands for all the orbits. As src/model/orbits.hpp describes it. */
  orbits(
    inputs: Record<string, ArrayLike<number>>,
    settings: CoreSettings,
    count: number,
  ): {
    sizes: Columns<Geometry>;
    frequencies: Columns<Omit<Frequencies, keyof Geometry | "warnings">>;
    lacksHorizon: boolean;
  };
  solve(input: ParsedInput, settings: CoreSettings, request: SolveRequest): Solved | null;
  fit(input: FlatFitInput, settings: CoreSettings<FitSettings>, shapes: Shapes): Fitted | null;
  compare(
    input: ParsedInput | FlatFitInput,
    settings: CoreSettings,
    seeksRadius: boolean,
    progress: Bytes | undefined,
  ): Comparing;
  preparePosterior(problem: PosteriorProblem): PreparedPosterior;
  startPosterior(problem: PosteriorProblem, samples: number): PosteriorStep;
  drawPosterior(
    problem: PosteriorProblem,
    proposals: Bytes,
    first: number,
    blocks: number,
  ): Float64Array;
  advancePosterior(problem: PosteriorProblem, sampler: Bytes, draws: Float64Array): PosteriorStep;
  describePosterior(problem: PosteriorProblem, sampler: Bytes, plots: boolean): DescribedPosterior;
  equalWeights(
    sampler: Bytes,
    draws: Float64Array,
    count: number,
    carry: number,
  ): { columns: Float64Array[]; carry: number };
  tallySolve(plan: Bytes, first: number, count: number): Bytes;
  tallyFit(plan: Bytes, first: number, count: number): Bytes;
  listSolve(plan: Bytes, solution: number, first: number, count: number): Draws;
  listFit(plan: Bytes, solution: number, first: number, count: number): Draws;
  transformSegments(
    counts: Float32Array,
    second: Float32Array,
    length: number,
    parts: number,
    blocks: number,
  ): SegmentBatch;
  rateChanges(curves: Float32Array, parts: number): { unsteady: number[]; effectiveShare: number };
  averagePowers(
    scales: TimeScale[],
    settings: Record<"deadTime" | "rate" | "resolution" | "effectiveShare", number> & {
      rebin: Rebinning;
      isCounted: boolean;
    },
  ): { bins: Bins; coherent: Pulsation[]; deadTime?: number; below: number[]; checks: Checks };
  prepareSpectrum(
    bins: Record<keyof Bins, Float64Array>,
    rebin: Rebinning,
  ): { bins: Bins; coherent: Pulsation[]; averaging: "given" | "errors" | "scatter" | "unknown" };
  fitSpectrum(
    spectrum: {
      bins: Bins;
      rmsScale: number;
      deadTime: number;
      resolution: number;
      pulsations: number[];
      periods: number[];
      checks: Checks;
      dynamical: Dynamical | undefined;
    },
    request: { start: Mixture | undefined; add: number; simulated: SimulatedPart[]; seed: number },
  ): FittedSpectrum;
  /** As src/spectrum/flicker.hpp describes these two. */
  simulateFlicker(parts: Lorentzian[], rate: number, bin: number, length: number): Float32Array;
  simulatePowers(
    parts: Lorentzian[],
    rate: number,
    seconds: number[],
  ): { frequencies: number[]; excesses: number[][] };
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
  trackCurves(plan: Bytes): TrackCurves[];
  reportSolve(plan: Bytes, findings: Bytes, tallies: Bytes | undefined, plots: boolean): Report;
  reportFit(plan: Bytes, findings: Bytes, tallies: Bytes | undefined, plots: boolean): Report;
  simulateSpectrum(
    seconds: number,
    seed: number,
    rebin: number,
  ): { bins: Bins; rate: number; segment: number };
  bayesFactor(model: LnEvidence, rival: LnEvidence): LnBayesFactor;
  bandEdges(length: number): number[];
  merge(first: Bytes, second: Bytes): Bytes;
  sigmasIn(errorLevel: number): number;
  refusal(
    input: ParsedInput,
    settings: CoreSettings,
  ): { field: Field; low: number; high: number; isAtGivenSpin: boolean } | undefined;
  /** Says whether any orbit has its type-C above each of the other two QPOs. */
  passable(settings: CoreSettings): Record<"lower" | "upper", boolean>;
  inspection(program: Program): Inspection;
  /** They run out to the orbit's radius. */
  curves(orbit: OrbitValues, settings: CoreSettings): RadialCurves;
}

/** The bindings return every curve through this, which is seven times as fast as `Array.from`. */
function arrayOf(view: Float64Array): number[] {
  const array = new Array<number>(view.length);
  for (let index = 0; index < view.length; index++) array[index] = view[index] as number;
  return array;
}

export type Glue = () => (settings: {
  arrayOf: typeof arrayOf;
  instantiateWasm(
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
  ): object;
}) => Promise<unknown>;

export function instantiate(glue: Glue, module: WebAssembly.Module): Promise<Core> {
  return new Promise((resolve, reject) => {
    glue()({
      arrayOf,
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(module, imports).then((instance) => done(instance, module), reject);
        return {};
      },
    }).then((core) => resolve(core as Core), reject);
  });
}
