import { QUANTITIES } from "../domain/quantities.ts";
import { filterInSteps } from "../domain/steps.ts";
import type { Draws } from "../domain/types.ts";
import type { Cell, Sheet } from "./sheetColumns.ts";
import type { LongText } from "./text.ts";

/** Text that a spreadsheet would run as a formula. A signed number is safe. */
const FORMULA = /^(?![+-]?[\d.]+(e[+-]?\d+)?$)\s*[=+\-@\t\r]/i;

const quotedCell = (text: string): string => `"${text.replaceAll('"', '""')}"`;

export const csvCell = (text: string): string =>
  /[",\r\n]|^[ #%!]| $|^\/\//.test(text) ? quotedCell(text) : text;

function* linesOf({ columns, rows }: Sheet, lineOf: (cells: Cell[]) => string): LongText {
  yield `${lineOf(columns.map(({ name }) => name))}\n`;
  for (const cells of rows) yield `${lineOf(cells())}\n`;
}

const isWide = (cell: Cell): boolean => typeof cell === "string" && /\P{ASCII}/u.test(cell);

export function* toCsv(sheet: Sheet): LongText {
  const cellOf = (cell: Cell): string => {
    if (typeof cell !== "string") return String(cell ?? "");
    return FORMULA.test(cell) ? quotedCell(`'${cell}`) : csvCell(cell);
  };
  // Excel takes a file for UTF-8 only if it starts with this mark.
  const wide = yield* filterInSteps(sheet.rows, (cells) => cells().some(isWide));
  if (wide.length > 0 || sheet.columns.some(({ name }) => isWide(name))) yield "\ufeff";
  yield* linesOf(sheet, (cells) => cells.map(cellOf).join(","));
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
export function* toEcsv(sheet: Sheet): LongText {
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
  yield header.join("\n");
  yield* linesOf(sheet, (cells) => cells.map(ecsvCell).join(" "));
}

/** It has no comments, which astropy would read as rows. */
export function* drawsCsv(draws: Partial<Draws>): LongText {
  const names = QUANTITIES.filter((quantity) => draws[quantity]);
  const columns = names.map((quantity) => draws[quantity] as Float64Array);
  yield `${names.join(",")}\n`;
  for (const row of columns[0]?.keys() ?? [])
    yield `${columns.map((column) => column[row]).join(",")}\n`;
}
