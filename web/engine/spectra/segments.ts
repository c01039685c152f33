// Which stretches of an observation are transformed, and in what time bins. The data give the defaults.

import type { Interval } from "../../domain/basicTypes.ts";
import { bridged, totalLength } from "../../domain/intervals.ts";
import { counted, trimmed } from "../../domain/rounding.ts";
import { optionProblem } from "../../domain/settings.ts";
import type { SpectrumSettings } from "../../domain/spectrumTypes.ts";
import type { Warning } from "../../domain/types.ts";
import { spectrumProblem } from "../../read/spectrum/problem.ts";
import type { Observed } from "./detectors.ts";

export interface Segments {
  /** In rising order. */
  starts: number[];
  /** Time bins in each. */
  length: number;
  resolution: number;
  /** The bins of each segment's coarse light curve. */
  parts: number;
  warnings: Warning[];
}

/** Up to 2,048 Hz, which holds every QPO of a stellar black hole. */
const FINEST_RESOLUTION = 2 ** -12;
const [FEWEST_TIME_BINS, MOST_TIME_BINS] = [32, 2 ** 20];
export const USUAL_TIME_BINS = 2 ** 17;
/** About ten seconds' work, and about a minute's. */
const [USUAL_BINS_IN_ALL, MOST_BINS_IN_ALL] = [2 ** 30, 5e9];
/** The coarse light curve is held whole. */
const [MOST_PARTS, MOST_PARTS_IN_ALL] = [1024, 2 ** 22];
/** Of a segment. A gap that is no longer is bridged. */
const LONGEST_GAP = 0.02;

const powerOfTwo = (value: number, round = Math.round): number => 2 ** round(Math.log2(value));

export const countIn = (stretches: Interval[], seconds: number): number =>
  stretches.reduce((sum, [start, stop]) => sum + Math.floor((stop - start) / seconds + 1e-9), 0);

export const startsIn = (stretches: Interval[], seconds: number): number[] =>
  stretches.flatMap((stretch) =>
    Array.from({ length: countIn([stretch], seconds) }, (_, index) => stretch[0] + index * seconds),
  );

/** Stretches that start on the edges of the file's own bins or frames. */
function snapped(stretches: Interval[], step: number, origins: number[]): Interval[] {
  let at = 0;
  return stretches.map(([start, stop]) => {
    while ((origins[at + 1] ?? Infinity) <= start + step / 10) at++;
    const origin = origins[at] as number;
    return [origin + step * Math.ceil((start - origin) / step - 0.1), stop + step / 10];
  });
}

/** The longest of which several fit, with little left over; or else the one that leaves least. */
function usualLength(usedBy: (length: number) => number): number {
  const lengths = Array.from(
    { length: Math.log2(USUAL_TIME_BINS / FEWEST_TIME_BINS) + 1 },
    (_, halvings) => USUAL_TIME_BINS / 2 ** halvings,
  );
  const used = lengths.map(usedBy);
  const most = Math.max(...used);
  return (
    lengths.find(
      (length, index) =>
        (used[index] as number) >= 0.8 * most &&
        ((used[index] as number) >= 4 * length || length <= 128),
    ) ?? FEWEST_TIME_BINS
  );
}

export function planSegments(
  { first, good, step, origins }: Observed,
  settings: SpectrumSettings,
): Segments {
  const isEvents = first.holds === "events";
  const affordable = powerOfTwo(totalLength(good) / USUAL_BINS_IN_ALL, Math.ceil);
  let resolution =
    settings.resolution ?? (isEvents ? Math.max(FINEST_RESOLUTION, affordable) : step);
  // Bins that hold a varying number of the clock's ticks would beat against it.
  const ticks = !isEvents || step > resolution / 100;
  if (ticks) resolution = step * Math.max(Math.round(resolution / step), 1);
  /** Short gaps are bridged only where that saves much of the time. */
  function stretchesFor(seconds: number): Interval[] {
    const [whole = [], joined = []] = [
      good,
      bridged(good, Math.max(LONGEST_GAP * seconds, 3.5 * step)),
    ].map((list) => (ticks ? snapped(list, step, origins) : list));
    return countIn(whole, seconds) >= 0.9 * countIn(joined, seconds) ? whole : joined;
  }
  const isFree = !ticks && !settings.resolution;
  const length = settings.segment
    ? (isFree ? powerOfTwo : Math.round)(settings.segment / resolution)
    : usualLength((bins) =>
        Math.min(
          countIn(stretchesFor(bins * resolution), bins * resolution) * bins,
          totalLength(good) / resolution + 1,
        ),
      );
  if (settings.segment && isFree) resolution = settings.segment / Math.min(length, MOST_TIME_BINS);
  const bins = isFree ? Math.min(length, MOST_TIME_BINS) : length;
  if (bins < FEWEST_TIME_BINS || bins > MOST_TIME_BINS)
    throw optionProblem(
      "segment",
      `A segment holds from ${FEWEST_TIME_BINS} to ${counted(MOST_TIME_BINS)} time bins, here of ${trimmed(resolution, 3)} s each. Change it, or the time resolution.`,
    );
  const seconds = bins * resolution;
  const stretches = stretchesFor(seconds);
  const count = countIn(stretches, seconds);
  if (!(count > 0)) {
    const longest = stretches.reduce((most, [start, stop]) => Math.max(most, stop - start), 0);
    const reason = `No stretch of good time holds a segment of ${trimmed(seconds, 4)} s: the longest is ${trimmed(longest, 4)} s.`;
    throw settings.segment || settings.times
      ? optionProblem(settings.segment ? "segment" : "times", reason)
      : spectrumProblem("insufficient", reason);
  }
  if (count * bins > MOST_BINS_IN_ALL || count > 1e7)
    throw optionProblem(
      "resolution",
      "These good times hold over the limit of 5e9 time bins. Give a coarser resolution.",
    );
  const warnings = Object.entries({ segment: seconds, resolution }).flatMap(([name, used]) =>
    Math.abs(used / (settings[name as "segment"] ?? used) - 1) > 1e-3
      ? {
          code: "adjusted-option",
          message: `The ${name} is ${trimmed(used, 5)} s, so that it holds a whole number of the file's own time bins or frames.`,
        }
      : [],
  );
  const parts = Math.min(
    bins,
    MOST_PARTS,
    Math.max(powerOfTwo(MOST_PARTS_IN_ALL / count, Math.floor), 2),
  );
  return { starts: startsIn(stretches, seconds), length: bins, resolution, parts, warnings };
}
