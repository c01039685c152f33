// Excel's .xlsx (ECMA-376): a zip of XML sheets, with their strings and number formats apart.

import { numberText } from "../../files/binaryNumbers.ts";
import { childNamed, type Element, elementsIn, elementsOf, textIn } from "../../files/markup.ts";
import { checkSize } from "../../files/problem.ts";
import type { Workbook } from "../../files/unpack.ts";
import { type LazyGrid, MOST_COLUMNS, type Row, tooManyColumns } from "../grid.ts";
import { type NumberFormat, numberFormat } from "./numberFormats.ts";

type Parts = (path: string, whole: RegExp, marks?: RegExp) => Iterable<Element>;

const isTrue = (attribute = ""): boolean => /^(1|true)$/.test(attribute);

/** Runs may be raised or lowered, and phonetic hints are left out. */
function richText(element: Element | undefined): string {
  const runs = (element ? elementsIn(element) : []).map((run) => {
    if (run.name !== "r") return run.name === "t" ? textIn(run) : "";
    const text = textIn(childNamed(run, "t"));
    const align = childNamed(run, "vertalign")?.attributes.val;
    return align === "superscript" ? `^{${text}}` : align === "subscript" ? `_{${text}}` : text;
  });
  return runs
    .join("")
    .replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** By the index of a cell's style. */
function numberFormats(parts: Parts): NumberFormat[] {
  const lists = [...parts("xl/styles.xml", /^(numfmts|cellxfs)$/)];
  const entriesOf = (name: string): Element["attributes"][] =>
    lists
      .filter((list) => list.name === name)
      .flatMap(elementsIn)
      .map(({ attributes }) => attributes);
  const codes = new Map(
    entriesOf("numfmts").map(({ numfmtid, formatcode }) => [numfmtid, formatcode]),
  );
  const [properties] = parts("xl/workbook.xml", /^workbookpr$/);
  return entriesOf("cellxfs").map(({ numfmtid = "0" }) =>
    numberFormat(numfmtid, codes.get(numfmtid), isTrue(properties?.attributes.date1904)),
  );
}

/** B3 is column 1 of line 3. */
function placeOf(reference = ""): [column: number, line: number] | undefined {
  const [, letters, line] = /^([A-Z]{1,3})(\d+)$/.exec(reference) ?? [];
  return letters
    ? [
        [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1,
        Number(line),
      ]
    : undefined;
}

const UNSAVED = "(unsaved formula)";

function cellText(cell: Element, strings: string[], formats: NumberFormat[]): string {
  const { t: type = "n", s: style = "0" } = cell.attributes;
  if (type === "inlineStr") return richText(childNamed(cell, "is"));
  const saved = childNamed(cell, "v");
  const stored = textIn(saved);
  if (stored === "") return childNamed(cell, "f") && !(saved && type === "str") ? UNSAVED : "";
  if (type === "s") return strings[Number(stored)] ?? "";
  const isIdentifier = /^\d{16,}$/.test(stored);
  return type === "n" && !isIdentifier
    ? (formats[Number(style)] ?? numberText)(Number(stored))
    : stored;
}

/** A row's filled cells alone, since a sheet may be wide and mostly empty. */
interface SparseRow extends Omit<Row, "cells"> {
  filled: Map<number, string>;
}

function merge(rows: Map<number, SparseRow>, range = ""): void {
  const [[left = 0, top = 0] = [], [right = 0, bottom = 0] = []] = range.split(":").map(placeOf);
  const text = rows.get(top)?.filled.get(left);
  for (let below = top; text && below <= bottom && rows.has(below); below++) {
    const row = rows.get(below) as SparseRow;
    row.filled.set(left, text);
    row.spans = { ...row.spans, [left]: right - left + 1 };
  }
}

function* rowsOf(sheet: Iterable<Element>, textOf: (cell: Element) => string): Generator<Row> {
  const rows = new Map<number, SparseRow>();
  let [column, line, width, isHidden] = [-1, 0, 0, false];
  for (const element of sheet) {
    const { name, attributes } = element;
    // A row or cell need not say where it is, and then follows the last.
    if (name === "row")
      [column, line, isHidden] = [-1, Number(attributes.r ?? line + 1), isTrue(attributes.hidden)];
    if (name === "mergecell") merge(rows, attributes.ref);
    if (name !== "c") continue;
    [column, line] = placeOf(attributes.r) ?? [column + 1, line];
    const text = textOf(element).trim();
    if (text === "") continue;
    if (column >= MOST_COLUMNS) throw tooManyColumns();
    const row: SparseRow = rows.get(line) ?? { line, filled: new Map() };
    rows.set(line, row);
    row.filled.set(column, text);
    width = Math.max(width, column + 1);
    if (isHidden)
      row.caution =
        "Some of the sheet's rows are hidden, and are read all the same. Delete any that should not count.";
    if (text === UNSAVED)
      row.caution =
        "Some cells hold a formula with no saved value. Open the workbook in a spreadsheet, and save it again.";
  }
  for (const { filled, ...row } of rows.values()) {
    const cells = Array<string>(width).fill("");
    for (const [at, text] of filled) cells[at] = text;
    yield { ...row, cells };
  }
}

export function workbookGrids(files: Workbook): LazyGrid[] {
  checkSize([...files.values()].reduce((sum, { length }) => sum + length, 0));
  const parts: Parts = (path, whole, marks) =>
    elementsOf(new TextDecoder().decode(files.get(path)), {
      isXml: true,
      whole,
      ...(marks && { marks }),
    });
  const strings = Array.from(parts("xl/sharedStrings.xml", /^si$/), richText);
  const formats = numberFormats(parts);
  const links = [...parts("xl/_rels/workbook.xml.rels", /^relationship$/)];
  const targets = new Map(links.map(({ attributes }) => [attributes.id, attributes.target]));
  return Array.from(
    parts("xl/workbook.xml", /^sheet$/),
    ({ attributes: { name, id, state = "" } }) => {
      const path = `xl/${targets.get(id)?.replace(/^\/?xl\//, "")}`;
      return {
        format: "a workbook",
        name,
        isHidden: /hidden/i.test(state),
        rows: () =>
          rowsOf(parts(path, /^(c|mergecell)$/, /^row$/), (cell) =>
            cellText(cell, strings, formats),
          ),
      };
    },
  );
}
