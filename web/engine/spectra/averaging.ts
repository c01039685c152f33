// From events or a light curve to an averaged spectrum, a batch of segments at a time.

import type { Interval } from "../../domain/likelihoodTypes.ts";
import { optionProblem } from "../../domain/settings.ts";
import type { Spectrum, SpectrumOptions } from "../../domain/spectrumTypes.ts";
import type { Chunk, Series } from "../../read/spectrum/content.ts";
import { spectrumProblem } from "../../read/spectrum/problem.ts";
import type { PowerSum } from "../core.ts";
import { type Allowance, allowanceOf } from "../workers/allowance.ts";
import { submit } from "../workers/pool.ts";
import { planSegments, type Segments } from "./segments.ts";

/** As kSegmentsAtOnce in src/spectrum/fourier.hpp. */
const BATCH = 8;

/** Rows that are out of order are read once for each so many time bins, which are then all held. */
const MOST_HELD_BINS = 2 ** 25;

/** Counts rows into the time bins of a run of batches. */
class Binner {
  readonly #open = new Map<number, Float32Array>();
  #closed: number;

  constructor(
    private readonly plan: Segments,
    private readonly first: number,
    private readonly end: number,
  ) {
    this.#closed = first;
  }

  /** The last segment that starts by this time. */
  #segmentAt(time: number): number {
    const { starts } = this.plan;
    let [low, high] = [-1, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] as number) <= time) low = middle;
      else high = middle;
    }
    return low;
  }

  /** Returns the last batch that it reached, or -1 if a row belongs to one that is closed. */
  add({ times, values, channels }: Chunk, scale: number, [least, most]: Interval): number {
    const { starts, length, resolution } = this.plan;
    const perSecond = 1 / resolution;
    let [start, next, offset, batch] = [Infinity, -Infinity, 0, 0];
    let counts: Float32Array | undefined;
    for (let row = 0; row < times.length; row++) {
      const time = times[row] as number;
      if (!(time >= start && time < next)) {
        if (Number.isNaN(time)) continue;
        const segment = this.#segmentAt(time);
        [start, next] = [starts[segment] ?? -Infinity, starts[segment + 1] ?? Infinity];
        [batch, offset] = [Math.floor(segment / BATCH), (segment % BATCH) * length];
        if (batch >= this.first && batch < this.#closed) return -1;
        counts = batch >= this.first && batch < this.end ? this.#countsOf(batch) : undefined;
      }
      const bin = (time - start) * perSecond;
      if (
        !counts ||
        bin >= length ||
        (channels && !((channels[row] as number) >= least && (channels[row] as number) <= most))
      )
        continue;
      (counts[offset + (bin | 0)] as number) += values ? scale * ((values[row] as number) || 0) : 1;
    }
    return Math.max(batch, 0);
  }

  #countsOf(batch: number): Float32Array {
    const counts = this.#open.get(batch) ?? new Float32Array(BATCH * this.plan.length);
    this.#open.set(batch, counts);
    return counts;
  }

  /** Closes the batches before this one, and gives those that have rows. */
  closeBefore(batch: number): Float32Array[] {
    this.#closed = Math.max(this.#closed, batch);
    const ready = [...this.#open].filter(([index]) => index < batch).sort(([a], [b]) => a - b);
    for (const [index] of ready) this.#open.delete(index);
    return ready.map(([, counts]) => counts);
  }
}

/** Sums in the order of the batches, so that the number of workers changes no bit. */
class Summing {
  readonly #running: Promise<{ value: PowerSum }>[] = [];
  #sum: PowerSum | undefined;

  constructor(
    private readonly length: number,
    private readonly allowance: Allowance,
  ) {}

  async add(batches: Float32Array[]): Promise<void> {
    for (const counts of batches) {
      const job = submit("sumPowers", [counts, this.length], this.allowance);
      job.catch(() => {}); // it is awaited in its turn
      if (this.#running.push(job) > this.allowance.workers) await this.#takeOne();
    }
  }

  async #takeOne(): Promise<void> {
    const { value } = await (this.#running.shift() as Promise<{ value: PowerSum }>);
    const sum = this.#sum;
    if (!sum) this.#sum = value;
    else {
      for (let k = 0; k < sum.squares.length; k++)
        (sum.squares[k] as number) += value.squares[k] as number;
      sum.photons += value.photons;
      sum.segments += value.segments;
    }
  }

  async total(): Promise<PowerSum | undefined> {
    while (this.#running.length > 0) await this.#takeOne();
    return this.#sum;
  }
}

/** A chunk of a faint source spans many batches, so it is binned in parts of about one each. */
function* partsOf({ times, values, channels }: Chunk, rows: number): Generator<Chunk> {
  for (let from = 0; from < times.length; from += rows)
    yield {
      times: times.subarray(from, from + rows),
      values: values?.subarray(from, from + rows),
      channels: channels?.subarray(from, from + rows),
    };
}

/** Null if `inOrder` was wrongly hoped for. */
async function sumOver(
  series: Series,
  plan: Segments,
  options: SpectrumOptions,
  inOrder: boolean,
): Promise<PowerSum | undefined | null> {
  const summing = new Summing(plan.length, allowanceOf(options));
  const batches = Math.ceil(plan.starts.length / BATCH);
  const window = inOrder ? batches : Math.ceil(MOST_HELD_BINS / BATCH / plan.length);
  const total = series.rows * Math.ceil(batches / window);
  const scale = series.holds === "rates" ? plan.step : 1;
  let done = 0;
  for (let first = 0; first < batches; first += window) {
    const binner = new Binner(plan, first, first + window);
    for await (const chunk of series.chunks(!!options.channels)) {
      for (const part of partsOf(chunk, Math.ceil(series.rows / batches))) {
        const reached = binner.add(part, scale, options.channels ?? [0, 0]);
        if (reached < 0) return null;
        if (inOrder) await summing.add(binner.closeBefore(reached));
      }
      done += chunk.times.length;
      options.onProgress?.({ done, total });
    }
    await summing.add(binner.closeBefore(Infinity));
  }
  return summing.total();
}

export async function averaged(
  series: Series,
  options: SpectrumOptions,
  rebin: number,
): Promise<Omit<Spectrum, "name">> {
  const { channels } = options;
  if (channels && !series.hasChannels)
    throw optionProblem("channels", "This file has no PI or PHA column to choose events by.");
  if (series.rows < 2) throw spectrumProblem("insufficient", "It has no rows.");
  const plan = await planSegments(series, options);
  const streamed = await sumOver(series, plan, options, true);
  const sum = streamed === null ? await sumOver(series, plan, options, false) : streamed;
  if (!sum?.segments || !sum.squares.some(Boolean))
    throw channels
      ? optionProblem("channels", "No event in the good times is in these channels.")
      : spectrumProblem("insufficient", "Nothing in it varies within its good times.");
  const { length, resolution, warnings } = plan;
  const segment = length * resolution;
  const rate = sum.photons / sum.segments / segment;
  const { value: bins } = await submit(
    "averagePowers",
    [sum, segment, rebin],
    allowanceOf(options),
  );
  return {
    format: series.format,
    bins,
    rmsScale: rate > 0 ? 1 / rate : null,
    timing: { segment, segments: sum.segments, resolution, rate, ...(channels && { channels }) },
    warnings: [...series.warnings, ...warnings],
  };
}
