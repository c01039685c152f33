// A catalogue's sources on the mass–spin plane, with arrows for limits.

import { listed } from "../../domain/phrases.ts";
import type { Statement } from "../../domain/summaryTypes.ts";
import { axisTitle, termsOf } from "../../domain/terms.ts";
import type { Catalogued, Interval, Path } from "../../domain/types.ts";
import { resultsOf } from "../../write/catalogue.ts";
import {
  type Axis,
  type Figure,
  type Layer,
  layersTable,
  logSpan,
  type Panel,
  span,
  wide,
} from "../figure.ts";
import { withAssumptions } from "./assumptions.ts";
import { areCrowded, type Named, namesBeside, namesInColumn } from "./callouts.ts";

/** Where a statement stands on its axis. A limit points away from its one end. */
interface Place {
  at: number;
  bar?: Interval | undefined;
  points: -1 | 0 | 1;
  isValue: boolean;
}

function placeOf({ kind, value, low, high }: Statement): Place | undefined {
  const bar: Interval | undefined =
    low !== undefined && high !== undefined ? [low, high] : undefined;
  if (bar) return { at: value ?? (bar[0] + bar[1]) / 2, bar, points: 0, isValue: kind !== "range" };
  const at = low ?? high;
  return at === undefined ? undefined : { at, points: low === undefined ? -1 : 1, isValue: false };
}

/** Moves a value along an axis, by a share of the axis's length. */
const moved = (value: number, { min, max, log }: Axis, share: number): number =>
  log ? value * (max / min) ** share : value + (max - min) * share;

/** The plot is about twice as wide as it is high, so its shares are scaled to keep an arrow's shape. */
function arrowFrom(point: Named, [x, y]: [Axis, Axis], across: number, up: number): Path {
  const corners = [
    [0, 0],
    [9, 0],
    [7, 1.2],
    [9, 0],
    [7, -1.2],
  ] as const;
  return {
    x: corners.map(([along, aside]) => moved(point.x, x, (across * along + up * aside) / 190)),
    y: corners.map(([along, aside]) => moved(point.y, y, (up * along + across * aside) / 100)),
  };
}

/** Beyond this many, names would hide the points. */
const MOST_NAMED = 24;

export function sourcesFigure(entries: Catalogued[]): Figure | undefined {
  const drawn = entries.flatMap(({ name, result }) => {
    const [answer] = result?.summary ?? [];
    const [mass, spin] =
      answer && !answer.ruledOut
        ? [answer.quantities.mass, answer.quantities.spin].map(placeOf)
        : [];
    return mass && spin
      ? {
          mass,
          spin,
          x: mass.at,
          y: spin.at,
          xRange: mass.bar,
          ...(spin.bar && { yRange: spin.bar }),
          name,
          tone: "ink" as const,
          isBelow: spin.points > 0,
        }
      : [];
  });
  if (drawn.length === 0) return undefined;
  const options = resultsOf(entries)[0]?.options ?? {};
  const ends = (side: "mass" | "spin"): number[] =>
    drawn.flatMap((one) => one[side].bar ?? one[side].at);
  const isWide = span(ends("mass"), 0).max > 10 * span(ends("mass"), 0).min;
  const masses = isWide ? logSpan(ends("mass"), 0.14) : span(ends("mass"), 0.14);
  const y: Axis = { title: axisTitle("spin", termsOf(options)), ...span(ends("spin"), 0.18) };
  const whole: Axis = { title: axisTitle("mass"), ...masses, min: Math.max(masses.min, 0) };
  const named = drawn.length > MOST_NAMED ? [] : drawn;
  const { x, layers: names } =
    !isWide && areCrowded(named, whole, y)
      ? namesInColumn(named, whole, y)
      : { x: whole, layers: namesBeside(named) };
  const arrows = drawn.flatMap((one) =>
    [
      [one.mass.points, 0],
      [0, one.spin.points],
    ].flatMap(([across = 0, up = 0]): Layer[] =>
      across || up
        ? [{ kind: "line", path: arrowFrom(one, [x, y], across, up), tone: "accent", width: 1.5 }]
        : [],
    ),
  );
  const marks = (isValue: boolean, name: string): Layer => {
    const points = drawn.filter(({ mass, spin }) => (mass.isValue && spin.isValue) === isValue);
    return {
      kind: "points",
      points,
      tone: "accent",
      hollow: !isValue,
      name,
      legend: points.length > 0,
    };
  };
  const shown = new Set(drawn.map(({ name }) => name));
  const missing = entries.flatMap(({ name }) => (shown.has(name) ? [] : name));
  const some = listed(
    missing.length > 3 ? [...missing.slice(0, 2), `${missing.length - 2} more`] : missing,
  );
  const panel: Panel = {
    x,
    y,
    ...(missing.length > 0 && { title: `Not shown: ${some}` }),
    layers: [...arrows, marks(true, "Measured or given"), marks(false, "Limit or range"), ...names],
  };
  const figure: Figure = {
    title: "Sources",
    sentence: `The mass and spin of each source's leading answer. Bars are the intervals in the table, and an arrow starts at a limit.${missing.length > 0 ? ` The plot leaves out ${some}, for lack of a mass or a spin.` : ""}`,
    panels: [panel],
    height: wide,
    table: () => layersTable(panel),
  };
  return withAssumptions(figure, options);
}
