import { quoted } from "../../domain/phrases.ts";
import { FIELDS } from "../../domain/quantities.ts";
import type { Column, ReadOptions, Table, TableRecord } from "../../domain/tableTypes.ts";
import type { Warning } from "../../domain/types.ts";
import { checkColumns, looksLikeMeasurement, ROLES } from "./columns.ts";
import { fileError } from "./decode.ts";
import type { Grid } from "./grid.ts";
import { carriedIndices, readRecords } from "./records.ts";

export function withRoles({ columns }: Grid, roles: ReadOptions["columns"] = []): Column[] {
  const unknown = roles.find((role) => role !== undefined && !ROLES.includes(role));
  if (unknown !== undefined)
    throw fileError(
      "malformed",
      `${quoted(String(unknown))} is not a kind of column. Use typeC, typeC.error, upper.plus, upper.minus, other, and so on.`,
    );
  return columns.map((column, index) => ({ ...column, role: roles[index] ?? column.role }));
}

/** An empty error cell makes its value exact, which is seldom meant. */
function exactValueWarnings(columns: Column[], records: TableRecord[]): Warning[] {
  return FIELDS.flatMap((field) => {
    const errors = columns.find(({ role }) => role.startsWith(`${field}.`));
    const exact = records.filter(
      ({ input }) => input?.[field]?.plus === 0 && input[field].minus === 0,
    );
    if (!errors || !exact[0]) return [];
    const others = exact.length > 1 ? `, as in ${exact.length - 1} more` : "";
    return {
      code: "no-error",
      message: `Row ${exact[0].line}, column ${quoted(errors.heading)}: there is no error, so the value counts as exact${others}.`,
    };
  });
}

export function readGrid(grid: Grid, roles: ReadOptions["columns"] = []): Table {
  const columns = withRoles(grid, roles);
  checkColumns(columns);
  const all = readRecords(columns, grid.rows);
  // A footnote, or an observation in which nothing was seen.
  const isEmpty = ({ input }: TableRecord): boolean => !!input && Object.keys(input).length === 0;
  const records = all.filter((record) => !isEmpty(record));
  const empty = all.filter(isEmpty).map(({ line }) => line);
  if (records.length === 0) throw fileError("insufficient", "No row holds a measurement.");
  const unmapped = columns.filter((column, index) => !roles[index] && looksLikeMeasurement(column));
  return {
    rows: records.flatMap(({ input }) => input ?? []),
    warnings: [
      ...unmapped.map(({ heading }) => ({
        code: "unmapped-column",
        message: `Column ${quoted(heading)} is carried through, not used: its heading does not say which measurement it holds.`,
      })),
      ...(empty.length > 0
        ? [
            {
              code: "empty-row",
              message: `Skipped for holding no measurement: row ${empty.slice(0, 10).join(", ")}${empty.length > 10 ? ` and ${empty.length - 10} more` : ""}.`,
            },
          ]
        : []),
      ...exactValueWarnings(columns, records),
      ...records.flatMap(({ error }) => (error ? { code: "bad-row", message: error } : [])),
    ],
    records,
    columns,
    carried: carriedIndices(columns, grid.rows).map(
      (index) => columns[index]?.heading || `Column ${index + 1}`,
    ),
    format: grid.format,
  };
}

/** The warnings about the table as a whole. A bad row is reported in its own place. */
export const readingNotes = ({ warnings }: Table): string[] =>
  warnings.flatMap(({ code, message }) => (code === "bad-row" ? [] : message));
