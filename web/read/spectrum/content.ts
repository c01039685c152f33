// What a file can hold, whatever its format.
import type { Interval } from "../../domain/basicTypes.ts";
import type { Bins, SpectrumOptions, TimingColumn } from "../../domain/spectrumTypes.ts";
import type { Warning } from "../../domain/types.ts";
import type { Epoch } from "./dates.ts";

/** As `Bins`, but outside the script's heap, since a file may have millions. */
export type RawBins = Record<keyof Bins, Float64Array>;

/** Powers by frequency, as the file has them. Errors and counts of zero are unknown. */
export interface Powers {
  kind: "powers";
  format: string;
  bins: RawBins;
  rmsScale: number | null;
  mjd?: number | undefined;
  /** Its frequencies were read as cycles for each of the time unit that the user gave. */
  usesTimeUnit?: boolean;
  warnings: Warning[];
}

/** Half of an XSPEC pair: P·Δf and its error by channel, or each channel's edges. */
export interface Channels {
  kind: "spectrum" | "response";
  channels: Float64Array;
  first: Float64Array;
  second: Float64Array;
  mjd?: number | undefined;
  /** The response that a spectrum names. */
  response?: string | undefined;
  /** The telescope that it names, as an energy spectrum does. */
  telescope?: string | undefined;
  /** Whether a response spreads a photon over channels. Undefined if it has no matrix. */
  spreads?: boolean | undefined;
}

export interface Chunk {
  times: Float64Array;
  /** A light curve's rates or counts. NaN is a gap. */
  values?: Float64Array | undefined;
  /** The channels or energies that events are selected by. */
  channels?: Float64Array | undefined;
}

export const OPENING_ROWS = 20_000;

/** Events or a light curve, which may be too long to hold. */
export interface Series {
  kind: "series";
  format: string;
  holds: "events" | "rates" | "counts";
  rows: number;
  /** The width of a time bin, or of the clock's tick; 0 if unknown. */
  step: number;
  goodTimes: Interval[] | undefined;
  epoch: Epoch | undefined;
  /** Where and how its times are measured, as TIMEREF and TIMESYS say. */
  reference?: string | undefined;
  system?: string | undefined;
  /** The column of channels, in lower case. */
  channelName: string | undefined;
  /** The unit of its column of energies, in keV. */
  energyUnit: number | undefined;
  /** Events of the same kind in the file's other extensions. */
  siblings?: Series[];
  /** What the header says of the instrument. */
  telescope?: string | undefined;
  detector?: string | undefined;
  /** The share of the time that the detector was live. */
  liveShare?: number | undefined;
  /** Its rates allow for the share of each bin that was exposed. */
  allowsForGaps?: boolean;
  warnings: Warning[];
  /** Its first rows, to judge it by. */
  opening: Chunk;
  /** A chunk may be overwritten by the next. */
  chunks(selectedBy?: "channel" | "energy"): AsyncGenerator<Chunk> | Chunk[];
}

/** A file that holds nothing else. */
export interface GoodTimes {
  kind: "goodTimes";
  intervals: Interval[];
  epoch?: Epoch | undefined;
}

export type Content = Powers | Channels | Series | GoodTimes;

export interface Opened<C = Content> {
  /** It tells this from the others that were opened with it, whatever their names. */
  id: string;
  name: string;
  /** How its columns were read, which is known even if that then failed. */
  columns?: TimingColumn[] | undefined;
  content: C;
}

export interface ReadingOptions extends SpectrumOptions {
  onColumns(columns: TimingColumn[]): void;
}
