// An observation through time, small enough to plot and to save: its light curve and dynamical spectrum.

import type { Interval } from "../../domain/basicTypes.ts";
import { shortened } from "../../domain/rounding.ts";
import type { Dynamical, LightCurve } from "../../domain/spectrumTypes.ts";
import type { SegmentBatch } from "../core.ts";
import type { Segments } from "./segments.ts";
import { usedSegments } from "./slowScales.ts";

const POINTS = 400;
const COLUMNS = 48;

export const since = (start: number, [from, to]: Interval): Interval => [
  shortened(from - start, 7),
  shortened(to - start, 7),
];

/** About `count` runs of neighbours. A run ends at a gap too, unless there are very many. */
function runsOf<T extends { times: Interval }>(items: T[], count: number): T[][] {
  const size = Math.ceil(items.length / count);
  const follows = ({ times: [start, stop] }: T, index: number): boolean =>
    start - (items[index - 1]?.times[1] ?? start) < (size * (stop - start)) / 2;
  const breaksAtGaps = items.filter((item, index) => !follows(item, index)).length < count;
  const runs: T[][] = [];
  for (const [index, item] of items.entries()) {
    const run = runs.at(-1);
    if (run && run.length < size && (!breaksAtGaps || follows(item, index))) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

const spanOf = (run: { times: Interval }[]): Interval => [
  run[0]?.times[0] ?? 0,
  run.at(-1)?.times[1] ?? 0,
];
const meanOf = (values: ArrayLike<number>): number =>
  Array.from(values).reduce((sum, value) => sum + value, 0) / values.length;

export function ratesOf(
  plan: Segments,
  curves: Float32Array,
  start: number,
): Pick<LightCurve, "times" | "rates"> {
  const segments = usedSegments(plan, curves);
  const split = Math.min(Math.max(Math.floor(POINTS / segments.length), 1), plan.parts);
  const pieces = segments.flatMap(({ times: [from, to], curve }) =>
    Array.from({ length: split }, (_, piece) => {
      const [first = 0, end = 0] = [piece, piece + 1].map((edge) =>
        Math.floor((edge * plan.parts) / split),
      );
      const timeAt = (part: number): number => from + ((to - from) * part) / plan.parts;
      return {
        times: [timeAt(first), timeAt(end)] as Interval,
        rate: meanOf(curve.subarray(first, end)) / plan.resolution,
      };
    }),
  );
  const runs = runsOf(pieces, POINTS);
  return {
    times: runs.map((run) => since(start, spanOf(run))),
    rates: runs.map((run) => shortened(meanOf(run.map(({ rate }) => rate)), 6)),
  };
}

/** `edges` are the bands' frequency indices. Undefined with too few segments to show a change. */
export function dynamicalOf(
  plan: Segments,
  { curves, bands }: SegmentBatch,
  edges: number[],
  start: number,
): Dynamical | undefined {
  const segments = usedSegments(plan, curves);
  if (segments.length < 4 || bands.length === 0) return undefined;
  const count = edges.length - 1;
  const runs = runsOf(segments, COLUMNS);
  // Each stretch is divided by its own rate, so that its Poisson noise is that of the others.
  const rates = runs.map((run) => meanOf(run.map(({ curve }) => meanOf(curve))));
  const powers = runs.map((run, column) =>
    Array.from(
      { length: count },
      (_, band) =>
        meanOf(run.map(({ index }) => bands[index * count + band] as number)) /
        (rates.every((rate) => rate > 0) ? (rates[column] as number) : 1),
    ),
  );
  const means = Array.from({ length: count }, (_, band) =>
    meanOf(powers.map((column) => column[band] as number)),
  );
  return {
    edges: edges.map((edge) => (edge - 0.5) / (plan.length * plan.resolution)),
    times: runs.map((run) => since(start, spanOf(run))),
    segments: runs.map(({ length }) => length),
    powers: powers.map((column) =>
      column.map((power, band) => shortened(power / (means[band] as number), 3) || 0),
    ),
  };
}
