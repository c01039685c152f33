// How a table was read, and a table that came as bytes, as text.
import { FIELDS, unitOf } from "../domain/quantities.ts";
import { counted } from "../domain/rounding.ts";
import type { Column } from "../domain/tableTypes.ts";
import { headingWithUnit } from "../read/columns/headings.ts";
import type { FoundTable } from "../read/table/findTable.ts";
import { roleLabel } from "../read/table/roles.ts";
import { csvCell } from "./csv.ts";

/** "Type-C QPO, in Hz". */
export function columnReading({ role, unit }: Column): string {
  const field = FIELDS.find((name) => name === role);
  const inUnit =
    role === "other" || role.endsWith("limit") ? "" : (unit ?? (field && unitOf(field)));
  return roleLabel(role) + (inUnit ? `, in ${inUnit}` : "");
}

export const rowsReading = (count: number, format: string): string =>
  `${counted(count)} row${count === 1 ? "" : "s"} (${format})`;

/** As CSV that reads the same, since the page keeps its table as text. */
export function foundAsCsv({ headings, rows }: FoundTable): string {
  const all = [headings.map(headingWithUnit), ...rows.map(({ cells }) => cells)];
  return all.map((cells) => cells.map(csvCell).join(",")).join("\n");
}
