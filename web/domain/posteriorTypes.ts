// The library's public types for posteriors. src/report/posterior.hpp decides what they state.
import type { Direction, JointDensity } from "./basicTypes.ts";
import type { Ranges } from "./ranges.ts";
import type { FitSettings } from "./settings.ts";
import type { Statement } from "./summaryTypes.ts";

/** p16 and p84 are the 15.87th and 84.13th percentiles. These span all the modes, so quote the summary. */
export type Percentiles = Record<"p5" | "p16" | "median" | "p84" | "p95" | "mean" | "sd", number>;

/** It is flat between its ends, or flat in the logarithm. Equal ends hold a quantity fixed. */
export interface Prior {
  low: number;
  high: number;
  isLog: boolean;
  /** The range depends on the spin, and these ends are its widest. */
  followsSpin?: boolean;
}

/** The error is that of the sampling. */
export interface LnEvidence {
  value: number;
  error: number;
}

export interface LnBayesFactor extends LnEvidence {
  /** On Jeffreys' scale, for whichever side it favours. */
  strength: "inconclusive" | "weak" | "moderate" | "strong";
}

/** Its `value` and its `best` are the median. */
export interface PosteriorStatement extends Statement {
  /** The data add little to its prior or to its given value, or it acts only through a parameter that may be zero. */
  repeats?: "prior" | "given" | "idle";
}

export interface CornerShapes {
  /** The bins are equal, in the logarithm if `isLog`. A `column` counts among the result's `columns`. */
  marginals: { column: number; isLog: boolean; low: number; high: number; heights: number[] }[];
  planes: { x: number; y: number; contours: JointDensity["contours"] }[];
}

/** One mode of a source, or of the parameters that several sources share. */
export interface PosteriorAnswer {
  /** Its index in `sources`. It is absent for the shared parameters. */
  source?: number;
  direction: Direction | "either";
  /** Those of one source add up to 1, but for any mode below 0.1%. */
  probability: number;
  progradeShare: number;
  /** Its probability is below that of 3σ. */
  ruledOut: boolean;
  quantities: Record<string, PosteriorStatement>;
  /** The two parameters that are most correlated, if that is beyond ±0.9. */
  degeneracy?: { x: string; y: string; correlation: number };
  plots?: CornerShapes;
}

export interface PosteriorSource {
  name: string;
  mass: Percentiles;
  spin: Percentiles;
  /** One for each observation. */
  radii: Percentiles[];
  progradeShare: number;
  priors: Record<"mass" | "spin", Prior> & { radius?: Prior };
}

export interface BestFit {
  chiSquare: number;
  dof: number;
  pValue: number;
  isPoor: boolean;
}

/** One quantity of a sample. Its `name` is its key in `draws`. */
export interface PosteriorColumn {
  name: string;
  quantity: string;
  source?: number;
}

export interface PosteriorOf<Source, Warning> {
  method: "posterior";
  /** The metric's parameters come first if several sources share them. Then come each source's modes, the most likely first. */
  summary: PosteriorAnswer[];
  parameters: Record<string, Percentiles>;
  /** Those of the metric's parameters. */
  priors: Record<string, Prior>;
  sources: PosteriorSource[];
  lnEvidence: LnEvidence;
  /** It is against Kerr, and absent if Kerr cannot explain the inputs at all. */
  lnBayesFactor?: LnBayesFactor;
  effectiveSamples: number;
  /** A result that is still filling has none of these three. */
  bestFit?: BestFit;
  kerrFit?: BestFit;
  shareWithoutHorizon?: number;
  columns: PosteriorColumn[];
  warnings: Warning[];
  input: { sources: (Source & { name: string; ranges?: Ranges })[] };
  options: FitSettings;
  version: string;
}
