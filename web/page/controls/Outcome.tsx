// The frame around any result: its heading, its progress, and whether it is current.

import type { ComponentChildren, JSX } from "preact";
import { useContext, useLayoutEffect } from "preact/hooks";
import { forwardModelOf } from "../../domain/forwardModels.ts";
import { quoted } from "../../domain/phrases.ts";
import { counted } from "../../domain/rounding.ts";
import type { Settings } from "../../domain/types.ts";
import { Stale, useSession } from "../context.ts";
import { useArrival } from "../useArrival.ts";
import type { Run } from "../useRun.ts";
import { Prose } from "./Prose.tsx";

function Progress({
  run,
  unit,
  summary,
}: {
  run: Run<unknown>;
  unit: string;
  summary: string;
}): JSX.Element {
  if (run.status === "running") {
    return (
      <div class="progress pending">
        <progress aria-label="Progress" max={run.total || 1} value={run.done} />
        <button type="button" class="quiet" onClick={run.stop}>
          Cancel
        </button>
      </div>
    );
  }
  if (run.status === "done") return <div class="progress">{summary}</div>;
  return (
    <div class="progress">
      {run.total > 1
        ? `Cancelled after ${counted(run.done)} of ${counted(run.total)} ${unit}`
        : "Cancelled"}
      <button type="button" class="quiet" onClick={run.restart}>
        Run again
      </button>
    </div>
  );
}

interface Props {
  run: Run<unknown>;
  title: string;
  /** What the progress counts. */
  unit: string;
  summary: string;
  /** What a screen reader says once the run is done. */
  sentence: string;
  /** The old result is out of reach even while the new one is on its way. */
  isLocked?: boolean;
  children: ComponentChildren;
}

export function Outcome({
  run: own,
  title,
  unit,
  summary,
  sentence,
  isLocked,
  children,
}: Props): JSX.Element {
  const { announce, isOpening, onTrial, refuse } = useSession();
  // The result may be about to give way to a file.
  const run: Run<unknown> = isOpening ? { ...own, status: "running", stale: true } : own;
  const heading = useArrival(run.status !== "running");
  const { status, error } = run;
  const spoken = {
    running: undefined,
    done: sentence,
    stopped: "Cancelled.",
    failed: error?.message,
  }[status];
  useLayoutEffect(() => {
    if (spoken) announce(spoken);
  }, [spoken, announce]);
  return (
    <div class="outcome" data-status={status}>
      <div class="outcome-head">
        <h2 ref={heading} tabIndex={-1}>
          {error ? "No result for these inputs" : title}
        </h2>
        {!error && <Progress run={run} unit={unit} summary={summary} />}
      </div>
      <div class="outcome-body">
        {error && (
          <div class="notice alert cover">
            <p>{error.message}</p>
            {onTrial && (
              <p class="other">
                <span>Your earlier work stays as it was until {quoted(onTrial)} can be read.</span>
                <button type="button" onClick={() => refuse([])}>
                  Go back to it
                </button>
              </p>
            )}
          </div>
        )}
        {/* An old result keeps the layout still, but is faded and out of reach. */}
        <div
          class={run.stale ? "stack stale" : "stack"}
          inert={run.stale && (status !== "running" || !!isLocked)}
          aria-busy={status === "running"}
        >
          <Stale.Provider value={run.stale}>{children}</Stale.Provider>
        </div>
      </div>
    </div>
  );
}

/** A button that takes something from the result around it, and so waits until that is current. */
export function ResultButton(props: {
  class?: string;
  disabled?: boolean;
  onClick(): void;
  children: ComponentChildren;
}): JSX.Element {
  const isStale = useContext(Stale);
  return (
    <button
      {...props}
      type="button"
      aria-disabled={isStale}
      onClick={() => isStale || props.onClick()}
    />
  );
}

export const drawsSummary = (settings: Settings): string =>
  settings.samples > 0
    ? `${counted(settings.samples)} draws · seed ${settings.seed}`
    : forwardModelOf(settings).hasDraws
      ? "Central values only"
      : "Profile likelihood";

export function Cautions({ texts }: { texts: string[] }): JSX.Element {
  return (
    <>
      {texts.map((text, index) => (
        <p key={index} class="notice caution">
          <Prose text={text} />
        </p>
      ))}
    </>
  );
}
