// Shares a posterior's rounds of draws among the workers.

import type { Bytes, PosteriorProblem, PosteriorStep } from "./core.ts";
import { concatenated } from "./sampling.ts";
import type { Allowance } from "./workers/allowance.ts";
import { mapConcurrently } from "./workers/concurrently.ts";
import { JOBS_PER_WORKER, submit } from "./workers/pool.ts";

export interface PosteriorRun {
  problem: PosteriorProblem;
  /** The quantities in a draw, with which its cost grows. */
  columns: number;
  allowance: Allowance;
}

/** A job of this many blocks times columns takes tens of milliseconds, so a run is soon cancelled. */
const JOB_SIZE = 128;

/** The draws do not depend on how the blocks are shared out. */
async function drawBlocks(
  { problem, columns, allowance }: PosteriorRun,
  proposals: Bytes,
  first: number,
  blocks: number,
): Promise<Float64Array> {
  const workers = Math.max(allowance.workers, 1);
  const jobs = workers * Math.ceil((blocks * columns) / JOB_SIZE / workers);
  const size = Math.ceil(blocks / jobs);
  const starts = Array.from({ length: Math.ceil(blocks / size) }, (_, job) => job * size);
  const draw = async (start: number): Promise<Float64Array> =>
    (
      await submit(
        "drawPosterior",
        [problem, proposals, first + start, Math.min(size, blocks - start)],
        allowance,
      )
    ).value;
  return concatenated(await mapConcurrently(starts, workers * JOBS_PER_WORKER, draw, undefined));
}

export async function sampleTo(
  samples: number,
  run: PosteriorRun,
  afterRound?: (step: PosteriorStep) => Promise<void>,
): Promise<PosteriorStep> {
  const { problem, allowance } = run;
  let step = (await submit("startPosterior", [problem, samples], allowance)).value;
  while (step.blocks > 0) {
    const draws = await drawBlocks(run, step.proposals, step.first, step.blocks);
    step = (await submit("advancePosterior", [problem, step.sampler, draws], allowance)).value;
    if (step.blocks > 0) await afterRound?.(step);
  }
  return step;
}

/** Draws again what a finished run counted, and gives each column as samples of equal weight. */
export async function equalSamples(
  run: PosteriorRun,
  last: PosteriorStep,
  count: number,
): Promise<Float64Array[]> {
  const most = Math.ceil((16 * JOB_SIZE) / run.columns);
  const parts: Float64Array[][] = [];
  let carry = 0.5;
  for (let first = last.first - last.counted; first < last.first; first += most) {
    const draws = await drawBlocks(run, last.proposals, first, Math.min(most, last.first - first));
    const { value } = await submit(
      "equalWeights",
      [last.sampler, draws, count, carry],
      run.allowance,
    );
    parts.push(value.columns);
    carry = value.carry;
  }
  return Array.from({ length: run.columns }, (_, column) =>
    concatenated(parts.map((part) => part[column] as Float64Array)),
  );
}
