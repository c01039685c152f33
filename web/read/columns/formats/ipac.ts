// IPAC tables: up to four heading lines of names, types, units and nulls, whose bars mark the columns.

import type { Grid, Row } from "../grid.ts";

export function ipacGrids(text: string): Grid[] {
  const lines = text.split("\n");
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
  const rows = data.map((line, index): Row => {
    const cells = names.map((_, column) =>
      line.slice((bars[column] ?? 0) + 1, bars[column + 1]).trim(),
    );
    const strays = bars.some((bar) => line.charAt(bar).trim());
    return {
      line: end + index + 1,
      cells: cells.map((cell, column) => (cell === nulls?.[column] ? "" : cell)),
      ...(strays && {
        problem: "A value stands under one of the heading's bars, so its column is unknown.",
      }),
    };
  });
  return [
    {
      format: "IPAC",
      rows,
      declared: names.map((name, column) => ({
        name: name.replace(/^-+|-+$/g, ""),
        unit: units?.[column] || undefined,
      })),
    },
  ];
}
