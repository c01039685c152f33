import { QUANTITIES } from "../domain/quantities.ts";
import type { Draws } from "../domain/types.ts";
import type { Cell, Sheet } from "./sheetColumns.ts";

/** Text that a spreadsheet would run as a formula. A signed number is safe. */
const FORMULA = /^(?![+-]?[\d.]+(e[+-]?\d+)?$)\s*[=+\-@\t\r]/i;

const quotedCell = (text: string): string => `"${text.replaceAll('"', '""')}"`;

export const csvCell = (text: string): string =>
  /[",\r\n]|^[ #%!]| $|^\/\//.test(text) ? quotedCell(text) : text;

export function toCsv({ columns, rows }: Sheet): string {
  const cellOf = (cell: Cell): string => {
    if (typeof cell !== "string") return String(cell ?? "");
    return FORMULA.test(cell) ? quotedCell(`'${cell}`) : csvCell(cell);
  };
  const text = [columns.map(({ name }) => name), ...rows]
    .map((row) => row.map(cellOf).join(","))
    .join("\n");
  // Excel takes a file for UTF-8 only if it starts with this mark.
  return `${/\P{ASCII}/u.test(text) ? "\ufeff" : ""}${text}\n`;
}

/** A YAML string in ASCII. */
const yaml = (text: string): string =>
  JSON.stringify(text).replace(
    /[^ -~]/gu,
    (character) => `\\U${character.codePointAt(0)?.toString(16).padStart(8, "0")}`,
  );

const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").trim();

function ecsvCell(cell: Cell): string {
  if (typeof cell === "boolean") return cell ? "True" : "False";
  return typeof cell === "number" ? String(cell) : quotedCell(oneLine(cell ?? ""));
}

/** Astropy's Enhanced CSV, version 1.0. */
export function toEcsv({ columns, rows }: Sheet): string {
  const declared = columns.map(({ name, type, unit, description }) => {
    const entries = [
      `name: ${yaml(oneLine(name))}`,
      unit && `unit: ${unit}`,
      `datatype: ${type}`,
      description && `description: ${yaml(description)}`,
    ];
    return `# - {${entries.filter(Boolean).join(", ")}}`;
  });
  const lines = [columns.map(({ name }) => name), ...rows].map((row) =>
    row.map(ecsvCell).join(" "),
  );
  return `${["# %ECSV 1.0", "# ---", "# datatype:", ...declared, "# schema: astropy-2.0", ...lines].join("\n")}\n`;
}

/**
 * In pieces, so that a million rows need not be one string or one turn of the event loop. It has no
 * comments, which astropy would read as rows.
 */
export function* drawsCsv(draws: Partial<Draws>): Generator<string> {
  const names = QUANTITIES.filter((quantity) => draws[quantity]);
  const columns = names.map((quantity) => draws[quantity] as Float64Array);
  const length = columns[0]?.length ?? 0;
  yield `${names.join(",")}\n`;
  for (let start = 0; start < length; start += 10_000) {
    let piece = "";
    for (let row = start; row < Math.min(start + 10_000, length); row++)
      piece += `${columns.map((column) => column[row]).join(",")}\n`;
    yield piece;
  }
}
