// Values that a file declares to be missing.
import type { Row } from "./grid.ts";

/** 99.0 is also 99, but long identifiers must agree in every digit. */
export const isNull = (cell: string, declared: string | undefined): boolean =>
  cell === declared ||
  (!!cell && !!declared && Number(cell) === Number(declared) && !/^-?\d{16}/.test(cell));

/** Astropy may keep a masked value, and mark it in a column named like `lower.mask`. */
export function masking(names: string[]): (row: Row) => Row {
  const masks = names.map((name) => names.indexOf(`${name}.mask`));
  if (masks.every((mask) => mask < 0)) return (row) => row;
  return (row) => ({
    ...row,
    cells: row.cells.map((cell, column) =>
      /^(t|true|1)$/i.test(row.cells[masks[column] ?? -1] ?? "") ? "--" : cell,
    ),
  });
}
