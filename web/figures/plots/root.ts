// The function whose zero is the answer: figures 1 to 3 of Ingram & Motta 2014.

import { dimensionOf, NOUNS, withUnit } from "../../domain/quantities.ts";
import { significant } from "../../domain/rounding.ts";
import { axisTitle } from "../../domain/terms.ts";
import type { Result, RootCurve, Solution } from "../../domain/types.ts";
import {
  type Axis,
  type Figure,
  type Layer,
  layersTable,
  type Panel,
  rectangle,
  segment,
  span,
  wide,
} from "../figure.ts";

const Y_TITLES: Record<string, string> = {
  lower: "Highest possible − lower QPO (Hz)",
  upper: "Highest possible − upper QPO (Hz)",
  mass: "Trial mass − given mass (M☉)",
  spin: "Trial spin − given spin",
  typeCAtIsco: "Type-C at ISCO − highest seen (Hz)",
};

/** The roots and their surroundings; with no root, the closest approach. */
function viewOf({ x: quantity, y, points }: RootCurve, roots: number[]): { x: Axis; y: Axis } {
  const misses = points.y.map(Math.abs);
  const centres =
    roots.length > 0 ? roots : [points.x[misses.indexOf(Math.min(...misses))] as number];
  const whole = span(points.x, 0);
  const zoom = quantity !== "spin" && Math.max(...centres) > 0;
  const from = zoom ? Math.max(Math.min(...centres) / 1.6, whole.min) : whole.min;
  const to = zoom ? Math.min(Math.max(...centres) * 1.6, whole.max) : whole.max;
  const heights = points.y.filter(
    (_, index) => (points.x[index] as number) >= from && (points.x[index] as number) <= to,
  );
  const vertical = span([0, ...heights], 0.12);
  // Near a = 1 the type-C at the ISCO soars, and would flatten the crossing.
  if (quantity === "spin") vertical.max = Math.min(vertical.max, -2.5 * vertical.min);
  return {
    x: { title: axisTitle(quantity), ...span([from, to], 0.03) },
    y: { title: Y_TITLES[y] ?? "", ...vertical },
  };
}

function allowedLayers(
  result: Result,
  { y: target, points }: RootCurve,
  root: number | undefined,
  x: Axis,
  y: Axis,
): Layer[] {
  if (dimensionOf(target) === "frequency") {
    if (root === undefined) return [];
    const best = points.x[points.y.indexOf(Math.max(...points.y))] as number;
    return [
      {
        kind: "area",
        rings: [rectangle(root, best > root ? x.max : x.min, y.min, y.max)],
        tone: "accent",
        opacity: 0.12,
        name: "Allowed side",
        legend: true,
      },
    ];
  }
  const given = result.plots?.oneSigma[target as "mass" | "spin"];
  if (!given || given.plus + given.minus === 0) return [];
  return [
    {
      kind: "area",
      rings: [rectangle(x.min, x.max, -given.minus, given.plus)],
      tone: "accent",
      opacity: 0.12,
      name: `Allowed by the given ${target} (1σ)`,
      legend: true,
    },
  ];
}

export function rootFigure(result: Result, solution: Solution | undefined): Figure | undefined {
  const curve = solution ? solution.plots?.root : result.plots?.root;
  if (!curve) return undefined;
  const roots = result.solutions
    .filter(({ direction }) => direction === solution?.direction)
    .map((one) => one[curve.x].value);
  const { x, y } = viewOf(curve, roots);
  const rootTexts = roots.map((root) => withUnit(significant(root, 4), curve.x));
  const panel: Panel = {
    x,
    y,
    layers: [
      ...allowedLayers(result, curve, roots[0], x, y),
      { kind: "line", path: segment(x.min, 0, x.max, 0), tone: "muted", width: 1 },
      {
        kind: "line",
        path: curve.points,
        tone: "ink",
        width: 2,
        name: "Trial orbits",
        legend: true,
      },
      ...roots.flatMap((root, index): Layer[] => {
        const onRight = root > (x.min + x.max) / 2;
        return [
          {
            kind: "line",
            path: segment(root, y.min, root, y.max),
            tone: "accent",
            width: 1,
            dash: [3, 3],
          },
          {
            kind: "text",
            x: root,
            y: y.max,
            offset: [onRight ? -6 : 6, 14],
            align: onRight ? "right" : "left",
            text: rootTexts[index] as string,
            tone: "accent",
          },
        ];
      }),
      {
        kind: "points",
        points: roots.map((root) => ({ x: root, y: 0 })),
        tone: "accent",
        name: "Root",
        legend: roots.length > 0,
      },
    ],
  };
  const meaning =
    curve.y === "typeCAtIsco"
      ? "how far its type-C at the ISCO lies above the highest seen"
      : dimensionOf(curve.y) === "frequency"
        ? "how far the highest frequency that it allows lies above the QPO"
        : `how far its ${curve.y} lies from the given one`;
  return {
    title: "Finding the root",
    sentence: `Each trial ${NOUNS[curve.x]} gives an orbit, and the curve shows ${meaning}. ${roots.length > 0 ? `It meets zero at ${rootTexts.join(" and ")}.` : "It does not reach zero for any allowed orbit."} The curve ends at the ISCO or at the fastest possible spin.`,
    panels: [panel],
    height: wide,
    table: () => layersTable(panel),
  };
}
