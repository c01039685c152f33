// The likelihood's curves and outlines, for the answers whose intervals come from it.
import type { AnswerShapes } from "../domain/likelihoodTypes.ts";
import type { StatedAnswer } from "../domain/summaryTypes.ts";
import { nextTurn } from "../domain/turns.ts";
import type { Assessment, Planned } from "./core.ts";

export interface Outlining {
  /** Gives those of one answer, and starts to trace the outlines if they are wanted. */
  shapesOf(answer: StatedAnswer): AnswerShapes | undefined;
  /** Resolves to whether the answers have gained their outlines since they were last asked for. */
  settled(): Promise<boolean>;
}

/** This is longer than the time between two keys. */
const pause = (): Promise<void> => new Promise((resume) => setTimeout(resume, 300));

/**
 * Outlines are slow and seldom drawn, so `trace` runs only once an answer needs them. A worker cannot
 * drop them for a new edit, so the slowest wait to see whether one follows.
 */
export function outlining(
  first: Assessment,
  trace: (() => Promise<Planned>) | undefined,
  waitsForEdits: boolean,
): Outlining {
  let assessment = first;
  let used = first;
  let tracing: Promise<void> | undefined;
  return {
    shapesOf({ basis, answer }) {
      used = assessment;
      if (!trace || basis === "draws") return undefined;
      if (!tracing) {
        tracing = (waitsForEdits ? pause() : nextTurn()).then(trace).then((planned) => {
          assessment = planned.assessment;
        });
        tracing.catch(() => {}); // `settled` reports a failure, if the run gets that far
      }
      const { curves = [], planes = [] } = assessment.answers[answer] ?? {};
      return { curves, planes };
    },
    async settled() {
      await tracing;
      return used !== assessment;
    },
  };
}
