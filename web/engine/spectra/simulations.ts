// The significance of marginal peaks, from spectra of noise that are drawn and searched in the workers.

import { checkOption } from "../../domain/settings.ts";
import type { Bins, Component, FindOptions } from "../../domain/spectrumTypes.ts";
import type { FittedSpectrum, SimulatedPart } from "../core.ts";
import { allowanceOf } from "../workers/allowance.ts";
import { mapConcurrently } from "../workers/concurrently.ts";
import { JOBS_PER_WORKER, submit } from "../workers/pool.ts";

/** In σ after trials. No practical number of simulations could test a surer peak. */
const SURE = 5;
const IN_A_JOB = 20;

export const isMarginal = ({ status, significanceAfterTrials, drift }: Component): boolean =>
  status !== "noise" && significanceAfterTrials < SURE && !drift;

export async function simulateMarginalPeaks(
  bins: Bins,
  { components, mixture }: FittedSpectrum,
  seed: number,
  options: FindOptions,
): Promise<SimulatedPart[]> {
  const simulations = checkOption("simulations", options.simulations ?? 0);
  const peaks = simulations > 0 ? components.filter(isMarginal) : [];
  const jobs = peaks.flatMap((peak) =>
    Array.from({ length: Math.ceil(simulations / IN_A_JOB) }, (_, job) => ({
      peak,
      first: job * IN_A_JOB,
    })),
  );
  const allowance = allowanceOf(options);
  const total = simulations * peaks.length;
  const counts = await mapConcurrently(
    jobs,
    Math.max(allowance.workers * JOBS_PER_WORKER, 1),
    async ({ peak, first }) => {
      const count = Math.min(IN_A_JOB, simulations - first);
      return (
        await submit(
          "simulatePeak",
          [bins, mixture, peak.sources[0] as number, seed, first, count],
          allowance,
        )
      ).value;
    },
    ({ done }) => options.onProgress?.({ done: Math.round((total * done) / jobs.length), total }),
  );
  return peaks.map((peak) => ({
    part: peak.sources[0] as number,
    simulations,
    asGood: counts.reduce((sum, count, job) => sum + (jobs[job]?.peak === peak ? count : 0), 0),
  }));
}
