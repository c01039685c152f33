// As useMemo, for work that is long when a table is.
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { inTurns, nextTurn, type Steps, stretchOf } from "../domain/steps.ts";

export interface Stepped<T> {
  /** While `pending`, that of earlier inputs, if there were any. */
  value: T | undefined;
  pending: boolean;
}

/** Short work is done within the render, and is never pending. */
export function useSteps<T>(start: () => Steps<T>, inputs: unknown[]): Stepped<T> {
  const job = useMemo(() => {
    const steps = start();
    return { steps, reached: stretchOf(steps) };
  }, inputs);
  const [, redraw] = useState({});
  useLayoutEffect(() => {
    if (job.reached.done) return;
    const controller = new AbortController();
    async function finish(): Promise<void> {
      await nextTurn();
      job.reached = { done: true, value: await inTurns(job.steps, controller.signal) };
      redraw({});
    }
    finish().catch((error) => controller.signal.aborted || reportError(error));
    return () => controller.abort();
  }, [job]);
  const latest = useRef<T>();
  if (job.reached.done) latest.current = job.reached.value;
  return { value: latest.current, pending: !job.reached.done };
}
