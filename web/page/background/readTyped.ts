// The work's table, read.

import { attempt, PrecessError } from "../../domain/errors.ts";
import type { Column, Table } from "../../domain/tableTypes.ts";
import { findTable } from "../../read/table/findTable.ts";
import { readObservations } from "../../read/table/observations.ts";
import { readColumns } from "../../read/table/reading/columns.ts";
import { parseReadOptions } from "../../read/table/roles.ts";
import type { Work } from "../../work/work.ts";
import { followed, type Identity } from "../table/columnIdentity.ts";

/** What the menus of columns show. */
export interface Overview extends ReturnType<typeof followed> {
  identities: Identity[];
  format: string;
  rowCount: number;
  columns: (Column & { example: string | undefined })[];
}

const TELLING_ROWS = 5;

/** The menus outlast a bad choice in them, so that it can be undone. */
export function readTyped(
  text: string,
  choices: Pick<Work, "columns" | "units" | "columnsFor">,
): { overview: Overview | undefined; table: Table | string } {
  const found = findTable(text);
  const { format, headings, rows } = found;
  const identities = headings.map(
    ({ text: heading }, index): Identity => [
      /^Column \d+$/.test(heading) ? "" : heading,
      ...rows.slice(0, TELLING_ROWS).map(({ cells }) => cells[index]?.slice(0, 30) ?? ""),
    ],
  );
  const chosen = followed(choices, identities);
  const options = parseReadOptions(chosen.lists);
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
            ...chosen,
            identities,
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
