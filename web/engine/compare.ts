import { MODELS } from "../domain/models.ts";
import { checkOption } from "../domain/settings.ts";
import type { Compared, FitInput, FitOptions, FitResult, Input, Result } from "../domain/types.ts";
import type { Comparing } from "./core.ts";
import { fitAmong } from "./fit.ts";
import { localCore } from "./load.ts";
import { byPlace, forCore } from "./parameterNames.ts";
import { asSolved, flattened } from "./plan.ts";
import { evidenceAmong } from "./posteriorPlan.ts";
import type { RowsOptions } from "./rows.ts";
import { solveAsStated } from "./solve.ts";
import { type Allowance, allowanceOf } from "./workers/allowance.ts";
import { submit } from "./workers/pool.ts";

export type CompareOptions = Omit<FitOptions, "model" | "onProgress"> & {
  /** With "posterior", each model also gets its evidence, by which the exports rank them. */
  inference?: "best-fit" | "posterior" | undefined;
  /** Counts the models. */
  onProgress?: RowsOptions["onProgress"];
};

async function standingsOf(
  result: Result | FitResult,
  allowance: Allowance,
): Promise<Required<Comparing>["standings"]> {
  const seeksRadius = result.method === "radius";
  const input =
    result.method === "joint-fit"
      ? flattened(result.input, result.options)
      : asSolved(result.input, result.options, seeksRadius);
  let step: Comparing = {};
  while (!step.standings) {
    step = (
      await submit(
        "compare",
        [byPlace(input, result.options), forCore(result.options), seeksRadius, step.progress],
        allowance,
      )
    ).value;
  }
  return step.standings;
}

/** Solves one observation, or fits many, under every model. */
export function compare(input: FitInput, options?: CompareOptions): Promise<Compared<FitResult>[]>;
export function compare(input: Input, options?: CompareOptions): Promise<Compared<Result>[]>;
export async function compare(
  input: Input | FitInput,
  { onProgress, inference = "best-fit", ...options }: CompareOptions = {},
): Promise<Compared[]> {
  const evidences: Awaited<ReturnType<typeof evidenceAmong>>[] = [];
  const needsEvidence = checkOption("inference", inference) === "posterior";
  const results: (Result | FitResult)[] = [];
  const isTable = typeof input === "object" && input !== null && "observations" in input;
  for (const model of MODELS) {
    const result = await (isTable
      ? fitAmong(MODELS, input, { ...options, model })
      : solveAsStated(input, { ...options, model }, MODELS));
    results.push(result);
    if (needsEvidence) evidences.push(await evidenceAmong(MODELS, input, { ...options, model }));
    onProgress?.({ done: results.length, total: MODELS.length });
  }
  const standings = await standingsOf(results[0] as Result | FitResult, allowanceOf(options));
  const [best] = evidences.map(({ lnEvidence }) => lnEvidence).sort((a, b) => b.value - a.value);
  const core = await localCore();
  return standings.map((standing, index) => {
    const [result, evidence] = [results[index] as Result | FitResult, evidences[index]];
    const factor = evidence && best && core.bayesFactor(evidence.lnEvidence, best);
    return {
      model: result.options.model,
      result,
      ...standing,
      ...evidence,
      ...(factor && {
        lnBayesFactor: evidence.lnEvidence === best ? { ...factor, error: 0 } : factor,
      }),
    };
  });
}
