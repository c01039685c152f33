// What is wrong with a typed metric, or must be said beside its results.

import { PrecessError } from "../../domain/errors.ts";
import type { Metric } from "../../domain/metric/compile.ts";
import { mistake, type Token } from "../../domain/metric/tokens.ts";
import type { Warning } from "../../domain/types.ts";
import type { Inspection } from "../core.ts";

const FLAWS = {
  "no-number":
    "Its formulas give no number at any radius that was tried. Look for a division by zero, or the root or logarithm of a negative number.",
  "no-equator":
    "It has no circular orbits in the equator, because its first derivative by theta is not zero there. Taub–NUT and accelerating black holes are like this.",
  "no-orbits":
    "It has no circular orbits in the equator, because nothing pulls inwards. Check the signs: g_tt is negative far away, as in g_tt = -(1 - 2/r).",
  "no-stable-orbits":
    "None of its circular orbits is stable and slower than light, so it gives no QPOs. Check the signs, and the ranges of the parameters.",
};

export function flawProblem(
  { flaw, deformation }: Inspection,
  { parameters }: Metric,
): PrecessError | undefined {
  if (flaw === "empty-range")
    return mistake(
      parameters[deformation] as Token,
      "The low end of this range must be a number below its high end.",
    );
  return flaw && new PrecessError("out-of-range", "metric", "Metric", FLAWS[flaw]);
}

export const NO_HORIZON = "With these values the metric has no horizon, so it is not a black hole.";

export function inspectionWarnings(
  { isFlatFarAway, holdsKerr }: Inspection,
  { parameters, program }: Metric,
): Warning[] {
  const usual = program.fastestSpin > 0 ? "Kerr" : "Schwarzschild";
  const messages = {
    "not-flat":
      !isFlatFarAway &&
      "This metric is not flat far away, so its time may not be that of a distant observer. The frequencies and the mass assume that it is.",
    "not-kerr":
      parameters.length > 0 &&
      !holdsKerr &&
      `This metric is not ${usual}'s when its parameters are zero, so there is no test of ${usual}.`,
  };
  return Object.entries(messages).flatMap(([code, message]) => (message ? { code, message } : []));
}
