import { PrecessError } from "../domain/errors.ts";
import { forwardModelOf } from "../domain/forwardModels.ts";
import { fitSettingsOf, settingsOf } from "../domain/resolvedSettings.ts";
import type { Draws, FitResult, Options, Posterior, Result } from "../domain/types.ts";
import { unknownOptions } from "../read/unknownNames.ts";
import { planFit, planSolve } from "./plan.ts";
import { posteriorDraws } from "./posteriorPlan.ts";
import { list } from "./sampling.ts";
import { allowanceOf } from "./workers/allowance.ts";

type DrawsOptions = Pick<Options, "workers" | "signal">;

/**
 * The kept draws behind one solution of a result, from its first million. They are drawn again from
 * the seed, since a run does not store them. A fit has mass, spin, isco and typeCAtIsco alone.
 */
export function draws(
  result: Result | FitResult,
  solution?: number,
  options?: DrawsOptions,
): Promise<Partial<Draws>>;
/** A posterior's samples have equal weights, and span all its modes. Its `columns` name them. */
export function draws(
  result: Posterior,
  solution?: undefined,
  options?: DrawsOptions,
): Promise<Record<string, Float64Array>>;
export async function draws(
  result: Result | FitResult | Posterior,
  index?: number,
  options: DrawsOptions = {},
): Promise<Partial<Draws>> {
  // The columns have no room for a warning.
  for (const { message } of unknownOptions(options, ["workers", "signal"]))
    console.warn(`precess: ${message}`);
  const allowance = allowanceOf(options);
  if (result.method === "posterior") return posteriorDraws(result, allowance);
  const solution = index ?? result.preferred;
  if (!result.solutions[solution])
    throw new PrecessError(
      "out-of-range",
      "solution",
      "Solution",
      "The result has no solution at that index.",
    );
  if (!forwardModelOf(result.options).hasDraws)
    throw new PrecessError(
      "out-of-range",
      "result",
      "",
      "A result for a flow, for a spacetime other than Kerr's or within ranges has no draws. Its intervals come from the profile likelihood. For samples, ask for its posterior.",
    );
  const { samples } = result.options;
  if (result.method !== "joint-fit") {
    const planned = await planSolve(result.input, settingsOf(result.options, 0), allowance, {
      seeksRadius: result.method === "radius",
      shapes: "none",
    });
    return list("listSolve", planned, solution, samples, allowance);
  }
  const planned = await planFit(result.input, fitSettingsOf(result.options), allowance, "none");
  const { mass, spin, isco, typeCAtIsco } = await list(
    "listFit",
    planned,
    solution,
    samples,
    allowance,
  );
  return { mass, spin, isco, typeCAtIsco };
}
