// The first step of a run: its central solutions, and how its draws will be tallied.

import type { ParsedFitInput, ParsedInput, Settings } from "../domain/types.ts";
import { tooFewConstraints } from "../read/fitInput.ts";
import { tooFewInputs } from "../read/input.ts";
import type { Core, Planned, PlannedSolve } from "./core.ts";
import type { Allowance } from "./workers/allowance.ts";
import { submit } from "./workers/pool.ts";

export async function planSolve(
  input: ParsedInput,
  settings: Settings,
  allowance: Allowance,
): Promise<PlannedSolve> {
  const { value: planned } = await submit("planSolve", [input, settings], allowance);
  if (!planned) throw tooFewInputs(input);
  // The solver knows the minimum mass only as a mass.
  const { diagnosis } = planned;
  if (diagnosis?.cause === "min-mass" && diagnosis.nearest) diagnosis.nearest.field = "minMass";
  return planned;
}

export async function planFit(
  input: ParsedFitInput,
  settings: Settings,
  allowance: Allowance,
): Promise<Planned> {
  const { value: planned } = await submit("planFit", [input, settings], allowance);
  if (!planned) throw tooFewConstraints(input);
  return planned;
}

export function withOneSigma<T extends object>(core: Core, measurements: T, settings: Settings): T {
  const entries = Object.entries(measurements).map(([key, value]) => [
    key,
    typeof value === "object" ? core.oneSigma(value, settings) : value,
  ]);
  return Object.fromEntries(entries);
}
