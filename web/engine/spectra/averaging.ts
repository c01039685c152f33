// From events or light curves to one spectrum, with its light curve and what was done to the data.

import type { Interval } from "../../domain/basicTypes.ts";
import { bridged, intersected, totalLength } from "../../domain/intervals.ts";
import { shortened } from "../../domain/rounding.ts";
import { optionProblem } from "../../domain/settings.ts";
import type { Spectrum, SpectrumOptions } from "../../domain/spectrumTypes.ts";
import type { Series } from "../../read/spectrum/content.ts";
import { SECONDS_A_DAY } from "../../read/spectrum/dates.ts";
import { missionOf } from "../../read/spectrum/missions.ts";
import { spectrumProblem } from "../../read/spectrum/problem.ts";
import type { Rebinning, SegmentBatch } from "../core.ts";
import { localCore } from "../load.ts";
import { timingWarnings } from "../messages/timing.ts";
import { allowanceOf } from "../workers/allowance.ts";
import { submit } from "../workers/pool.ts";
import { binBatches } from "./binning.ts";
import { type Observed, observedIn, selectionFor } from "./detectors.ts";
import { dynamicalOf, ratesOf, since } from "./overviews.ts";
import { planSegments, type Segments } from "./segments.ts";
import { slowScales } from "./slowScales.ts";
import { Transforms } from "./transforms.ts";

async function transformed(
  observed: Observed,
  plan: Segments,
  options: SpectrumOptions,
): Promise<SegmentBatch> {
  const selection = selectionFor(observed, options);
  async function pass(inOrder: boolean): Promise<SegmentBatch | undefined> {
    const transforms = new Transforms(plan, allowanceOf(options));
    const use = (counts: Float32Array[]): Promise<void> => transforms.add(counts);
    return (await binBatches(observed, plan, {
      selection,
      inOrder,
      onProgress: options.onProgress,
      use,
    }))
      ? transforms.total()
      : undefined;
  }
  const batch = ((await pass(true)) ?? (await pass(false))) as SegmentBatch;
  if (batch.sum.segments > 0 && batch.sum.squares.some(Boolean)) return batch;
  throw selection
    ? optionProblem(
        options.energy ? "energy" : "channels",
        `No event in the good times is in ${options.energy ? "this band" : "these channels"}.`,
      )
    : spectrumProblem("insufficient", "Nothing in it varies within its good times.");
}

/** In seconds: the mission's, or what DEADC implies for events that do not come in frames. Zero if unknown. */
function statedDeadTime({ first, step, rowRate }: Observed): number {
  const { telescope, liveShare = 1, holds } = first;
  const isImplied = holds === "events" && step < 1e-4 && liveShare > 0 && liveShare < 0.98;
  return missionOf(telescope)?.deadTime ?? (isImplied ? (1 - liveShare) / rowRate : 0);
}

/** Whether its bins hold whole counts, so that its Poisson noise is known. */
function isCounted({ first: { holds, opening }, step }: Observed): boolean {
  const counts = opening.values
    ?.filter(Number.isFinite)
    .map((value) => (holds === "rates" ? value * step : value));
  return (
    !counts ||
    counts.every((count) => count >= 0 && count < 1e4 && Math.abs(count - Math.round(count)) < 1e-3)
  );
}

/** More good times than this are drawn as fewer. */
const MOST_DRAWN_GOOD_TIMES = 500;

export async function averaged(
  files: Series[],
  options: SpectrumOptions,
  rebin: Rebinning,
): Promise<Omit<Spectrum, "name">> {
  const { energy, times } = options;
  const allowance = allowanceOf(options);
  const whole = await observedIn(files);
  const start = whole.good[0]?.[0] ?? 0;
  const observed = times
    ? { ...whole, good: intersected(whole.good, [[start + times[0], start + times[1]]]) }
    : whole;
  const all = planSegments(observed, options);
  const { length, resolution, parts } = all;
  const segment = length * resolution;
  const changesIn = async ({ curves }: SegmentBatch) =>
    (await submit("rateChanges", [curves, parts], allowance)).value;

  const everything = await transformed(observed, all, options);
  const changes = await changesIn(everything);
  const unsteady = new Set(changes.unsteady);
  const plan = { ...all, starts: all.starts.filter((_, index) => !unsteady.has(index)) };
  const fast = unsteady.size > 0 ? await transformed(observed, plan, options) : everything;
  const { effectiveShare } = unsteady.size > 0 ? await changesIn(fast) : changes;
  const slow = options.segment ? [] : await slowScales(plan, fast.curves, allowance);

  const { sum } = fast;
  const rate = sum.photons / sum.exposedBins / resolution;
  const stated = statedDeadTime(observed);
  const detectorRate = observed.first.holds === "events" ? observed.rowRate : rate;
  const settings = {
    deadTime: stated,
    rate: detectorRate,
    resolution,
    isCounted: isCounted(observed),
    effectiveShare,
    rebin,
  };
  const scales = [{ sum, seconds: segment, length }, ...slow].map((scale) =>
    observed.isMeanSubtracted ? { ...scale, sum: { ...scale.sum, photons: 0 } } : scale,
  );
  const { value } = await submit("averagePowers", [scales, settings], allowance);
  const { bins, coherent, deadTime, below, checks } = value;

  const selection = selectionFor(observed, options);
  const isEvents = observed.first.holds === "events";
  const timing = {
    segment,
    segments: sum.segments,
    resolution,
    rate,
    goodTime: totalLength(whole.good),
    rows: files.reduce((total, { rows }) => total + rows, 0),
    rowsUsed: Math.round(
      isEvents
        ? sum.photons
        : (sum.exposedBins * resolution * observed.detectors.length) / observed.step,
    ),
    ...(selection?.by === "channel" && { channels: selection.range }),
    ...(energy && { energy }),
    ...(times && { times }),
    ...(slow.length > 0 && {
      slower: slow.map(({ sum: { segments }, seconds }, index) => ({
        segment: seconds,
        segments,
        below: below[index + 1] as number,
      })),
    }),
    ...(deadTime && { deadTime }),
    ...(observed.detectors.length === 2 && { isCospectrum: true }),
  };
  const span = (observed.good.at(-1)?.[1] ?? 0) - start;
  const drawn =
    observed.good.length > MOST_DRAWN_GOOD_TIMES
      ? bridged(observed.good, span / MOST_DRAWN_GOOD_TIMES)
      : observed.good;
  const leftOut = bridged(
    changes.unsteady.map(
      (index): Interval => [all.starts[index] as number, (all.starts[index] as number) + segment],
    ),
    resolution,
  );
  const lightCurve = {
    start,
    ...ratesOf(all, everything.curves, start),
    goodTimes: drawn.map((interval) => since(start, interval)),
    leftOut: leftOut.map((interval) => since(start, interval)),
  };
  const dynamical = dynamicalOf(plan, fast, (await localCore()).bandEdges(length), start);
  const { epoch, telescope, detector } = observed.first;
  const middle = ((plan.starts[0] as number) + (plan.starts.at(-1) as number) + segment) / 2;
  const mjd = epoch && shortened(epoch[0] + epoch[1] + middle / SECONDS_A_DAY, 11);
  const dither = missionOf(telescope)?.dither?.(detector ?? "", mjd);
  return {
    ...(mjd && { mjd }),
    ...(dither && { dither }),
    format: observed.first.format,
    bins,
    rmsScale: rate > 0 && !observed.isMeanSubtracted ? 1 / rate : null,
    timing,
    coherent,
    checks,
    lightCurve,
    ...(dynamical && { dynamical }),
    warnings: [
      ...observed.warnings,
      ...all.warnings,
      ...timingWarnings({
        timing,
        dither: dither?.filter((period) => period * (bins.low[0] as number) < 1),
        leftOut: lightCurve.leftOut,
        unsteady: unsteady.size,
        effectiveShare,
        bridgedShare: 1 - sum.exposedBins / sum.segments / length,
        deadShare: stated * detectorRate,
        frame: isEvents && observed.step > 2 ** -12 ? observed.step : 0,
      }),
    ],
  };
}
