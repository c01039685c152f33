// The frame around any result: its heading, its progress, and whether it is current.

import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { forwardModelOf } from "../../domain/forwardModels.ts";
import { counted } from "../../domain/rounding.ts";
import type { Settings } from "../../domain/types.ts";
import { useSession } from "../context.ts";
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
  children: ComponentChildren;
}

export function Outcome({ run, title, unit, summary, sentence, children }: Props): JSX.Element {
  const { announce } = useSession();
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
        <h2>{error ? "No result for these inputs" : title}</h2>
        {!error && <Progress run={run} unit={unit} summary={summary} />}
      </div>
      <div class="outcome-body">
        {error && <p class="notice alert cover">{error.message}</p>}
        {/* An old result keeps the layout still, but is faded and out of reach. */}
        <div
          class={run.stale ? "stack stale" : "stack"}
          inert={run.stale && status !== "running"}
          aria-busy={status === "running"}
        >
          {children}
        </div>
      </div>
    </div>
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
