// Astropy's Enhanced CSV, whose YAML header declares the delimiter and each column's unit.

import type { Grid } from "../grid.ts";
import { delimitedRows } from "./delimited.ts";

export function ecsvGrids(text: string): Grid[] {
  if (!/^\s*# %ECSV/.test(text)) return [];
  const header = text
    .split("\n")
    .filter((line) => line.startsWith("#"))
    .join("\n");
  const columns =
    header
      .split(/^# datatype:\n/m)[1]
      ?.split(/^# \w/m)[0]
      ?.split(/^# - /m)
      .slice(1) ?? [];
  const all = delimitedRows(text, /^# delimiter: *['"]?,/m.test(header) ? "," : " ");
  const [heading, ...rows] = all.filter((row) => !row.comment && row.cells.some(Boolean));
  const unitOf = (index: number): string | undefined =>
    /(?:^|[{,#]) *unit: *['"]?([^,}'"\n]+)/.exec(columns[index] ?? "")?.[1]?.trim();
  return [
    {
      format: "ECSV",
      rows,
      declared: heading?.cells.map((name, index) => ({ name, unit: unitOf(index) })) ?? [],
    },
  ];
}
