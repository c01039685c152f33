// Refuses a spin or a deformation that the spacetime does not allow.

import { PrecessError } from "../domain/errors.ts";
import { isExact } from "../domain/quantities.ts";
import { trimmed } from "../domain/rounding.ts";
import { isKerr } from "../domain/spacetimes.ts";
import { termsOf } from "../domain/terms.ts";
import type { ParsedInput, Settings } from "../domain/types.ts";
import { localCore } from "./load.ts";

/** A value on a bound may miss it by this much, since the search stops just short of |a| = 1. */
const SLACK = 1e-6;

export async function checkBounds(
  { spin, deformation }: ParsedInput,
  settings: Settings,
): Promise<void> {
  if (isKerr(settings)) return;
  const core = await localCore();
  const refuse = (
    field: "spin" | "deformation",
    low: number,
    high: number,
    opening: string,
  ): never => {
    const reason = `${opening} allows values from ${trimmed(low, 4)} to ${trimmed(high, 4)}.`;
    throw new PrecessError("out-of-range", field, termsOf(settings).labels[field], reason);
  };
  const { fastestSpin } = core.allowed(0, settings);
  if (spin && Math.abs(spin.value) > fastestSpin + SLACK)
    refuse("spin", -fastestSpin, fastestSpin, "This spacetime");
  if (!deformation) return;
  // Errors may reach a pair of values that is allowed, and the likelihood then judges them.
  const held = spin && isExact(spin) && isExact(deformation) ? spin.value : undefined;
  const ranges = (held === undefined ? [0, fastestSpin] : [held]).map((at) =>
    core.allowed(at, settings),
  );
  const low = Math.min(...ranges.map((range) => range.low));
  const high = Math.max(...ranges.map((range) => range.high));
  if (deformation.value < low - SLACK || deformation.value > high + SLACK)
    refuse(
      "deformation",
      low,
      high,
      held === undefined ? "This spacetime" : `With a spin of ${trimmed(held)}, this spacetime`,
    );
}
