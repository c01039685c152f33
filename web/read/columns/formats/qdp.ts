// QDP: READ SERR and READ TERR say which vectors have one or two errors, and a row of NO ends a table.

import { type Grid, MOST_COLUMNS } from "../grid.ts";

const wordsOf = (line: string): string[] => line.split(/[\s,]+/).filter(Boolean);

function declaredBy(preamble: string[], width: number): NonNullable<Grid["declared"]> {
  const listed = (kind: string): number[] =>
    preamble
      .flatMap((line) =>
        wordsOf(new RegExp(`^\\s*READ?\\s.*?${kind}\\w*([\\s\\d]+)`, "i").exec(line)?.[1] ?? ""),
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
    .map((line) => wordsOf(line.replace("!", "")));
  const names = comments.findLast(
    ({ length }) => length === width || length === columns.at(-1)?.vector,
  );
  if (names?.length === width) return names.map((name) => ({ name }));
  return columns.map(({ vector, suffix }) => ({
    name: (names?.[vector - 1] ?? `Vector ${vector}`) + suffix,
  }));
}

export function qdpGrids(text: string): Grid[] {
  if (!/^[ \t]*READ?[ \t]+[ST](ERR?)?\b/im.test(text)) return [];
  const grids: Grid[] = [];
  const preamble: string[] = [];
  let grid: Grid | undefined;
  let carried: string[] = [];
  for (const [index, line] of text.split("\n").entries()) {
    const cells = [...carried, ...wordsOf(line.replace(/!.*/, ""))];
    carried = cells.at(-1) === "-" && cells.length < MOST_COLUMNS ? cells.slice(0, -1) : []; // the row goes on
    if (carried.length > 0) continue;
    if (!/^([-+.\d]|(no|nan)$)/i.test(cells[0] ?? "")) preamble.push(line);
    else if (cells.every((cell) => /^no$/i.test(cell))) grid = undefined;
    else {
      if (!grid) {
        grid = {
          format: "QDP",
          rows: [],
          declared: declaredBy(preamble.slice(0, 200), cells.length),
        };
        grids.push(grid);
      }
      grid.rows.push({ line: index + 1, cells: cells.map((cell) => cell.replace(/^no$/i, "")) });
    }
  }
  return grids;
}
