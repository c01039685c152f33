// IPAC tables: up to four heading lines of names, types, units and nulls, whose bars mark the columns.

import { linesOf } from "../../files/text.ts";
import type { LazyGrid, Row } from "../grid.ts";
import { isNull } from "../nulls.ts";

export function ipacGrids(text: string): LazyGrid[] {
  const lines = text.split("\n", 2000);
  const first = lines.findIndex((line) => line.trim() !== "" && !line.startsWith("\\"));
  const end = lines.findIndex((line, index) => index >= first && !line.startsWith("|"));
  const data = lines.slice(end);
  if (
    first < 0 ||
    end <= first ||
    end - first > 4 ||
    !data.some((line) => line.trim()) ||
    data.some((line) => line.startsWith("|"))
  )
    return [];
  const bars = [...(lines[first] as string).matchAll(/\|/g)].map(({ index }) => index);
  const [names = [], , units, nulls] = lines.slice(first, end).map((line) =>
    line
      .split("|")
      .slice(1, bars.length)
      .map((cell) => cell.trim()),
  );
  function* rows(): Generator<Row> {
    for (const [line, number] of linesOf(text)) {
      if (number <= end || !line.trim()) continue;
      const cells = names.map((_, column) =>
        line.slice((bars[column] ?? 0) + 1, bars[column + 1]).trim(),
      );
      yield {
        line: number,
        cells: cells.map((cell, column) => (isNull(cell, nulls?.[column]) ? "" : cell)),
        ...(bars.some((bar) => line.charAt(bar).trim()) && {
          problem: "A value stands under one of the heading's bars, so its column is unknown.",
        }),
      };
    }
  }
  const declared = names.map((name, column) => ({
    name: name.replace(/^-+|-+$/g, ""),
    unit: units?.[column] || undefined,
  }));
  return [{ format: "IPAC", rows, declared }];
}
