// A table's radii against its date, or any other column of numbers.

import type { Interval } from "../../domain/likelihoodTypes.ts";
import { axisTitle, LABELS, QPOS } from "../../domain/quantities.ts";
import type { SolvedRow } from "../../domain/tableTypes.ts";
import type { Solution } from "../../domain/types.ts";
import { isMeasurement, roughValue } from "../../read/table/cells.ts";
import { type Axis, type Figure, layersTable, type Panel, span, wide } from "../figure.ts";
import { intervalOf } from "./qpoStyle.ts";

export interface Abscissa {
  /** As the table heads it. */
  name: string;
  title: string;
  values: (number | undefined)[];
}

const MJD_OF_1970 = 40_587;
const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:[\d.]+)?Z?)?$/;

function abscissaOf(name: string, cells: string[]): Abscissa[] {
  const isDates = cells.some((cell) => ISO_DATE.test(cell));
  const values = cells.map((cell) => {
    const value = isDates
      ? Date.parse(cell.length > 10 ? cell.replace(" ", "T").replace(/Z?$/, "Z") : cell) / 864e5 +
        MJD_OF_1970
      : isMeasurement(cell)
        ? roughValue(cell)
        : undefined;
    return Number.isFinite(value) ? value : undefined;
  });
  const isNumeric =
    values.filter((value) => value !== undefined).length > cells.filter(Boolean).length / 2;
  return isNumeric ? [{ name, title: isDates ? `${name} (MJD)` : name, values }] : [];
}

/** A date comes first, then the other columns, the QPOs and the row's number. */
export function abscissasOf(rows: SolvedRow[], carried: string[]): Abscissa[] {
  const columns = carried.flatMap((name, index) =>
    abscissaOf(
      name,
      rows.map((row) => row.carried[index] ?? ""),
    ),
  );
  const isDate = ({ title }: Abscissa): boolean => /date|mjd|^jd|time|^days?\b|epoch/i.test(title);
  const qpos = QPOS.map((qpo) => ({
    name: LABELS[qpo],
    title: axisTitle(qpo),
    values: rows.map(({ result }) => result?.input[qpo]?.value),
  }));
  return [
    ...columns.filter(isDate),
    ...qpos.filter(({ values }) => values.some(Boolean)),
    ...columns.filter((column) => !isDate(column)),
    { name: "Row", title: "Row", values: rows.map(({ line }) => line) },
  ];
}

export function radiiFigure(rows: SolvedRow[], { title, values }: Abscissa): Figure | undefined {
  const placed = rows
    .flatMap(({ result, label }, index) => {
      const x = values[index];
      return x === undefined
        ? []
        : (result?.solutions ?? [])
            .filter(
              (solution, own) =>
                solution.radiusErrors || (own === result?.preferred && !solution.allowed),
            )
            .map((solution) => ({ x, label, solution }));
    })
    .sort((a, b) => a.x - b.x);
  if (placed.length === 0) return undefined;
  const around = (cause: "own" | "shared", { radius, radiusErrors }: Solution): Interval =>
    radiusErrors
      ? intervalOf({ value: radius.value, ...radiusErrors[cause] })
      : cause === "own"
        ? [radius.p16, radius.p84]
        : [radius.value, radius.value];
  const isShared = placed.some(({ solution }) => solution.radiusErrors);
  const xs = placed.map(({ x }) => x);
  const bands = placed.map(({ solution }) => around("shared", solution));
  const iscos = placed.map(({ solution }) => solution.isco.value);
  const x: Axis = { title, ...span(xs, 0.04) };
  const y: Axis = {
    title: axisTitle("radius"),
    min: 0,
    max: span(
      [0, ...bands.flat(), ...placed.map(({ solution }) => around("own", solution)[1])],
      0.06,
    ).max,
  };
  // A lone point's band still needs a width.
  const [edges, isco] = [
    [x.min, ...xs, x.max],
    [iscos[0] as number, ...iscos, iscos.at(-1) as number],
  ];
  const side = (end: 0 | 1): number[] =>
    [bands[0], ...bands, bands.at(-1)].map((band) => (band as Interval)[end]);
  const panel: Panel = {
    x,
    y,
    layers: [
      {
        kind: "area",
        rings: [{ x: [...edges, x.max, x.min], y: [...isco, 0, 0] }],
        tone: "muted",
        opacity: 0.2,
      },
      {
        kind: "line",
        path: { x: edges, y: isco },
        tone: "muted",
        width: 1,
        dash: [6, 3],
        name: "ISCO",
        legend: true,
      },
      {
        kind: "area",
        rings: [{ x: [...edges, ...[...edges].reverse()], y: [...side(0), ...side(1).reverse()] }],
        tone: "accent",
        opacity: 0.2,
        name: "Error of the mass and spin",
        legend: isShared,
      },
      {
        kind: "points",
        points: placed.map(({ x: at, label, solution }) => ({
          x: at,
          y: solution.radius.value,
          yRange: around("own", solution),
          name: label,
        })),
        tone: "ink",
        name: "Radius, with its own error",
        legend: true,
      },
    ],
  };
  return {
    title: "Radii",
    sentence: isShared
      ? "Each row's radius. Its bar is the 68% error from its own QPO, and may be smaller than its marker. The band is that from the mass and spin, which moves all the rows together."
      : "Each row's radius, with the 68% interval of its draws. Rows that give only limits are left out.",
    panels: [panel],
    height: wide,
    table: () => layersTable(panel),
  };
}
