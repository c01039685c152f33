// Each row on its own: by the method that fits it, or as a radius.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { counted } from "../../domain/rounding.ts";
import type { Table } from "../../domain/tableTypes.ts";
import { type Radii, solveRadii } from "../../engine/radii.ts";
import { solveRows } from "../../engine/rows.ts";
import { solveOrPlace } from "../../engine/solve.ts";
import { type Abscissa, abscissasOf, radiiFigure } from "../../figures/plots/radii.ts";
import { readingNotes } from "../../read/table/observations.ts";
import { rowsGrid } from "../../write/grids.ts";
import { rowsLatex } from "../../write/latex.ts";
import { provenanceLines } from "../../write/provenance.ts";
import { leastSpinSentence, radiiGrid } from "../../write/radii.ts";
import { rowsSheet } from "../../write/sheets.ts";
import { Plot, Provenance } from "../charts/Plot.tsx";
import { useSession } from "../context.ts";
import { DataTable } from "../controls/DataTable.tsx";
import { Select } from "../controls/Fields.tsx";
import { gridData } from "../controls/gridData.ts";
import { Cautions, Outcome } from "../controls/Outcome.tsx";
import { type Exportable, ExportBar, kindsWithout } from "../export/ExportBar.tsx";
import { finished } from "../useRun.ts";
import { type TableProps, useTableRun } from "./useTableRun.ts";

interface Solved extends Radii {
  table: Table;
  asRadii: boolean;
}

function RadiiPlot({ rows, table }: Solved): JSX.Element | null {
  const { work, edit } = useSession();
  const choices = useMemo(() => abscissasOf(rows, table.carried), [rows, table]);
  const chosen = choices.find(({ name }) => name === work.against) ?? (choices[0] as Abscissa);
  const figure = useMemo(() => radiiFigure(rows, chosen), [rows, chosen]);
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
      <Provenance.Provider value={provenanceLines(first).join(". ")}>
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
  const { table, rows, leastSpin, asRadii } = solved;
  const { carried } = table;
  const grid = useMemo(() => (asRadii ? radiiGrid(solved) : rowsGrid(rows)), [solved]);
  const data = useMemo(
    () =>
      gridData(
        grid,
        carried.slice(1),
        rows.map((row) => row.carried.slice(1)),
      ),
    [grid],
  );
  const exportable = useMemo(
    (): Exportable => ({
      name,
      json: { carried, rows, leastSpin },
      latex: (source) => rowsLatex(grid, rows, source),
      sheet: () => rowsSheet(rows, carried, leastSpin && leastSpinSentence(leastSpin)),
      results: rows.flatMap(({ result }) => result ?? []),
    }),
    [name, grid],
  );
  return (
    <>
      <ExportBar exportable={complete ? exportable : undefined} kinds={kindsWithout("Draws")} />
      <Cautions texts={readingNotes(table)} />
      {asRadii && <RadiiPlot {...solved} />}
      <div class="panel stack">
        {grid.notes.map((note) => (
          <p key={note}>{note}</p>
        ))}
        <DataTable label="Results" data={data} />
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
      : { rows: await solveRows(read.records, shared, options, solveOrPlace) };
    return { ...solved, table: read, asRadii };
  });
  const rows = run.result?.rows ?? [];
  const solved = rows.filter(({ result }) => result?.answers.length).length;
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
