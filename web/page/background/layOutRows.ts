import { gridOfRows, type SubjectRows } from "../../export/outputs.ts";
import {
  type Abscissa,
  abscissasOf,
  type PlottedRadii,
  radiiToPlot,
} from "../../figures/plots/radii.ts";
import type { TableData } from "../../figures/tableData.ts";
import { gridData } from "../controls/gridData.ts";

export interface LaidOut {
  data: TableData;
  notes: string[];
  /** The radii, and what they can be plotted against. */
  plot: { radii: PlottedRadii; choices: Abscissa[] } | undefined;
}

export function layOutRows(subject: SubjectRows): LaidOut {
  const { kind, rows, carried } = subject;
  const grid = gridOfRows(subject);
  return {
    data: gridData(
      grid,
      carried.slice(1),
      rows.map((row) => row.carried.slice(1)),
    ),
    notes: [...grid.notes, ...(grid.details ?? [])],
    plot:
      kind === "radii"
        ? { radii: radiiToPlot(rows), choices: abscissasOf(rows, carried) }
        : undefined,
  };
}
