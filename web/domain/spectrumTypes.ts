// The library's public types for power spectra. Frequencies are in Hz, and times in seconds.
import type { Interval } from "./basicTypes.ts";
import type { SpectrumSettings } from "./settings.ts";
import type { Broad, Options, Qpo, Quoted, Warning } from "./types.ts";

export type { SpectrumSettings };

/** Bytes, text or a Blob, gzipped or not. */
export type SpectrumFile = Uint8Array | ArrayBuffer | string | BlobLike;

/** The part of a Blob or File that is needed, so that a large file is read in pieces. */
export interface BlobLike {
  size: number;
  name?: string;
  slice(from: number, to: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

/** One entry a bin, by rising frequency. */
export interface Bins {
  low: number[];
  high: number[];
  /** Per Hz. */
  power: number[];
  error: number[];
  /** The number of raw powers in it; 0 if unknown, and the fit then uses χ². */
  averaged: number[];
}

/** A line far narrower than any QPO, as from a pulsar or from the instrument. */
export interface Pulsation {
  frequency: Quoted;
  /** Its integral, in the spectrum's units. */
  power: number;
  /** For one trial. */
  significance: number;
  /** 1 for a fundamental. */
  harmonic: number;
}

/** Times here and in `Dynamical` are in seconds from `start`. */
export interface LightCurve {
  /** The first good time, on the file's own clock. */
  start: number;
  /** The stretch that each point is the mean of. */
  times: Interval[];
  rates: number[];
  goodTimes: Interval[];
  /** Where the rate changes too fast for a spectrum. */
  leftOut: Interval[];
}

/** The spectra of successive stretches of time. */
export interface Dynamical {
  /** Of the bands, in Hz. */
  edges: number[];
  times: Interval[];
  /** How many segments each stretch has. */
  segments: number[];
  /** By stretch and then band, as a share of the band's mean. */
  powers: number[][];
}

/** Other views of a light curve, which its peaks must survive. */
export interface Checks {
  /** The spectra of segments of half of each length. */
  halves: Bins[];
  /** The share of the time that holds the variance of each octave. */
  timeShares: { frequency: number; share: number }[];
}

/** What a column of events, a light curve or a spectrum holds. "other" columns are not used. */
export type TimingRole =
  | "time"
  | "timeRest"
  | "start"
  | "stop"
  | "rate"
  | "counts"
  | "channel"
  | "energy"
  | "frequency"
  | "low"
  | "high"
  | "halfWidth"
  | "above"
  | "below"
  | "power"
  | "cospectrum"
  | "error"
  | "lowerError"
  | "averaged"
  | "joined"
  | "other";

export interface TimingColumn {
  heading: string;
  role: TimingRole;
  unit?: string;
  /** Neither the file nor the user gave the unit. */
  isUnitAssumed?: boolean;
}

export interface ColumnChoices {
  /** What each column holds, in order. A gap keeps what the file says. */
  columns?: (TimingRole | undefined)[] | undefined;
  /** Each column's unit, in the same way. */
  units?: (string | undefined)[] | undefined;
}

export interface Spectrum {
  name: string;
  format: string;
  /** How the file's columns were read. An XSPEC pair has none to choose. */
  columns?: TimingColumn[];
  bins: Bins;
  /** Turns a power into fractional rms² per Hz. Null if the file does not give its normalisation. */
  rmsScale: number | null;
  /** The middle of the data that were used, if the file gives its date. */
  mjd?: number;
  /** For events and light curves. */
  timing?: {
    segment: number;
    segments: number;
    resolution: number;
    rate: number;
    /** The seconds of good time and the rows that the files have, and the rows that the segments hold. */
    goodTime?: number;
    rows?: number;
    rowsUsed?: number;
    channels?: [number, number];
    energy?: [number, number];
    times?: [number, number];
    /** Longer segments, each of which gives the frequencies below its own limit. */
    slower?: { segment: number; segments: number; below: number }[];
    /** The dead time that was fitted and corrected for. */
    deadTime?: number;
    /** The bins are the cospectrum of two detectors, plus 2. */
    isCospectrum?: boolean;
  };
  /** Their bins are left out of the spectrum. */
  coherent?: Pulsation[];
  /** The periods of the telescope's dither, in seconds. */
  dither?: number[];
  checks?: Checks;
  lightCurve?: LightCurve;
  dynamical?: Dynamical;
  warnings: Warning[];
}

export interface Watching extends Pick<Options, "workers" | "signal"> {
  onProgress?: ((progress: { done: number; total: number }) => void) | undefined;
}

export type SpectrumOptions = SpectrumSettings & ColumnChoices & Watching;

export type PeakRole = Qpo | Broad | "harmonic" | "subharmonic" | "none";

export type Doubt =
  "edge" | "pulsation" | "dead-time" | "instrument" | "flare" | "segment" | "simulation";

export interface Lorentzian {
  centre: number;
  width: number;
  power: number;
}

/** power × (ν/pivot)^−index, for each Hz. */
export interface PowerLaw {
  power: number;
  index: number;
  pivot: number;
}

/** How often noise alone gave as good a peak anywhere, in spectra drawn from the fit without it. */
export interface Simulated {
  simulations: number;
  asGood: number;
  /** (asGood + 1)/(simulations + 1), and the same in σ. With none as good, these are limits. */
  chance: number;
  significance: number;
  seed: number;
}

/** One Lorentzian, or several that are one drifting QPO. */
export interface Component {
  centroid: Quoted;
  /** The FWHM. */
  width: number;
  widthError: number;
  /** Its integral from 0 upwards, in the spectrum's units. */
  power: number;
  quality: number;
  /** The characteristic frequency, which stands for a broad component. */
  nuMax: number;
  nuMaxError: number;
  /** As a fraction. Null if the normalisation is unknown. */
  rms: number | null;
  rmsError: number | null;
  /** The share of its power that the time bins left. Its rms is corrected for that. */
  binningShare: number;
  /** The share of the time that holds the variance near its frequency. */
  timeShare: number;
  /** The power over its lower error, for a single trial. */
  significance: number;
  /** That noise alone would give as good a peak anywhere in the range, and the same in σ. */
  chance: number;
  significanceAfterTrials: number;
  /** Noise is whatever has Q of 2 or less. */
  status: "noise" | "candidate" | "detection";
  /** Why a peak that is significant enough is only a candidate. */
  doubt?: Doubt;
  role: PeakRole;
  /** The user added it, or gave it its role. It then needs only one trial. */
  asked?: boolean;
  /** The user's role, which replaces the suggested one. */
  givenRole?: PeakRole;
  /** Its least and greatest frequency, if it drifts. */
  drift?: [number, number];
  /** The Lorentzians that it is made of, if it drifts so far as to need several. */
  parts?: Lorentzian[];
  /** It is as narrow as the bins allow. */
  isUnresolved?: boolean;
  simulated?: Simulated;
  /** Its power in each bin. */
  curve: number[];
}

/** An earlier fit, perhaps with components removed or roles given. */
export interface FitStart {
  level: number;
  components: Pick<Component, "centroid" | "width" | "power" | "asked" | "givenRole" | "parts">[];
  powerLaw?: PowerLaw | undefined;
}

export interface FindOptions extends Watching {
  /** Refits these components, and searches for no others. */
  start?: FitStart | undefined;
  /** Adds a peak near this frequency. */
  add?: number | undefined;
  /** How many spectra of noise to test each marginal peak against. */
  simulations?: number | undefined;
  seed?: number | undefined;
}

export interface FoundQpos {
  /** Every Lorentzian, by rising centroid. */
  components: Component[];
  /** The detections among them. */
  qpos: Component[];
  /** An input of `solve`. */
  input: Partial<Record<Qpo | Broad, Quoted>>;
  /** A QPO is too fast for a black hole, so the roles are those of a neutron star. */
  isStar: boolean;
  warnings: Warning[];
  /** Pulsations and their harmonics. They are never given a role. */
  coherent: Pulsation[];
  /** With no QPO: the most rms that one of Q = 8 could have in each decade, at 3σ. */
  upperLimits: { from: number; to: number; rms: number }[];
  /** The constant. */
  level: number;
  powerLaw?: PowerLaw & { curve: number[] };
  /** For the dynamical spectrum: how far each of its powers lies above the continuum, in σ. */
  plots?: { excesses: number[] };
  /** (power − model)/σ in each bin. */
  pulls: number[];
  /** Wider bins for a plot, each with its mean power above the constant. */
  rebinned: Record<"low" | "high" | "signal" | "error" | "pull", number>[];
  chiSquare: number;
  dof: number;
  version: string;
}

export interface MeasuredSpectrum extends FoundQpos {
  spectrum: Spectrum;
}
