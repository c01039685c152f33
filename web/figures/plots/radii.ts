// A table's radii against its date, or any other column of numbers.

import type { Interval } from "../../domain/basicTypes.ts";
import { forwardModelOf, type Physics } from "../../domain/forwardModels.ts";
import type { Answer } from "../../domain/likelihoodTypes.ts";
import { capitalised } from "../../domain/phrases.ts";
import { givesLimits, QPOS } from "../../domain/quantities.ts";
import type { Stated } from "../../domain/summaryTypes.ts";
import type { SolvedRow } from "../../domain/tableTypes.ts";
import { axisTitle, termsOf } from "../../domain/terms.ts";
import type { Result, Solution } from "../../domain/types.ts";
import { isMeasurement, roughValue } from "../../read/columns/cells.ts";
import { singleOrbitOf } from "../../write/account.ts";
import { settingsOfRows } from "../../write/grids.ts";
import { outerEnds, type Worded, wordedOf } from "../../write/statements.ts";
import {
  type Axis,
  type Figure,
  type Layer,
  layersTable,
  MOST_MARKERS,
  type Panel,
  type Point,
  span,
  wide,
  within,
} from "../figure.ts";
import { withAssumptions } from "./assumptions.ts";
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
  const columns: Abscissa[] = [];
  for (const [index, name] of carried.entries())
    columns.push(
      ...abscissaOf(
        name,
        rows.map((row) => row.carried[index] ?? ""),
      ),
    );
  const isDate = ({ title }: Abscissa): boolean => /date|mjd|^jd|time|^days?\b|epoch/i.test(title);
  const terms = termsOf(settingsOfRows(rows));
  const qpos = QPOS.map((qpo) => ({
    name: terms.labels[qpo],
    title: axisTitle(qpo, terms),
    values: rows.map(({ result }) => result?.input[qpo]?.value),
  }));
  return [
    ...columns.filter(isDate),
    ...qpos.filter(({ values }) => values.some(Boolean)),
    ...columns.filter((column) => !isDate(column)),
    { name: "Row", title: "Row", values: rows.map((_, index) => index + 1) },
  ];
}

/** A radius with its 68% intervals, from its own QPO and from the mass and spin. */
interface Placed {
  x: number;
  label: string;
  radius: number;
  /** Or the inner edge of a flow. */
  isco: number;
  /** Where a flow's QPO would come from as a single orbit. */
  single?: number | undefined;
  own: Interval;
  shared: Interval;
  /** No orbit has the central values, so its error cannot be split in two. */
  inexact: boolean;
}

function placesOf(result: Result): Omit<Placed, "x" | "label">[] {
  if (givesLimits(result.method)) return [];
  const isRadius = result.method === "radius";
  return result.summary.flatMap((summary, place) => {
    const answer = result.answers[summary.answer] as Answer;
    if (place > 0 && !(isRadius && answer.solutions.length > 0)) return [];
    const stated = (name: Stated): Worded => wordedOf(result, summary, name);
    const split = answer.solutions.flatMap((index) => {
      const {
        radius,
        isco,
        innerRadius = isco,
        radiusErrors,
      } = result.solutions[index] as Solution;
      if (!radiusErrors) return [];
      const around = (cause: "own" | "shared"): Interval =>
        intervalOf({ value: radius.value, ...radiusErrors[cause] });
      return {
        radius: radius.value,
        isco: innerRadius.value,
        own: around("own"),
        shared: around("shared"),
        inexact: false,
      };
    });
    if (split.length > 0) return split;
    const { centre, ci68 } = stated("radius");
    const whole = outerEnds(ci68);
    const shared: Interval = isRadius ? whole : [centre, centre];
    return {
      radius: centre,
      isco: stated(summary.quantities.innerRadius ? "innerRadius" : "isco").centre,
      own: whole,
      shared,
      inexact: answer.solutions.length === 0,
    };
  });
}

/** What the figure needs of each row. It serves every abscissa. */
export interface PlottedRadii {
  byRow: Omit<Placed, "x">[][];
  /** The rows share the errors of one mass and spin. */
  isShared: boolean;
  /** Otherwise no line may join their ISCOs. */
  isOneSource: boolean;
  settings: Physics;
}

export const radiiToPlot = (rows: SolvedRow[]): PlottedRadii => ({
  byRow: rows.map(({ result, label }) =>
    result
      ? placesOf(result).map((place) => ({
          label,
          single: singleOrbitOf(result)?.centre,
          ...place,
        }))
      : [],
  ),
  isShared: rows.some(({ result }) => result?.method === "radius"),
  isOneSource: new Set(rows.map(({ source }) => source)).size === 1,
  settings: settingsOfRows(rows),
});

export function radiiFigure(
  { byRow, isShared, isOneSource, settings }: PlottedRadii,
  { title, values }: Abscissa,
): Figure | undefined {
  const placed = byRow
    .flatMap((places, index): Placed[] => {
      const x = values[index];
      return x === undefined ? [] : places.map((place) => ({ x, ...place }));
    })
    .sort((a, b) => a.x - b.x);
  if (placed.length === 0) return undefined;
  const terms = termsOf(settings);
  const x: Axis = {
    title,
    ...span(
      placed.map((point) => point.x),
      0.04,
    ),
  };
  // An error that is open, or nearly so, runs off the top.
  const heights = placed.map(({ radius, own, shared }) =>
    Math.min(Math.max(own[1], shared[1]), 3 * radius),
  );
  const y: Axis = { title: axisTitle("radius"), min: 0, max: span([0, ...heights], 0.06).max };
  const pointsOf = (all: Placed[], cause: "own" | "shared"): Point[] =>
    all.map((one) => ({
      x: one.x,
      y: one.radius,
      yRange: within(one[cause], y),
      ...(cause === "own" && { name: one.label }),
    }));
  const every = Math.ceil(placed.length / MOST_MARKERS);
  const corners = placed.filter((_, index) => index % every === 0);
  // A lone point's band still needs a width.
  const edges = [x.min, ...corners.map((corner) => corner.x), x.max];
  const along = (heightOf: (corner: Placed) => number): number[] =>
    ([corners[0], ...corners, corners.at(-1)] as Placed[]).map(heightOf);
  const isco = along((corner) => corner.isco);
  const side = (end: 0 | 1): number[] => along(({ shared }) => within(shared, y)[end]);
  const inexact = placed.filter((one) => one.inexact);
  const singles = placed.flatMap(({ x: at, single }) => (single ? { x: at, y: single } : []));
  // A band through a crowd would be a blur, so each row then has a pale bar.
  const band =
    every > 1 || !isOneSource
      ? { kind: "points" as const, points: isShared ? pointsOf(placed, "shared") : [] }
      : {
          kind: "area" as const,
          rings: [
            { x: [...edges, ...[...edges].reverse()], y: [...side(0), ...side(1).reverse()] },
          ],
          opacity: 0.2,
        };
  const edge = {
    tone: "muted",
    name: forwardModelOf(settings).hasSingleOrbit ? capitalised(terms.edge) : "ISCO",
    legend: true,
  } as const;
  const iscoLayers: Layer[] = isOneSource
    ? [
        {
          kind: "area",
          rings: [{ x: [...edges, x.max, x.min], y: [...isco, 0, 0] }],
          tone: "muted",
          opacity: 0.2,
        },
        { kind: "line", path: { x: edges, y: isco }, width: 1, dash: [6, 3], ...edge },
      ]
    : [
        {
          kind: "points",
          points: placed.map((one) => ({ x: one.x, y: one.isco })),
          shape: "rect",
          hollow: true,
          ...edge,
        },
      ];
  const panel: Panel = {
    x,
    y,
    layers: [
      ...iscoLayers,
      { ...band, tone: "accent", name: "Error of the mass and spin", legend: isShared },
      {
        kind: "points",
        points: pointsOf(
          placed.filter((one) => !one.inexact),
          "own",
        ),
        tone: "ink",
        name: `${terms.labels.radius}, with its own error`,
        legend: inexact.length < placed.length,
      },
      {
        kind: "points",
        points: pointsOf(inexact, "own"),
        tone: "ink",
        hollow: true,
        name: "Closest orbit, with its whole error",
        legend: inexact.length > 0,
      },
      {
        kind: "points",
        points: singles,
        tone: "typeC",
        shape: "triangle",
        name: "As a single orbit",
        legend: singles.length > 0,
      },
    ],
  };
  const figure: Figure = {
    title: "Radii",
    sentence: isShared
      ? `Each row's radius. Its bar is the 68% error from its own QPO, and may be smaller than its marker. The ${band.kind === "points" ? "pale bar" : "band"} is that from the mass and spin, which moves all the rows together.`
      : "Each row's radius, with its 68% interval. Rows that give only limits are left out.",
    panels: [panel],
    height: wide,
    table: () => layersTable(panel),
  };
  return withAssumptions(figure, settings);
}
