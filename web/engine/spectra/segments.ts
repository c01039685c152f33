// Which stretches of a series are transformed, and in what time bins. The data give the defaults.
import { intersected, totalLength, united } from "../../domain/intervals.ts";
import type { Interval } from "../../domain/likelihoodTypes.ts";
import { counted, plain } from "../../domain/rounding.ts";
import { optionProblem } from "../../domain/settings.ts";
import type { SpectrumSettings } from "../../domain/spectrumTypes.ts";
import type { Warning } from "../../domain/types.ts";
import type { Series } from "../../read/spectrum/content.ts";
import { spectrumProblem } from "../../read/spectrum/problem.ts";

export interface Segments {
  /** In rising order. */
  starts: number[];
  /** Time bins in each: a power of two. */
  length: number;
  resolution: number;
  /** The file's own time bin. */
  step: number;
  warnings: Warning[];
}

/** Up to 2,048 Hz, which holds every QPO of a stellar black hole. */
const FINEST_RESOLUTION = 2 ** -12;
/** In counts a second. A fainter source shows nothing fast, and may be a galaxy's nucleus. */
const BRIGHT = 50;
const [FEWEST_TIME_BINS, USUAL_TIME_BINS, MOST_TIME_BINS] = [32, 2 ** 17, 2 ** 20];
/** About a minute's work. */
const MOST_TIME_BINS_IN_ALL = 5e9;

const powerOfTwo = (value: number, round = Math.round): number => 2 ** round(Math.log2(value));

/** Where the rows follow one another closely. `margin` is the time that one row covers on each side. */
async function runsIn(series: Series, gap: number, margin: number): Promise<Interval[]> {
  const runs: Interval[] = [];
  let run: Interval = [Number.NaN, Number.NaN];
  for await (const { times, values } of series.chunks(false)) {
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

/** A light curve's bin, from its first rows. Rounded times are allowed for by a mean. */
async function stepOf(series: Series): Promise<number> {
  for await (const { times } of series.chunks(false)) {
    const sorted = times.slice(0, 20_000).sort();
    const steps = sorted
      .slice(1)
      .map((time, row) => time - (sorted[row] as number))
      .filter((step) => step > 0)
      .sort();
    const median = steps[steps.length >> 1] ?? 0;
    const usual = steps.filter((step) => step < 1.5 * median);
    if (usual.filter((step) => step < 0.7 * median).length > usual.length / 10 || median === 0)
      break;
    const found = usual.reduce((sum, step) => sum + step) / usual.length;
    // The header's is more exact, if it is right.
    return Math.abs(series.step / found - 1) < 0.01 ? series.step : found;
  }
  throw spectrumProblem(
    "insufficient",
    "This light curve's times are not evenly spaced, which a Fourier transform needs.",
  );
}

async function goodTimesOf(
  series: Series,
): Promise<{ good: Interval[]; step: number; warnings: Warning[] }> {
  const { goodTimes, rows } = series;
  if (series.holds !== "events") {
    const step = await stepOf(series);
    const runs = await runsIn(series, 1.5 * step, step / 2);
    // Segments must start on the edges of the light curve's own bins.
    const snapped = runs.flatMap((run) =>
      intersected([run], goodTimes ?? [run]).map(
        ([start, stop]): Interval => [
          run[0] + step * Math.ceil((start - run[0]) / step - 0.1),
          stop + 0.1 * step,
        ],
      ),
    );
    return { good: snapped, step, warnings: [] };
  }
  if (goodTimes) return { good: goodTimes, step: series.step, warnings: [] };
  // Poisson events leave a gap of 30 mean intervals once in 1e13.
  const whole = await runsIn(series, Infinity, 0);
  const runs = await runsIn(series, Math.max((30 * totalLength(whole)) / rows, 2 * series.step), 0);
  return {
    good: runs.length > 0 ? runs : whole,
    step: series.step,
    warnings: [
      {
        code: "no-good-times",
        message:
          "The file lists no good times, so they are taken from the gaps between its events.",
      },
    ],
  };
}

const countIn = (good: Interval[], seconds: number): number =>
  good.reduce((sum, [start, stop]) => sum + Math.floor((stop - start) / seconds + 1e-9), 0);

/** The longest of which several fit, with little left over; or else the one that leaves least. */
function usualLength(good: Interval[], resolution: number): number {
  const lengths = Array.from(
    { length: Math.log2(USUAL_TIME_BINS / FEWEST_TIME_BINS) + 1 },
    (_, halvings) => USUAL_TIME_BINS / 2 ** halvings,
  );
  const used = (length: number): number => countIn(good, length * resolution) * length;
  const most = used(FEWEST_TIME_BINS);
  return (
    lengths.find(
      (length) => used(length) >= 0.8 * most && (used(length) >= 4 * length || length <= 128),
    ) ?? FEWEST_TIME_BINS
  );
}

export async function planSegments(series: Series, settings: SpectrumSettings): Promise<Segments> {
  const { good, step, warnings } = await goodTimesOf(series);
  const rate = series.rows / totalLength(good);
  const isEvents = series.holds === "events";
  let resolution =
    settings.resolution ??
    (!isEvents ? step : rate >= BRIGHT ? FINEST_RESOLUTION : powerOfTwo(0.25 / rate, Math.floor));
  // Bins that hold a varying number of the clock's ticks would beat against it.
  const ticks = !isEvents || step > resolution / 100;
  if (ticks) resolution = step * Math.max(Math.round(resolution / step), 1);
  const length = settings.segment
    ? powerOfTwo(settings.segment / resolution)
    : usualLength(good, resolution);
  if (settings.segment && !ticks && !settings.resolution) resolution = settings.segment / length;
  if (length < FEWEST_TIME_BINS || length > MOST_TIME_BINS)
    throw optionProblem(
      "segment",
      `A segment holds from ${FEWEST_TIME_BINS} to ${counted(MOST_TIME_BINS)} time bins, here of ${plain(resolution, 3)} s each. Change it, or the time resolution.`,
    );
  const seconds = length * resolution;
  const count = countIn(good, seconds);
  if (!(count > 0)) {
    const longest = good.reduce((most, [start, stop]) => Math.max(most, stop - start), 0);
    const reason = `No stretch of good time holds a segment of ${plain(seconds, 4)} s: the longest is ${plain(longest, 4)} s.`;
    throw settings.segment
      ? optionProblem("segment", reason)
      : spectrumProblem("insufficient", reason);
  }
  if (count * length > MOST_TIME_BINS_IN_ALL || count > 1e7)
    throw optionProblem(
      "resolution",
      "These good times hold over the limit of 5e9 time bins. Give a coarser resolution.",
    );
  for (const [name, used] of [
    ["segment", seconds],
    ["resolution", resolution],
  ] as const) {
    if (Math.abs(used / (settings[name] ?? used) - 1) > 1e-3)
      warnings.push({
        code: "adjusted-option",
        message: `The ${name} is ${plain(used, 5)} s, since a segment holds a power of two of time bins, and each a whole number of the file's own.`,
      });
  }
  const starts = good.flatMap((interval) =>
    Array.from(
      { length: countIn([interval], seconds) },
      (_, index) => interval[0] + index * seconds,
    ),
  );
  return { starts, length, resolution, step, warnings };
}
