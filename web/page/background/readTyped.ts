// The work's table, read.

import { attempt, PrecessError } from "../../domain/errors.ts";
import type { Column, ReadOptions, Table } from "../../domain/tableTypes.ts";
import { findTable } from "../../read/table/findTable.ts";
import { readObservations } from "../../read/table/observations.ts";
import { readColumns } from "../../read/table/reading/columns.ts";

/** What the menus of columns show. */
export interface Overview {
  format: string;
  rowCount: number;
  columns: (Column & { example: string | undefined })[];
}

/** The menus outlast a bad choice in them, so that it can be undone. */
export function readTyped(
  text: string,
  options: ReadOptions,
): { overview: Overview | undefined; table: Table | string } {
  const found = findTable(text);
  const { format, rows } = found;
  const reading = attempt(() => readColumns(found, options));
  const isRefused = reading instanceof PrecessError;
  const shown = isRefused ? attempt(() => readColumns(found, {})) : reading;
  const table = isRefused ? reading : attempt(() => readObservations(found, reading));
  const exampleOf = (index: number): string | undefined =>
    rows.find(({ cells }) => cells[index])?.cells[index]?.slice(0, 30);
  return {
    overview:
      shown instanceof PrecessError
        ? undefined
        : {
            format,
            rowCount: rows.length,
            columns: shown.columns.map((column, index) => ({
              ...column,
              example: exampleOf(index),
            })),
          },
    table: table instanceof PrecessError ? table.reason : table,
  };
}
