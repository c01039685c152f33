// The library's public types for power spectra. Frequencies are in Hz, and times in seconds.
import type { Options, Qpo, Quoted, Warning } from "./types.ts";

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

export interface Spectrum {
  name: string;
  format: string;
  bins: Bins;
  /** Turns a power into fractional rms² per Hz. Null if the file does not give its normalisation. */
  rmsScale: number | null;
  /** For events and light curves. */
  timing?: {
    segment: number;
    segments: number;
    resolution: number;
    rate: number;
    channels?: [number, number];
  };
  warnings: Warning[];
}

/** All but `rebin` are for events and light curves, whose data give the defaults. */
export interface SpectrumSettings {
  /** The length of each transformed piece. */
  segment?: number | undefined;
  /** The width of a time bin. */
  resolution?: number | undefined;
  /** The width of a frequency bin, as a share of its frequency. 0.01 by default. */
  rebin?: number | undefined;
  /** The first and last energy channel (PI or PHA) of the events to keep. */
  channels?: [low: number, high: number] | undefined;
  /** The unit of the times, such as "d". A spectrum that states no known unit is in cycles for each. */
  timeUnit?: string | undefined;
}

export interface Watching extends Pick<Options, "workers" | "signal"> {
  onProgress?: ((progress: { done: number; total: number }) => void) | undefined;
}

export type SpectrumOptions = SpectrumSettings & Watching;

export type PeakRole = Qpo | "harmonic" | "subharmonic" | "none";

/** One Lorentzian. */
export interface Component {
  centroid: Quoted;
  /** The FWHM. */
  width: number;
  widthError: number;
  /** Its integral from 0 upwards, in the spectrum's units. */
  power: number;
  quality: number;
  nuMax: number;
  /** As a fraction. Null if the normalisation is unknown. */
  rms: number | null;
  rmsError: number | null;
  /** The power over its lower error, for a single trial. */
  significance: number;
  /** That noise alone would give as good a peak anywhere in the range, and the same in σ. */
  chance: number;
  significanceAfterTrials: number;
  /** Noise is whatever has Q of 2 or less. */
  status: "noise" | "candidate" | "detection";
  role: PeakRole;
  /** The user added it, or gave it its role. It then needs only one trial. */
  asked?: boolean;
  /** The user's role, which replaces the suggested one. */
  givenRole?: PeakRole;
  /** Its power in each bin. */
  curve: number[];
}

/** An earlier fit, perhaps with components removed or roles given. */
export interface FitStart {
  level: number;
  components: Pick<Component, "centroid" | "width" | "power" | "asked" | "givenRole">[];
}

export interface FindOptions extends Watching {
  /** Refits these components, and searches for no others. */
  start?: FitStart | undefined;
  /** Adds a peak near this frequency. */
  add?: number | undefined;
}

export interface FoundQpos {
  /** Every Lorentzian, by rising centroid. */
  components: Component[];
  /** The detections among them. */
  qpos: Component[];
  /** An input of `solve`. */
  input: Partial<Record<Qpo, Quoted>>;
  warnings: Warning[];
  /** The constant. */
  level: number;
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
