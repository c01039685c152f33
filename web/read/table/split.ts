// Ways to split text into rows of cells. grid.ts picks among them.
import Papa from "papaparse";
import { findUnit } from "../../domain/units.ts";

export interface Row {
  /** Counted from 1, as an editor does. */
  line: number;
  cells: string[];
  /** Where each cell starts and ends, in aligned text. */
  spans?: [number, number][];
  /** A comment, which may still be the heading. */
  comment?: boolean;
  problem?: string;
}

export interface Splitter {
  format: string;
  split(text: string): Row[];
}

const COMMENT = /^\s*(#+|%+|!|\/\/)/;
const newlinesIn = (text: string): number => text.split("\n").length - 1;

function delimited(format: string, delimiter: string): Splitter {
  // Papa Parse takes a quote only right after the delimiter.
  const paddedQuote = new RegExp(`(^|[${delimiter}]) +"`, "gm");
  const parse = (text: string, firstLine: number, comment: boolean): Row[] => {
    const source = delimiter === " " ? text : text.replace(paddedQuote, '$1"');
    const rows: Row[] = [];
    let line = firstLine;
    let cursor = 0;
    Papa.parse<string[]>(source, {
      delimiter,
      newline: "\n",
      step({ data, errors, meta }) {
        const problem = errors.length > 0 && { problem: "A quotation mark is not closed." };
        rows.push({ line, cells: data.map((cell) => cell.trim()), comment, ...problem });
        line += newlinesIn(source.slice(cursor, meta.cursor));
        cursor = meta.cursor;
      },
    });
    return rows;
  };
  return {
    format,
    split(text) {
      const lines = text.split("\n");
      const alone = (index: number): Row[] =>
        parse(
          (lines[index] as string).replace(COMMENT, ""),
          index + 1,
          COMMENT.test(lines[index] as string),
        );
      const whole = parse(
        lines.map((line) => (COMMENT.test(line) ? "" : line)).join("\n"),
        1,
        false,
      );
      // A stray quote must spoil its own row alone, not swallow those below.
      if (whole.some((row) => row.problem)) return lines.flatMap((_, index) => alone(index));
      return whole.flatMap((row) =>
        COMMENT.test(lines[row.line - 1] ?? "") ? alone(row.line - 1) : row,
      );
    },
  };
}

/** Whether a word continues the cell before it: 17.3 ± 0.1, 451 +6 -5, 441 Hz, Type-C (Hz). */
function continues(cell: string, word: string, next: string): boolean {
  if (/\d/.test(cell) && (/^(±|\+\/?-|\\pm)/.test(word) || /(±|\+\/?-|\\pm)$/.test(cell)))
    return true;
  if (/^[([]/.test(word)) return true;
  if (!/^[\d.,+−-]*\d/.test(cell)) return false;
  const isMinus = (text: string): boolean => /^[−-][\d.]/.test(text);
  if (/^\+[\d.]/.test(word)) return /[−-]\d/.test(word) || isMinus(next);
  return (
    (/ \+[\d.,]+$/.test(cell) && isMinus(word)) ||
    (word.length > 1 && !!findUnit(word, "frequency"))
  );
}

function aligned(cellPattern: RegExp): Splitter {
  const splitLine = (text: string, index: number): Row => {
    const words = [
      ...text.replace(COMMENT, (mark) => " ".repeat(mark.length)).matchAll(cellPattern),
    ];
    const cells: string[] = [];
    const spans: [number, number][] = [];
    for (const [position, { 0: word, index: start }] of words.entries()) {
      const last = spans.at(-1);
      if (last && word.startsWith("#")) break; // a trailing comment
      if (
        last &&
        cells.length > 0 &&
        continues(cells.at(-1) as string, word, words[position + 1]?.[0] ?? "")
      ) {
        last[1] = start + word.length;
        cells.push(`${cells.pop()} ${word}`);
      } else {
        spans.push([start, start + word.length]);
        cells.push(/^".*"$/.test(word) ? word.slice(1, -1).replaceAll('""', '"') : word);
      }
    }
    return { line: index + 1, cells, spans, comment: COMMENT.test(text) };
  };
  return { format: "aligned columns", split: (text) => text.split("\n").map(splitLine) };
}

const LATEX_NOISE =
  /\\begin\{(?:tabular[*x]?|longtable|deluxetable\*?|array)\}(?:\[\w*\]|\{(?:[^{}]|\{[^{}]*\})*\})*|\\(?:begin|end|label|cline|cmidrule(?:\(\w*\))?|noalign)\{[^{}]*\}(?:\[[\w!]*\])?|\\(?:table)?caption\{(?:[^{}]|\{[^{}]*\})*\}|\\(?:hline|toprule|midrule|bottomrule|centering|endhead|endfirsthead|enddata|tableline)(?![a-z])|\\tablehead\{/g;

function latexCells(cell: string): string[] {
  const [, span, spanning] = /^\\multicolumn\{(\d{1,2})\}\{[^{}]*\}\{(.*)\}$/s.exec(cell) ?? [];
  if (spanning !== undefined)
    return [spanning.trim(), ...Array<string>(Math.max(Number(span) - 1, 0)).fill("")];
  return [cell.replace(/^\\colhead\{(.*?)\}[\s}]*$/s, "$1").replace(/\\([&%_#])/g, "$1")];
}

export const LATEX: Splitter = {
  format: "LaTeX",
  split(text) {
    const blank = (match: string): string => "\n".repeat(newlinesIn(match));
    const body = text
      .replace(/(?<!\\)%.*/g, "")
      .replace(/^[\s\S]*?(?=\\begin\{(?:tabular|longtable|deluxetable))/, blank)
      .replace(LATEX_NOISE, blank);
    let line = 1;
    // Rows pasted from a paper may have lost their \\.
    return body
      .split(body.includes("\\\\") ? /\\\\(?:\[[\w.-]*\])?|\\startdata/ : /(?<=\n)/)
      .map((source) => {
        const first = line + newlinesIn(source.slice(0, Math.max(source.search(/\S/), 0)));
        line += newlinesIn(source);
        return {
          line: first,
          cells: source.split(/(?<!\\)&/).flatMap((cell) => latexCells(cell.trim())),
        };
      });
  },
};

export const COMMAS = delimited("comma-separated", ",");
export const SPACES = delimited("space-separated", " ");

/** On a tie the first wins. */
export const SPLITTERS: Splitter[] = [
  delimited("tab-separated", "\t"),
  delimited("semicolon-separated", ";"),
  delimited("bar-separated", "|"),
  COMMAS,
  LATEX,
  aligned(/"(?:[^"]|"")*"|\S+/g),
  aligned(/\S+(?: \S+)*/g), // cells that hold single spaces
];
