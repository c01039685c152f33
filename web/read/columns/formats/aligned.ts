// Columns parted by spaces: fixed-width files, printouts, and text copied from a PDF.

import { findUnit } from "../../../domain/units.ts";
import { linesOf } from "../../files/text.ts";
import type { LazyGrid, Row } from "../grid.ts";
import { COMMENT } from "./delimited.ts";

const PLAIN_NUMBER = /^-?[\d.]+(e[+-]?\d+)?$/i;
const isBracketed = (text: string): boolean => /^[([].*[)\]]$/.test(text);
const isMinus = (text: string): boolean => /^[−–-][\d.]/.test(text);

/** Whether a word continues the cell before it: 17.3 ± 0.1, 451 +6 -5, < 300, 441 Hz, Type-C (Hz). */
function continues(cell: string, word: string, next: string, near: boolean): boolean {
  if (PLAIN_NUMBER.test(word) && PLAIN_NUMBER.test(cell)) return false; // as in most of a long file
  if (/\d/.test(cell) && (/^(±|\+\/?-|\\pm)/.test(word) || /(±|\+\/?-|\\pm)$/.test(cell)))
    return true;
  if (/^[<>≤≥≲≳~≈]$/.test(cell)) return near && /^[\d.]/.test(word);
  if (/[([][^)\]]*$/.test(cell)) return near;
  if (/^[([]/.test(word)) return near && !isBracketed(cell);
  if (!/^[\d.,+−-]*\d/.test(cell)) return false;
  if (/^\+[\d.]/.test(word))
    return /(?<![eE])[−-]\d/.test(word) || (isMinus(next) && !cell.startsWith("+"));
  return (
    (/\d ?\+[\d.,]+$/.test(cell) && isMinus(word)) ||
    (/^[^\d]{2}/.test(word) && !!findUnit(word, "frequency"))
  );
}

function rowOf(text: string, line: number, wordPattern: RegExp): Row {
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
  return { line, cells, extents, comment: COMMENT.test(text), startsQuoted: text.startsWith('"') };
}

/** A PDF sets the lower of two errors on a line of its own, and the rest of the row after it. */
function* unwrapped(text: string): Generator<[line: string, number: number]> {
  let held: [string, number] | undefined;
  for (const next of linesOf(text)) {
    const below = next[0].trim();
    if (held && isMinus(below) && /\d ?\+[\d.]+ ?$/.test(held[0].slice(-40)))
      held[0] = `${held[0].trimEnd()} ${below}`;
    else {
      if (held) yield held;
      held = next;
    }
  }
  if (held) yield held;
}

const aligned =
  (wordPattern: RegExp) =>
  (text: string): LazyGrid => ({
    format: "aligned columns",
    *rows() {
      for (const [line, number] of unwrapped(text)) yield rowOf(line, number, wordPattern);
    },
  });

export const partedBySpace = aligned(/"(?:[^"]|""){0,2000}"|\S+/g);

/** For cells that hold single spaces. */
export const partedBySpaces = aligned(/\S+(?: \S+){0,50}/g);
