// Shares a run's draws among the workers, in slices short enough to cancel at once.

import { QUANTITIES } from "../domain/quantities.ts";
import { LONGEST_STRETCH, nextTurn } from "../domain/turns.ts";
import type { Draws, Options, Quantity } from "../domain/types.ts";
import type { Bytes, Core, Planned } from "./core.ts";
import type { Allowance } from "./workers/allowance.ts";
import { JOBS_PER_WORKER, submit } from "./workers/pool.ts";

const REPORT_EVERY_MS = 100;

export interface Run<R> {
  core: Core;
  job: "tallySolve" | "tallyFit";
  planned: Planned;
  samples: number;
  /** The size of the first slices, before their speed is known. */
  firstBlocks: number;
  allowance: Allowance;
  report(tallies: Bytes | undefined): R;
  /** Waits for what a report has started. Resolves to whether that report is now out of date. */
  settled(): Promise<boolean>;
  onProgress: Options<R>["onProgress"];
  /** Reports once before `settled`, as one step of one. */
  showsEarly: boolean;
}

/** The first slice is sent at once, and no report is made before this returns. */
export async function sample<R>(run: Run<R>): Promise<R> {
  const { core, planned, allowance, onProgress } = run;
  const total = planned.solutions.length > 0 ? run.samples : 0;
  allowance.signal?.throwIfAborted();
  const start = performance.now();
  let blocks = run.firstBlocks;
  let handedOut = 0;
  let done = 0;
  let tallies: Bytes | undefined;
  let nextReport = start;
  let hasEnded = false;

  async function addSlice(): Promise<void> {
    const first = handedOut;
    const count = Math.min(blocks * planned.blockSize, total - first);
    handedOut += count;
    const slice = await submit(run.job, [planned.plan, first, count], allowance);
    tallies = tallies ? core.merge(tallies, slice.value) : slice.value;
    done += count;

    // Slices are short while an edit may still follow, and longer once overhead matters more.
    const wanted = Math.min(4 + (performance.now() - start) / 20, 20);
    const growth = Math.min(wanted / Math.max(slice.milliseconds, 0.1), 4);
    const share = (total - handedOut) / Math.max(allowance.workers, 1);
    blocks = Math.max(
      run.firstBlocks,
      Math.floor(Math.min(count * growth, share) / planned.blockSize),
    );
  }

  /** With few cores, busy workers would double the time that the first result takes to draw. */
  async function showFirst(): Promise<void> {
    await addSlice();
    const before = performance.now();
    const result = run.report(tallies);
    if (performance.now() - before > LONGEST_STRETCH) await nextTurn();
    allowance.signal?.throwIfAborted();
    onProgress?.({ done, total, result });
    await nextTurn();
    nextReport = performance.now() + REPORT_EVERY_MS;
  }

  async function work(): Promise<void> {
    while (handedOut < total && !hasEnded) {
      await addSlice();
      allowance.signal?.throwIfAborted();
      const now = performance.now();
      if (!onProgress || hasEnded || done === total || now < nextReport) continue;
      onProgress({ done, total, result: run.report(tallies) });
      // A slow report or listener gets at most a fifth of the time.
      nextReport = now + Math.max(REPORT_EVERY_MS, 5 * (performance.now() - now));
    }
  }

  if (onProgress && total > blocks * planned.blockSize) await showFirst();
  const length = Math.max(allowance.workers * JOBS_PER_WORKER, 1);
  await Promise.all(Array.from({ length }, work)).finally(() => {
    hasEnded = true; // if one loop failed, the others stop
  });
  allowance.signal?.throwIfAborted();
  let result = run.report(tallies);
  // With no draws nothing has been shown yet, and outlines may take a while.
  if (run.showsEarly) onProgress?.({ done: 0, total: 1, result });
  if (await run.settled()) result = run.report(tallies);
  allowance.signal?.throwIfAborted();
  onProgress?.({ done: total, total, result });
  return result;
}

export const MOST_DRAWS = 1e6;

export function concatenated(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** The kept draws among a run's first million, in order. */
export async function list(
  job: "listSolve" | "listFit",
  planned: Planned,
  solution: number,
  samples: number,
  allowance: Allowance,
): Promise<Draws> {
  const total = Math.min(samples, MOST_DRAWS);
  const step = planned.blockSize * (job === "listSolve" ? 64 : 4);
  const parts: Draws[] = [];
  for (let first = 0; first === 0 || first < total; first += step) {
    const count = Math.min(step, total - first);
    parts.push((await submit(job, [planned.plan, solution, first, count], allowance)).value);
  }
  const joined = (quantity: Quantity): Float64Array =>
    concatenated(parts.map((part) => part[quantity]));
  return Object.fromEntries(QUANTITIES.map((quantity) => [quantity, joined(quantity)])) as Draws;
}
