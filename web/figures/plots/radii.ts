// A table's radii against its date, or any other column of numbers.

import type { Interval } from "../../domain/likelihoodTypes.ts";
import { axisTitle, LABELS, QPOS } from "../../domain/quantities.ts";
import { mapInSteps, type Steps } from "../../domain/steps.ts";
import type { SolvedRow } from "../../domain/tableTypes.ts";
import type { Solution } from "../../domain/types.ts";
import { isMeasurement, roughValue } from "../../read/table/cells.ts";
import {
  type Axis,
  type Figure,
  layersTable,
  MOST_MARKERS,
  type Panel,
  span,
  wide,
} from "../figure.ts";
import { intervalOf } from "./qpoStyle.ts";

export interface Abscissa {
  /** As the table heads it. */
  name: string;
  title: string;
  values: (number | undefined)[];
}

const MJD_OF_1970 = 40_587;
const ISO_DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:[\d.]+)?Z?)?$/;

function* abscissaOf(name: string, cells: string[]): Steps<Abscissa[]> {
  const isDates = cells.some((cell) => ISO_DATE.test(cell));
  const values = yield* mapInSteps(cells, (cell) => {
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
export function* abscissasOf(rows: SolvedRow[], carried: string[]): Steps<Abscissa[]> {
  const columns: Abscissa[] = [];
  for (const [index, name] of carried.entries())
    columns.push(
      ...(yield* abscissaOf(
        name,
        rows.map((row) => row.carried[index] ?? ""),
      )),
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

export function* radiiFigure(
  rows: SolvedRow[],
  { title, values }: Abscissa,
): Steps<Figure | undefined> {
  const byRow = yield* mapInSteps(rows, ({ result, label }, index) => {
    const x = values[index];
    return x === undefined
      ? []
      : (result?.solutions ?? [])
          .filter(
            (solution, own) =>
              solution.radiusErrors || (own === result?.preferred && !solution.allowed),
          )
          .map((solution) => ({ x, label, solution }));
  });
  const placed = byRow.flat().sort((a, b) => a.x - b.x);
  if (placed.length === 0) return undefined;
  const around = (cause: "own" | "shared", { radius, radiusErrors }: Solution): Interval =>
    radiusErrors
      ? intervalOf({ value: radius.value, ...radiusErrors[cause] })
      : cause === "own"
        ? [radius.p16, radius.p84]
        : [radius.value, radius.value];
  const isShared = placed.some(({ solution }) => solution.radiusErrors);
  const points = yield* mapInSteps(placed, ({ x: at, label, solution }) => ({
    x: at,
    y: solution.radius.value,
    yRange: around("own", solution),
    name: label,
  }));
  const shared = yield* mapInSteps(placed, ({ x: at, solution }) => ({
    x: at,
    y: solution.radius.value,
    yRange: around("shared", solution),
  }));
  const x: Axis = {
    title,
    ...span(
      points.map((point) => point.x),
      0.04,
    ),
  };
  const heights = [0].concat(...[points, shared].map((all) => all.map(({ yRange }) => yRange[1])));
  const y: Axis = { title: axisTitle("radius"), min: 0, max: span(heights, 0.06).max };
  const every = Math.ceil(placed.length / MOST_MARKERS);
  const corners = placed.filter((_, index) => index % every === 0);
  // A lone point's band still needs a width.
  const edges = [x.min, ...corners.map((corner) => corner.x), x.max];
  const along = (heightOf: (solution: Solution) => number): number[] =>
    [corners[0], ...corners, corners.at(-1)].map((corner) =>
      heightOf(corner?.solution as Solution),
    );
  const isco = along((solution) => solution.isco.value);
  const side = (end: 0 | 1): number[] => along((solution) => around("shared", solution)[end]);
  // A band through a crowd would be a blur, so each row then has a pale bar.
  const band =
    every > 1
      ? { kind: "points" as const, points: isShared ? shared : [] }
      : {
          kind: "area" as const,
          rings: [
            { x: [...edges, ...[...edges].reverse()], y: [...side(0), ...side(1).reverse()] },
          ],
          opacity: 0.2,
        };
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
      { ...band, tone: "accent", name: "Error of the mass and spin", legend: isShared },
      {
        kind: "points",
        points,
        tone: "ink",
        name: "Radius, with its own error",
        legend: true,
      },
    ],
  };
  return {
    title: "Radii",
    sentence: isShared
      ? `Each row's radius. Its bar is the 68% error from its own QPO, and may be smaller than its marker. The ${every > 1 ? "pale bar" : "band"} is that from the mass and spin, which moves all the rows together.`
      : "Each row's radius, with the 68% interval of its draws. Rows that give only limits are left out.",
    panels: [panel],
    height: wide,
    table: () => layersTable(panel),
  };
}
