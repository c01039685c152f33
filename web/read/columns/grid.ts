// What every format gives: cells, their spans and declared units. It says nothing of what they mean.

import { FileProblem } from "../files/problem.ts";
import { MOST_ROWS } from "../input.ts";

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
  problem?: string;
}

export interface Grid {
  format: string;
  /** Among the tables of its file. */
  name?: string | undefined;
  rows: Row[];
  /** Each column's name and unit, in a format that declares them. `rows` then holds data alone. */
  declared?: { name: string; unit?: string | undefined }[];
  /** The columns that a ± joins to the one before. */
  errorColumns?: number[];
  /** The caption and notes, which may give a unit. */
  notes?: string;
}

export const MOST_COLUMNS = 1000;

/** Comments, blank lines and cells that span lines need a margin beyond the rows. */
export const MOST_LINES = 5 * MOST_ROWS;

export const tooManyRows = (): FileProblem =>
  new FileProblem(
    "too-large",
    "This has over the limit of 10,000 rows (or 50,000 lines in all). Split the table.",
  );

export const tooManyColumns = (): FileProblem =>
  new FileProblem("too-large", "This has over 1,000 columns. Give one observation a row.");

export const isFilled = ({ cells }: Row): boolean =>
  cells.some((cell) => !/^[-=+:|_`\s]*$/.test(cell));

/** Lays out cells that span columns and rows, as in HTML. A cell is repeated in each row that it spans. */
export class RowBuilder {
  readonly rows: Row[] = [];
  #above: ({ text: string; columns: number; rows: number } | undefined)[] = [];

  /** In LaTeX the rows below keep a blank cell in the place of one that spans them. HTML has none. */
  constructor(private readonly keepsPlaces: boolean) {}

  add(line: number, given: { text: string; columns?: number; rows?: number }[]): void {
    if (this.rows.length > MOST_LINES) throw tooManyRows();
    const row: Required<Pick<Row, "line" | "cells" | "spans">> = { line, cells: [], spans: {} };
    const pending = [...given].reverse();
    while (pending.length > 0 || this.#above.slice(row.cells.length).some(Boolean)) {
      const at = row.cells.length;
      const above = this.#above[at];
      const own = above && !this.keepsPlaces ? undefined : pending.pop();
      const { text = "", columns = 1, rows = 1 } = (own?.text || !above ? own : above) ?? {};
      const width = Math.max(Math.min(Math.floor(columns), MOST_COLUMNS + 1) || 1, 1);
      this.#above[at] = rows > 1 ? { text, columns: width, rows: rows - 1 } : undefined;
      if (width > 1) row.spans[at] = width;
      row.cells.push(text, ...Array<string>(width - 1).fill(""));
      for (let covered = at + 1; covered < at + width; covered++) this.#above[covered] = undefined;
      if (row.cells.length > 2 * MOST_COLUMNS) throw tooManyColumns();
    }
    this.rows.push(row);
  }
}
