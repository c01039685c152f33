// From a grid's cells to measurements.
import { quoted } from "../../domain/phrases.ts";
import { FIELDS } from "../../domain/quantities.ts";
import type { Column, Role, TableRecord } from "../../domain/tableTypes.ts";
import type { Warning } from "../../domain/types.ts";
import { isMissing, usesDecimalComma } from "../columns/cells.ts";
import type { Row } from "../columns/grid.ts";
import { plainText } from "../plainText.ts";
import { type Cell, CellError, type RowContext, readField } from "./fieldCells.ts";

const SUMMARY = /^((sub|grand )?totals?|sum|mean|average|median):?$/i;

/** Leaves out the nameless, empty columns that spreadsheets add. */
export function carriedIndices(columns: Column[], rows: Row[]): number[] {
  const holdsText = (index: number): boolean => rows.some(({ cells }) => cells[index]);
  return columns.flatMap(({ role, heading }, index) =>
    role === "other" && (holdsText(index) || (heading && heading !== columns[index - 1]?.heading))
      ? index
      : [],
  );
}

/** A letter is a period's unit if the column has no unit, and all its values end in one. */
function periodColumns(columns: Column[], rows: Row[]): Set<Column> {
  const isPeriod = (cell: string): boolean =>
    /[\d)}] (ms|s|ks|min|h|d)$|\d(ms|s|ks|min)$/.test(plainText(cell));
  return new Set(
    columns.filter(
      ({ role, unit }, index) =>
        role !== "other" &&
        !unit &&
        rows.every(({ cells }) => isPeriod(cells[index] ?? "") || isMissing(cells[index] ?? "")),
    ),
  );
}

/** Cells that give the same kind of warning in one column share it. */
export function readRecords(
  columns: Column[],
  rows: Row[],
): { records: TableRecord[]; warnings: Warning[] } {
  const raised = new Map<string, Warning & { more: number }>();
  const periods = periodColumns(columns, rows);
  const indexOf = new Map(columns.map(({ role }, index) => [role, index]));
  const carriedAt = carriedIndices(columns, rows);
  const measured = (row: Row): string[] =>
    row.cells.filter((_, index) => (columns[index]?.role ?? "other") !== "other");
  const decimalComma = usesDecimalComma(rows.flatMap(measured));
  const records = rows.map(({ line, cells, problem }, index): TableRecord => {
    const carried = carriedAt.map((index) => cells[index] ?? "");
    const record = { line, label: carried[0] || `row ${index + 1}`, carried };
    const fail = (reason: string, where = ""): TableRecord => ({
      ...record,
      error: `Line ${line}${where}: ${reason}`,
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
    const warn: RowContext["warn"] = (code, { heading, role }, reason) => {
      const first = raised.get(code + role);
      if (first) first.more++;
      else
        raised.set(code + role, {
          code,
          message: `Line ${line}, column ${quoted(heading)}: ${reason}`,
          more: 0,
        });
    };
    try {
      const entries = FIELDS.map((field) => [
        field,
        readField(field, { cellOf, decimalComma, periods, warn }),
      ]).filter(([, read]) => read);
      return { ...record, input: Object.fromEntries(entries) };
    } catch (error) {
      if (error instanceof CellError)
        return fail(error.reason, `, column ${quoted(error.column.heading)}`);
      throw error;
    }
  });
  const warnings = [...raised.values()].map(({ code, message, more }) => ({
    code,
    message: `${message}${more ? ` (as in ${more} more)` : ""}.`,
  }));
  return { records, warnings };
}
