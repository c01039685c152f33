// From a grid's cells to measurements.
import { attempt, PrecessError } from "../../domain/errors.ts";
import { quoted } from "../../domain/phrases.ts";
import { FIELDS } from "../../domain/quantities.ts";
import type { Column, Role, TableRecord } from "../../domain/tableTypes.ts";
import type { Field, Quoted } from "../../domain/types.ts";
import { hasDecimalComma, readMeasurement } from "../measurement.ts";
import { plainText } from "../plainText.ts";
import { PARTS } from "./columns.ts";
import type { Row } from "./split.ts";

const MISSING = /^(|nan|n\/?a|#n\/a|null|none|-+|\.{1,3}|\\[lc]?dots|\\nodata|-9{2,}([.,]0*)?)$/i;

const SUMMARY = /^((sub|grand )?totals?|sum|mean|average|median):?$/i;

const isMissing = (cell: string): boolean =>
  cell.length < 40 && MISSING.test(plainText(cell).replace(/[{}]/g, "").trim());

class CellError {
  constructor(
    readonly column: Column,
    readonly reason: string,
  ) {}
}

interface Cell {
  column: Column;
  text: string;
}

function readField(
  field: Field,
  cellOf: (role: Role) => Cell | undefined,
  decimalComma: boolean,
): Quoted | undefined {
  const filled = (role: Role): Cell | undefined => {
    const cell = cellOf(role);
    return cell && !isMissing(cell.text) ? cell : undefined;
  };
  const value = filled(field);
  const [error, plus, minus] = PARTS.map((part) => filled(`${field}.${part}`));
  const someError = error ?? plus ?? minus;
  if (!value) {
    // A marker says that the value is missing; a blank beside an error may be a shifted row.
    if (someError && !cellOf(field)?.text && !/^0*[.,]?0*$/.test(someError.text))
      throw new CellError(someError.column, "This is an error without a value.");
    return undefined;
  }
  const read = (text: string, blamed: Cell): Quoted => {
    const result = attempt(() =>
      readMeasurement(text, field, { unit: value.column.unit, decimalComma }),
    );
    if (!(result instanceof PrecessError)) return result;
    throw new CellError(blamed.column, result.reason.replace(quoted(text), quoted(blamed.text)));
  };
  const alone = read(value.text, value);
  if (!someError) return alone;
  if (alone.plus > 0 || alone.minus > 0)
    throw new CellError(
      someError.column,
      "The value's own cell already holds an error. Keep one of the two.",
    );
  if (!error && !(plus && minus))
    throw new CellError(someError.column, "The error on the other side is missing.");

  // Each error is read beside its value, so that units, per cents and periods mean what they would in one cell.
  const withUnit = ({ text, column }: Cell, unit = column.unit): string =>
    /[\d.]$/.test(plainText(text)) ? `${text} ${unit ?? ""}` : text;
  const valueText = withUnit(
    value,
    value.column.unit ??
      (someError.column.unit && someError.column.unit !== "%" && field !== "mass"
        ? "Hz"
        : undefined),
  );
  const size = (cell: Cell, sign: RegExp): string =>
    withUnit({ ...cell, text: plainText(cell.text).replace(sign, "") });
  if (error) return read(`${valueText} ± ${size(error, /^(±|\+\/?-)/)}`, error);
  const up = size(plus as Cell, /^\+/);
  read(`${valueText} +${up} -0`, plus as Cell);
  return read(`${valueText} +${up} -${size(minus as Cell, /^-/)}`, minus as Cell);
}

/** Leaves out the nameless, empty columns that spreadsheets add. */
export function carriedIndices(columns: Column[], rows: Row[]): number[] {
  const holdsText = (index: number): boolean => rows.some(({ cells }) => cells[index]);
  return columns.flatMap(({ role, heading }, index) =>
    role === "other" && (heading || holdsText(index)) ? index : [],
  );
}

export function readRecords(columns: Column[], rows: Row[]): TableRecord[] {
  const indexOf = new Map(columns.map(({ role }, index) => [role, index]));
  const carriedAt = carriedIndices(columns, rows);
  const measured = (row: Row): string[] =>
    row.cells.filter((_, index) => (columns[index]?.role ?? "other") !== "other");
  // One file has one convention, so 17,3 in one cell settles what 1,200 means in another.
  const decimalComma =
    rows.some((row) => measured(row).some(hasDecimalComma)) &&
    !rows.some((row) =>
      measured(row).some((cell) => /\.(\d{1,2}|\d{4,})(?!\d)|(?<!\d)0\.\d/.test(cell)),
    );

  return rows.map(({ line, cells, problem }) => {
    const carried = carriedAt.map((index) => cells[index] ?? "");
    const record = { line, label: carried[0] || `row ${line}`, carried };
    const fail = (reason: string, where = ""): TableRecord => ({
      ...record,
      error: `Row ${line}${where}: ${reason}`,
    });
    if (problem) return fail(problem);
    if (SUMMARY.test(record.label))
      return fail(
        `${quoted(record.label)} looks like a summary of other rows, so it is left out. Rename it to use it.`,
      );
    if (cells.slice(columns.length).some(Boolean)) {
      return fail(
        `It has ${cells.length} cells for ${columns.length} columns. Quote any cell that holds the separator, such as a decimal comma.`,
      );
    }
    const cellOf = (role: Role): Cell | undefined => {
      const index = indexOf.get(role);
      return index === undefined
        ? undefined
        : { column: columns[index] as Column, text: cells[index] ?? "" };
    };
    try {
      const entries = FIELDS.map((field) => [field, readField(field, cellOf, decimalComma)]).filter(
        ([, read]) => read,
      );
      return { ...record, input: Object.fromEntries(entries) };
    } catch (error) {
      if (error instanceof CellError)
        return fail(error.reason, `, column ${quoted(error.column.heading)}`);
      throw error;
    }
  });
}
