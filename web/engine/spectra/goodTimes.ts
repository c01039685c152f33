// When a file's rows can be used, and the grid of times that they lie on.

import type { Interval } from "../../domain/basicTypes.ts";
import { bridged, intersected, outside, totalLength, united } from "../../domain/intervals.ts";
import { trimmed } from "../../domain/rounding.ts";
import type { Warning } from "../../domain/types.ts";
import type { Series } from "../../read/spectrum/content.ts";
import { spectrumProblem } from "../../read/spectrum/problem.ts";
import { surveyed } from "./survey.ts";

export interface Timed {
  series: Series;
  good: Interval[];
  /** A light curve's bin, or the frame or clock tick of events; 0 if there is none. */
  step: number;
  /** Times at which a bin of that width starts, in rising order: one, or one for each run of rows. */
  origins: number[];
  isMeanSubtracted?: boolean | undefined;
  warnings: Warning[];
}

/** Where the rows follow one another closely. `margin` is the time that one row covers on each side. */
async function runsIn(series: Series, gap: number, margin: number): Promise<Interval[]> {
  const runs: Interval[] = [];
  let run: Interval = [Number.NaN, Number.NaN];
  for await (const { times, values } of series.chunks()) {
    for (let row = 0; row < times.length; row++) {
      const time = times[row] as number;
      if (!Number.isFinite(time + (values?.[row] ?? 0))) continue;
      if (time >= run[0] - gap && time <= run[1] + gap) {
        if (time > run[1]) run[1] = time;
        else if (time < run[0]) run[0] = time;
      } else {
        run = [time, time];
        if (runs.push(run) > 1e6) return [];
      }
    }
  }
  // Widened first, so that the runs of rows that are out of order meet.
  const reach = Math.min(gap, 1e9) / 2;
  return united(runs.map(([start, stop]) => [start - reach, stop + reach])).map(([start, stop]) => [
    start + reach - margin,
    stop - reach + margin,
  ]);
}

/** Between distinct times, in their order. */
function stepsIn({ opening }: Series): Float64Array {
  const sorted = opening.times.filter(Number.isFinite).sort();
  return sorted
    .slice(1)
    .map((time, row) => time - (sorted[row] as number))
    .filter((step) => step > 0);
}

/** The header's is more exact, if it is right. */
const statedOr = ({ step }: Series, found: number): number =>
  Math.abs(step / found - 1) < 0.01 ? step : found;

/** A light curve's bin. Rounded times are allowed for by a mean. */
function binOf(series: Series): number {
  const steps = stepsIn(series).sort();
  const median = steps[steps.length >> 1] ?? 0;
  const usual = steps.filter((step) => step < 1.5 * median);
  if (median === 0 || usual.filter((step) => step < 0.7 * median).length > usual.length / 10)
    throw spectrumProblem(
      "insufficient",
      "This light curve's times are not evenly spaced, which a Fourier transform needs.",
    );
  return statedOr(series, usual.reduce((sum, step) => sum + step) / usual.length);
}

/** In seconds. A shorter tick beats too weakly against any time bin to matter. */
const SHORTEST_FRAME = 2e-6;

/** A detector that reads out in frames gives times that are whole frames apart, whatever its header says. */
function frameOf(series: Series): number {
  const steps = stepsIn(series)
    .filter((step) => step > SHORTEST_FRAME / 2)
    .sort();
  // The frame is refined by ever longer steps, each of which it already counts rightly.
  let [frame, time, frames, whole] = [steps[0] ?? 0, 0, 0, 0];
  for (const step of steps) {
    const count = Math.round(step / frame);
    if (Math.abs(step / frame - count) > 0.05) continue;
    [time, frames, whole] = [time + step, frames + count, whole + 1];
    frame = time / frames;
  }
  const isFramed = steps.length >= 100 && whole > 0.9 * steps.length && frame > SHORTEST_FRAME;
  return isFramed ? statedOr(series, frame) : series.step;
}

export async function timed(series: Series): Promise<Timed> {
  const { goodTimes, rows, opening, warnings } = series;
  if (rows < 2) throw spectrumProblem("insufficient", "It has no rows.");
  if (series.holds !== "events") {
    const step = binOf(series);
    const runs = await runsIn(series, 1.5 * step, step / 2);
    const survey = await surveyed(series, step);
    const listed = goodTimes && (series.allowsForGaps ? bridged(goodTimes, step) : goodTimes);
    const within = intersected(runs, listed ?? runs);
    const [used, whole] = [totalLength(within), totalLength(runs)];
    const message = `Its rows cover ${trimmed(whole, 4)} s, of which only the ${trimmed(used, 4)} s within its good times are used.`;
    if (used === 0 && whole > 0)
      throw spectrumProblem(
        "insufficient",
        "None of its rows lies within its good times, which may be on another clock.",
      );
    // Zeros outside the good times are gaps already.
    const isKnown = totalLength(intersected(within, united(survey.gaps))) < step;
    return {
      series,
      good: intersected(within, outside(survey.gaps)),
      step,
      origins: runs.map(([start]) => start),
      isMeanSubtracted: survey.isMeanSubtracted,
      warnings: [
        ...warnings,
        ...survey.warnings.filter(({ code }) => code !== "zero-gaps" || !isKnown),
        ...(used < 0.98 * whole ? [{ code: "left-out", message }] : []),
      ],
    };
  }
  const step = frameOf(series);
  // Bins start half a frame from the events, so that rounding moves none across an edge.
  const origins = [(opening.times.find(Number.isFinite) ?? 0) - step / 2];
  if (goodTimes) return { series, good: goodTimes, step, origins, warnings };
  // Poisson events leave a gap of 30 mean intervals once in 1e13.
  const whole = await runsIn(series, Infinity, 0);
  const runs = await runsIn(series, Math.max((30 * totalLength(whole)) / rows, 2 * step), 0);
  const message =
    "The file lists no good times, so they are taken from the gaps between its events.";
  return {
    series,
    good: runs.length > 0 ? runs : whole,
    step,
    origins,
    warnings: [...warnings, { code: "no-good-times", message }],
  };
}
