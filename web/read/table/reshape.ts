// Tables that do not give each observation a row, turned into ones that do.

import { QPOS } from "../../domain/quantities.ts";
import { isMeasurement } from "../columns/cells.ts";
import { type Grid, isFilled, type Row } from "../columns/grid.ts";
import type { HeadedGrid } from "../columns/headedGrid.ts";
import { fieldWithin, headingWithUnit } from "../columns/headings.ts";
import { headingTextOf } from "../columns/headingText.ts";
import { filledIn, isData, kindOf, OPENING_ROWS, upright } from "../columns/layout.ts";
import { mostMerited } from "../columns/merit.ts";
import { QPO_COLUMNS, tableMerit } from "./sought.ts";

/** A table with a row for each quantity is short. Its columns are numbered as rows would be. */
function transposed(grid: Grid): Grid[] {
  if (grid.declared) return [];
  const rows = grid.rows.filter((row) => !row.comment && isFilled(row) && filledIn(row).length > 1);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const namesField = ({ cells }: Row): boolean =>
    cells.slice(0, 2).some((cell) => cell.length > 1 && kindOf(cell) === "field") &&
    cells.some(isMeasurement);
  const isRagged = (row: Row): boolean => !!row.extents && row.cells.length < width && isData(row);
  const headsProperties =
    rows[0]?.cells.some((cell) => cell.length > 1 && kindOf(cell) === "measure") &&
    !isData(rows[0]);
  if (
    headsProperties ||
    rows.length > OPENING_ROWS ||
    !rows.some(namesField) ||
    rows.some(isRagged)
  )
    return [];
  const [names, ...rest] = Array.from({ length: width }, (_, column) => ({
    line: column + 1,
    cells: rows.map(
      ({ cells, extents }) => cells[column - (extents ? width - cells.length : 0)] ?? "",
    ),
  }));
  // A column of units may stand after the values.
  const isUnits = ({ cells }: Row): boolean =>
    !cells.some(isMeasurement) && cells.some((cell) => headingTextOf(cell).unit);
  const ordered = [
    names as Row,
    ...rest.filter(isUnits),
    ...rest.filter((column) => !isUnits(column)),
  ];
  return [{ ...grid, format: `${grid.format}, transposed`, rows: ordered, errorColumns: [] }];
}

/** More than a power spectrum's fit has peaks or parameters. */
const MOST_KINDS = 40;

interface Observation {
  line: number;
  key: string[];
  peaks: Map<string, string[]>;
}

/** A row for each QPO, named in one column. The columns before that and the frequency tell its observation. */
function pivoted({ format, name, notes = "", headings, rows }: HeadedGrid): Grid[] {
  const valueAt = headings.findIndex(
    ({ meaning }) => meaning.kind === "frequency" || meaning.kind === "value",
  );
  if (valueAt < 0 || rows.some(({ problem }) => problem)) return [];
  const kindIn = ({ cells }: Row, column: number): string =>
    (cells[column] ?? "").replace(
      /^[ABC]$/,
      /type/i.test(headings[column]?.name ?? "") ? "Type-$&" : "$&",
    );
  const kindsIn = (column: number): string[] =>
    [...new Set(rows.map((row) => kindIn(row, column)))].filter(Boolean);
  const isQpo = (kind: string): boolean =>
    QPOS.some((qpo) => qpo === fieldWithin(headingTextOf(kind).name));
  const at = headings.findIndex((_, column) => {
    const kinds = kindsIn(column);
    return kinds.length > 1 && kinds.length <= MOST_KINDS && kinds.some(isQpo);
  });
  if (at < 0) return [];
  const kinds = kindsIn(at);
  const keyed = Math.min(at, valueAt);
  const propertiesIn = (cells: string[]): string[] =>
    cells.filter((_, column) => column >= keyed && column !== at);
  const observations: Observation[] = [];
  const latest = new Map<string, Observation>();
  for (const row of rows) {
    // A blank continues the observation above.
    const key = row.cells
      .slice(0, keyed)
      .map((cell, index) => cell || (observations.at(-1)?.key[index] ?? ""));
    const known = latest.get(key.join("\n"));
    const observation =
      known && !known.peaks.has(kindIn(row, at))
        ? known
        : { line: row.line, key, peaks: new Map() };
    if (observation !== known) observations.push(observation);
    latest.set(key.join("\n"), observation);
    observation.peaks.set(kindIn(row, at), propertiesIn(row.cells));
  }
  const texts = headings.map(headingWithUnit);
  const properties = propertiesIn(texts);
  const rowOf = (
    line: number,
    key: string[],
    cellOf: (kind: string, index: number) => string | undefined,
  ): Row => ({
    line,
    cells: [
      ...key,
      ...kinds.flatMap((kind) => properties.map((_, index) => cellOf(kind, index) ?? "")),
    ],
    spans: {},
  });
  const keys = keyed > 0 ? texts.slice(0, keyed) : ["Observation"];
  return [
    {
      format: `${format}, with a row for each QPO`,
      name,
      notes,
      rows: [
        rowOf(0, keys, (kind) => kind),
        rowOf(0, keys, (_, index) => properties[index]),
        ...observations.map(({ line, key, peaks }, count) =>
          rowOf(
            line,
            keyed > 0 ? key : [String(count + 1)],
            (kind, index) => peaks.get(kind)?.[index],
          ),
        ),
      ],
    },
  ];
}

export function headedGridOf(grid: Grid): HeadedGrid {
  const asWritten = upright(grid, QPO_COLUMNS);
  const choices = [asWritten];
  for (const reshaped of [...pivoted(asWritten), ...transposed(grid)])
    choices.push({ ...upright(reshaped, QPO_COLUMNS), cautions: asWritten.cautions });
  return mostMerited(choices, tableMerit) as HeadedGrid;
}
