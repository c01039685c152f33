// Which answers the draws can speak for, and the likelihood's outlines for the others.
import type { Answer } from "../domain/likelihoodTypes.ts";
import { isFlow, metricFieldsOf } from "../domain/spacetimes.ts";
import { nextTurn } from "../domain/turns.ts";
import type { Estimate, Extra, Settings } from "../domain/types.ts";
import type { Assessment, Planned, Summary } from "./core.ts";

export interface Answering {
  answersFor(summaries: Summary[]): Answer[];
  /** Resolves to whether the answers have gained their outlines since they were last asked for. */
  settled(): Promise<boolean>;
}

/** Longer than the time between two keys. */
const pause = (): Promise<void> => new Promise((resume) => setTimeout(resume, 300));

/** Outlines are slow and seldom drawn, so `traceOutlines` runs only once an answer needs them. A worker
 * cannot drop them for a new edit, so the slowest wait to see whether one follows. */
export function answering(
  first: Assessment,
  traceOutlines: (() => Promise<Planned>) | undefined,
  waitsForEdits: boolean,
): Answering {
  let assessment = first;
  let used = first;
  let tracing: Promise<void> | undefined;
  return {
    answersFor(summaries) {
      used = assessment;
      return assessment.answers.map(({ drawsSuffice, curves, planes, ...answer }): Answer => {
        const conditional = answer.solutions.some((index) => summaries[index]?.conditional);
        if (drawsSuffice && !conditional) return { ...answer, basis: "draws" };
        if (!traceOutlines) return { ...answer, basis: "likelihood" };
        if (!tracing) {
          tracing = (waitsForEdits ? pause() : nextTurn()).then(traceOutlines).then((planned) => {
            assessment = planned.assessment;
          });
          tracing.catch(() => {}); // `settled` reports a failure, if the run gets that far
        }
        return { ...answer, basis: "likelihood", plots: { curves, planes } };
      });
    },
    async settled() {
      await tracing;
      return used !== assessment;
    },
  };
}

/** Those of a solution's estimates that only a flow or another spacetime has. */
export const extrasOf = (
  profiled: Planned["profiled"][number] | undefined,
  settings: Settings,
): Partial<Record<Extra, Estimate>> =>
  Object.fromEntries(
    (isFlow(settings) ? (["innerRadius"] as const) : metricFieldsOf(settings)).map((name) => [
      name,
      profiled?.[name],
    ]),
  );
