// Events or a light curve from columns of numbers, each checked against what it is said to hold.

import type { Interval } from "../../domain/basicTypes.ts";
import { PrecessError } from "../../domain/errors.ts";
import { united } from "../../domain/intervals.ts";
import { trimmed } from "../../domain/rounding.ts";
import { OPTIONS } from "../../domain/settings.ts";
import type { SpectrumSettings } from "../../domain/spectrumTypes.ts";
import type { Warning } from "../../domain/types.ts";
import { bandWarnings, summedBands } from "./bands.ts";
import type { ByName } from "./columnNames.ts";
import { OPENING_ROWS, type Series } from "./content.ts";
import { type Epoch, MJD_OF_JD_ZERO } from "./dates.ts";
import type { NumberColumns } from "./powers.ts";
import { spectrumProblem } from "./problem.ts";
import { checkBareTimes, energyUnitOf, secondsInUnit } from "./timeUnit.ts";

const stepsOf = (values: Float64Array): Float64Array =>
  values.slice(1).map((value, row) => value - (values[row] as number));

const resolutionProblem = (reason: string): PrecessError =>
  new PrecessError("ambiguous", "resolution", OPTIONS.resolution.label, reason);

/** One column is a list of events only if it looks like one. Otherwise it holds counts or rates. */
export function withLoneColumnChecked<C extends { values: Float64Array }>(
  columns: ByName<C>,
  isUnnamed: boolean,
): ByName<C> {
  const { time, ...rest } = columns;
  if (!time || Object.keys(rest).length > 0) return columns;
  const steps = stepsOf(time.values.subarray(0, 2000).filter(Number.isFinite)).sort();
  const [low = 0, high = 0] = [0.1, 0.9].map((share) => steps[Math.floor(share * steps.length)]);
  if (isUnnamed && low < 0)
    return { [time.values.every(Number.isInteger) ? "counts" : "rate"]: time };
  if (steps.length > 20 && low > 0 && high < 1.1 * low)
    throw spectrumProblem(
      "insufficient",
      "Its times are evenly spaced, as in a light curve, but it has no column of rates or counts.",
    );
  return columns;
}

/** Times that were rounded to fewer digits than their bins need, so that rows share them, made even again. */
function unrounded(times: Float64Array): Float64Array | undefined {
  const steps = stepsOf(times.subarray(0, OPENING_ROWS));
  const repeats = steps.filter((step) => step === 0).length;
  const unit = Math.min(...steps.filter((step) => step > 0));
  const sharing = steps.length / (steps.length - repeats);
  // The same number of rows at every time may be several bands or detectors.
  if (repeats < steps.length / 50 || Math.abs(sharing - Math.round(sharing)) < 0.005)
    return undefined;
  const first = times[0] as number;
  const step = ((times.at(-1) as number) - first) / (times.length - 1);
  const even = times.map((_, row) => first + row * step);
  return even.every((time, row) => Math.abs(time - (times[row] as number)) < 1.5 * unit)
    ? even
    : undefined;
}

interface Timing {
  times: Float64Array;
  epoch?: Epoch;
  warnings: Warning[];
}

function timingOf(columns: NumberColumns, { timeUnit, resolution }: SpectrumSettings): Timing {
  const { time, timeRest, start, stop, rate = columns.counts } = columns;
  const stated = time ?? start;
  if (!stated) {
    if (!resolution)
      throw resolutionProblem(
        "The file holds counts or rates with no times, so give the bin width in seconds, such as 1/1024. If these are events, head them time.",
      );
    return {
      times: (rate?.values ?? new Float64Array(0)).map((_, row) => (row + 0.5) * resolution),
      warnings: [],
    };
  }
  // Astropy's two parts are Julian days. The first day is taken off, so that no digits are lost.
  const seconds = secondsInUnit(timeUnit, timeRest ? "d" : stated.unit);
  const zero = timeRest ? (stated.values[0] as number) : 0;
  const times = stated.values.map((value, row) => {
    const middle = stop && !time ? (value + (stop.values[row] as number)) / 2 : value;
    return (middle - zero + (timeRest?.values[row] ?? 0)) * (seconds ?? 1);
  });
  const even = rate && unrounded(times);
  const message = `Several rows share each time, since the times were rounded. They are taken to be evenly spaced, ${trimmed((even?.[1] ?? 0) - (even?.[0] ?? 0), 5)} s apart.`;
  return {
    times: even ?? times,
    ...(timeRest && { epoch: [MJD_OF_JD_ZERO + zero, 0] }),
    warnings: even
      ? [{ code: "rounded-times", message }]
      : seconds
        ? []
        : checkBareTimes(times.subarray(0, OPENING_ROWS), !rate),
  };
}

/** Stingray saves its good times in an ECSV's metadata, as a NumPy array in base 64 twice over. */
export function savedGoodTimes(saved: unknown): Interval[] | undefined {
  try {
    const { buffer, dtype } = saved as Record<string, string>;
    const bytes = () => Uint8Array.from(atob(atob(buffer as string)), (one) => one.charCodeAt(0));
    const ends = Array.isArray(saved)
      ? saved.flat().map(Number)
      : dtype === "float64"
        ? [...new Float64Array(bytes().buffer)]
        : [];
    const intervals = united(
      ends.flatMap((start, at): Interval[] => (at % 2 ? [] : [[start, ends[at + 1] as number]])),
    );
    return intervals.length > 0 ? intervals : undefined;
  } catch {
    return undefined; // the gaps in the data then give the good times
  }
}

export function gridSeries(
  columns: NumberColumns,
  settings: SpectrumSettings,
  known: Pick<Series, "epoch" | "goodTimes">,
): Series {
  const { rate, counts, channel, energy } = columns;
  const given = (rate ?? counts)?.values;
  if (given && !given.some(Number.isFinite))
    throw spectrumProblem(
      "insufficient",
      `Its column of ${rate ? "rates" : "counts"} holds no numbers.`,
    );
  const { times, epoch = known.epoch, warnings } = timingOf(columns, settings);
  const values = given && summedBands(given, times.length);
  return {
    kind: "series",
    format: given ? "a light curve in text" : "event times in text",
    holds: rate ? "rates" : counts ? "counts" : "events",
    rows: times.length,
    step: 0,
    goodTimes: known.goodTimes,
    epoch,
    channelName: channel && "channel",
    energyUnit: energy && energyUnitOf(energy.unit, energy.values.subarray(0, OPENING_ROWS)),
    opening: { times: times.subarray(0, OPENING_ROWS), values: values?.subarray(0, OPENING_ROWS) },
    warnings: [...warnings, ...bandWarnings((given?.length ?? 0) / times.length)],
    chunks: (selectedBy) => [
      { times, values, channels: selectedBy && columns[selectedBy]?.values },
    ],
  };
}
