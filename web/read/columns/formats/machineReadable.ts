// The machine-readable tables of CDS and the AAS journals: a byte-by-byte description, then the data.

import { FileProblem } from "../../files/problem.ts";
import type { Grid } from "../grid.ts";

const COLUMN = /^ {0,8}(\d+)(?: ?- *(\d+))? +\d*[AIFE][\d.]+ +(\S+) +(\S+) *(.*)/;
const isRule = (line: string): boolean => /^[-=]{20,}\s*$/.test(line);

export function machineReadableGrids(text: string): Grid[] {
  const lines = text.split("\n");
  const starts = lines.flatMap((line, index) =>
    /^ *Byte-by-byte Description/i.test(line) ? index : [],
  );
  const [start] = starts;
  if (start === undefined) return [];
  const end = lines.findLastIndex(isRule);
  if (
    starts.length > 1 ||
    !lines.slice(end + 1).some((line) => line.trim() && !line.startsWith("(End)"))
  )
    throw new FileProblem(
      "insufficient",
      "This describes a table's columns, but has no rows. Put one table's description and then its data in one file.",
    );
  const rules = lines.flatMap((line, index) => (index > start && isRule(line) ? index : []));
  const columns = lines.slice(start, rules[2] ?? end).flatMap((line) => {
    const [, from, to = from, unit, name = "", explanation = ""] = COLUMN.exec(line) ?? [];
    // "?=-9.9" gives the value that stands for none.
    return from
      ? {
          from: Number(from) - 1,
          to: Number(to),
          name,
          unit: unit === "---" ? undefined : unit,
          blank: /\?=(\S+)/.exec(explanation)?.[1],
        }
      : [];
  });
  const rows = lines.slice(end + 1).map((line, index) => ({
    line: end + index + 2,
    cells: columns.map(({ from, to, blank }) => {
      const cell = line.slice(from, to).trim();
      return cell === blank || Number(cell) === Number(blank) ? "" : cell;
    }),
  }));
  return [{ format: "a machine-readable table", rows, declared: columns }];
}
