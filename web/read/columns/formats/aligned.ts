// Columns parted by spaces: fixed-width files, printouts, and text copied from a PDF.

import { findUnit } from "../../../domain/units.ts";
import type { Grid, Row } from "../grid.ts";
import { COMMENT } from "./delimited.ts";

const isBracketed = (text: string): boolean => /^[([].*[)\]]$/.test(text);
const isMinus = (text: string): boolean => /^[−–-][\d.]/.test(text);

/** Whether a word continues the cell before it: 17.3 ± 0.1, 451 +6 -5, < 300, 441 Hz, Type-C (Hz). */
function continues(cell: string, word: string, next: string, near: boolean): boolean {
  if (/\d/.test(cell) && (/^(±|\+\/?-|\\pm)/.test(word) || /(±|\+\/?-|\\pm)$/.test(cell)))
    return true;
  if (/^[<>≤≥≲≳~≈]$/.test(cell)) return near && /^[\d.]/.test(word);
  if (/[([][^)\]]*$/.test(cell)) return near;
  if (/^[([]/.test(word)) return near && !isBracketed(cell);
  if (!/^[\d.,+−-]*\d/.test(cell)) return false;
  if (/^\+[\d.]/.test(word)) return /[−-]\d/.test(word) || isMinus(next);
  return (
    (/\d ?\+[\d.,]+$/.test(cell) && isMinus(word)) ||
    (/^[^\d]{2}/.test(word) && !!findUnit(word, "frequency"))
  );
}

function rowOf(text: string, index: number, wordPattern: RegExp): Row {
  const words = [...text.replace(COMMENT, (mark) => " ".repeat(mark.length)).matchAll(wordPattern)];
  const cells: string[] = [];
  const extents: [number, number][] = [];
  for (const [position, { 0: word, index: start }] of words.entries()) {
    const [last, cell = ""] = [extents.at(-1), cells.at(-1)];
    if (last && word.startsWith("#")) break; // a trailing comment
    if (
      last &&
      cell.length < 100 &&
      continues(cell, word, words[position + 1]?.[0] ?? "", start - last[1] === 1)
    ) {
      last[1] = start + word.length;
      cells.push(`${cells.pop()} ${word}`);
    } else {
      extents.push([start, start + word.length]);
      cells.push(/^".*"$/.test(word) ? word.slice(1, -1).replaceAll('""', '"') : word);
    }
  }
  return { line: index + 1, cells, extents, comment: COMMENT.test(text) };
}

/** A PDF sets the lower of two errors on a line of its own, and the rest of the row after it. */
function unwrapped(text: string): string[] {
  const lines = text.split("\n");
  for (let index = lines.length - 1; index > 0; index--) {
    const [above, below] = [lines[index - 1] as string, (lines[index] as string).trim()];
    if (/\d ?\+[\d.]+ ?$/.test(above.slice(-40)) && isMinus(below))
      lines.splice(index - 1, 2, `${above.trimEnd()} ${below}`, "");
  }
  return lines;
}

const aligned =
  (wordPattern: RegExp) =>
  (text: string): Grid => {
    const rows = unwrapped(text).map((line, index) => rowOf(line, index, wordPattern));
    return { format: "aligned columns", rows };
  };

export const partedBySpace = aligned(/"(?:[^"]|""){0,2000}"|\S+/g);

/** For cells that hold single spaces. */
export const partedBySpaces = aligned(/\S+(?: \S+){0,50}/g);
