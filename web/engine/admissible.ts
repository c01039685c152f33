// Refuses inputs that no orbit of the model can have.

import { PrecessError } from "../domain/errors.ts";
import { forwardModelOf } from "../domain/forwardModels.ts";
import { trimmed } from "../domain/rounding.ts";
import { labelOf, termsOf } from "../domain/terms.ts";
import type { ModelName, ParsedInput, Settings, Warning } from "../domain/types.ts";
import { orderProblem } from "../read/input.ts";
import { localCore } from "./load.ts";
import { flawProblem, inspectionWarnings } from "./messages/metrics.ts";
import { byName, byPlace, forCore } from "./parameterNames.ts";

/** Refuses a typed metric that gives no QPOs, and otherwise gives its caveats. */
export async function checkMetric(settings: Settings): Promise<Warning[]> {
  const { metric } = forwardModelOf(settings);
  if (!settings.metric || !metric) return [];
  const inspection = (await localCore()).inspection(metric.program);
  const problem = flawProblem(inspection, metric);
  if (problem) throw problem;
  return inspectionWarnings(inspection, metric);
}

export async function checkBounds(input: ParsedInput, settings: Settings): Promise<void> {
  // The reader has checked Kerr's spins, and the page's first run need not wait for the solver.
  if (forwardModelOf(settings).hasKerrSpins && !settings.ranges) return;
  const core = await localCore();
  const refusal = byName(core.refusal(byPlace(input, settings), forCore(settings)), settings);
  if (!refusal) return;
  const { field, low, high, isAtGivenSpin } = refusal;
  const subject = isAtGivenSpin
    ? `With a spin of ${trimmed(input.spin?.value ?? 0)}, this spacetime`
    : "This spacetime";
  const reason = `${subject} allows values from ${trimmed(low, 4)} to ${trimmed(high, 4)}.`;
  throw new PrecessError("out-of-range", field, labelOf(field, termsOf(settings)), reason);
}

const passedBy = (row: ParsedInput): ("lower" | "upper")[] =>
  (["lower", "upper"] as const).filter(
    (qpo) => (row.typeC?.value ?? 0) >= (row[qpo]?.value ?? Infinity),
  );

/** Gives each row's problem, if its type-C lies above a QPO that it passes in none of the `models`. */
export async function orderProblems(
  rows: ParsedInput[],
  settings: Settings,
  models: ModelName[] = [settings.model],
): Promise<(PrecessError | undefined)[]> {
  if (rows.every((row) => passedBy(row).length === 0)) return [];
  const core = await localCore();
  const passable = models.map((model) => core.passable(forCore({ ...settings, model })));
  const advice = `In this model the ${termsOf(settings).nouns.typeC} is slower: check the order and units.`;
  return rows.map((row) => {
    const qpo = passedBy(row).find((name) => !passable.some((allowed) => allowed[name]));
    return qpo && orderProblem(row, settings, ["typeC", `not below the ${qpo} QPO`, qpo], advice);
  });
}
