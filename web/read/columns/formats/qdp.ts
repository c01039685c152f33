// QDP: READ SERR and READ TERR say which vectors have one or two errors, LABEL names the axes, and a
// row of NO ends a table.

import { linesOf } from "../../files/text.ts";
import { type Declared, type LazyGrid, MOST_COLUMNS, type Row } from "../grid.ts";

const wordsOf = (line: string): string[] => line.split(/[\s,]+/).filter(Boolean);

/** Without the escapes of PGPLOT, of which \gm is μ, \gn is ν, and \u and \d raise and lower. */
function labelOf(preamble: string[], axis: string): string | undefined {
  const pattern = new RegExp(`^\\s*LAB?\\w*\\s+${axis}\\s+"?([^"!]+)`, "i");
  const label = preamble.map((line) => pattern.exec(line)?.[1]).findLast(Boolean);
  return label
    ?.replaceAll("\\gm", "μ")
    .replaceAll("\\gn", "ν")
    .replace(/\\[ud]|\\f[nris]/g, "")
    .trim();
}

function declaredBy(preamble: string[], width: number): Declared[] {
  const listed = (kind: string): number[] =>
    preamble
      .flatMap((line) =>
        wordsOf(new RegExp(`^\\s*READ?\\s.*?${kind}\\w*([\\s\\d,]+)`, "i").exec(line)?.[1] ?? ""),
      )
      .map(Number);
  const [single, double] = [listed("\\bS"), listed("\\bT")];
  const columns: { vector: number; suffix: string }[] = [];
  for (let vector = 1; columns.length < width; vector++) {
    const suffixes = double.includes(vector)
      ? ["", " err+", " err-"]
      : single.includes(vector)
        ? ["", " err"]
        : [""];
    columns.push(...suffixes.map((suffix) => ({ vector, suffix })));
  }
  // A comment may name every column, or every vector.
  const comments = preamble
    .filter((line) => /^\s*!/.test(line))
    .map((line) =>
      line
        .replace("!", "")
        .trim()
        .split(/[\s,]+(?![([])/),
    );
  const names = comments.findLast(
    ({ length }) => length === width || length === columns.at(-1)?.vector,
  );
  const labels = [labelOf(preamble, "X"), labelOf(preamble, "(?:Y|Y2)")];
  if (names?.length === width && !(labels[0] && labels[1])) return names.map((name) => ({ name }));
  const vectors =
    labels[0] && labels[1] && (columns.at(-1)?.vector === 2 || !names) ? labels : (names ?? labels);
  return columns.map(({ vector, suffix }, column) => ({
    name:
      vectors.length === width
        ? (vectors[column] ?? "")
        : (vectors[vector - 1] ?? `Vector ${vector}`) + suffix,
  }));
}

/** Each row with the number of its table, from 0. Commands and comments go to `preamble`. */
function* rowsOf(text: string, preamble: string[] = []): Generator<[Row, number]> {
  let [table, isOpen] = [0, false];
  let carried: string[] = [];
  for (const [line, number] of linesOf(text)) {
    const cells = [...carried, ...wordsOf(line.replace(/!.*/, ""))];
    carried = cells.at(-1) === "-" && cells.length < MOST_COLUMNS ? cells.slice(0, -1) : []; // the row goes on
    if (carried.length > 0) continue;
    if (!/^([-+.\d]|(no|nan)$)/i.test(cells[0] ?? "")) {
      if (preamble.length < 200) preamble.push(line);
    } else if (cells.every((cell) => /^no$/i.test(cell)))
      [table, isOpen] = [table + Number(isOpen), false];
    else {
      isOpen = true;
      yield [{ line: number, cells: cells.map((cell) => (/^no$/i.test(cell) ? "" : cell)) }, table];
    }
  }
}

const MOST_TABLES = 20;

export function qdpGrids(text: string): LazyGrid[] {
  if (!/^[ \t]*(READ?[ \t]+[ST](ERR?)?\b|LAB(EL)?[ \t]+X[ \t])/im.test(text)) return [];
  const preamble: string[] = [];
  const grids: LazyGrid[] = [];
  for (const [{ cells }, table] of rowsOf(text, preamble)) {
    if (table < grids.length) continue;
    function* rows(): Generator<Row> {
      for (const [row, own] of rowsOf(text)) {
        if (own > table) return;
        if (own === table) yield row;
      }
    }
    if (
      grids.push({ format: "QDP", rows, declared: declaredBy(preamble, cells.length) }) ===
      MOST_TABLES
    )
      break;
  }
  return grids;
}
