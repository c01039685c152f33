// Runs a computation whenever its inputs change, and cancels the one before.
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

export interface Control<R> {
  signal: AbortSignal;
  onProgress(progress: { done: number; total: number; result?: R }): void;
}

export interface Run<R> {
  /** The latest result, which may be partial or belong to earlier inputs. */
  result: R | undefined;
  /** The result is not of the present inputs. */
  stale: boolean;
  status: "running" | "done" | "stopped" | "failed";
  error: Error | undefined;
  done: number;
  total: number;
  stop(): void;
  restart(): void;
}

interface Snapshot<R> extends Pick<Run<R>, "status" | "error" | "done" | "total"> {
  /** Which inputs the status, and which the result, belong to. */
  of: object | undefined;
  resultOf?: object;
  result?: R;
}

const STARTING = { status: "running", error: undefined, done: 0, total: 0 } as const;
const COUNT_EVERY_MS = 100;

export function useRun<R>(compute: (control: Control<R>) => Promise<R>, inputs: unknown[]): Run<R> {
  const [attempt, setAttempt] = useState(0);
  // A new object marks new inputs.
  const token = useMemo(() => ({}), [...inputs, attempt]);
  const [snapshot, setSnapshot] = useState<Snapshot<R>>({ ...STARTING, of: undefined });
  const stop = useRef(() => {});

  useLayoutEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const update = (change: Partial<Snapshot<R>>): void => {
      if (signal.aborted) return;
      const fresh = "result" in change && { resultOf: token };
      setSnapshot((last) => ({
        ...last,
        ...(last.of !== token && STARTING),
        of: token,
        ...change,
        ...fresh,
      }));
    };
    let nextCount = 0;
    const onProgress: Control<R>["onProgress"] = (progress) => {
      if (progress.done === progress.total || (!progress.result && performance.now() < nextCount))
        return;
      nextCount = performance.now() + COUNT_EVERY_MS;
      update(progress);
    };
    stop.current = () => {
      update({ status: "stopped" });
      controller.abort();
    };
    compute({ signal, onProgress }).then(
      (result) => update({ result, status: "done" }),
      (error) => update({ error, status: "failed" }),
    );
    return () => controller.abort();
  }, [token]);

  const { status, error, done, total } = snapshot.of === token ? snapshot : STARTING;
  return {
    result: snapshot.result,
    stale: snapshot.resultOf !== token || status === "failed",
    status,
    error,
    done,
    total,
    stop: () => stop.current(),
    restart: () => setAttempt(attempt + 1),
  };
}

/** The result, once it is complete and current. */
export const finished = <R>(run: Run<R>): R | undefined =>
  run.status === "done" ? run.result : undefined;

/** A run that is not wanted yet never ends, and gives way to the next. */
export const idle = <R>(): Promise<R> => new Promise(() => {});
