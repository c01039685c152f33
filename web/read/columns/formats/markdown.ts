// Markdown's pipe tables.

import type { Grid, Row } from "../grid.ts";
import { inlineText } from "./html.ts";

const isRule = (line = ""): boolean =>
  /^[\s|:-]+$/.test(line) && line.includes("|") && line.includes("-");

/** The edges' bars leave a blank column at each side, as they do for any bar-separated text. */
const cellsOf = (line: string): string[] =>
  line.split(/(?<!\\)\|/).map((cell) =>
    inlineText(
      cell
        .trim()
        .replace(/\\([|*_])/g, "$1")
        .replace(/^(\*{1,2}|__|`)(.+)\1$/, "$2")
        .replace(/\[\^\w+\]/g, ""),
    ),
  );

export function markdownGrids(text: string): Grid[] {
  const lines = text.split("\n");
  const grids: Grid[] = [];
  const notes = lines.filter((line) => !line.includes("|")).join("\n");
  for (let index = 0; index < lines.length; index++) {
    if (!isRule(lines[index + 1]) || isRule(lines[index]) || !lines[index]?.includes("|")) continue;
    // Rows above the one that Markdown takes for the heading may be part of it.
    while (lines[index - 1]?.includes("|")) index--;
    const rows: Row[] = [];
    for (; lines[index]?.includes("|"); index++) {
      rows.push({ line: index + 1, cells: cellsOf(lines[index] as string) });
    }
    grids.push({ format: "Markdown", rows, notes });
  }
  return grids;
}
