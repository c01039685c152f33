// CSV and its kin. Quoted text is kept as it is, and a stray quote spoils its own row alone.

import { type LazyGrid, MOST_COLUMNS, type Row } from "../grid.ts";

export const COMMENT = /^[ \t]*(#+|%+|!|\/\/)/;

/** The index of the quote that closes the one at `start`, or −1. */
function closingQuote(text: string, start: number): number {
  let at = text.indexOf('"', start + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

export function* delimitedRows(text: string, delimiter: string): Generator<Row> {
  const bare = new RegExp(`[^\\n${delimiter}]*`, "y");
  const bareAt = (from: number): string => {
    bare.lastIndex = from;
    return bare.exec(text)?.[0] ?? "";
  };
  for (let at = 0, line = 1; at < text.length; line++) {
    const mark =
      (text[at] as string) < "0" ? (COMMENT.exec(text.slice(at, at + 40))?.[0] ?? "") : "";
    const row: Row = { line, cells: [], comment: mark !== "" && !mark.startsWith(delimiter) };
    if (row.comment) at += mark.length;
    do {
      // Columns that are parted by spaces may be padded with more.
      while (delimiter === " " && text[at] === " ") at++;
      let cell = bareAt(at);
      let end = at + cell.length;
      cell = cell.trim();
      if (cell.startsWith('"')) {
        const open = text.indexOf('"', at);
        const close = closingQuote(text, open);
        const rest = close < 0 ? undefined : bareAt(close + 1);
        const inside = rest?.trim() === "" ? text.slice(open + 1, close) : undefined;
        if (inside !== undefined && !(row.comment && inside.includes("\n"))) {
          if (row.cells.length === 0) row.startsQuoted = true;
          cell = inside.replaceAll('""', '"');
          end = close + 1 + (rest as string).length;
          line += inside.split("\n").length - 1;
        } else if (close < 0 || close > end) row.problem = "A quotation mark is not closed.";
      }
      row.cells.push(cell);
      at = end + 1;
    } while (text[at - 1] === delimiter && row.cells.length <= 20 * MOST_COLUMNS);
    yield row;
  }
}

export const delimited =
  (format: string, delimiter: string) =>
  (text: string): LazyGrid => ({ format, rows: () => delimitedRows(text, delimiter) });
