import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { forwardModelOf } from "../../domain/forwardModels.ts";
import { BROAD, FIELDS, INPUTS } from "../../domain/quantities.ts";
import { DEFAULT_SAMPLES, readSettings, SETTING_NAMES } from "../../domain/settings.ts";
import type { Field, Result } from "../../domain/types.ts";
import { solveAsStated } from "../../engine/solve.ts";
import { inputOf, shownMetricFields, slotOf, textIn } from "../../work/inputs.ts";
import {
  fieldsOf,
  findPreset,
  PRESETS,
  type Preset,
  presetGiving,
  presetMatching,
  withRoughness,
} from "../../work/presets.ts";
import { inSpacetime, type Work } from "../../work/work.ts";
import { labelled, withItsUnit } from "../../write/statements.ts";
import { useSession } from "../context.ts";
import { type Choices, MeasurementField, Select } from "../controls/Fields.tsx";
import { drawsSummary, Outcome } from "../controls/Outcome.tsx";
import { Settings } from "../controls/Settings.tsx";
import { spokenOf, useAccount } from "../useAccount.ts";
import { finished, useRun } from "../useRun.ts";
import { SolveResult } from "./SolveResult.tsx";

const SOURCES: Choices = [
  ...PRESETS.map(({ id, source, summary }) => [id, `${source}: ${summary}`] as const),
  ["", "Your own measurements"],
];

/** The presets are black holes, and one that tests the metric cannot be a flow or a typed metric. */
const withPreset = (work: Work, preset: Preset | undefined): Partial<Work> => ({
  ...fieldsOf(preset),
  ...(preset && inSpacetime(work, preset.spacetime ?? "kerr")),
  ...(preset?.spacetime ? { precession: "particle" } : { metric: work.metric }),
  parameters: "",
  name: "",
});

export function SolveView(): JSX.Element {
  const { work, step, host } = useSession();
  const run = useRun<Result>(
    async ({ signal, onProgress }) =>
      solveAsStated(inputOf(work), {
        ...readSettings(work),
        signal,
        onProgress: (progress) =>
          onProgress({ ...progress, result: withRoughness(progress.result) }),
        plots: true,
      }).then(withRoughness),
    [...INPUTS, "parameters" as const, ...SETTING_NAMES].map((name) => work[name]),
  );
  const complete = finished(run);
  useLayoutEffect(() => {
    if (complete) host.onResult(complete);
  }, [complete, host]);

  const { result } = run;
  const preset = presetMatching(work);
  const viewed = useAccount(result);
  const folded: Field[] = [...BROAD, ...forwardModelOf(work).optional];
  const fieldOf = (field: Field): JSX.Element => (
    <MeasurementField key={field} field={field} error={run.error} />
  );
  return (
    <div class="workbench">
      <div class="panel inputs">
        <h2 class="unseen">Measurements</h2>
        <Select
          label="Source"
          value={preset?.id ?? ""}
          choices={SOURCES}
          onChange={(id) => step(withPreset(work, findPreset(id)))}
        />
        {/* Where the cards are a screen away, the answer stays beside the fields. */}
        <p
          class={run.stale && !run.error ? "glance stale" : "glance"}
          aria-hidden="true"
          inert={run.stale}
        >
          {run.error
            ? "No result: check the inputs"
            : viewed?.shown
              ? viewed.shown.headline.map((statement) => (
                  <span key={statement.quantity}>
                    <i>{statement.terms.symbols[statement.quantity]}</i>{" "}
                    {labelled({ ...statement, text: withItsUnit(statement) })}
                    {viewed.shown?.summary.ruledOut && ", ruled out"}
                  </span>
                ))
              : result && "No solution: see below"}
        </p>
        {[...FIELDS, ...shownMetricFields(work, slotOf)]
          .filter((field) => !folded.includes(field))
          .map(fieldOf)}
        <Settings
          samples={DEFAULT_SAMPLES.solve}
          isWanted={folded.some((field) => textIn(work, slotOf(field)))}
        >
          {folded.map(fieldOf)}
        </Settings>
      </div>
      <Outcome
        run={run}
        unit="draws"
        title={viewed?.account.title ?? "Solving…"}
        summary={result?.solutions.length ? drawsSummary(result.options) : ""}
        sentence={complete && viewed ? spokenOf(viewed, "Solved for") : ""}
      >
        {viewed && (
          <SolveResult viewed={viewed} complete={!!complete} preset={presetGiving(viewed.result)} />
        )}
      </Outcome>
    </div>
  );
}
