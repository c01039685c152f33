// Makes a posterior ready to sample, and gives its evidence or its draws alone.

import { orProblem, PrecessError } from "../domain/errors.ts";
import { forwardModelOf } from "../domain/forwardModels.ts";
import type { Prior } from "../domain/posteriorTypes.ts";
import { fitSettingsOf } from "../domain/resolvedSettings.ts";
import { DEFAULT_SAMPLES } from "../domain/settings.ts";
import type {
  FitOptions,
  FitSettings,
  ModelName,
  Posterior,
  PosteriorInput,
  Warning,
} from "../domain/types.ts";
import { inSource, type ReadSource, readPosteriorInput } from "../read/posteriorInput.ts";
import { checkBounds, checkMetric, orderProblems } from "./admissible.ts";
import type { DescribedPosterior, PosteriorStep, PreparedPosterior } from "./core.ts";
import { byName, byPlace, forCore } from "./parameterNames.ts";
import { flattened } from "./plan.ts";
import { equalSamples, type PosteriorRun, sampleTo } from "./posteriorRun.ts";
import { MOST_DRAWS } from "./sampling.ts";
import { type Allowance, allowanceOf } from "./workers/allowance.ts";
import { submit } from "./workers/pool.ts";

/** These many effective samples give the logarithm of an evidence to 0.02 or better. */
export const FOR_EVIDENCE = 2500;

export interface Prepared extends PreparedPosterior {
  sources: ReadSource[];
  settings: FitSettings;
  run: PosteriorRun;
  caveats: Warning[];
}

/** A typed metric may declare faster spins than the usual prior has. */
function withDeclaredSpins(options: Partial<FitSettings>): Partial<FitSettings> {
  const spins = options.metric && forwardModelOf(options).metric?.spins;
  return spins ? { ...options, ranges: { spin: spins, ...options.ranges } } : options;
}

async function checkSource({ input, settings }: ReadSource, models?: ModelName[]): Promise<void> {
  const disorder = (await orderProblems(input.observations, settings, models)).find(Boolean);
  if (disorder) throw disorder;
  await checkBounds(input, settings);
}

/** `models` is as for `fitAmong`. */
export async function prepare(
  given: PosteriorInput,
  options: Omit<FitOptions, "onProgress">,
  allowance: Allowance,
  models?: ModelName[],
): Promise<Prepared> {
  const asked = fitSettingsOf(options);
  const caveats = await checkMetric(asked);
  const sources = readPosteriorInput(given, withDeclaredSpins(options));
  for (const source of sources) {
    const problem = await orProblem(checkSource(source, models));
    if (problem) throw sources.length > 1 ? inSource(problem, source.name) : problem;
  }
  const problem = {
    sources: sources.map(({ input, settings }): PosteriorRun["problem"]["sources"][0] => [
      byPlace(flattened(input, settings), settings),
      forCore(settings),
    ]),
  };
  const prepared = byName((await submit("preparePosterior", [problem], allowance)).value, asked);
  return {
    ...prepared,
    sources,
    settings: { ...asked, samples: Math.max(asked.samples, DEFAULT_SAMPLES.posterior) },
    run: {
      problem: { ...problem, widened: prepared.widened },
      columns: prepared.columns.length,
      allowance,
    },
    caveats,
  };
}

export async function reportOf(
  { problem, allowance }: PosteriorRun,
  { sampler }: PosteriorStep,
  plots = false,
): Promise<DescribedPosterior> {
  return (await submit("describePosterior", [problem, sampler, plots], allowance)).value;
}

/** It is undefined if no orbit lies within the ranges. */
export async function evidenceOf(run: PosteriorRun): Promise<DescribedPosterior | undefined> {
  const last = await sampleTo(FOR_EVIDENCE, run);
  return last.effectiveSamples > 0 ? reportOf(run, last) : undefined;
}

export const priorsOf = ({ columns }: Prepared, source: number): Record<string, Prior> =>
  Object.fromEntries(
    columns.flatMap(({ quantity, source: own, prior }) =>
      own === source && prior ? [[quantity, prior]] : [],
    ),
  );

export const noOrbit = (): PrecessError =>
  new PrecessError(
    "out-of-range",
    "ranges",
    "Ranges",
    "No stable orbit lies within these ranges and the values that are held fixed. Widen them.",
  );

/** Gives one model's evidence and priors, for a comparison among `models`. */
export async function evidenceAmong(
  models: ModelName[],
  given: PosteriorInput,
  options: Omit<FitOptions, "onProgress">,
): Promise<Pick<Posterior, "lnEvidence" | "priors">> {
  const prepared = await prepare(given, options, allowanceOf(options), models);
  const described = await evidenceOf(prepared.run);
  if (!described) throw noOrbit();
  return {
    lnEvidence: described.lnEvidence,
    priors: { ...priorsOf(prepared, -1), ...priorsOf(prepared, 0) },
  };
}

/** A run stores no draws, so they are made again from the seed. */
export async function posteriorDraws(
  result: Posterior,
  allowance: Allowance,
): Promise<Record<string, Float64Array>> {
  const { run, settings } = await prepare(result.input, result.options, allowance);
  const last = await sampleTo(settings.samples, run);
  const columns = await equalSamples(
    run,
    last,
    Math.min(Math.floor(last.effectiveSamples), MOST_DRAWS),
  );
  return Object.fromEntries(
    result.columns.map(({ name }, at) => [name, columns[at] as Float64Array]),
  );
}
