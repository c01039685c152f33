// The binary and ASCII tables of a FITS file.

import { unitsOf } from "../../files/fits.ts";
import { columnsOf } from "../../files/fitsColumns.ts";
import { damaged, FileProblem } from "../../files/problem.ts";
import type { LazyGrid } from "../grid.ts";

export function fitsGrids(bytes: Uint8Array): LazyGrid[] {
  const grids = [...unitsOf(bytes)].flatMap(({ header, data }, index): LazyGrid[] => {
    if (!header.isTable) return [];
    const [columns, width, count] = [
      columnsOf(header),
      header.count("NAXIS1"),
      header.count("NAXIS2"),
    ];
    if (width * count > data.byteLength) throw damaged("FITS file");
    return [
      {
        format: "FITS",
        name: header.text("EXTNAME") ?? `extension ${index}`,
        declared: columns,
        *rows() {
          for (let row = 0; row < count && width > 0; row++)
            yield { line: row + 1, cells: columns.map((column) => column.text(data, row * width)) };
        },
      },
    ];
  });
  if (grids.length === 0)
    throw new FileProblem(
      "insufficient",
      "This FITS file holds no table, or is cut short before one.",
    );
  return grids;
}
