// Each source of a table, by the method that its rows allow.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { counted } from "../../domain/rounding.ts";
import type { Table } from "../../domain/tableTypes.ts";
import type { Catalogued } from "../../domain/types.ts";
import { catalogue } from "../../engine/catalogue.ts";
import { sourcesFigure } from "../../figures/plots/sources.ts";
import { sourcesWith } from "../../read/sources.ts";
import { readingNotes } from "../../read/table/observations.ts";
import { catalogueGrid } from "../../write/catalogue.ts";
import { Plot, Provenance } from "../charts/Plot.tsx";
import { DataTable } from "../controls/DataTable.tsx";
import { gridData } from "../controls/gridData.ts";
import { Cautions, Outcome } from "../controls/Outcome.tsx";
import { Prose } from "../controls/Prose.tsx";
import { type Exportable, ExportBar, kindsWithout } from "../export/ExportBar.tsx";
import { finished } from "../useRun.ts";
import { type TableProps, useTableRun } from "./useTableRun.ts";

interface Solved {
  table: Table;
  entries: Catalogued[];
}

function CatalogueResult({
  table,
  entries,
  complete,
}: Solved & { complete: boolean }): JSX.Element {
  const { grid, data, figure, exportable } = useMemo(() => {
    const made = catalogueGrid(entries);
    const subject = { kind: "catalogue", entries } as const;
    return {
      grid: made,
      data: gridData(made),
      figure: sourcesFigure(entries),
      exportable: { name: "", subject } satisfies Exportable,
    };
  }, [entries]);
  return (
    <Provenance.Provider value={{ complete }}>
      <ExportBar exportable={complete ? exportable : undefined} kinds={kindsWithout("Draws")} />
      <Cautions texts={readingNotes(table)} />
      {figure && (
        <div class="panel stack">
          <Plot figure={figure} />
        </div>
      )}
      <div class="panel stack">
        <DataTable label="Sources" data={data} />
        <p>
          <Prose text={[...grid.notes, ...(grid.details ?? [])].join(" ")} />
        </p>
      </div>
    </Provenance.Provider>
  );
}

export function CatalogueOutcome({ table }: Pick<TableProps, "table">): JSX.Element {
  const run = useTableRun<Solved>(table, async (read, shared, settings, control) => ({
    table: read,
    entries: await catalogue(sourcesWith(read, shared), { ...settings, ...control }),
  }));
  const entries = run.result?.entries ?? [];
  const solved = entries.filter(({ result }) => result?.summary.length).length;
  const summary = `${counted(solved)} of ${counted(entries.length)} sources solved`;
  return (
    <Outcome
      run={run}
      title="Each source on its own"
      unit="sources"
      summary={summary}
      sentence={`${summary}.`}
    >
      {run.result && <CatalogueResult {...run.result} complete={!!finished(run)} />}
    </Outcome>
  );
}
