// What every format gives: cells, their spans and declared units. It says nothing of what they mean.

import { FileProblem } from "../files/problem.ts";

export interface Row {
  /** Counted from 1, as an editor does. */
  line: number;
  cells: string[];
  /** The columns that a merged cell covers, by its index. The cells under it are blank. */
  spans?: Record<number, number>;
  /** In aligned text, where each cell starts and ends. Blank cells are then missing from `cells`. */
  extents?: [number, number][];
  /** A comment, which may still be the heading. */
  comment?: boolean;
  /** Its first cell was in quotation marks, as R writes the name of a row. */
  startsQuoted?: boolean;
  problem?: string;
  /** Something that its reader should be told, though it can be read. */
  caution?: string;
}

export interface Declared {
  name: string;
  unit?: string | undefined;
}

export interface Grid {
  format: string;
  /** Among the tables of its file. */
  name?: string | undefined;
  rows: Row[];
  /** Each column's name and unit, in a format that declares them. `rows` then holds data alone. */
  declared?: Declared[];
  /** The columns that a ± joins to the one before. */
  errorColumns?: number[];
  /** The caption and notes, which may give a unit. */
  notes?: string;
  /** The file's own keywords, such as Stingray's `df`. */
  keywords?: Record<string, unknown>;
  /** A sheet or table that its file does not show. */
  isHidden?: boolean;
}

/** A grid whose rows are made as they are read, so that a long file or a wide one is never held as cells. */
export interface LazyGrid extends Omit<Grid, "rows"> {
  rows(): Iterable<Row>;
}

/** With its first rows. Comments and blank rows count towards `mostLines` alone. */
export function opened(grid: LazyGrid, mostRows: number, mostLines = mostRows): Grid {
  const rows: Row[] = [];
  let filled = 0;
  for (const row of grid.rows()) {
    if (!row.comment && isFilled(row)) filled++;
    if (rows.push(row) >= mostLines || filled >= mostRows) break;
  }
  return { ...grid, rows };
}

export const MOST_COLUMNS = 1000;

export const tooManyColumns = (): FileProblem =>
  new FileProblem("too-large", "This has over 1,000 columns. Give one observation a row.");

export const isFilled = ({ cells }: Row): boolean =>
  cells.some((cell) => !/^[-=+:|_`\s]*$/.test(cell));

/** A cell's text, with the columns and rows that it covers if it is merged. */
export type MergedCell = string | { text: string; columns?: number; rows?: number };

export interface MergedRow extends Omit<Row, "cells"> {
  cells: MergedCell[];
}

/**
 * Lays out cells that span columns and rows. A cell is repeated in each row that it spans. In LaTeX
 * the rows below keep a blank cell in its place, and in HTML they have none.
 */
export function* unmerged(given: Iterable<MergedRow>, keepsPlaces: boolean): Generator<Row> {
  const above = new Map<number, { text: string; columns: number; rows: number }>();
  for (const { cells: merged, ...rest } of given) {
    const cells: string[] = [];
    const spans: Record<number, number> = {};
    const pending = merged
      .map((cell) => (typeof cell === "string" ? { text: cell } : cell))
      .reverse();
    const lastAbove = Math.max(-1, ...above.keys());
    while (pending.length > 0 || cells.length <= lastAbove) {
      const at = cells.length;
      const over = above.get(at);
      const own: Exclude<MergedCell, string> | undefined =
        over && !keepsPlaces ? undefined : pending.pop();
      const { text = "", columns = 1, rows = 1 } = (own?.text || !over ? own : over) ?? {};
      const width = Math.max(Math.min(Math.floor(columns), MOST_COLUMNS + 1) || 1, 1);
      for (const from of above.keys()) if (from >= at && from < at + width) above.delete(from);
      if (rows > 1) above.set(at, { text, columns: width, rows: rows - 1 });
      if (width > 1) spans[at] = width;
      cells.push(text, ...Array<string>(width - 1).fill(""));
      if (cells.length > 2 * MOST_COLUMNS) throw tooManyColumns();
    }
    yield { ...rest, cells, spans };
  }
}
