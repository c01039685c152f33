// How wide a table will be, so that it can be made to fit its page with no package.

import { wrapped } from "../domain/phrases.ts";

/** In points, of a character of Computer Modern at \footnotesize; a little over the mean. */
const CHARACTER = 4.1;
export const COLUMN_GAP = 3;

/** In characters. Errors that stand over one another are smaller, and signs have room around them. */
function lengthOf(cell: string): number {
  const printed = cell
    .replace(/\\multicolumn\{\d+\}\{c\}.*/, "")
    .replace(/\^\{([^}]*)\}_\{[^}]*\}/g, (_, upper) => "0".repeat(upper.length))
    .replace(
      /\\textsuperscript|\\usefont\{U\}\{wncy\}\{m\}\{n\}|\\fontencoding\{T1\}\\selectfont/g,
      "",
    )
    .replace(/\\symbol\{\d+\}/g, "w")
    .replace(/ ?\\(pm|times|leq|geq|quad) ?/g, "000")
    .replace(/\\[a-z]+/gi, "0")
    .replace(/[${}^_\\]/g, "");
  return [...printed].reduce(
    (sum, character) =>
      sum + (/[ .,()ilt-]/.test(character) ? 0.68 : /[A-Zmw]/.test(character) ? 1.5 : 1.04),
    0,
  );
}

/** A journal's column and its page, less a margin for the estimate. */
const [COLUMN, PAGE] = [236, 480];

export function fitted(
  head: string[],
  rows: string[][],
): { head: string[]; float: string; size: string } {
  const lengths = rows.map((cells) => cells.map(lengthOf));
  const rooms = head.map((_, column) =>
    lengths.reduce((most, cells) => Math.max(most, cells[column] ?? 0), 6),
  );
  // A heading breaks into lines no longer than its column's cells, or than its own longest word.
  const headings = head.map((heading, column) =>
    wrapped(heading.split(" "), (line) => lengthOf(line) <= (rooms[column] as number)),
  );
  const width = headings.reduce(
    (sum, lines, column) =>
      sum + CHARACTER * Math.max(rooms[column] as number, ...lines.map(lengthOf)) + 2 * COLUMN_GAP,
    0,
  );
  return {
    head: headings.map((lines) =>
      lines.length > 1 ? `\\shortstack{\\strut ${lines.join("\\\\")}}` : lines.join(""),
    ),
    float: width > COLUMN ? "table*" : "table",
    size: width > PAGE / 0.9 ? "\\tiny" : width > PAGE ? "\\scriptsize" : "\\footnotesize",
  };
}
