// What a file can hold, whatever its format.
import type { Interval } from "../../domain/likelihoodTypes.ts";
import type { Bins } from "../../domain/spectrumTypes.ts";
import type { Warning } from "../../domain/types.ts";

/** Powers by frequency, as the file has them. Errors and counts of zero are unknown. */
export interface Powers {
  kind: "powers";
  format: string;
  bins: Bins;
  rmsScale: number | null;
  warnings: Warning[];
}

/** Half of an XSPEC pair: P·Δf and its error by channel, or each channel's edges. */
export interface Channels {
  kind: "spectrum" | "response";
  channels: Float64Array;
  first: Float64Array;
  second: Float64Array;
  /** The response that a spectrum names. */
  response?: string | undefined;
}

export interface Chunk {
  times: Float64Array;
  /** A light curve's rates or counts. NaN is a gap. */
  values?: Float64Array | undefined;
  channels?: Float64Array | undefined;
}

/** Events or a light curve, which may be too long to hold. */
export interface Series {
  kind: "series";
  format: string;
  holds: "events" | "rates" | "counts";
  rows: number;
  /** The width of a time bin, or of the clock's tick; 0 if unknown. */
  step: number;
  goodTimes: Interval[] | undefined;
  hasChannels: boolean;
  chunks(withChannels: boolean): AsyncGenerator<Chunk> | Chunk[];
}

export type Content = Powers | Channels | Series;
