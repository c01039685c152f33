// Each row on its own: by the method that fits it, or as a radius.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { counted } from "../../domain/rounding.ts";
import type { SolvedRow, Table } from "../../domain/tableTypes.ts";
import { solveRadii } from "../../engine/radii.ts";
import { solveRows } from "../../engine/rows.ts";
import { solveAsStated } from "../../engine/solve.ts";
import { type SubjectRows, tracksFigureOf } from "../../export/outputs.ts";
import { type Abscissa, radiiFigure } from "../../figures/plots/radii.ts";
import { readingNotes, sourcesNotes } from "../../read/table/observations.ts";
import type { LaidOut } from "../background/layOutRows.ts";
import { LONG, runTask } from "../background/worker.ts";
import { Plot, Provenance } from "../charts/Plot.tsx";
import { useSession } from "../context.ts";
import { DataTable } from "../controls/DataTable.tsx";
import { Select } from "../controls/Fields.tsx";
import { Cautions, Outcome } from "../controls/Outcome.tsx";
import { Prose } from "../controls/Prose.tsx";
import { type Exportable, ExportBar, kindsWithout } from "../export/ExportBar.tsx";
import { finished } from "../useRun.ts";
import { type TableProps, useTableRun } from "./useTableRun.ts";

interface Solved extends LaidOut {
  table: Table;
  subject: SubjectRows;
}

function RadiiPlot({
  rows,
  radii,
  choices,
}: { rows: SolvedRow[] } & NonNullable<LaidOut["plot"]>): JSX.Element | null {
  const { work, edit } = useSession();
  const chosen = choices.find(({ name }) => name === work.against) ?? (choices[0] as Abscissa);
  const figure = useMemo(() => radiiFigure(radii, chosen), [radii, chosen]);
  const first = rows.find(({ result }) => result)?.result;
  if (!figure || !first) return null;
  return (
    <div class="panel stack">
      <div class="narrow-field">
        <Select
          label="Plot against"
          value={chosen.name}
          choices={choices.map(({ name }) => [name, name])}
          onChange={(against) => edit({ against })}
        />
      </div>
      <Provenance.Provider value={{ complete: true, source: first }}>
        <Plot figure={figure} />
      </Provenance.Provider>
    </div>
  );
}

function RowsResult({
  solved,
  name,
  complete,
}: {
  solved: Solved;
  name: string;
  complete: boolean;
}): JSX.Element {
  const { table, subject, data, notes, plot } = solved;
  const { rows } = subject;
  const tracks = useMemo(() => tracksFigureOf(subject), [subject]);
  const exportable = useMemo(
    (): Exportable => ({
      name,
      subject,
    }),
    [name, subject],
  );
  return (
    <>
      <ExportBar exportable={complete ? exportable : undefined} kinds={kindsWithout("Draws")} />
      <Cautions texts={[...readingNotes(table), ...sourcesNotes(table)]} />
      {plot && <RadiiPlot rows={rows} {...plot} />}
      {tracks && (
        <div class="panel stack">
          <Provenance.Provider value={{ complete }}>
            <Plot figure={tracks} />
          </Provenance.Provider>
        </div>
      )}
      <div class="panel stack">
        <DataTable label="Results" data={data} />
        <p>
          <Prose text={notes.join(" ")} />
        </p>
      </div>
    </>
  );
}

export function RowsOutcome({ table, name }: TableProps): JSX.Element {
  const asRadii = useSession().work.tableMode === "radius";
  const run = useTableRun<Solved>(table, async (read, shared, settings, control) => {
    const options = { ...settings, ...control };
    const solved = asRadii
      ? await solveRadii(read.records, shared, options)
      : { rows: await solveRows(read.records, shared, options, solveAsStated) };
    const subject: SubjectRows = {
      kind: asRadii ? "radii" : "rows",
      carried: read.carried,
      ...solved,
    };
    const isLong = solved.rows.length > LONG.rows;
    return {
      table: read,
      subject,
      ...(await runTask("layOutRows", [subject], { isLong, signal: control.signal })),
    };
  });
  const rows = run.result?.subject.rows ?? [];
  const solved = rows.filter(({ result }) => result?.summary.length).length;
  const summary = `${counted(solved)} of ${counted(rows.length)} rows solved`;
  return (
    <Outcome
      run={run}
      title={asRadii ? "Each row's radius" : "Each row on its own"}
      unit="rows"
      summary={summary}
      sentence={`${summary}.`}
    >
      {run.result && <RowsResult solved={run.result} name={name} complete={!!finished(run)} />}
    </Outcome>
  );
}
