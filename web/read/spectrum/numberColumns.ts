// A grid's columns as numbers. Its rows are read one at a time, since there may be millions.

import type { PrecessError } from "../../domain/errors.ts";
import { quoted } from "../../domain/phrases.ts";
import { nextTurn } from "../../domain/turns.ts";
import { isMissing, usesDecimalComma } from "../columns/cells.ts";
import { isFilled, type LazyGrid, type Row } from "../columns/grid.ts";
import type { HeadedGrid } from "../columns/headedGrid.ts";
import { masking } from "../columns/nulls.ts";
import { decimalIn } from "../measurement.ts";
import { plainText } from "../plainText.ts";
import { UNIX_TIME } from "./dates.ts";
import { spectrumProblem } from "./problem.ts";

const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:[\d.]+)?)?(Z|[+-]\d\d:?\d\d)?$/;

/** Seconds since 1970. Date keeps milliseconds alone, so the fraction is added apart. */
function secondsOf(date: string): number {
  const whole = date.replace(/\.\d+/, "").replace(" ", "T");
  const isZoned = whole.length <= 10 || /Z$|:.*[+-]/.test(whole);
  return Date.parse(isZoned ? whole : `${whole}Z`) / 1000 + Number(/\.\d+/.exec(date)?.[0] ?? 0);
}

/** The unit that a column of complex numbers is given. */
export const COMPLEX = "complex";

/** Gathers a column's numbers outside the script's heap. */
export class NumberColumn {
  #values = new Float64Array(1024);
  #count = 0;
  /** The unit that its cells have, if they have one. */
  unit: string | undefined;
  /** The errors that its cells have, as in 2.05 ± 0.10. */
  errors: NumberColumn | undefined;

  constructor(private readonly hasDecimalComma: boolean) {}

  get values(): Float64Array {
    return this.#values.subarray(0, this.#count);
  }

  #push(value: number): true {
    if (this.#count === this.#values.length) {
      const longer = new Float64Array(2 * this.#count);
      longer.set(this.#values);
      this.#values = longer;
    }
    this.#values[this.#count++] = value;
    return true;
  }

  #hasUnit(unit: string): boolean {
    this.unit ??= unit;
    return this.unit === unit;
  }

  /** False if the cell is no number, list of numbers or gap. */
  add(cell: string): boolean {
    const quick = this.hasDecimalComma || !cell ? Number.NaN : Number(cell);
    if (Number.isFinite(quick)) return this.#push(quick);
    if (/^[+-]?inf(inity)?$/i.test(cell) || (isMissing(cell) && cell !== "..."))
      return this.#push(Number.NaN);
    if (ISO_DATE.test(cell)) return this.#hasUnit(UNIX_TIME) && this.#push(secondsOf(cell));
    // A cross spectrum's real part is the cospectrum.
    const real = /^\(([^()]*\d)[+-][\d.]+(e[+-]?\d+)?j\)$/.exec(cell)?.[1];
    if (real) return this.#hasUnit(COMPLEX) && this.add(real);
    const list = /^\[([^[\]]*)\]$|^\(([^()]*)\)$/.exec(cell);
    if (list) return (list[1] ?? list[2] ?? "").split(/, */).every((item) => this.add(item));
    const [, sign, digits = "", exponent = "0", error, unit] =
      /^([+-]?)([\d.,]+)(?:(?:[ed]| ?[×x] ?10\^\{?)([+-]?\d+)\}?)?(?: ?± ?([\d.,e+-]+))?(?: ?([\p{L}/]+))?$/iu.exec(
        plainText(cell),
      ) ?? [];
    const number = Number(`${sign}${decimalIn(digits, this.hasDecimalComma)}e${exponent}`);
    if (Number.isNaN(number) || (unit && !this.#hasUnit(unit))) return false;
    if (error) {
      this.errors ??= new NumberColumn(this.hasDecimalComma);
      while (this.errors.#count < this.#count) this.errors.#push(Number.NaN);
      if (!this.errors.add(error)) return false;
    }
    return this.#push(number);
  }
}

export const isNumbers = ({ cells }: Row): boolean =>
  cells.some((cell) => /\d/.test(cell)) &&
  cells.every((cell) => [false, true].some((comma) => new NumberColumn(comma).add(cell)));

const lineProblem = ({ line }: Row, reason: string): PrecessError =>
  spectrumProblem("malformed", `Line ${line} has ${reason}`);

/** Rows, between which the page gets a turn. */
const ROWS_AT_ONCE = 20_000;

/** The wanted columns, by their indices. `opening` is the grid's start, with its heading found. */
export async function numberColumns(
  grid: LazyGrid,
  opening: HeadedGrid,
  wanted: number[],
  signal: AbortSignal | undefined,
): Promise<Map<number, NumberColumn>> {
  const { headings, rows } = opening;
  const hasDecimalComma = usesDecimalComma(
    rows.flatMap(({ cells }) => wanted.map((index) => cells[index] ?? "")),
  );
  const columns = wanted.map((index) => [index, new NumberColumn(hasDecimalComma)] as const);
  const masked = masking(headings.map(({ text }) => text));
  const [firstLine, needed] = [rows[0]?.line ?? Infinity, Math.max(...wanted) + 1];
  const isHeading = ({ cells }: Row): boolean =>
    wanted.every((index) => headings[index]?.lines.includes(cells[index] ?? ""));
  let count = 0;
  for (const row of grid.rows()) {
    if (++count % ROWS_AT_ONCE === 0) {
      await nextTurn();
      signal?.throwIfAborted();
    }
    if (row.line < firstLine || row.comment || !isFilled(row)) continue;
    const { cells, problem, caution } = masked(row);
    if (problem) throw spectrumProblem("malformed", `Line ${row.line}: ${problem}`);
    if (isHeading(row)) continue; // as where files were joined
    if (
      cells.length > headings.length &&
      cells.slice(headings.length).some((cell) => /^[+-]?[\d.]/.test(cell))
    )
      throw lineProblem(
        row,
        `${cells.length} cells for ${headings.length} columns. Give each column a heading, and write numbers with no separator between thousands.`,
      );
    for (const [index, column] of columns) {
      const cell = cells[index];
      if (cell !== undefined && !column.add(cell))
        throw lineProblem(
          row,
          `${quoted(cell)} among its numbers. ${caution ?? "Remove the line, or start it with #."}`,
        );
    }
    // Where columns are parted by spaces, any of them may be the one that is missing.
    if (cells.length < (row.extents ? (rows[0]?.cells.length ?? 0) : needed))
      throw lineProblem(
        row,
        `${cells.length} of ${headings.length} columns. The file may be cut short.`,
      );
  }
  return new Map(columns);
}
