// The binary and ASCII tables of a FITS file.

import { columnsOf, unitsOf } from "../../files/fits.ts";
import { damaged, FileProblem } from "../../files/problem.ts";
import { MOST_ROWS } from "../../input.ts";
import type { Grid } from "../grid.ts";

export function fitsGrids(bytes: Uint8Array): Grid[] {
  const grids: Grid[] = [];
  for (const [index, { header, data }] of [...unitsOf(bytes)].entries()) {
    if (!header.isTable) continue;
    const [columns, width] = [columnsOf(header), header.count("NAXIS1")];
    if (width * header.count("NAXIS2") > data.byteLength) throw damaged("FITS file");
    // One row beyond the limit is enough to refuse it, should this be the table.
    const count = Math.min(header.count("NAXIS2"), MOST_ROWS + 1);
    const rows = Array.from({ length: count }, (_, row) => ({
      line: row + 1,
      cells: columns.map((column) => column.text(data, row * width)),
    }));
    const name = header.text("EXTNAME") ?? `extension ${index}`;
    grids.push({ format: "FITS", name, rows, declared: columns });
  }
  if (grids.length === 0)
    throw new FileProblem(
      "insufficient",
      "This FITS file holds no table, or is cut short before one.",
    );
  return grids;
}
