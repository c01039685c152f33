// Results for a person at a terminal: the answer and its caveats, and if `verbose` all the rest.

import { seenAmong } from "../domain/broad.ts";
import { listed, wrapped } from "../domain/phrases.ts";
import { FIELDS, NOUNS, QPOS, unitOf } from "../domain/quantities.ts";
import type { Table } from "../domain/tableTypes.ts";
import { labelOf, pullHeading, termsOf } from "../domain/terms.ts";
import type { Field, FitResult, FitSolution, Qpo } from "../domain/types.ts";
import {
  type AnswerAccount,
  accountOf,
  bestSolutionIn,
  notesOf,
  orbitTitle,
  remarksOf,
  statementRows,
  textsOf,
} from "./account.ts";
import type { ResultGrid } from "./grids.ts";
import {
  type AnyResult,
  inWords,
  labelled,
  pullText,
  radiusText,
  type Worded,
  withItsUnit,
} from "./statements.ts";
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
        .join("   ")
        .trimEnd(),
  );
}

const paragraphs = (blocks: string[][]): string =>
  `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join("\n"))
    .join("\n\n")}\n`;

/** Short sentences share a line, and none is broken, so that the output can be searched. */
const sentences = (texts: string[]): string[] => wrapped(texts, (line) => line.length <= 100);

function observationLines(result: FitResult, solution: FitSolution | undefined): string[] {
  const names = seenAmong(solution?.observations.map(({ pulls }) => pulls) ?? []);
  const rows = solution?.observations.map((fitted, index) => [
    result.input.observations[index]?.label ?? String(index + 1),
    radiusText(fitted),
    ...names.map((name) => pullText(fitted.pulls[name])),
    fitted.outlier ? "outlier" : "",
  ]);
  const terms = termsOf(result.options);
  const head = [
    "Observation",
    terms.labels.radius,
    ...names.map((name) => pullHeading(name, terms)),
    "",
  ];
  return rows ? aligned([head, ...rows], "  ") : [];
}

function detailLines(result: AnyResult, account: AnswerAccount): string[] {
  const { headline, predicted, further, goodness, facts, answer } = account;
  const rows = [...headline, ...predicted, ...further].map((statement) => [
    labelOf(statement.quantity, statement.terms),
    inWords(withItsUnit(statement)),
    remarksOf(statement),
  ]);
  return [
    orbitTitle(account),
    ...aligned([...rows, ...(goodness ? [["Fit", goodness]] : []), ...facts], "  "),
    ...(result.method === "joint-fit"
      ? observationLines(result, result.solutions[bestSolutionIn(result, answer) ?? -1])
      : []),
  ];
}

/** A column for each answer. */
function answerTable(stated: AnswerAccount[]): string[] {
  const rows = statementRows(stated).map((statements) => {
    const { quantity, terms } = statements[0] as Worded;
    const isPredicted =
      QPOS.includes(quantity as Qpo) &&
      stated[0]?.predicted.some((one) => one.quantity === quantity);
    const cells = statements.map((statement) =>
      labelled({ text: inWords(withItsUnit(statement)), label: statement.oddity ?? "" }),
    );
    return [
      isPredicted
        ? `Predicted ${terms.nouns[quantity].replace(" high-frequency", "")}`
        : labelOf(quantity, terms),
      ...cells,
    ];
  });
  const fits = stated.some(({ goodness }) => goodness)
    ? [["Fit", ...stated.map(({ goodness }) => goodness ?? "")]]
    : [];
  return stated.length > 0 ? aligned([["", ...stated.map(orbitTitle)], ...rows, ...fits]) : [];
}

export function resultText(result: AnyResult, verbose = false): string {
  const account = accountOf(result);
  const [basis, notes] = [account.basis, notesOf({ ...account, lead: [] })];
  const [reasons, caveats] = [sentences(textsOf(basis)), sentences(textsOf(notes))];
  return paragraphs([
    textsOf(account.lead),
    answerTable(account.stated),
    account.stated.length > 0 ? [...reasons, ...caveats] : [...caveats, ...reasons],
    ...(verbose
      ? [
          ...account.answers.map((answer) => detailLines(result, answer)),
          textsOf([...basis, ...notes], true),
        ]
      : []),
  ]);
}

/** One line a row. Other solutions and notes follow the table. */
export function gridText({ head, rows, notes, details = [] }: ResultGrid, verbose = false): string {
  const body = rows.map(({ cells, problem }) => [
    ...cells.map(({ text, label = "" }) => labelled({ text: inWords(text), label })),
    ...(problem ? [problem] : []),
  ]);
  const own = rows.flatMap((row) => {
    const said = [...row.notes, ...((verbose && row.details) || [])];
    return said.length > 0 ? `${row.name ?? row.cells[0]?.text}: ${said.join(" ")}` : [];
  });
  const isEmpty = rows.every(({ problem }) => problem);
  return paragraphs([
    isEmpty ? body.map((cells) => cells.join(": ")) : aligned([head, ...body]),
    sentences([...notes, ...(verbose ? details : [])]),
    own,
  ]);
}

/** How a table was read: in one line, or `inFull` with a line for each column. */
export function readingLines({ columns, records, format }: Table, inFull: boolean): string[] {
  const opening = `Read ${rowsReading(records.length, format)}`;
  if (inFull) {
    const known = columns.filter(({ heading, role }) => heading || role !== "other");
    return [
      `${opening}:`,
      ...aligned(
        known.map((column) => [column.heading, columnReading(column)]),
        "  ",
      ),
    ];
  }
  const roles = columns.flatMap(({ heading, role, unit }) => {
    const field = role as Field;
    if (!FIELDS.includes(field)) return [];
    const inUnit = unit ?? unitOf(field);
    return `“${heading}” as the ${NOUNS[field].replace(" high-frequency", "")}${inUnit && ` (${inUnit})`}`;
  });
  return [`${opening}, with ${listed(roles)}.`];
}
