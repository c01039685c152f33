import { MODELS } from "../domain/models.ts";
import type { Compared, FitInput, FitOptions, FitResult, Input, Result } from "../domain/types.ts";
import { fit } from "./fit.ts";
import { localCore } from "./load.ts";
import type { RowsOptions } from "./rows.ts";
import { solveAsStated } from "./solve.ts";

export type CompareOptions = Omit<FitOptions, "model" | "onProgress"> & {
  /** Counts the models. */
  onProgress?: RowsOptions["onProgress"];
};

/** With automatic scatter every model gets its own, so the errors as given must judge between them. */
function chiSquareOf(result: Result | FitResult): number {
  const asGiven = result.method === "joint-fit" && result.options.scatter === "auto";
  return Math.min(
    ...(asGiven ? result.solutions : Object.values(result.likelihood)).map(
      ({ chiSquare }) => chiSquare,
    ),
  );
}

function freedomOf(results: (Result | FitResult)[]): number {
  const [first] = results as [Result | FitResult];
  if (first.method !== "joint-fit") return Object.keys(first.input).length - 3;
  return (results as FitResult[]).flatMap(({ solutions }) => solutions)[0]?.dof ?? 0;
}

/** Solves one observation, or fits many, under every model. */
export function compare(input: FitInput, options?: CompareOptions): Promise<Compared<FitResult>[]>;
export function compare(input: Input, options?: CompareOptions): Promise<Compared<Result>[]>;
export async function compare(
  input: Input | FitInput,
  { onProgress, ...options }: CompareOptions = {},
): Promise<Compared[]> {
  const results: (Result | FitResult)[] = [];
  for (const model of MODELS) {
    const isTable = typeof input === "object" && input !== null && "observations" in input;
    const result = await (isTable
      ? fit(input, { ...options, model })
      : solveAsStated(input, { ...options, model }));
    results.push(result);
    onProgress?.({ done: results.length, total: MODELS.length });
  }
  const chiSquares = results.map(chiSquareOf);
  const mayScatter = (results[0] as FitResult).options.scatter === "auto";
  const standings = (await localCore()).standings(chiSquares, freedomOf(results), mayScatter);
  return results.map((result, index) => ({
    model: result.options.model,
    result,
    chiSquare: Number.isFinite(chiSquares[index]) ? (chiSquares[index] as number) : null,
    ...(standings[index] as Pick<Compared, "tension" | "verdict">),
  }));
}
