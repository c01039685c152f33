// A light curve may hold a rate for each of several energy bands in one cell (OGIP/93-003).

import type { Warning } from "../../domain/types.ts";
import { spectrumProblem } from "./problem.ts";

export function summedBands(values: Float64Array, rows: number): Float64Array {
  const bands = values.length / rows;
  if (bands === 1 || rows === 0) return values;
  if (!Number.isInteger(bands))
    throw spectrumProblem("malformed", "Its rows hold different numbers of rates.");
  return new Float64Array(rows).map((_, row) =>
    values.subarray(row * bands, (row + 1) * bands).reduce((sum, value) => sum + value, 0),
  );
}

export const bandWarnings = (bands: number): Warning[] =>
  bands > 1
    ? [
        {
          code: "bands-added",
          message: `Each row has ${bands} values, which are taken for energy bands and added together.`,
        },
      ]
    : [];
