// Text as columns of numbers, with the heading over them if there is one.
import type { PrecessError } from "../../domain/errors.ts";
import { quoted } from "../../domain/phrases.ts";
import { hasDecimalComma } from "../measurement.ts";
import { byName } from "./namedColumns.ts";
import { spectrumProblem } from "./source.ts";

interface Parsed {
  heading: string[];
  columns: number[][];
  /** QDP's later groups are other spectra, or a model. */
  hasMore: boolean;
}

const COMMENT = /^\s*(#|!|%|\/\/)/;
const GAP = /^(|nan|no|null|n\/a|--?|indef|[+-]?inf(inity)?)$/i;

/** A quoted cell, with nothing left in it that could part it. 1,200 is ambiguous, and stays no number. */
function unquoted(_: string, cell: string): string {
  if (/^-?\d{1,3}(,\d{3})+\.\d*$|^-?\d{1,3}(,\d{3}){2,}$/.test(cell))
    return cell.replaceAll(",", "");
  if (/^[-\d]*,[\de+-]+$/i.test(cell) && hasDecimalComma(cell)) return cell.replace(",", ".");
  return cell
    .trim()
    .replaceAll(",", "‚")
    .replace(/[;\t#!]| (?![([])/g, "_");
}

function cellsIn(line: string): string[] {
  const plain = /\P{ASCII}/u.test(line)
    ? line
        .replace(/(?<=\d)[\u00a0\u2009\u202f](?=\d{3}(?!\d))/g, "")
        .replaceAll("−", "-")
        .replace(/[\uff01-\uff5e]+/g, (wide) => wide.normalize("NFKC"))
    : line;
  const text = plain
    .replace(/"([^"]*)"/g, unquoted)
    .replace(/\s[#!].*|["']/g, "")
    .trim();
  // Commas are decimal where something else parts the columns.
  if (/[;\t]/.test(text) || /^\S*\d,\d\S* +[\d+-]/.test(text))
    return text.replace(/,(?=\d)/g, ".").split(/ *[;\t] *|(?<=\d) +(?=[\d+-])/);
  return text.split(text.includes(",") ? /\s*,\s*/ : /\s+(?![([])/);
}

const numberIn = (cell: string): number =>
  cell ? Number(cell.replace(/(?<=\d)d/i, "e")) : Number.NaN;

/** The columns that a heading gives a known name. */
const namedIn = (heading: string[]): number[] =>
  Object.values(byName(heading.map((name, index) => ({ name, index })))).flatMap(
    (column) => column?.index ?? [],
  );

/** A heading is this near to its numbers, in lines. */
const NEAR = 200;

function headingFor(cells: string[], before: string[][]): string[] {
  const width = cells.findLastIndex(Boolean) + 1;
  const heads = (row: string[]): boolean =>
    row.length >= width &&
    row.length <= cells.length + 2 &&
    namedIn(row).length >= Math.min(width, 2);
  return before.slice(-NEAR).findLast(heads) ?? [];
}

const lineProblem = (index: number, reason: string): PrecessError =>
  spectrumProblem("malformed", `Line ${index + 1} has ${reason}`);

export function numberColumns(text: string): Parsed {
  const before: string[][] = [];
  let columns: number[][] = [];
  let heading: string[] = [];
  let named: number[] = [];
  for (const [index, line] of text.split("\n").entries()) {
    const isComment = COMMENT.test(line);
    const cells = cellsIn(line.replace(COMMENT, ""));
    if (!cells.some(Boolean)) continue;
    const numbers = cells.map(numberIn);
    const isBad = (cell: string, column: number): boolean =>
      Number.isNaN(numbers[column]) &&
      !GAP.test(cell) &&
      (named.length === 0 || named.includes(column));
    if (columns.length === 0) {
      const hasNumbers = !isComment && !numbers.every(Number.isNaN);
      heading = hasNumbers ? headingFor(cells, before) : [];
      named = namedIn(heading);
      // Under its heading, a row that is mostly numbers is data, even if one of them is bad.
      const isData =
        heading.length === cells.length && 2 * cells.filter(isBad).length <= named.length;
      if (!hasNumbers || (cells.some(isBad) && !isData)) {
        before.push(cells);
        continue;
      }
      const width =
        Math.max(cells.findLastIndex(Boolean), ...named.filter((column) => column < cells.length)) +
        1;
      columns = Array.from({ length: width }, () => []);
    }
    if (isComment || line.startsWith("```") || cells.join() === heading.join()) continue;
    if (cells.every((cell) => /^no$/i.test(cell))) return { heading, columns, hasMore: true };
    const bad = cells.find(isBad);
    if (bad)
      throw lineProblem(
        index,
        `${quoted(bad.replaceAll("‚", ","))} among its numbers. Remove the line, or start it with #.`,
      );
    if (cells.length < columns.length)
      throw lineProblem(
        index,
        `${cells.length} of ${columns.length} columns. The file may be cut short.`,
      );
    const width = Math.max(columns.length, heading.length);
    if (numbers.slice(width).some(Number.isFinite))
      throw lineProblem(
        index,
        `${cells.length} cells for ${width} columns. Write its numbers with no separator between thousands.`,
      );
    for (const [column, values] of columns.entries()) values.push(numbers[column] as number);
  }
  return { heading, columns, hasMore: false };
}
