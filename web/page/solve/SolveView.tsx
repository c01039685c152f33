import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { forwardModelOf } from "../../domain/forwardModels.ts";
import { BROAD, FIELDS, INPUTS } from "../../domain/quantities.ts";
import { DEFAULT_SAMPLES, readSettings, SETTING_NAMES } from "../../domain/settings.ts";
import type { Field, Posterior, Result } from "../../domain/types.ts";
import { posterior } from "../../engine/posterior.ts";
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
import { posteriorLead } from "../../write/posterior.ts";
import { labelled, withItsUnit } from "../../write/statements.ts";
import { useSession } from "../context.ts";
import { type Choices, MeasurementField, Select } from "../controls/Fields.tsx";
import { drawsSummary, Outcome } from "../controls/Outcome.tsx";
import { Settings } from "../controls/Settings.tsx";
import { PosteriorOutcome } from "../posterior/PosteriorOutcome.tsx";
import { spokenOf, useAccount } from "../useAccount.ts";
import { finished, idle, type Run, useRun } from "../useRun.ts";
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

/** Where the cards are a screen away, the answer stays beside the fields. */
const Glance = ({
  run,
  children,
}: {
  run: Run<unknown>;
  children: ComponentChildren;
}): JSX.Element => (
  <p
    class={run.stale && !run.error ? "glance stale" : "glance"}
    aria-hidden="true"
    inert={run.stale}
  >
    {run.error ? "No result: check the inputs" : children}
  </p>
);

export function SolveView(): JSX.Element {
  const { work, step, host } = useSession();
  const isPosterior = work.inference === "posterior";
  const inputs = [...INPUTS, "parameters" as const, "inference" as const, ...SETTING_NAMES].map(
    (name) => work[name],
  );
  const run = useRun<Result>(
    async ({ signal, onProgress }) =>
      isPosterior
        ? idle()
        : solveAsStated(inputOf(work), {
            ...readSettings(work),
            signal,
            onProgress: (progress) =>
              onProgress({ ...progress, result: withRoughness(progress.result) }),
            plots: true,
          }).then(withRoughness),
    inputs,
  );
  const sampled = useRun<Posterior>(
    async (control) =>
      isPosterior
        ? posterior(inputOf(work), { ...readSettings(work), ...control, plots: true })
        : idle(),
    inputs,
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
    <MeasurementField key={field} field={field} error={(isPosterior ? sampled : run).error} />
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
        {isPosterior ? (
          <Glance run={sampled}>{sampled.result && posteriorLead(sampled.result)[0]}</Glance>
        ) : (
          <Glance run={run}>
            {viewed?.shown
              ? viewed.shown.headline.map((statement) => (
                  <span key={statement.quantity}>
                    <i>{statement.terms.symbols[statement.quantity]}</i>{" "}
                    {labelled({ ...statement, text: withItsUnit(statement) })}
                    {viewed.shown?.summary.ruledOut && ", ruled out"}
                  </span>
                ))
              : result && "No solution: see below"}
          </Glance>
        )}
        {[...FIELDS, ...shownMetricFields(work, slotOf)]
          .filter((field) => !folded.includes(field))
          .map(fieldOf)}
        <Settings
          samples={DEFAULT_SAMPLES[isPosterior ? "posterior" : "solve"]}
          names={[...SETTING_NAMES, "inference"]}
          isWanted={folded.some((field) => textIn(work, slotOf(field)))}
        >
          {folded.map(fieldOf)}
        </Settings>
      </div>
      {isPosterior ? (
        <PosteriorOutcome run={sampled} name={preset?.source ?? ""} />
      ) : (
        <Outcome
          run={run}
          unit="draws"
          title={viewed?.account.title ?? "Solving…"}
          summary={result?.solutions.length ? drawsSummary(result.options) : ""}
          sentence={complete && viewed ? spokenOf(viewed, "Solved for") : ""}
        >
          {viewed && (
            <SolveResult
              viewed={viewed}
              complete={!!complete}
              preset={presetGiving(viewed.result)}
            />
          )}
        </Outcome>
      )}
    </div>
  );
}
