// Longer segments for the slow frequencies, cut from the coarse light curves of the short ones. So
// the file is read once for every time scale.

import type { Interval } from "../../domain/basicTypes.ts";
import { bridged, totalLength } from "../../domain/intervals.ts";
import type { TimeScale } from "../core.ts";
import type { Allowance } from "../workers/allowance.ts";
import { BATCH } from "./binning.ts";
import { countIn, type Segments, startsIn, USUAL_TIME_BINS } from "./segments.ts";
import { Transforms } from "./transforms.ts";

/** A gap is bridged up to this share of a segment. */
const LONGEST_GAP = 0.05;
/** The segments must use so much of the time, and so much of that must be no gap. */
const [LEAST_USED, LEAST_EXPOSED] = [0.75, 0.85];
/** The bins to each segment of the last scale, which keep its lowest frequencies far below their limit. */
const BINS_TO_A_SEGMENT = 800;

/** Each segment that was used, with its coarse light curve. */
export const usedSegments = (
  { starts, length, resolution, parts }: Segments,
  curves: Float32Array,
): { index: number; times: Interval; curve: Float32Array }[] =>
  starts.flatMap((start, index) =>
    Number.isNaN(curves[index * parts])
      ? []
      : {
          index,
          times: [start, start + length * resolution] as Interval,
          curve: curves.subarray(index * parts, (index + 1) * parts),
        },
  );

/** The length that is best for its resolution and the time that it uses. Undefined if none is twice `shortest`. */
function longSegments(
  used: Interval[],
  step: number,
  shortest: number,
): { length: number; starts: number[] } | undefined {
  const exposure = totalLength(used);
  let best: { length: number; stretches: Interval[]; merit: number } | undefined;
  const span = (used.at(-1)?.[1] ?? 0) - (used[0]?.[0] ?? 0);
  for (
    let length = Math.min(Math.round(span / step), USUAL_TIME_BINS);
    length * step >= 2 * shortest;
    length = Math.floor(0.98 * length)
  ) {
    const seconds = length * step;
    const stretches = bridged(used, LONGEST_GAP * seconds).map(
      ([start, stop]): Interval => [start, stop + step / 2],
    );
    const share = (countIn(stretches, seconds) * seconds) / totalLength(stretches);
    const merit = length * share ** 4;
    if (
      share >= LEAST_USED &&
      exposure >= LEAST_EXPOSED * totalLength(stretches) &&
      merit > (best?.merit ?? 0)
    )
      best = { length, stretches, merit };
  }
  return best && { length: best.length, starts: startsIn(best.stretches, best.length * step) };
}

export async function slowScales(
  plan: Segments,
  curves: Float32Array,
  allowance: Allowance,
): Promise<TimeScale[]> {
  const segments = usedSegments(plan, curves);
  const part = (plan.length * plan.resolution) / plan.parts;
  const used = bridged(
    segments.map(({ times }) => times),
    part / 2,
  );
  const scales: TimeScale[] = [];
  for (let shortest = plan.parts * part; ; ) {
    const joined = Math.min(
      2 ** Math.max(Math.floor(Math.log2(shortest / part / BINS_TO_A_SEGMENT)), 0),
      plan.parts,
    );
    const step = joined * part;
    const found = longSegments(used, step, shortest);
    if (!found) return scales;
    const { length, starts } = found;
    const transforms = new Transforms({ length, parts: 1, starts }, allowance);
    for (let first = 0; first < starts.length; first += BATCH) {
      const own = starts.slice(first, first + BATCH);
      const counts = new Float32Array(own.length * length).fill(Number.NaN);
      for (const [index, start] of own.entries()) {
        for (const { times, curve } of segments) {
          const offset = Math.round((times[0] - start) / step);
          for (
            let bin = Math.max(offset, 0);
            bin < Math.min(offset + plan.parts / joined, length);
            bin++
          ) {
            let sum = 0;
            for (let k = 0; k < joined; k++) sum += curve[(bin - offset) * joined + k] as number;
            counts[index * length + bin] = (sum * part) / plan.resolution;
          }
        }
      }
      await transforms.add([counts]);
    }
    const { sum } = await transforms.total();
    shortest = length * step;
    if (sum.segments > 0) scales.push({ sum, seconds: shortest, length });
  }
}
