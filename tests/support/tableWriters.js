// Writers of tables in every format that Precess reads: astropy where it has one.
import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { inProject, python } from "./common.js";

/** These keep each column's unit. */
export const DECLARING = [
  "ascii.ecsv",
  "ascii.ipac",
  "ascii.mrt",
  "ascii.latex",
  "ascii.aastex",
  "votable.tabledata",
  "votable.binary",
  "votable.binary2",
  "fits",
  "fits.gz",
  "fits.ascii",
];
export const PLAIN = [
  "ascii.csv",
  "ascii.tab",
  "ascii.basic",
  "ascii.commented_header",
  "ascii.fixed_width",
  "ascii.fixed_width_two_line",
  "ascii.rst",
  "ascii.html",
];

export const byAstropy = (jobs) =>
  JSON.parse(
    python(readFileSync(inProject("tests/support/write_tables.py"), "utf8"), JSON.stringify(jobs)),
  ).map((file) => Buffer.from(file, "base64"));

/** A cell is its text, or [text, the columns that it spans]. */
const spanned = (cell) => (Array.isArray(cell) ? cell : [cell, 1]);
const spread = (row) =>
  row.map(spanned).flatMap(([text, span]) => [text, ...Array(span - 1).fill("")]);
const joined = (rows, lineOf) => rows.map(lineOf).join("\n");
const letter = (column) => String.fromCharCode(65 + column);

export function workbook(sheets) {
  const entries = Object.entries(sheets);
  const sheetOf = (rows) => {
    const cellOf = (text, at) =>
      /^[\d.]+$/.test(text)
        ? `<c r="${at}"><v>${text}</v></c>`
        : `<c r="${at}" t="inlineStr"><is><t>${text}</t></is></c>`;
    const merges = rows.flatMap((row, line) =>
      row.map(spanned).map(([, span], index) => {
        const from = spread(row.slice(0, index)).length;
        return span > 1
          ? `<mergeCell ref="${letter(from)}${line + 1}:${letter(from + span - 1)}${line + 1}"/>`
          : "";
      }),
    );
    const data = joined(
      rows,
      (row, line) =>
        `<row r="${line + 1}">${spread(row)
          .map((text, column) => (text ? cellOf(text, letter(column) + (line + 1)) : ""))
          .join("")}</row>`,
    );
    return `<worksheet><sheetData>${data}</sheetData><mergeCells>${merges.join("")}</mergeCells></worksheet>`;
  };
  const parts = {
    "xl/workbook.xml": `<workbook><sheets>${joined(entries, ([name], index) => `<sheet name="${name}" r:id="r${index}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${joined(entries, (_, index) => `<Relationship Id="r${index}" Target="worksheets/s${index}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      entries.map(([, rows], index) => [`xl/worksheets/s${index}.xml`, sheetOf(rows)]),
    ),
  };
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])),
    { mtime: "2020-01-01" },
  );
}

const latexCell = ([text, span]) => {
  const cell = text.replace("±", "$\\pm$").replace("%", "\\%").replace("ν", "$\\nu$");
  return span > 1 ? `\\multicolumn{${span}}{c}{${cell}}` : cell;
};

/** These take rows of cells, with merged ones. */
export const BY_HAND = {
  LaTeX: (rows) =>
    `\\begin{tabular}{*{${spread(rows[0]).length}}{c}}\n${joined(rows, (row) => `${row.map(spanned).map(latexCell).join(" & ")} \\\\`)}\n\\end{tabular}`,
  HTML: (rows) =>
    `<table>${joined(
      rows,
      (row) =>
        `<tr>${row
          .map(spanned)
          .map(([text, span]) => `<td colspan="${span}">${text}</td>`)
          .join("")}</tr>`,
    )}</table>`,
  Markdown: (rows) =>
    joined(
      rows,
      (row, line) =>
        `| ${spread(row).join(" | ")} |${line ? "" : `\n|${"---|".repeat(spread(row).length)}`}`,
    ),
  CSV: (rows) => joined(rows, (row) => spread(row).join(",")),
  TSV: (rows) => joined(rows, (row) => spread(row).join("\t")),
  workbook: (rows) => workbook({ QPOs: rows }),
};
