import { MODELS } from "../domain/models.ts";
import { isKerr } from "../domain/spacetimes.ts";
import type { Compared, FitInput, FitOptions, FitResult, Input, Result } from "../domain/types.ts";
import type { Core } from "./core.ts";
import { fit } from "./fit.ts";
import { localCore } from "./load.ts";
import { flattened } from "./plan.ts";
import type { RowsOptions } from "./rows.ts";
import { solveAsStated } from "./solve.ts";
import { type Allowance, allowanceOf } from "./workers/allowance.ts";
import { submit } from "./workers/pool.ts";

export type CompareOptions = Omit<FitOptions, "model" | "onProgress"> & {
  /** Counts the models. */
  onProgress?: RowsOptions["onProgress"];
};

type Standings = Parameters<Core["standings"]>;

const leastOf = (all: { chiSquare: number }[]): number =>
  Math.min(...all.map(({ chiSquare }) => chiSquare));

const unknownsOf = ({ options }: Result): number => (isKerr(options) ? 3 : 4);

const ofOneObservation = (results: Result[]): Standings => [
  results.map(({ likelihood }) => ({
    chiSquare: leastOf(Object.values(likelihood)),
    conflict: 0,
    scatter: 0,
    qpoChiSquare: 0,
  })),
  {
    all: Object.keys(results[0]?.input ?? {}).length - unknownsOf(results[0] as Result),
    qpos: 0,
    mayScatter: false,
  },
];

/** Each model has a scatter of its own, so their QPOs are fitted again with one for all. */
async function ofTable(results: FitResult[], allowance: Allowance): Promise<Standings> {
  const { input, options } = results[0] as FitResult;
  const mayScatter = options.scatter === "auto";
  const fitted = results.flatMap(({ solutions }) => solutions[0] ?? []);
  const scatter = fitted.length > 0 ? Math.min(...fitted.map((one) => one.scatter)) : 0;
  const alone = await Promise.all(
    results.map((result) =>
      submit("fitQpos", [flattened(input), { ...result.options, scatter }], allowance),
    ),
  );
  const models = results.map(({ solutions, preferred, likelihood }, index) => ({
    chiSquare: leastOf(mayScatter ? solutions : Object.values(likelihood)),
    conflict: Math.max(
      0,
      ...(solutions[preferred]?.checks ?? []).map(({ tension }) => tension ?? Infinity),
    ),
    scatter: mayScatter ? (solutions[0]?.scatter ?? 0) : 0,
    qpoChiSquare: alone[index]?.value.chiSquare ?? Infinity,
  }));
  return [models, { all: fitted[0]?.dof ?? 0, qpos: alone[0]?.value.dof ?? 0, mayScatter }];
}

/** Solves one observation, or fits many, under every model. */
export function compare(input: FitInput, options?: CompareOptions): Promise<Compared<FitResult>[]>;
export function compare(input: Input, options?: CompareOptions): Promise<Compared<Result>[]>;
export async function compare(
  input: Input | FitInput,
  { onProgress, ...options }: CompareOptions = {},
): Promise<Compared[]> {
  const results: (Result | FitResult)[] = [];
  const isTable = typeof input === "object" && input !== null && "observations" in input;
  for (const model of MODELS) {
    const result = await (isTable
      ? fit(input, { ...options, model })
      : solveAsStated(input, { ...options, model }));
    results.push(result);
    onProgress?.({ done: results.length, total: MODELS.length });
  }
  const [models, freedom] = isTable
    ? await ofTable(results as FitResult[], allowanceOf(options))
    : ofOneObservation(results as Result[]);
  const standings = (await localCore()).standings(models, freedom);
  return results.map((result, index) => {
    const { chiSquare = Infinity, scatter = 0 } = models[index] ?? {};
    return {
      model: result.options.model,
      result,
      chiSquare: Number.isFinite(chiSquare) ? chiSquare : null,
      scatter,
      ...(standings[index] as Pick<Compared, "tension" | "verdict">),
    };
  });
}
