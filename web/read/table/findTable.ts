// From a file to the one table in it that holds QPOs. Formats are told by their content.

import { attempt, PrecessError } from "../../domain/errors.ts";
import { quoted } from "../../domain/phrases.ts";
import { isFits } from "../files/fits.ts";
import { gunzip, isGzip } from "../files/inflate.ts";
import { checkSize, FileProblem } from "../files/problem.ts";
import { decode } from "../files/text.ts";
import { MOST_ROWS } from "../input.ts";
import { partedBySpace, partedBySpaces } from "./formats/aligned.ts";
import { delimited } from "./formats/delimited.ts";
import { ecsvGrids } from "./formats/ecsv.ts";
import { fitsGrids } from "./formats/fitsTable.ts";
import { htmlGrids } from "./formats/html.ts";
import { ipacGrids } from "./formats/ipac.ts";
import { latexGrids, latexRows } from "./formats/latex/tabular.ts";
import { machineReadableGrids } from "./formats/machineReadable.ts";
import { markdownGrids } from "./formats/markdown.ts";
import { qdpGrids } from "./formats/qdp.ts";
import { voTableGrids } from "./formats/votable.ts";
import { workbookGrids } from "./formats/workbook.ts";
import { type Grid, MOST_LINES, tooManyRows } from "./grid.ts";
import type { HeadedGrid } from "./layout.ts";
import { meritOf, mostMerited } from "./merit.ts";
import { headedGridOf } from "./reshape.ts";

export interface FoundTable extends HeadedGrid {
  /** The names of the file's other tables. */
  others: string[];
}

const REFUSED: [starts: string[], advice: string][] = [
  [
    ["\xd0\xcf\x11\xe0"],
    "This is an old Excel workbook (.xls). Choose Save As, then .xlsx or CSV; or copy the cells and paste them.",
  ],
  [["%PDF-"], "This is a PDF. Copy the table's rows and paste them, or save them as CSV."],
  [["BZh91AY", "\xfd7zXZ"], "This file is compressed with bzip2 or xz. Unpack it first."],
  [["\xff\xfe\0\0"], "This file is in UTF-32. Save it as UTF-8."],
];

/** Each gives nothing unless the text is in its format. */
const MARKED = [
  ecsvGrids,
  voTableGrids,
  htmlGrids,
  latexGrids,
  machineReadableGrids,
  qdpGrids,
  markdownGrids,
  ipacGrids,
];

/** Nothing marks these, so each is tried on the opening lines. On a tie the first wins. */
const PLAIN = [
  delimited("tab-separated", "\t"),
  delimited("semicolon-separated", ";"),
  delimited("bar-separated", "|"),
  delimited("comma-separated", ","),
  latexRows,
  partedBySpace,
  partedBySpaces,
];

/** Spreadsheets may pad a table with a million empty rows. Far too many lines are refused unparsed. */
function withoutPadding(file: string): string {
  let end = file.length;
  while (end > 0 && ",;\t\n ".includes(file.charAt(end - 1))) end--;
  const lastBreak = file.indexOf("\n", end);
  const text = lastBreak < 0 ? file : file.slice(0, lastBreak + 1);
  const isMarkup = /^\s*</.test(text); // which may give each cell a line
  if (!isMarkup && text.split("\n", MOST_LINES + 1).length > MOST_LINES) throw tooManyRows();
  return text;
}

/** The first few dozen lines that are not comments, with the comments among them. */
function openingOf(text: string): string {
  let kept = 0;
  return text
    .split("\n", 2000)
    .filter((line) => (/^[\s,;]*(#|$)/.test(line) ? kept : kept++) < 60)
    .map((line) => line.slice(0, 20_000))
    .join("\n");
}

function textGrids(file: string): Grid[] {
  const text = withoutPadding(file);
  for (const read of MARKED) {
    const grids = read(text);
    if (grids.length > 0) return grids;
  }
  const opening = openingOf(text);
  const tried: { read: (typeof PLAIN)[0]; grid: HeadedGrid }[] = [];
  for (const read of PLAIN) {
    const grid = attempt(() => headedGridOf(read(opening)));
    if (!(grid instanceof PrecessError)) tried.push({ read, grid });
  }
  return [(mostMerited(tried, ({ grid }) => grid)?.read ?? partedBySpace)(text)];
}

/** A file's text, or its bytes if it is FITS or a workbook. Gzip is undone. */
export function unpacked(file: Uint8Array | ArrayBuffer | string): Uint8Array | string {
  const given = file instanceof ArrayBuffer ? new Uint8Array(file) : file;
  if (typeof given !== "string" && !ArrayBuffer.isView(given))
    throw new FileProblem("malformed", "Give the file's bytes as a Uint8Array, or its text.");
  checkSize(given.length);
  const source = typeof given !== "string" && isGzip(given) ? gunzip(given) : given;
  const start =
    typeof source === "string"
      ? source.slice(0, 16)
      : String.fromCharCode(...source.subarray(0, 16));
  const advice = REFUSED.find(([starts]) => starts.some((each) => start.startsWith(each)))?.[1];
  if (advice) throw new FileProblem("unsupported-file", advice);
  if (!start.startsWith("SIMPLE  =") && !start.startsWith("PK\x03\x04")) return decode(source);
  if (typeof source === "string")
    throw new FileProblem(
      "unsupported-file",
      "This is a FITS file or a workbook, read as text. Give its bytes, or open it as a file.",
    );
  return source;
}

/** Far more than a paper or workbook holds. */
const MOST_TABLES = 200;

export function findTable(file: Uint8Array | ArrayBuffer | string): FoundTable {
  const source = unpacked(file);
  const grids =
    typeof source === "string"
      ? textGrids(source)
      : isFits(source)
        ? fitsGrids(source)
        : workbookGrids(source);
  const tables: HeadedGrid[] = [];
  for (const grid of grids.slice(0, MOST_TABLES)) {
    let table = headedGridOf(grid);
    for (
      tables.push(table);
      table.rest.length > 0 && tables.length < MOST_TABLES;
      tables.push(table)
    )
      table = headedGridOf({
        ...grid,
        name: `${grid.name ?? "the table"} from line ${table.rest[0]?.line}`,
        rows: table.rest,
      });
  }
  const filled = tables.filter(({ rows }) => rows.length > 0);
  const qpos = filled.map((table) => meritOf(table)[1] as number);
  const chosen =
    filled[qpos.findIndex((count) => count >= 1)] ??
    filled[qpos.findIndex((count) => count > 0)] ??
    filled[0];
  if (!chosen)
    throw new FileProblem(
      "insufficient",
      "It has no rows. Give a heading, then one observation a row.",
    );
  if (chosen.rows.length > MOST_ROWS) throw tooManyRows();
  const nameOf = (table: HeadedGrid, index: number): string =>
    table.name ? quoted(table.name) : `table ${index + 1}`;
  const names = filled.map(nameOf);
  return {
    ...chosen,
    name: names[filled.indexOf(chosen)],
    others: names.filter((_, index) => filled[index] !== chosen),
  };
}
