// Sends batches of segments to the workers, and gathers what comes back.

import type { PowerSum, SegmentBatch } from "../core.ts";
import type { Allowance } from "../workers/allowance.ts";
import { submit } from "../workers/pool.ts";

function addTo(sum: Float32Array | Float64Array, more: Float32Array | Float64Array): void {
  for (let k = 0; k < more.length; k++) (sum[k] as number) += more[k] as number;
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

/** The observation is cut into about so many blocks, to see when it varies. */
const BLOCKS = 512;

/** Sums in the order of the batches, so that the number of workers changes no bit. */
export class Transforms {
  readonly #running: Promise<{ value: SegmentBatch }>[] = [];
  readonly #curves: Float32Array[] = [];
  readonly #bands: Float32Array[] = [];
  #sum: PowerSum | undefined;

  constructor(
    private readonly shape: { length: number; parts: number; starts: number[] },
    private readonly allowance: Allowance,
  ) {}

  /** Two detectors give a cospectrum, and more are added together. */
  async add([counts = new Float32Array(0), ...others]: Float32Array[]): Promise<void> {
    const second = (others.length === 1 && others.pop()) || new Float32Array(0);
    for (const other of others) addTo(counts, other);
    const { length, parts, starts } = this.shape;
    const job = submit(
      "transformSegments",
      [counts, second, length, parts, Math.ceil(BLOCKS / starts.length)],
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
    // A batch of gaps alone has no octaves.
    if (this.#sum.octaves.length === 0) this.#sum.octaves = new Float64Array(sum.octaves.length);
    for (const name of ["squares", "differences", "halves", "octaves"] as const)
      addTo(this.#sum[name], sum[name]);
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
