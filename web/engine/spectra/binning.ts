// Counts an observation's rows into time bins, a batch of segments at a time.

import type { Interval } from "../../domain/basicTypes.ts";
import type { Chunk, Series } from "../../read/spectrum/content.ts";
import type { Observed, Selection } from "./detectors.ts";
import type { Segments } from "./segments.ts";

/** As kSegmentsAtOnce in src/spectrum/fourier.hpp. */
export const BATCH = 8;

/** Rows that are out of order are read once for each so many time bins, which are then all held. */
const MOST_HELD_BINS = 2 ** 25;

/** The last of some rising values that is no more than this one, or −1. */
function indexBefore(count: number, valueAt: (index: number) => number, value: number): number {
  let [low, high] = [-1, count];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (valueAt(middle) <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** Counts the events from `row` on that lie in one segment. Returns the first row that does not. */
function countEvents(
  times: Float64Array,
  row: number,
  counts: Float32Array,
  start: number,
  next: number,
  perSecond: number,
): number {
  const { length } = counts;
  let at = row;
  for (; at < times.length; at++) {
    const time = times[at] as number;
    if (!(time >= start && time < next)) break;
    const bin = ((time - start) * perSecond) | 0;
    if (bin < length) (counts[bin] as number)++;
  }
  return at;
}

/** One detector's rows, for a run of batches. */
class Binner {
  /** Each batch's sums, and for a light curve then the number of rows in each bin. */
  readonly #open = new Map<number, Float32Array>();
  #closed: number;

  constructor(
    private readonly plan: Segments,
    private readonly first: number,
    private readonly end: number,
    /** Turns a light curve's value into counts in a time bin. Zero for events. */
    private readonly scale: number,
  ) {
    this.#closed = first;
  }

  #sizeOf(batch: number): number {
    return Math.min(BATCH, this.plan.starts.length - batch * BATCH) * this.plan.length;
  }

  #binsOf(batch: number): Float32Array {
    const bins =
      this.#open.get(batch) ?? new Float32Array(this.#sizeOf(batch) * (this.scale ? 2 : 1));
    this.#open.set(batch, bins);
    return bins;
  }

  /** Returns the last batch that it reached, or -1 if a row belongs to one that is closed. */
  add({ times, values }: Chunk): number {
    const { starts, length, resolution } = this.plan;
    let batch = 0;
    for (let row = 0; row < times.length; ) {
      const segment = indexBefore(
        starts.length,
        (index) => starts[index] as number,
        times[row] as number,
      );
      const [start = -Infinity, next = Infinity] = [starts[segment], starts[segment + 1]];
      const isInside = (at: number): boolean =>
        (times[at] as number) >= start && (times[at] as number) < next;
      if (!isInside(row)) {
        row++; // it has no time
        continue;
      }
      batch = Math.floor(segment / BATCH);
      if (batch >= this.first && batch < this.#closed) return -1;
      const bins = batch >= this.first && batch < this.end ? this.#binsOf(batch) : undefined;
      const offset = (segment % BATCH) * length;
      if (bins && !values)
        row = countEvents(
          times,
          row,
          bins.subarray(offset, offset + length),
          start,
          Math.min(next, start + 2 * length * resolution),
          1 / resolution,
        );
      for (; row < times.length && isInside(row); row++) {
        const bin = Math.floor(((times[row] as number) - start) / resolution);
        if (!bins || bin >= length || Number.isNaN(values?.[row])) continue;
        (bins[offset + bin] as number) += values?.[row] ?? 1;
        if (values) (bins[bins.length / 2 + offset + bin] as number)++;
      }
    }
    return Math.max(batch, 0);
  }

  /** Closes a batch. A light curve's bin is the mean of its rows, since their times may wander, and NaN with none. */
  take(batch: number): Float32Array {
    const bins = this.#binsOf(batch);
    this.#open.delete(batch);
    this.#closed = batch + 1;
    const size = this.#sizeOf(batch);
    return this.scale
      ? bins.slice(0, size).map((sum, bin) => (this.scale * sum) / (bins[size + bin] as number))
      : bins;
  }
}

/** Sets to NaN the bins of which over a tenth lies outside the good times. */
function markGaps(
  counts: Float32Array,
  batch: number,
  { starts, length, resolution }: Segments,
  good: Interval[],
): void {
  for (const [index, start] of starts.slice(batch * BATCH, (batch + 1) * BATCH).entries()) {
    const segment = counts.subarray(index * length, (index + 1) * length);
    const binAt = (time = Infinity): number => Math.max((time - start) / resolution, 0);
    for (
      let at = Math.max(
        indexBefore(good.length, (k) => good[k]?.[0] as number, start),
        0,
      );
      binAt(good[at]?.[1]) < length;
      at++
    ) {
      const [from, to] = [binAt(good[at]?.[1]), binAt(good[at + 1]?.[0])];
      if (to - from > 0.1) segment.fill(Number.NaN, Math.floor(from + 0.1), Math.ceil(to - 0.1));
    }
  }
}

function inChannels({ times, channels }: Chunk, [least, most]: Interval): Chunk {
  const kept = new Float64Array(times.length);
  let count = 0;
  for (let row = 0; row < times.length; row++) {
    const channel = channels?.[row] as number;
    if (channel >= least && channel <= most) kept[count++] = times[row] as number;
  }
  return { times: kept.subarray(0, count) };
}

/** A chunk of a faint source spans many batches, so it is given in parts of about one each. */
async function* partsOf(
  files: Series[],
  batches: number,
  selection: Selection | undefined,
  onRows: (count: number) => void,
): AsyncGenerator<Chunk> {
  const rows = Math.ceil(files.reduce((sum, file) => sum + file.rows, 0) / batches);
  for (const file of files) {
    for await (const chunk of file.chunks(selection?.by)) {
      for (let from = 0; from < chunk.times.length; from += rows) {
        const [times, values, own] = [chunk.times, chunk.values, chunk.channels].map((column) =>
          column?.subarray(from, from + rows),
        );
        const part = { times: times as Float64Array, values, channels: own };
        yield selection ? inChannels(part, selection.range) : part;
      }
      onRows(chunk.times.length);
    }
  }
}

export interface Pass {
  selection: Selection | undefined;
  inOrder: boolean;
  onProgress?: ((progress: { done: number; total: number }) => void) | undefined;
  /** Takes each batch in turn, with the counts of each detector. */
  use(counts: Float32Array[]): Promise<void>;
}

/** False if `inOrder` was wrongly hoped for. */
export async function binBatches(
  { detectors, first, good, step }: Observed,
  plan: Segments,
  { selection, inOrder, onProgress, use }: Pass,
): Promise<boolean> {
  const batches = Math.ceil(plan.starts.length / BATCH);
  const window = inOrder
    ? batches
    : Math.ceil(MOST_HELD_BINS / BATCH / plan.length / detectors.length);
  const total =
    detectors.flat().reduce((sum, { rows }) => sum + rows, 0) * Math.ceil(batches / window);
  const scale = { events: 0, rates: plan.resolution, counts: plan.resolution / step }[first.holds];
  let done = 0;
  function onRows(count: number): void {
    done += count;
    onProgress?.({ done, total });
  }
  for (let from = 0; from < batches; from += window) {
    const end = Math.min(from + window, batches);
    const streams = detectors.map((files) => ({
      parts: partsOf(files, batches, selection, onRows),
      binner: new Binner(plan, from, end, scale),
      reached: -1,
    }));
    for (let batch = from; batch < end; batch++) {
      // The last batch waits for every row, so that one out of order is noticed.
      for (const stream of streams) {
        while (stream.reached <= (inOrder && batch + 1 < end ? batch : batches)) {
          const next = await stream.parts.next();
          const reached = next.done ? Infinity : stream.binner.add(next.value);
          if (reached < 0) return false;
          stream.reached = Math.max(reached, stream.reached);
        }
      }
      const counts = streams.map(({ binner }) => binner.take(batch));
      for (const own of counts) markGaps(own, batch, plan, good);
      await use(counts);
    }
  }
  return true;
}
