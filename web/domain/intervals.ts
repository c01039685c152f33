// Sets of times, as intervals.
import type { Interval } from "./basicTypes.ts";

/** In rising order, with those that overlap joined. */
export const united = (intervals: Interval[]): Interval[] =>
  bridged(
    intervals.filter(([from, to]) => to > from).sort(([a], [b]) => a - b),
    0,
  );

/** Of two lists in rising order. */
export function intersected(first: Interval[], second: Interval[]): Interval[] {
  const both: Interval[] = [];
  for (let [i, j] = [0, 0]; i < first.length && j < second.length; ) {
    const [a, b] = [first[i] as Interval, second[j] as Interval];
    const common: Interval = [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
    if (common[1] > common[0]) both.push(common);
    if (a[1] < b[1]) i++;
    else j++;
  }
  return both;
}

export const totalLength = (intervals: Interval[]): number =>
  intervals.reduce((sum, [start, stop]) => sum + stop - start, 0);

/** With every gap up to `longest` closed. The intervals are in rising order. */
export function bridged(intervals: Interval[], longest: number): Interval[] {
  const all: Interval[] = [];
  for (const [start, stop] of intervals) {
    const last = all.at(-1);
    if (last && start - last[1] <= longest) last[1] = Math.max(last[1], stop);
    else all.push([start, stop]);
  }
  return all;
}

/** All the times that are in none of the intervals. */
export function outside(intervals: Interval[]): Interval[] {
  const ends = [-Infinity, ...united(intervals).flat(), Infinity];
  return ends.flatMap((start, at): Interval[] => (at % 2 ? [] : [[start, ends[at + 1] as number]]));
}
