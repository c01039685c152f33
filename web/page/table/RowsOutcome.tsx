// Each row on its own: by the method that fits it, or as a radius.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { counted } from "../../domain/rounding.ts";
import { inTurns, type Steps } from "../../domain/steps.ts";
import type { SolvedRow, Table } from "../../domain/tableTypes.ts";
import { type Radii, solveRadii } from "../../engine/radii.ts";
import { solveRows } from "../../engine/rows.ts";
import { solveAsStated } from "../../engine/solve.ts";
import { type Abscissa, abscissasOf, radiiFigure } from "../../figures/plots/radii.ts";
import type { TableData } from "../../figures/tableData.ts";
import { readingNotes } from "../../read/table/observations.ts";
import { type ResultGrid, rowsGrid } from "../../write/grids.ts";
import { rowsLatex } from "../../write/latex.ts";
import { leastSpinSentence, radiiGrid } from "../../write/radii.ts";
import { rowsSheet } from "../../write/sheets.ts";
import { Plot, Provenance } from "../charts/Plot.tsx";
import { useSession } from "../context.ts";
import { DataTable } from "../controls/DataTable.tsx";
import { Select } from "../controls/Fields.tsx";
import { gridData } from "../controls/gridData.ts";
import { Cautions, Outcome } from "../controls/Outcome.tsx";
import { Prose } from "../controls/Prose.tsx";
import { type Exportable, ExportBar, kindsWithout } from "../export/ExportBar.tsx";
import { finished } from "../useRun.ts";
import { useSteps } from "../useSteps.ts";
import { type TableProps, useTableRun } from "./useTableRun.ts";

interface Solved extends Radii {
  table: Table;
  grid: ResultGrid;
  data: TableData;
  /** What radii can be plotted against. Absent for the other method. */
  choices: Abscissa[] | undefined;
}

function* laidOut(solved: Radii, table: Table, asRadii: boolean): Steps<Solved> {
  const { rows } = solved;
  const grid = yield* asRadii ? radiiGrid(solved) : rowsGrid(rows);
  const data = yield* gridData(
    grid,
    table.carried.slice(1),
    rows.map(({ carried }) => carried.slice(1)),
  );
  const choices = asRadii ? yield* abscissasOf(rows, table.carried) : undefined;
  return { ...solved, table, grid, data, choices };
}

function RadiiPlot({ rows, choices }: { rows: SolvedRow[]; choices: Abscissa[] }): JSX.Element {
  const { work, edit } = useSession();
  const chosen = choices.find(({ name }) => name === work.against) ?? (choices[0] as Abscissa);
  const { value: figure, pending } = useSteps(() => radiiFigure(rows, chosen), [rows, chosen]);
  const first = rows.find(({ result }) => result)?.result;
  if (!figure || !first) return <div hidden aria-busy={pending} />;
  return (
    <div class={pending ? "panel stack stale" : "panel stack"} aria-busy={pending}>
      <div class="narrow-field">
        <Select
          label="Plot against"
          value={chosen.name}
          choices={choices.map(({ name }) => [name, name])}
          onChange={(against) => edit({ against })}
        />
      </div>
      <Provenance.Provider value={{ complete: !pending, source: first }}>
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
  const { table, rows, leastSpin, grid, data, choices } = solved;
  const { carried } = table;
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
      {choices && <RadiiPlot rows={rows} choices={choices} />}
      <div class="panel stack">
        <DataTable label="Results" data={data} />
        <p>
          <Prose text={[...grid.notes, ...(grid.details ?? [])].join(" ")} />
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
    return inTurns(laidOut(solved, read, asRadii), control.signal);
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
