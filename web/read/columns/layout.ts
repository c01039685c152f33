// Finds the heading and the rows of a grid, among titles, comments, rules and further tables.

import { isColumnNumbers, isDataTypes, isMeasurement, isMissing } from "./cells.ts";
import { type Grid, isFilled, MOST_COLUMNS, type Row, tooManyColumns } from "./grid.ts";
import type { HeadedGrid } from "./headedGrid.ts";
import { declaredHeadings, headingsOf } from "./headings.ts";
import { areUnits, headingTextOf } from "./headingText.ts";
import { meritOf, mostMerited, type Sought } from "./merit.ts";
import { masking } from "./nulls.ts";
import { type Meaning, meaningOf } from "./vocabulary.ts";

/** A heading is sought among the first rows, and is no deeper than this. */
export const OPENING_ROWS = 80;
const DEEPEST_HEADING = 6;

const FOOTNOTE = /^(notes?|references?) ?[.:—–]/i;

export const filledIn = ({ cells }: Row): string[] => cells.filter(Boolean);
export const kindOf = (cell: string): Meaning["kind"] => meaningOf(headingTextOf(cell).name).kind;

/** A one-letter name counts for nothing here, since rows are often labelled A, B, C. */
const namesIn = (row: Row): number =>
  filledIn(row).filter((cell) => cell.length > 1 && kindOf(cell) !== "unknown").length;

export function isData(row: Row): boolean {
  const numbers = row.cells.filter(isMeasurement).length;
  return (
    numbers > 0 &&
    !isColumnNumbers(row.cells) &&
    (2 * numbers >= filledIn(row).length || numbers >= namesIn(row))
  );
}

const isHeading = (row: Row): boolean =>
  namesIn(row) > 0 ||
  isColumnNumbers(row.cells) ||
  isDataTypes(row.cells) ||
  areUnits(row.cells) ||
  filledIn(row).some((cell) => headingTextOf(cell).unit || /^([([].*[)\]]|[+-])$/.test(cell));

/** Text in the first column alone, or across them all. */
const isTitle = (row: Row, width: number): boolean =>
  width > 1 &&
  filledIn(row).length === 1 &&
  !!row.cells[0] &&
  !row.extents?.[0]?.[0] &&
  !areUnits(row.cells);

/** In aligned text a blank cell shows only by where the others stand. Undefined if they do not line up. */
function placedUnder(guide: Row, row: Row, maySpan: boolean): Row | undefined {
  if (!row.extents || row.cells.length >= guide.cells.length) return row;
  // Words one space apart, as from a PDF, are not aligned with anything.
  if (row.extents.every(([start], index) => start <= (row.extents?.[index - 1]?.[1] ?? -1) + 1))
    return undefined;
  const cells = guide.cells.map(() => "");
  for (const [index, [start, end]] of row.extents.entries()) {
    const under =
      guide.extents?.flatMap(([from, to], column) => (from < end && start < to ? column : [])) ??
      [];
    if (
      under.length === 0 ||
      (under.length > 1 && !maySpan) ||
      under.some((column) => cells[column])
    )
      return undefined;
    for (const column of under) cells[column] = row.cells[index] as string;
  }
  return { ...row, cells };
}

/** R and pandas write the names or numbers of rows with no heading over them. */
function hasRowNames(heading: Row, data: Row[]): boolean {
  const width = heading.cells.length;
  const names = data.map(({ cells }) => cells[0] ?? "");
  if (heading.comment || data.length === 0 || data.some(({ cells }) => cells.length !== width + 1))
    return false;
  if (new Set(names).size < names.length || data.every(({ cells }) => !cells[width])) return false;
  const isCounted =
    /^[01]$/.test(names[0] as string) &&
    names.every((name, index) => Number(name) === Number(names[0]) + index);
  // Otherwise it could be the last column that lacks a heading.
  const headsNumbers =
    kindOf(heading.cells[0] ?? "") !== "unknown" || /^(time|[mb]?jd)/i.test(heading.cells[0] ?? "");
  return (
    data.every(
      ({ extents }) => (extents?.[0]?.[1] ?? Infinity) < (heading.extents?.[0]?.[0] ?? 0),
    ) ||
    (!!heading.startsQuoted && data.every(({ startsQuoted }) => startsQuoted)) ||
    (isCounted &&
      (headsNumbers ||
        !!heading.extents ||
        data.every(({ cells }) => !isMeasurement(cells[1] ?? "")))) ||
    (headsNumbers && !names.some(isMeasurement))
  );
}

const withIndex = (heading: Row, [first]: Row[]): Row => ({
  ...heading,
  cells: ["", ...heading.cells],
  ...(heading.extents && { extents: [[0, first?.extents?.[0]?.[1] ?? 1], ...heading.extents] }),
});

function headed(grid: Grid, block: Row[], body: Row[]): HeadedGrid {
  const opening = body.filter((row) => !row.comment).slice(0, 20);
  const isShort = block.every(({ cells }) => cells.length < (opening[0]?.cells.length ?? 0));
  const indexed = block.map((row) =>
    (isShort || row.extents) && hasRowNames(row, opening.filter(isData))
      ? withIndex(row, opening)
      : row,
  );
  const typical = opening.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const guide =
    indexed.find(({ cells }) => cells.length === typical) ??
    indexed.reduce<Row | undefined>(
      (best, row) => (row.cells.length > (best?.cells.length ?? 0) ? row : best),
      undefined,
    );
  const width = guide?.cells.length ?? typical;
  if (width > MOST_COLUMNS) throw tooManyColumns();
  const placed = indexed.map((row) => placedUnder(guide as Row, row, true));
  const headings = guide
    ? headingsOf(
        placed.flatMap((row) => row ?? []),
        width,
        grid.errorColumns,
      )
    : declaredHeadings(
        Array.from({ length: width }, (_, index) => ({ name: `Column ${index + 1}` })),
      );
  const looseUnits = indexed.flatMap((row, index) =>
    placed[index] ? [] : row.cells.flatMap((cell) => headingTextOf(cell).unit ?? []),
  );

  const repeats = new Set(block.map(({ cells }) => cells.join("\n")));
  const data = body.filter(
    (row) =>
      !row.comment && !repeats.has(row.cells.join("\n")) && !FOOTNOTE.test(row.cells[0] ?? ""),
  );
  // Another table starts with a row of words: names, or any words after a gap.
  const startsTable = data.map((row, index) => {
    const afterGap = row.line > (data[index - 1]?.line ?? Infinity) + 1;
    return (
      index > 0 &&
      !row.cells.some(isMeasurement) &&
      filledIn(row).filter((cell) => !isMissing(cell)).length > 1 &&
      (namesIn(row) > 1 || afterGap) &&
      data.slice(index + 1, index + DEEPEST_HEADING).some(isData) &&
      !isTitle(row, width)
    );
  });
  const end = startsTable.indexOf(true);
  const rows = (end < 0 ? data : data.slice(0, end)).map(
    (row) =>
      (guide ? placedUnder(guide, row, false) : row) ?? {
        ...row,
        cells: row.cells.slice(0, 1),
        ...(row.cells.some(isMeasurement) && {
          problem: `It has ${row.cells.length} cells for ${width} columns, and they do not line up. Mark each missing value with nan or --.`,
        }),
      },
  );
  const used = new Set([...block, ...data.filter((row) => filledIn(row).length > 1)]);
  const aside = grid.rows.filter((row) => !used.has(row)).slice(0, OPENING_ROWS);
  const notes = [grid.notes, ...aside.map(({ cells }) => cells.join(" "))].join("\n");
  return {
    format: grid.format,
    name: grid.name,
    headings,
    rows,
    notes,
    looseUnits,
    cautions: [],
    rest: end < 0 ? [] : data.slice(end),
  };
}

/** The rows above `start` that head it. Words just above the numbers that head nothing are a row of data. */
function blockAbove(rows: Row[], start: number): { block: Row[]; first: number } {
  const width = rows[start]?.cells.length ?? 0;
  let top = start;
  while (top > 0 && start - top < 2 * DEEPEST_HEADING && !isData(rows[top - 1] as Row)) top--;
  const above = rows.slice(top, start);
  const last = above.findLastIndex((row) => isHeading(row) && !isTitle(row, width));
  const bottom = last < 0 ? above.findLastIndex(({ cells }) => cells.length === width) : last;
  const block = above.slice(0, bottom + 1).filter((row) => !isTitle(row, width));
  const widest = Math.max(...block.map(({ cells }) => cells.length));
  // A row higher up belongs if it has the table's columns, and says something of them.
  const belongs = (row: Row): boolean =>
    row === block.at(-1) ||
    ((!!row.extents || !!row.spans || row.cells.length === widest) &&
      (isHeading(row) || filledIn(row).length === widest));
  return {
    block: block.slice(block.findLastIndex((row) => !belongs(row)) + 1).slice(-DEEPEST_HEADING),
    first: top + bottom + 1,
  };
}

function withHeadings(grid: Grid, sought: Sought): HeadedGrid {
  const { format, name, declared, notes = "" } = grid;
  const all = grid.rows.filter(isFilled);
  if (declared) {
    if (declared.length > MOST_COLUMNS) throw tooManyColumns();
    return {
      format,
      name,
      headings: declaredHeadings(declared),
      rows: all,
      notes,
      looseUnits: [],
      rest: [],
      cautions: [],
    };
  }
  const rows = all.filter((row) => !row.comment);
  const isNaming = (row: Row): boolean =>
    namesIn(row) > 0 ||
    sought(declaredHeadings(row.cells.map((cell) => ({ name: cell })))).some(Boolean);
  const opening = rows.slice(0, OPENING_ROWS).map(isData);
  const starts = opening
    .flatMap((data, index) => (data && !opening[index - 1] ? index : []))
    .slice(0, 4);
  const choices = (starts.length > 0 ? starts : [rows.length]).flatMap(
    (start): [Row[], number][] => {
      const { block, first } = blockAbove(rows, start);
      // A comment may be the heading, with its units in the next.
      const comments = all
        .filter((row) => row.comment && row.line < (rows[start]?.line ?? 0))
        .slice(-20);
      const commented = comments.map((row, index): [Row[], number] => {
        const units = [comments[index + 1], ...block].filter(
          (next) =>
            next &&
            (areUnits(next.cells) ||
              next.cells.some((cell) => !headingTextOf(cell).name && headingTextOf(cell).unit)),
        );
        return [[row, ...(units as Row[])], first];
      });
      const uncommented: [Row[], number] = [block, block.length > 0 ? first : start];
      return [uncommented, ...commented.reverse().filter(([[row]]) => isNaming(row as Row))];
    },
  );
  const sample = { ...grid, rows: [] };
  const [block, first] = mostMerited(choices, ([rowsAbove, from]) =>
    meritOf(headed(sample, rowsAbove, rows.slice(from, from + 20)), sought),
  ) ?? [[], 0];
  return headed(grid, block, rows.slice(first));
}

export function upright(grid: Grid, sought: Sought): HeadedGrid {
  const table = withHeadings(grid, sought);
  return {
    ...table,
    rows: table.rows.map(masking(table.headings.map(({ text }) => text))),
    cautions: [...new Set(grid.rows.flatMap(({ caution }) => caution ?? []))],
  };
}
