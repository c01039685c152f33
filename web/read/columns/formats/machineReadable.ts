// The machine-readable tables of CDS and the AAS journals: a byte-by-byte description, then the data.

import { checkSize, FileProblem } from "../../files/problem.ts";
import type { LazyGrid, Row } from "../grid.ts";
import { isNull } from "../nulls.ts";

const COLUMN = /^ {0,8}(\d+)(?: ?- *(\d+))? +\d*[AIFE][\d.]+ +(\S+) +(\S+) *(.*)/;
const isRule = (line: string): boolean => /^[-=]{20,}\s*$/.test(line);

export function machineReadableGrids(text: string): LazyGrid[] {
  if (!/^ *Byte-by-byte Description/im.test(text)) return [];
  checkSize(text.length);
  const lines = text.split("\n");
  const starts = lines.flatMap((line, index) =>
    /^ *Byte-by-byte Description/i.test(line) ? index : [],
  );
  const [start = 0] = starts;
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
  function* rows(): Generator<Row> {
    for (const [index, line] of lines.slice(end + 1).entries()) {
      const cells = columns.map(({ from, to, blank }) => {
        const cell = line.slice(from, to).trim();
        return isNull(cell, blank) ? "" : cell;
      });
      yield { line: end + index + 2, cells };
    }
  }
  return [{ format: "a machine-readable table", rows, declared: columns }];
}
