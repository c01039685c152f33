// Several sources, each by the method that its data allow.

import { withBroadAsQpos } from "../domain/broad.ts";
import { orProblem, PrecessError } from "../domain/errors.ts";
import { QPOS } from "../domain/quantities.ts";
import { fitSettingsOf } from "../domain/resolvedSettings.ts";
import { DEFAULT_SAMPLES } from "../domain/settings.ts";
import type { Watching } from "../domain/spectrumTypes.ts";
import type {
  Catalogued,
  FitOptions,
  FitResult,
  ParsedFitInput,
  ParsedObservation,
  Result,
  Source,
  Sources,
} from "../domain/types.ts";
import { checkSources, leftOutWarnings, parseSource } from "../read/sources.ts";
import { checkMetric } from "./admissible.ts";
import { fit } from "./fit.ts";
import { labelOf } from "./messages/fitQuality.ts";
import { solveAsStated } from "./solve.ts";
import { allowanceOf } from "./workers/allowance.ts";
import { mapConcurrently } from "./workers/concurrently.ts";

export type CatalogueOptions = Omit<FitOptions, "onProgress"> & Watching;

/** It has the most QPOs, and of those the fastest, which gives the tightest limit. */
function mostTelling(observations: ParsedObservation[], options: FitOptions): number {
  const ranks = observations.map((row) => {
    const seen = withBroadAsQpos(row, options);
    const values = QPOS.flatMap((qpo) => seen[qpo]?.value ?? []);
    return { count: values.length, fastest: Math.max(...values) };
  });
  const best = ranks.reduce((a, b) => ((b.count - a.count || b.fastest - a.fastest) > 0 ? b : a));
  return ranks.indexOf(best);
}

/** Observations that are too little for a joint fit still give what the best of them does. */
async function resultOf(input: ParsedFitInput, options: FitOptions): Promise<Result | FitResult> {
  const { observations, ...source } = input;
  const { scatter: _, onProgress: __, ...single } = { samples: DEFAULT_SAMPLES.rows, ...options };
  if (observations.length < 2) {
    const { label: ___, ...seen } = observations[0] ?? {};
    return solveAsStated({ ...seen, ...source }, single);
  }
  const joint = await orProblem(fit(input, options));
  if (!(joint instanceof PrecessError)) return joint;
  if (joint.field !== "observations") throw joint;
  const index = mostTelling(observations, options);
  const [highest] = [source.maxTypeC, ...observations.map(({ typeC }) => typeC)]
    .flatMap((one) => one ?? [])
    .sort((a, b) => b.value - a.value);
  const best = observations[index] as ParsedObservation;
  const result = await resultOf(
    {
      ...source,
      ...(highest && highest !== best.typeC && { maxTypeC: highest }),
      observations: [best],
    },
    options,
  );
  const message = `The observations are too little for a joint fit, so the result is that of ${labelOf(input, index)}${highest ? " and the highest type-C" : ""}.`;
  return { ...result, warnings: [{ code: "unused-input", message }, ...result.warnings] };
}

async function entryOf(source: Source, options: FitOptions): Promise<Catalogued> {
  const name = String(source.name);
  const problems = source.problems ?? [];
  async function solved(): Promise<Result | FitResult> {
    const settings = fitSettingsOf(options, source);
    const { input, warnings } = parseSource(source, settings);
    const result = await resultOf(input, { ...options, ranges: settings.ranges });
    return { ...result, warnings: [...leftOutWarnings(source), ...warnings, ...result.warnings] };
  }
  const result = await orProblem(solved());
  return result instanceof PrecessError
    ? { name, error: [...problems, result.message].join(" ") }
    : { name, result };
}

/** Gives every source its result, or the reason that it has none. */
export async function catalogue(
  given: Sources,
  { onProgress, ...options }: CatalogueOptions = {},
): Promise<Catalogued[]> {
  checkSources(given);
  await checkMetric(fitSettingsOf(options));
  const { workers, signal } = allowanceOf(options);
  function next(source: Source): Promise<Catalogued> {
    signal?.throwIfAborted();
    return entryOf(source, options);
  }
  return mapConcurrently(given.sources, Math.min(workers + 1, 8), next, onProgress);
}
