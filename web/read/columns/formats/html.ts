// HTML tables, from a journal's page or a program.

import { elementsOf } from "../../files/markup.ts";
import { checkSize, damaged } from "../../files/problem.ts";
import { type LazyGrid, type MergedRow, unmerged } from "../grid.ts";
import { hidingIn, htmlText } from "./htmlText.ts";

interface OpenTable {
  rows: MergedRow[];
  /** Undefined between rows, and null within one that is hidden. */
  row?: MergedRow | null | undefined;
  caption: string;
  isHidden: boolean;
}

export function htmlGrids(text: string): LazyGrid[] {
  const hasTable = /^\s*</.test(text) ? /<table[\s>]/i : /^<table[\s>]/im;
  if (!hasTable.test(text) || !/<t[rdh][\s>]/i.test(text)) return [];
  checkSize(text.length);
  const isHidden = hidingIn(text);
  const grids: LazyGrid[] = [];
  const open: OpenTable[] = [];
  for (const element of elementsOf(text, {
    isXml: false,
    whole: /^(t[dh]|caption)$/,
    marks: /^(table|tr)$/,
  })) {
    const { name, attributes } = element;
    const table = open.at(-1);
    if (name === "table") open.push({ rows: [], caption: "", isHidden: isHidden(element) });
    else if (!table) continue;
    else if (name === "/table") {
      const { rows, caption } = open.pop() as OpenTable;
      grids.push({
        format: "HTML",
        name: caption,
        notes: caption,
        isHidden: table.isHidden,
        rows: () => unmerged(rows, false),
      });
    } else if (name === "caption") table.caption = htmlText(element, isHidden);
    else if (name.endsWith("tr")) table.row = isHidden(element) ? null : undefined;
    else if (table.row !== null && !isHidden(element)) {
      if (!table.row) {
        table.row = { line: table.rows.length + 1, cells: [] };
        table.rows.push(table.row);
      }
      const cell = htmlText(element, isHidden);
      // A rowspan of 0 reaches to the table's end.
      const [columns, rows] = [Number(attributes.colspan ?? 1), Number(attributes.rowspan ?? 1)];
      table.row.cells.push(
        columns === 1 && rows === 1
          ? cell
          : { text: cell, columns, rows: rows === 0 ? Infinity : rows },
      );
    }
  }
  if (open.length > 0) throw damaged("HTML table");
  return grids;
}
