import { listed, quoted } from "../../domain/phrases.ts";
import { FIELDS } from "../../domain/quantities.ts";
import type { Column, Table, TableRecord } from "../../domain/tableTypes.ts";
import type { Warning } from "../../domain/types.ts";
import { FileProblem } from "../files/problem.ts";
import type { FoundTable } from "./findTable.ts";
import type { Reading } from "./reading/columns.ts";
import { carriedIndices, readRecords } from "./records.ts";
import { checkColumns } from "./roles.ts";
import { severalSourcesWarnings, sourcesOf, withSources } from "./sources.ts";

/** An empty error cell makes its value exact, which is seldom meant. */
function exactValueWarnings(columns: Column[], records: TableRecord[]): Warning[] {
  return FIELDS.flatMap((field) => {
    const errors = columns.find(
      ({ role }) => role.startsWith(`${field}.`) && !role.endsWith("limit"),
    );
    const exact = records.filter(
      ({ input }) => input?.[field]?.plus === 0 && input[field].minus === 0,
    );
    if (!errors || !exact[0]) return [];
    const others = exact.length > 1 ? `, as in ${exact.length - 1} more` : "";
    return {
      code: "no-error",
      message: `Line ${exact[0].line}, column ${quoted(errors.heading)}: there is no error, so the value counts as exact${others}.`,
    };
  });
}

export function fileWarnings({ name, others, notes, cautions }: FoundTable): Warning[] {
  const names = [
    ...others.slice(0, 8),
    ...(others.length > 8 ? [`${others.length - 8} more`] : []),
  ];
  const at90 =
    /(error|uncertaint|confidence)[^.\n]{0,60}\b90 ?(%|per)|\b90 ?(%|per ?cent)[^.\n]{0,20}(error|uncertaint|confidence|c\.?l)/i.test(
      notes,
    );
  return [
    ...(others.length > 0
      ? [
          {
            code: "other-tables",
            message: `Of this file's tables, ${name} is read. Not read: ${listed(names)}.`,
          },
        ]
      : []),
    ...cautions.map((message) => ({ code: "uncertain-cells", message })),
    ...(at90
      ? [
          {
            code: "error-level",
            message:
              "The table's notes mention errors at 90%. They count as 1σ unless the error level is set to 90.",
          },
        ]
      : []),
  ];
}

export function readObservations(grid: FoundTable, { columns, warnings }: Reading): Table {
  checkColumns(columns);
  const { records: all, warnings: cellWarnings } = readRecords(columns, grid.rows);
  // A footnote, or an observation in which nothing was seen.
  const isEmpty = ({ input }: TableRecord): boolean => !!input && Object.keys(input).length === 0;
  const carried = carriedIndices(columns, grid.rows).map(
    (index) => columns[index]?.heading || `Column ${index + 1}`,
  );
  const named = withSources(all, carried);
  const records = named.filter((record) => !isEmpty(record));
  const empty = all
    .filter(isEmpty)
    .map(({ line, carried: [name] }) => (name ? `${line} (${quoted(name)})` : line));
  if (records.length === 0)
    throw new FileProblem(
      "insufficient",
      ["No row holds a measurement.", cellWarnings[0]?.message ?? []].flat().join(" "),
    );
  return {
    rows: records.flatMap(({ input }) => input ?? []),
    warnings: [
      ...fileWarnings(grid),
      ...warnings,
      ...cellWarnings,
      ...(empty.length > 0
        ? [
            {
              code: "empty-row",
              message: `These lines hold no measurement, and were skipped: ${empty.slice(0, 10).join(", ")}${empty.length > 10 ? ` and ${empty.length - 10} more` : ""}.`,
            },
          ]
        : []),
      ...exactValueWarnings(columns, records),
      ...records.flatMap(({ error }) => (error ? { code: "bad-row", message: error } : [])),
    ],
    records,
    sources: sourcesOf(named),
    columns,
    carried,
    format: grid.format,
  };
}

/** The warnings about the table as a whole. A bad row is reported in its own place. */
export const readingNotes = ({ warnings }: Table): string[] =>
  warnings.flatMap(({ code, message }) => (code === "bad-row" ? [] : message));

/** For a table whose rows are solved one by one. */
export const sourcesNotes = ({ sources }: Table): string[] =>
  severalSourcesWarnings(
    sources.map(({ name }) => name),
    "each row is solved on its own",
  ).map(({ message }) => message);
