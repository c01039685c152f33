import type { Draws } from "../domain/types.ts";
import type { Cell, Sheet } from "./sheetColumns.ts";

/** Text that a spreadsheet would run as a formula. A signed number is safe. */
const FORMULA = /^(?![+-]?[\d.]+(e[+-]?\d+)?$)\s*[=+\-@\t\r]/i;

const quotedCell = (text: string): string => `"${text.replaceAll('"', '""')}"`;

export const csvCell = (text: string): string =>
  /[",\r\n]|^[ #%!]| $|^\/\//.test(text) ? quotedCell(text) : text;

const linesOf = ({ columns, rows }: Sheet, lineOf: (cells: Cell[]) => string): string =>
  [columns.map(({ name }) => name), ...rows].map((cells) => `${lineOf(cells)}\n`).join("");

export function toCsv(sheet: Sheet): string {
  const cellOf = (cell: Cell): string => {
    if (typeof cell !== "string") return String(cell ?? "");
    return FORMULA.test(cell) ? quotedCell(`'${cell}`) : csvCell(cell);
  };
  const text = linesOf(sheet, (cells) => cells.map(cellOf).join(","));
  // Excel takes a file for UTF-8 only if it starts with this mark.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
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
export function toEcsv(sheet: Sheet): string {
  const declared = sheet.columns.map(({ name, type, unit, description }) => {
    const entries = [
      `name: ${yaml(oneLine(name))}`,
      unit && `unit: ${unit}`,
      `datatype: ${type}`,
      description && `description: ${yaml(description)}`,
    ];
    return `# - {${entries.filter(Boolean).join(", ")}}`;
  });
  const header = ["# %ECSV 1.0", "# ---", "# datatype:", ...declared, "# schema: astropy-2.0", ""];
  return header.join("\n") + linesOf(sheet, (cells) => cells.map(ecsvCell).join(" "));
}

/** It has no comments, which astropy would read as rows. */
export function drawsCsv(draws: Partial<Draws>): string {
  const [names, columns] = [Object.keys(draws), Object.values(draws)];
  const rows = Array.from(columns[0] ?? [], (_, row) =>
    columns.map((column) => column[row]).join(","),
  );
  return `${[names.join(",")].concat(rows).join("\n")}\n`;
}
