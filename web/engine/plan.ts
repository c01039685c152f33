// The first step of a run: its central solutions, its likelihood, and how its draws will be tallied.

import { standingFor, withBroadAsQpos } from "../domain/broad.ts";
import { QPOS } from "../domain/quantities.ts";
import type {
  FitSettings,
  ParsedFitInput,
  ParsedInput,
  Quoted,
  Settings,
} from "../domain/types.ts";
import { tooFewConstraints } from "../read/fitInput.ts";
import { radiusInput, tooFewInputs } from "../read/input.ts";
import { checkBounds } from "./admissible.ts";
import type { Core, Fitted, FlatFitInput, Shapes, Solved, SolveRequest } from "./core.ts";
import { byName, byPlace, forCore } from "./parameterNames.ts";
import type { Allowance } from "./workers/allowance.ts";
import { submit } from "./workers/pool.ts";

/** Broad components stand in for QPOs. A radius comes from the slowest one alone. */
export function asSolved(
  input: ParsedInput,
  settings: Settings,
  seeksRadius: boolean,
): ParsedInput {
  const all = withBroadAsQpos(input, settings);
  return seeksRadius ? radiusInput(all) : all;
}

export async function planSolve(
  given: ParsedInput,
  settings: Settings,
  allowance: Allowance,
  request: SolveRequest,
): Promise<Solved> {
  const input = asSolved(given, settings, request.seeksRadius);
  await checkBounds(input, settings);
  const { value: solved } = await submit(
    "solve",
    [byPlace(input, settings), forCore(settings), request],
    allowance,
  );
  if (!solved) throw tooFewInputs(input, settings);
  return byName(solved, settings);
}

/** src/bindings/from_js.hpp reads these numbers. Objects are many times slower to send. */
export function flattened(
  { observations, ...source }: ParsedFitInput,
  settings: Settings,
): FlatFitInput {
  const numbers = new Float64Array(4 * QPOS.length * observations.length).fill(Number.NaN);
  let next = 0;
  for (const observation of observations) {
    for (const qpo of QPOS) {
      const name = observation[qpo] ? qpo : standingFor(qpo, observation, settings);
      const measured = observation[name];
      if (measured)
        numbers.set([measured.value, measured.plus, measured.minus, Number(name !== qpo)], next);
      next += 4;
    }
  }
  return { ...source, observations: numbers };
}

export async function planFit(
  input: ParsedFitInput,
  settings: FitSettings,
  allowance: Allowance,
  shapes: Shapes,
): Promise<Fitted> {
  await checkBounds(input, settings);
  const { value: planned } = await submit(
    "fit",
    [byPlace(flattened(input, settings), settings), forCore(settings), shapes],
    allowance,
  );
  if (!planned) throw tooFewConstraints(input, settings);
  return byName(planned, settings);
}

export function withOneSigma<T extends object>(core: Core, measurements: T, settings: Settings): T {
  const sigmas = core.sigmasIn(settings.errorLevel);
  const scaled = ({ value, plus, minus }: Quoted): Quoted => ({
    value,
    plus: plus / sigmas,
    minus: minus / sigmas,
  });
  const entries = Object.entries(measurements).map(([key, value]) => [
    key,
    typeof value === "object" ? scaled(value) : value,
  ]);
  return Object.fromEntries(entries);
}
