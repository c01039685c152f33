// Finds a table's format, its heading and its rows among titles, comments and rules.

import type { Column } from "../../domain/tableTypes.ts";
import { MOST_ROWS } from "../input.ts";
import { guessColumns, splitUnit } from "./columns.ts";
import { fileError } from "./decode.ts";
import { COMMAS, LATEX, type Row, SPACES, SPLITTERS, type Splitter } from "./split.ts";

export interface Grid {
  format: string;
  columns: Column[];
  rows: Row[];
}

const MOST_LINES = 5 * MOST_ROWS;
const MOST_COLUMNS = 1000;
const COMMENT_OR_BLANK = /^[\s,;]*(#|$)/;

const isFilled = ({ cells }: Row): boolean => cells.some((cell) => !/^[-=+:|_\s]*$/.test(cell));
const isNumeric = (cell: string): boolean => /^[$({ ]*[+−-]?[.,]?\d/.test(cell);
const isMeasurement = (cell: string): boolean =>
  /^[$({ ]*[+−-]?\d[\d.,]*\s*($|[±+(^_$\\])/.test(cell);
const isData = (row: Row): boolean => !row.comment && isFilled(row);

/** Rows to judge a format by: the first few dozen that are not comments. */
function opening(text: string): string {
  const lines = text.split("\n", 2000);
  let kept = 0;
  return lines
    .filter((line) => (COMMENT_OR_BLANK.test(line) ? kept : kept++) < 60)
    .map((line) => line.slice(0, 20_000))
    .join("\n");
}

interface Reading {
  splitter: Splitter;
  /** The heading's line, or 0 if there is none. */
  line: number;
  score: number;
}

/** A heading names measurements, and the rows below it line up with it and hold numbers there. */
function headingScore(heading: Row, below: Row[]): number {
  if (heading.cells.length > MOST_COLUMNS || heading.cells.some(isMeasurement)) return 0;
  const named = guessColumns(heading.cells).flatMap(({ role }, index) =>
    role === "other" ? [] : index,
  );
  if (named.length === 0) return 0;
  const fits = ({ cells }: Row): number =>
    (cells.length === heading.cells.length ? 1 : 0) +
    (named.some((index) => isNumeric(cells[index] ?? "")) ? 1 : 0);
  const agreement = below.reduce((sum, row) => sum + fits(row), 0) / Math.max(2 * below.length, 1);
  return named.length * (0.05 + agreement ** 2);
}

/** With no heading to go by, the format that splits most rows into the same many numbers. */
function shapeScore(rows: Row[]): number {
  const width = rows.at(-1)?.cells.length;
  const clean = (cell: string): boolean => isNumeric(cell) && !/[\t;&|]/.test(cell);
  const numbers = rows
    .filter(({ cells }) => cells.length === width)
    .map(({ cells }) => cells.filter(clean).length);
  const exotic = rows.some(({ cells }) => cells.some((cell) => /[\t;&]/.test(cell)));
  return numbers.reduce((sum, count) => sum + Math.min(count, 2), 0) / (exotic ? 4 : 1) / 1e4;
}

function bestReading(text: string, splitters: Splitter[]): Reading {
  let best: Reading = { splitter: splitters[0] as Splitter, line: 0, score: -1 };
  for (const splitter of splitters) {
    const rows = splitter.split(opening(text)).filter(isFilled);
    const data = rows.filter(isData);
    const firstNumbers = data.findIndex(({ cells }) => cells.some(isNumeric));
    const unnamed = data[firstNumbers - 1];
    const line =
      unnamed && unnamed.cells.length === data[firstNumbers]?.cells.length ? unnamed.line : 0;
    if (shapeScore(data) > best.score) best = { splitter, line, score: shapeScore(data) };
    // A later candidate must win clearly: a tie keeps the simpler format and the plain heading.
    const comments = rows
      .filter((row) => row.comment && row.line < (data[firstNumbers]?.line ?? Infinity))
      .slice(-20);
    for (const row of [...data.slice(0, 30), ...comments.reverse()]) {
      const score = headingScore(row, data.filter((other) => other.line > row.line).slice(0, 20));
      if (score > best.score * 1.3 && score > 0) best = { splitter, line: row.line, score };
    }
  }
  return best;
}

/** In aligned text a blank cell shows only by where the others stand. */
function placeUnder(heading: Row, row: Row): Row {
  if (!row.spans || row.cells.length >= heading.cells.length) return row;
  const cells = heading.cells.map(() => "");
  for (const [index, [start, end]] of row.spans.entries()) {
    const under =
      heading.spans?.flatMap(([from, to], column) => (from < end && start < to ? column : [])) ??
      [];
    const [column] = under;
    if (column === undefined || under.length > 1 || cells[column]) {
      const problem = `It has ${row.cells.length} cells for ${cells.length} columns, and they do not line up. Mark each missing value with nan or --.`;
      return { ...row, cells: row.cells.slice(0, 1), problem };
    }
    cells[column] = row.cells[index] as string;
  }
  return { ...row, cells };
}

/** A second heading row that holds the units, as in journals and VizieR. */
function takeUnits(columns: Column[], row: Row | undefined): boolean {
  if (!row || row.cells.some(isNumeric)) return false;
  const units = row.cells.map((cell) => splitUnit(cell).unit ?? splitUnit(`(${cell})`).unit);
  if (!units.some((unit, index) => unit && columns[index])) return false;
  for (const [index, column] of columns.entries()) {
    const unit = units[index];
    if (unit) column.unit = unit;
  }
  return true;
}

/** ECSV declares each column's unit in its YAML header. */
function takeEcsvUnits(columns: Column[], text: string): void {
  const declared =
    /^# datatype:\n((?:# [- ].*\n)*)/m.exec(text)?.[1]?.split(/^# - /m).slice(1) ?? [];
  for (const [index, column] of columns.entries()) {
    const unit = /(?:^|[{,#]) *unit: *['"]?([^,}'"\n]+)/.exec(declared[index] ?? "")?.[1]?.trim();
    if (unit) column.unit = unit;
  }
}

function tooManyRows(): Error {
  return fileError(
    "too-large",
    "This has over the limit of 10,000 rows (or 50,000 lines in all). Split the table.",
  );
}

function splittersFor(text: string, ecsv: boolean): Splitter[] {
  if (ecsv) return [/^# delimiter: *['"]?,/m.test(text) ? COMMAS : SPACES];
  return /^\s*\\begin\{(tabular|longtable|deluxetable)/m.test(text) ? [LATEX] : SPLITTERS;
}

/** Spreadsheets may pad a table with a million empty rows. Far too many lines are refused unparsed. */
function withoutPadding(file: string): string {
  let end = file.length;
  while (end > 0 && ",;\t\n ".includes(file.charAt(end - 1))) end--;
  const lastBreak = file.indexOf("\n", end);
  const text = lastBreak < 0 ? file : file.slice(0, lastBreak + 1);
  // Comments, blank lines and cells that span lines need a margin.
  if (text.split("\n", MOST_LINES + 1).length > MOST_LINES) throw tooManyRows();
  return text;
}

export function findGrid(file: string): Grid {
  const text = withoutPadding(file);

  const ecsv = /^\s*# %ECSV/.test(text);
  const { splitter, line } = bestReading(text, splittersFor(text, ecsv));
  const all = splitter.split(text);
  const heading = all.find((row) => row.line === line && isFilled(row));
  const repeatsHeading = (row: Row): boolean => row.cells.join("\n") === heading?.cells.join("\n");
  const body = heading ? all.slice(all.indexOf(heading) + 1) : all;
  let rows = body.filter((row) => isData(row) && !repeatsHeading(row));
  const width =
    heading?.cells.length ?? rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  if (width > MOST_COLUMNS)
    throw fileError("too-large", "This has over 1,000 columns. Give one observation a row.");
  const columns = guessColumns(
    heading?.cells ?? Array.from({ length: width }, (_, index) => `Column ${index + 1}`),
  );
  if (heading) rows = rows.map((row) => placeUnder(heading, row));
  if (ecsv) takeEcsvUnits(columns, text);
  const second = body.find(isFilled);
  if (heading && second && takeUnits(columns, placeUnder(heading, second)) && !second.comment)
    rows.shift();
  if (rows.length > MOST_ROWS) throw tooManyRows();
  if (rows.length === 0)
    throw fileError("insufficient", "It has no rows. Give a heading, then one observation a row.");
  return { format: ecsv ? "ECSV" : splitter.format, columns, rows };
}
