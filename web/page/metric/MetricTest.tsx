// The rest of the analysis: a typed metric's posterior from real sources, or from the user's table.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { forwardModelOf } from "../../domain/forwardModels.ts";
import { DEFAULT_SAMPLES, FIT_SETTING_NAMES, readSettings } from "../../domain/settings.ts";
import type { Table } from "../../domain/tableTypes.ts";
import type { Posterior, Source, Sources } from "../../domain/types.ts";
import { posterior } from "../../engine/posterior.ts";
import { posteriorInputOf } from "../../read/posteriorInput.ts";
import { readingNotes } from "../../read/table/observations.ts";
import { readTable } from "../../read/table/readTable.ts";
import { CATALOGUE_PRESET } from "../../work/presets.ts";
import type { Work } from "../../work/work.ts";
import { useSession } from "../context.ts";
import { Settings } from "../controls/Settings.tsx";
import { PosteriorOutcome } from "../posterior/PosteriorOutcome.tsx";
import { useTable } from "../table/useTable.ts";
import { idle, useRun } from "../useRun.ts";

const OWN_TABLE = "table";

/** The text in this view takes the place of these options. */
const REPLACED = [
  "spacetime",
  "metric",
  "precession",
  "innerEdge",
  "thickness",
  "slope",
  "minMass",
];
const NAMES = FIT_SETTING_NAMES.filter((name) => !REPLACED.includes(name));

const withoutTypeC = ({ observations = [], ...source }: Source): Source => ({
  ...source,
  observations: observations.map((row) => ({ ...row, typeC: undefined, maxTypeC: undefined })),
});

/** The table's own mass and spin go with it. */
const fromTable = (table: Table, work: Work): Sources =>
  posteriorInputOf(table, {
    mass: work.tableMass,
    spin: work.tableSpin,
    maxTypeC: work.tableMaxTypeC,
  });

function Tested({ sources }: { sources: Source[] | undefined }): JSX.Element {
  const { work } = useSession();
  const { table: read } = useTable();
  const table = sources ? undefined : read;
  const run = useRun<Posterior>(
    async (control) => {
      if (table instanceof Error) throw table;
      const { spins } = forwardModelOf({ metric: work.metricText });
      const input = sources
        ? { sources: spins ? sources : sources.map(withoutTypeC) }
        : table && fromTable(table, work);
      const options = {
        ...readSettings(work, NAMES),
        metric: work.metricText,
        ...control,
        plots: true,
      };
      return input ? posterior(input, options) : idle();
    },
    [
      table,
      work.metricText,
      work.metricSources,
      work.tableMass,
      work.tableSpin,
      work.tableMaxTypeC,
      ...NAMES.map((name) => work[name]),
    ],
  );
  const notes = table && !(table instanceof Error) ? readingNotes(table) : [];
  return (
    <PosteriorOutcome
      run={run}
      name={sources?.length === 1 ? (sources[0]?.name ?? "") : ""}
      notes={notes}
    />
  );
}

export function MetricTest(): JSX.Element {
  const { work, step } = useSession();
  const presets = useMemo(() => readTable(CATALOGUE_PRESET).sources, []);
  const ticked = work.metricSources.split(",").map((name) => name.trim());
  const usesTable = ticked.includes(OWN_TABLE);
  const sources = usesTable ? [] : presets.filter(({ name }) => ticked.includes(name));
  const box = (label: string, isOn: boolean, toggled: string[]): JSX.Element => (
    <label key={label} class="tick">
      <input
        type="checkbox"
        checked={isOn}
        onChange={() => step({ metricSources: toggled.join(",") })}
      />
      {label}
    </label>
  );
  return (
    <div class="workbench metric">
      <div class="panel stack">
        <h2>Test it against data</h2>
        <fieldset class="ticks" aria-label="Sources">
          {presets.map((one) =>
            box(
              one.name,
              sources.includes(one),
              presets.flatMap((other) =>
                sources.includes(other) !== (other === one) ? other.name : [],
              ),
            ),
          )}
          {box("My own table, from the Table view", usesTable, usesTable ? [] : [OWN_TABLE])}
        </fieldset>
        <p class="hint">
          The sources share the metric's parameters, whose ranges are their priors.{" "}
          {!forwardModelOf({ metric: work.metricText }).spins &&
            "This metric has no spin, so their type-C QPOs are left out. "}
          <button type="button" class="quiet" onClick={() => step({ view: "table" })}>
            Open or edit a table
          </button>
        </p>
        <Settings samples={DEFAULT_SAMPLES.posterior} names={NAMES} />
      </div>
      {usesTable || sources.length > 0 ? (
        <Tested sources={usesTable ? undefined : sources} />
      ) : (
        <p class="panel hint">
          Tick a source to get the posterior of your metric's parameters, and its Bayes factor
          against Kerr.
        </p>
      )}
    </div>
  );
}
