// The mass–spin plane: why the answer is where it is.

import { capitalised } from "../../domain/phrases.ts";
import { givesLimits, QPOS } from "../../domain/quantities.ts";
import { axisTitle, shortNameOf } from "../../domain/terms.ts";
import type { ParsedInput, Path, Qpo, Result, Solution } from "../../domain/types.ts";
import { outerEnds, type Worded } from "../../write/statements.ts";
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
import type { Shown } from "../shown.ts";
import { contourLayers, contoursSentence, isSampled, planeOf } from "./contours.ts";
import { intervalOf, QPO_STYLE } from "./qpoStyle.ts";

/** The view lies around the solution, wide enough to see the bands part, and to hold what it is compared with. */
function viewOf({ plots, method }: Result, shown: Shown<Solution>): { x: Axis; y: Axis } {
  const range = (quantity: "mass" | "spin", least: number): number[] => {
    const { centre, ci68 } = shown.headline.find(
      (statement) => statement.quantity === quantity,
    ) as Worded;
    const [low, high] = outerEnds(ci68);
    const reach = Math.max(
      isSampled(shown) ? 2.2 * (high - low) : 0,
      least * Math.abs(centre),
      quantity === "spin" && centre === 0 ? 0.05 : 0,
    );
    const given = plots?.oneSigma[quantity];
    const curve = shown.answer.plots?.curves.find((one) => one.quantity === quantity);
    return [
      centre - reach,
      centre + reach,
      ...(given ? intervalOf(given) : []),
      ...(curve?.points.x ?? []),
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
  const ring = {
    x: [...limit.x, right, right],
    y: [...limit.y, limit.y.at(-1) as number, limit.y[0] as number],
  };
  return [
    {
      kind: "area",
      rings: [ring],
      tone: "muted",
      opacity: 0.2,
      name: "No orbit is fast enough",
      legend: true,
    },
    { kind: "line", path: limit, tone: "muted", width: 1, name: "QPO at the ISCO" },
  ];
}

/** An independent mass or spin, as a band. */
export function givenLayers(inputs: ParsedInput, x: Axis, y: Axis): Layer[] {
  return (["mass", "spin"] as const).flatMap((quantity): Layer[] => {
    const given = inputs[quantity];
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

export function massSpinFigure(result: Result, shown: Shown<Solution>): Figure {
  const plots = shown.solution?.plots ?? { bands: [], allowed: [], iscoLimit: { x: [], y: [] } };
  const { x, y } = viewOf(result, shown);
  const bands = plots.bands.flatMap(({ qpos, centre, outline }): Layer[] => {
    // A pair takes the style of the QPO that it lacks.
    const tone = QPOS.find((qpo) => !qpos.includes(qpo)) as Qpo;
    const name = capitalised(qpos.map((qpo) => shortNameOf(qpo)).join(" + "));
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
  const isLimit = givesLimits(result.method);
  const { solutions } = shown.answer;
  const { quantities } = shown.summary;
  const solved = solutions.map((index) => result.solutions[index] as Solution);
  const isSolution = solved.length > 0 && !shown.summary.ruledOut;
  const point: Layer = {
    kind: "points",
    points:
      solved.length > 0
        ? solved.map(({ mass, spin }) => ({ x: mass.value, y: spin.value }))
        : [{ x: quantities.mass.best, y: quantities.spin.best }],
    tone: "ink",
    hollow: isLimit,
    name: isLimit ? "Limit, ignoring errors" : isSolution ? "Solution" : "Best fit",
    legend: true,
  };
  const panel: Panel = {
    x,
    y,
    layers: [
      ...forbiddenLayers(plots.iscoLimit, x),
      ...givenLayers(result.plots?.oneSigma ?? {}, x, y),
      ...bands,
      ...contourLayers(shown, planeOf(shown, "mass", "spin"), true),
      ...allowed,
      point,
    ],
  };
  const forbidden =
    plots.iscoLimit.x.length > 0
      ? " In the grey region no stable orbit is fast enough for the highest QPO."
      : "";
  const where =
    result.method === "mass-limit"
      ? "The circle marks the greatest mass that the measured values allow."
      : allowed.length > 0
        ? "The heavy line holds the black holes that the measured values allow, and the circle marks its limit."
        : result.method === "radius"
          ? "The mass and spin are those that were given."
          : solved.length > 0
            ? `The ${isSolution ? "solution" : "orbit"} lies where the bands cross.`
            : "No orbit gives the measured values exactly, so the point marks the closest.";
  return {
    title: "Mass–spin plane",
    sentence: `${bands.length > 0 ? "Each band holds the masses and spins that one measurement or pair of QPOs allows, to 1σ. " : ""}${where}${forbidden} ${contoursSentence(shown)}`,
    panels: [panel],
    height: wide,
    table: () => layersTable(panel),
  };
}
