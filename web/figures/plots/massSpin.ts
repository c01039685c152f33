// The mass–spin plane: why the answer is where it is.

import { capitalised } from "../../domain/phrases.ts";
import { axisTitle, QPOS } from "../../domain/quantities.ts";
import type { Path, Qpo, Result, Solution } from "../../domain/types.ts";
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
import { contourLayers, planeOf } from "./distributions.ts";
import { intervalOf, QPO_STYLE } from "./qpoStyle.ts";

/** Around the solution, wide enough to see the bands part, and to hold what it is compared with. */
function viewOf({ plots, method }: Result, solution: Solution): { x: Axis; y: Axis } {
  const range = (quantity: "mass" | "spin", least: number): number[] => {
    const { value, p16, p84 } = solution[quantity];
    const reach = Math.max(
      2.2 * (p84 - p16),
      least * Math.abs(value),
      quantity === "spin" && value === 0 ? 0.05 : 0,
    );
    const given = plots?.oneSigma[quantity];
    return [
      value - reach,
      value + reach,
      ...(given ? intervalOf(given) : []),
      ...(solution.allowed?.[quantity] ?? []),
    ];
  };
  const least = method === "limits" ? 0.12 : 0.09;
  const [mass, spin] = [span(range("mass", least), 0.06), span(range("spin", least), 0.06)];
  return {
    x: { title: axisTitle("mass"), min: Math.max(mass.min, 0), max: mass.max },
    y: { title: axisTitle("spin"), min: Math.max(spin.min, -1), max: Math.min(spin.max, 1) },
  };
}

function forbiddenLayers(limit: Path, x: Axis): Layer[] {
  if (limit.x.length === 0) return [];
  const right = Math.max(x.max, ...limit.x);
  const ring = { x: [...limit.x, right, right], y: [...limit.y, limit.y.at(-1) as number, 0] };
  return [
    {
      kind: "area",
      rings: [ring],
      tone: "muted",
      opacity: 0.2,
      name: "Type-C inside the ISCO",
      legend: true,
    },
    { kind: "line", path: limit, tone: "muted", width: 1, name: "Type-C at the ISCO" },
  ];
}

function givenLayers({ plots }: Result, x: Axis, y: Axis): Layer[] {
  return (["mass", "spin"] as const).flatMap((quantity): Layer[] => {
    const given = plots?.oneSigma[quantity];
    if (!given) return [];
    const [low, high] = intervalOf(given);
    const upright = quantity === "mass";
    const path = upright
      ? segment(given.value, y.min, given.value, y.max)
      : segment(x.min, given.value, x.max, given.value);
    return [
      {
        kind: "area",
        rings: [upright ? rectangle(low, high, y.min, y.max) : rectangle(x.min, x.max, low, high)],
        tone: "caution",
        opacity: 0.11,
      },
      {
        kind: "line",
        path,
        tone: "caution",
        width: 1.25,
        dash: [10, 3, 2, 3],
        name: `Given ${quantity}`,
        legend: true,
      },
    ];
  });
}

export function massSpinFigure(result: Result, solution: Solution): Figure | undefined {
  const { plots } = solution;
  if (!plots) return undefined;
  const { x, y } = viewOf(result, solution);
  const bands = plots.bands.flatMap(({ qpos, centre, outline }): Layer[] => {
    // A pair takes the style of the QPO that it lacks.
    const tone = QPOS.find((qpo) => !qpos.includes(qpo)) as Qpo;
    const name = capitalised(qpos.map((qpo) => QPO_STYLE[qpo].short).join(" + "));
    return [
      { kind: "area", rings: [outline], tone, opacity: 0.17 },
      { kind: "line", path: centre, tone, dash: QPO_STYLE[tone].dash, name, legend: true },
    ];
  });
  const allowed = plots.allowed.map(
    (path, index): Layer => ({
      kind: "line",
      path,
      tone: "ink",
      width: 3.5,
      name: "Allowed",
      legend: index === 0,
    }),
  );
  const isLimit = allowed.length > 0;
  const point: Layer = {
    kind: "points",
    points: [{ x: solution.mass.value, y: solution.spin.value }],
    tone: "ink",
    hollow: isLimit,
    name: isLimit ? "Boundary" : "Solution",
    legend: true,
  };
  const panel: Panel = {
    x,
    y,
    layers: [
      ...forbiddenLayers(plots.iscoLimit, x),
      ...givenLayers(result, x, y),
      ...bands,
      ...contourLayers(planeOf(plots, "mass", "spin"), true),
      ...allowed,
      point,
    ],
  };
  const forbidden =
    plots.iscoLimit.x.length > 0
      ? " In the grey region the highest type-C would come from inside the ISCO."
      : "";
  const where = isLimit
    ? "The heavy line is what remains allowed, from the boundary point on."
    : "The solution lies where they cross.";
  return {
    title: "Mass–spin plane",
    sentence: `Each band holds the masses and spins that one constraint allows, to 1σ. ${where}${forbidden}`,
    panels: [panel],
    height: wide,
    table: () => layersTable(panel),
  };
}
