// Sends batches of segments to the workers, and gathers what comes back.

import type { PowerSum, SegmentBatch } from "../core.ts";
import type { Allowance } from "../workers/allowance.ts";
import { submit } from "../workers/pool.ts";

function addTo(sum: Float32Array | Float64Array, more: Float32Array | Float64Array): void {
  for (let k = 0; k < sum.length; k++) (sum[k] as number) += more[k] as number;
}

function joinedFloats(pieces: Float32Array[]): Float32Array {
  const whole = new Float32Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => {
    whole.set(piece, at);
    return at + piece.length;
  }, 0);
  return whole;
}

/** With more segments than this, each one's own powers are not kept. */
const MOST_KEPT_BATCHES = 2048;

/** Sums in the order of the batches, so that the number of workers changes no bit. */
export class Transforms {
  readonly #running: Promise<{ value: SegmentBatch }>[] = [];
  readonly #curves: Float32Array[] = [];
  readonly #bands: Float32Array[] = [];
  #sum: PowerSum | undefined;

  constructor(
    private readonly length: number,
    private readonly parts: number,
    private readonly allowance: Allowance,
  ) {}

  /** Two detectors give a cospectrum, and more are added together. */
  async add([counts = new Float32Array(0), ...others]: Float32Array[]): Promise<void> {
    const second = (others.length === 1 && others.pop()) || new Float32Array(0);
    for (const other of others) addTo(counts, other);
    const job = submit(
      "transformSegments",
      [counts, second, this.length, this.parts],
      this.allowance,
    );
    job.catch(() => {}); // it is awaited in its turn
    if (this.#running.push(job) > this.allowance.workers) await this.#takeOne();
  }

  async #takeOne(): Promise<void> {
    const { sum, curves, bands } = (
      await (this.#running.shift() as Promise<{ value: SegmentBatch }>)
    ).value;
    if (this.#curves.push(curves) <= MOST_KEPT_BATCHES) this.#bands.push(bands);
    else this.#bands.length = 0;
    if (!this.#sum) {
      this.#sum = sum;
      return;
    }
    addTo(this.#sum.squares, sum.squares);
    addTo(this.#sum.differences, sum.differences);
    for (const name of ["photons", "secondPhotons", "segments", "exposedBins"] as const)
      this.#sum[name] += sum[name];
  }

  async total(): Promise<SegmentBatch> {
    while (this.#running.length > 0) await this.#takeOne();
    return {
      sum: this.#sum as PowerSum,
      curves: joinedFloats(this.#curves),
      bands: joinedFloats(this.#bands),
    };
  }
}
