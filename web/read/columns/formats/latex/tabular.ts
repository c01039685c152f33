// LaTeX's tables: tabular and its relatives, AASTeX's deluxetable, and bare rows pasted from either.

import { checkSize } from "../../../files/problem.ts";
import { type LazyGrid, type MergedCell, type MergedRow, type Row, unmerged } from "../../grid.ts";
import { cellText } from "./cellText.ts";
import { columnsIn, type SpecifiedColumn } from "./columnSpecification.ts";
import { expanded } from "./expand.ts";
import { Cursor } from "./tokens.ts";

/** Each environment's arguments. The last is its column specification. */
const ENVIRONMENTS: [name: RegExp, signature: string][] = [
  [/^(tabular[*xy]|xltabular)$/, "mom"],
  [
    /^(x?tabular|supertabular|longtable\*?|array|(long)?tblr|NiceTabular|(split)?deluxetable\*?|planotable)$/,
    "om",
  ],
];

const NOTES = /^\\((table)?caption|tablecomments|tablefoot|tablerefs|tablenotetext)$/;
const ROW_END = /^\\(\\|tabularnewline|cr|nl|startdata|enddata)$/;

const noteAt = (cursor: Cursor, command: string): string =>
  cellText(cursor.arguments(command.endsWith("text") ? "mm" : "som").at(-1));

function cellOf(source: string): MergedCell {
  if (source.includes("\\twocolhead")) return { text: cellText(source), columns: 2 };
  const spans: { columns?: number; rows?: number } = {};
  let content = source;
  for (const [command, signature, span] of [
    ["\\multicolumn", "mmm", "columns"],
    ["\\multirow", "omomom", "rows"],
  ] as const) {
    const at = content.indexOf(command);
    if (at < 0) continue;
    const cursor = new Cursor(content, at + command.length);
    const [count, , inner = ""] = cursor.arguments(signature);
    spans[span] = Number(count);
    content = inner + content.slice(cursor.at).replace(/^[\s}]+$/, "");
  }
  return content === source ? cellText(source) : { text: cellText(content), ...spans };
}

/** Gives the line of each offset, for offsets that never fall. */
function lineCounter(source: string): (offset: number) => number {
  let [line, next] = [1, source.indexOf("\n")];
  return (offset) => {
    for (; next >= 0 && next < offset; next = source.indexOf("\n", next + 1)) line++;
    return line;
  };
}

interface Setting {
  isRowEnd(token: string): boolean;
  lineAt(offset: number): number;
  notes: string[];
}

/** Reads rows up to the end of the environment. */
function rowsAt(cursor: Cursor, { isRowEnd, lineAt, notes }: Setting): MergedRow[] {
  const rows: MergedRow[] = [];
  let [depth, hasEnded, cell] = [0, false, ""];
  let row: MergedRow = { line: 0, cells: [] };
  let lastAt = 0;
  function endCell(): void {
    const made = cellOf(cell);
    if (row.line === 0 && (typeof made === "string" ? made : made.text)) row.line = lineAt(lastAt);
    if (/\\(if(?!f\b)[a-z]*|else)\b/.test(cell))
      row.problem =
        "It lies in a LaTeX condition that Precess cannot work out. Remove the condition.";
    row.cells.push(made);
    cell = "";
  }
  function endRow(): void {
    endCell();
    if (row.line > 0) rows.push(row);
    row = { line: 0, cells: [] };
  }
  function read(from: Cursor): void {
    for (
      let [start, token] = [from.at, from.next()];
      token;
      [start, token] = [from.at, from.next()]
    ) {
      const { text } = token;
      depth += text === "\\begin" ? 1 : text === "\\end" ? -1 : 0;
      if (depth < 0) break;
      if (NOTES.test(text)) notes.push(noteAt(from, text));
      else if (hasEnded) continue;
      else if (depth === 0 && text === "&") endCell();
      else if (depth === 0 && isRowEnd(text)) {
        if (/\\\\|newline/.test(text)) from.arguments("sl");
        endRow();
        hasEnded = text === "\\enddata";
      } else if (/^\\(tablehead|cutinhead|sidehead)$/.test(text)) {
        [cell, row] = ["", { line: 0, cells: [] }]; // AASTeX's settings stand before the heading
        const { length } = from.argument();
        read(new Cursor(from.source, from.at - length - 1, from.at - 1));
        endRow();
      } else {
        cell += from.source.slice(start, from.at);
        if (text.trim()) lastAt = start;
      }
    }
  }
  read(cursor);
  endRow();
  return rows;
}

/** A heading has two columns over each D, of which the second is dropped. */
function withoutHalves(row: Row, columns: SpecifiedColumn[]): Row {
  const owners = columns.flatMap(({ isDecimal }, column) =>
    isDecimal ? [column, column] : column,
  );
  if (row.cells.length <= columns.length || row.cells.length > owners.length) return row;
  const cells = columns.map((_, column) =>
    row.cells.filter((cell, at) => cell && owners[at] === column).join(" "),
  );
  const spans = Object.entries(row.spans ?? {}).map(([at, width]) => {
    const [first = 0, last = 0] = [owners[Number(at)], owners[Number(at) + width - 1]];
    return [first, last - first + 1];
  });
  return { ...row, cells, spans: Object.fromEntries(spans) };
}

/** With r@{.}l, a number is parted at its point. */
function withPointsJoined(row: Row, columns: SpecifiedColumn[]): Row {
  const { cells, spans } = row;
  for (let column = cells.length - 1; column > 0; column--)
    if (
      columns[column]?.separator === "." &&
      !spans?.[column - 1] &&
      /^\d/.test(cells[column] as string)
    )
      cells.splice(column - 1, 2, `${cells[column - 1]}.${cells[column]}`, "");
  return row;
}

const gridOf = (merged: MergedRow[], columns: SpecifiedColumn[]): LazyGrid => ({
  format: "LaTeX",
  errorColumns: columns.flatMap(({ separator }, column) => (separator === "±" ? column : [])),
  *rows() {
    for (const row of unmerged(merged, true))
      yield withPointsJoined(withoutHalves(row, columns), columns);
  },
});

export function latexGrids(text: string): LazyGrid[] {
  if (!text.includes("\\begin")) return [];
  checkSize(text.length);
  const source = expanded(text);
  const lineAt = lineCounter(source);
  const found: { grid: LazyGrid; notes: string[] }[] = [];
  // A caption or note may stand before or after its table, in the same float.
  let notes: string[] = [];
  const commands = /\\([a-zA-Z]+|.)/gs;
  for (let match = commands.exec(source); match; match = commands.exec(source)) {
    const cursor = new Cursor(source, commands.lastIndex);
    if (NOTES.test(match[0])) notes.push(noteAt(cursor, match[0]));
    const name = match[0] === "\\begin" ? cursor.argument().trim() : "";
    if (/^\w*table\*?$/.test(name) && name !== "threeparttable") notes = [];
    const signature = ENVIRONMENTS.find(([pattern]) => pattern.test(name))?.[1];
    if (signature) {
      const columns = columnsIn(cursor.arguments(signature).at(-1) ?? "");
      const rows = rowsAt(cursor, { isRowEnd: (token) => ROW_END.test(token), lineAt, notes });
      found.push({ grid: gridOf(rows, columns), notes });
    }
    commands.lastIndex = cursor.at;
  }
  if (found.length === 0 && /^\\begin\s*\{(tabular|deluxetable)/m.test(text))
    return [gridOf([], [])]; // all are switched off
  return found.map(({ grid, notes: own }) => ({
    ...grid,
    name: own[0],
    notes: own.slice(0, 20).join(" "),
  }));
}

/** Bare rows may have lost their \\, and then end with the line. */
export function latexRows(text: string): LazyGrid {
  if (!text.includes("&")) return gridOf([], []);
  checkSize(text.length);
  const source = expanded(text);
  const hasEnds = text.includes("\\\\");
  const isRowEnd = (token: string): boolean =>
    hasEnds ? ROW_END.test(token) : /^\s*\n/.test(token);
  return gridOf(
    rowsAt(new Cursor(source), { isRowEnd, lineAt: lineCounter(source), notes: [] }),
    [],
  );
}
