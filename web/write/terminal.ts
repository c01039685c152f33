// Results for a person at a terminal.

import { LABELS, QPOS } from "../domain/quantities.ts";
import type { Table } from "../domain/tableTypes.ts";
import type { FitResult, FitSolution } from "../domain/types.ts";
import { type AnswerAccount, accountOf, bestSolutionIn, orbitTitle, remarksOf } from "./account.ts";
import type { ResultGrid } from "./grids.ts";
import { type AnyResult, labelled, pullText, radiusText, withItsUnit } from "./statements.ts";
import { columnReading, rowsReading } from "./tableText.ts";

/** A file's text must not reach the terminal as control codes. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, " ");

/** The last cell of a row may run on without widening its column. */
function aligned(rows: string[][], indent = ""): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.slice(0, -1).entries())
      widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  return rows.map(
    (row) =>
      indent +
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join("  ")
        .trimEnd(),
  );
}

const paragraphs = (blocks: string[][]): string =>
  `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join("\n"))
    .join("\n\n")}\n`;

function observationLines(result: FitResult, solution: FitSolution | undefined): string[] {
  const rows = solution?.observations.map((fitted, index) => [
    result.input.observations[index]?.label ?? String(index + 1),
    radiusText(fitted),
    ...QPOS.map((qpo) => pullText(fitted.pulls[qpo])),
    fitted.outlier ? "outlier" : "",
  ]);
  return rows
    ? aligned(
        [["Observation", "Radius", "Type-C pull", "Lower pull", "Upper pull", ""], ...rows],
        "  ",
      )
    : [];
}

function answerLines(result: AnyResult, account: AnswerAccount): string[] {
  const { headline, further, facts, notes, answer } = account;
  const rows = [...headline, ...further].map((statement) => [
    LABELS[statement.quantity],
    withItsUnit(statement),
    remarksOf(statement),
  ]);
  return [
    orbitTitle(account),
    ...aligned([...rows, ...facts], "  "),
    ...(result.method === "joint-fit"
      ? observationLines(result, result.solutions[bestSolutionIn(result, answer) ?? -1])
      : []),
    ...notes.map(({ text }) => `  ${text}`),
  ];
}

export function resultText(result: AnyResult): string {
  const { title, answers, verdict, notes } = accountOf(result);
  return paragraphs([
    [title],
    ...answers.map((answer) => answerLines(result, answer)),
    [verdict, ...notes.map(({ text }) => `Note: ${text}`)],
  ]);
}

/** One line a row. Other solutions and notes follow the table. */
export function gridText({ head, rows, notes }: ResultGrid): string {
  const body = rows.map(({ cells, problem }) => [
    ...cells.map(({ text, label = "" }) => labelled({ text, label })),
    ...(problem ? [problem] : []),
  ]);
  const own = rows.flatMap((row) =>
    row.notes.length > 0 ? `${row.cells[0]?.text}: ${row.notes.join(" ")}` : [],
  );
  return paragraphs([aligned([head, ...body]), notes, own]);
}

/** The lines that say how a table was read. */
export const readingLines = ({ columns, records, format }: Table): string[] => [
  `${rowsReading(records.length, format)}:`,
  ...aligned(
    columns.flatMap((column) =>
      column.heading || column.role !== "other" ? [[column.heading, columnReading(column)]] : [],
    ),
    "  ",
  ),
];
