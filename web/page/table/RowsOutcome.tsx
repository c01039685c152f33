import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { axisTitle, HEADLINE } from "../../domain/quantities.ts";
import { counted } from "../../domain/rounding.ts";
import type { SolvedRow, Table } from "../../domain/tableTypes.ts";
import { solveRows } from "../../engine/rows.ts";
import type { TableCell, TableData } from "../../figures/figure.ts";
import { readingNotes } from "../../read/table/observations.ts";
import { type AnswerAccount, accountOf, allNotes } from "../../write/account.ts";
import { rowsLatex } from "../../write/latex.ts";
import { rowsSheet } from "../../write/sheets.ts";
import { labelled } from "../../write/statements.ts";
import { DataTable } from "../controls/DataTable.tsx";
import { Cautions, Outcome } from "../controls/Outcome.tsx";
import { type Exportable, ExportBar, kindsWithout } from "../export/ExportBar.tsx";
import { finished } from "../useRun.ts";
import { type TableProps, useTableRun } from "./useTableRun.ts";

interface Solved {
  table: Table;
  rows: SolvedRow[];
}

function cellsOf({ line, carried, result, error }: SolvedRow): TableCell[][] {
  const start = [{ text: String(line), key: line }, ...carried];
  const blanks = ["", ...HEADLINE.map(() => "")];
  if (!result) return [[...start, "", ...blanks, { text: error ?? "", tone: "problem" }]];
  const account = accountOf(result);
  const remarks = (answers: AnswerAccount[]): TableCell => ({
    text: allNotes({ ...account, answers }).join(" "),
    tone: "remark",
  });
  if (account.answers.length === 0) return [[...start, result.method, ...blanks, remarks([])]];
  return account.answers.map((answer) => [
    ...start,
    result.method,
    answer.orbit,
    ...answer.headline.map((statement) => ({ text: labelled(statement), key: statement.centre })),
    remarks([answer]),
  ]);
}

function RowsResult({
  solved: { table, rows },
  name,
  complete,
}: {
  solved: Solved;
  name: string;
  complete: boolean;
}): JSX.Element {
  const { carried } = table;
  const data = useMemo(
    (): TableData => ({
      head: [
        "Row",
        ...carried,
        "Method",
        "Orbit",
        ...HEADLINE.map((quantity) => (quantity === "spin" ? "Spin" : axisTitle(quantity))),
        "Notes",
      ],
      rows: rows.flatMap(cellsOf),
    }),
    [carried, rows],
  );
  const exportable = useMemo(
    (): Exportable => ({
      name,
      json: { carried, rows },
      latex: (source) => rowsLatex(rows, source),
      sheet: () => rowsSheet(rows, carried),
      results: rows.flatMap(({ result }) => result ?? []),
    }),
    [name, carried, rows],
  );
  return (
    <>
      <Cautions texts={readingNotes(table)} />
      <div class="panel stack">
        <DataTable label="Results" data={data} />
      </div>
      <ExportBar exportable={complete ? exportable : undefined} kinds={kindsWithout("Draws")} />
    </>
  );
}

export function RowsOutcome({ table, name }: TableProps): JSX.Element {
  const run = useTableRun<Solved>(table, async (read, shared, settings, control) => ({
    table: read,
    rows: await solveRows(read.records, shared, { ...settings, ...control }),
  }));
  const rows = run.result?.rows ?? [];
  const solved = rows.filter(({ result }) => result?.answers.length).length;
  const summary = `${counted(solved)} of ${counted(rows.length)} rows solved`;
  return (
    <Outcome
      run={run}
      title="Each row on its own"
      unit="rows"
      summary={summary}
      sentence={`${summary}.`}
    >
      {run.result && <RowsResult solved={run.result} name={name} complete={!!finished(run)} />}
    </Outcome>
  );
}
