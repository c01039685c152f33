// Every model's region on one mass–spin plane.

import { forwardModelOf } from "../../domain/forwardModels.ts";
import { modelName } from "../../domain/models.ts";
import { capitalised } from "../../domain/phrases.ts";
import { givesLimits } from "../../domain/quantities.ts";
import { axisTitle, termsOf } from "../../domain/terms.ts";
import type { Compared, ModelName } from "../../domain/types.ts";
import { accountOf } from "../../write/account.ts";
import { comparisonSentence, ranked } from "../../write/comparison.ts";
import { outerEnds, type Worded } from "../../write/statements.ts";
import {
  type Axis,
  type Figure,
  type Layer,
  layersTable,
  type Panel,
  span,
  wide,
} from "../figure.ts";
import type { Tone } from "../palette.ts";
import { shownOf } from "../shown.ts";
import { areCrowded, namesBeside, namesInColumn } from "./callouts.ts";
import { contourLayers, planeOf } from "./contours.ts";
import { givenLayers } from "./massSpin.ts";
import { intervalOf } from "./qpoStyle.ts";

/** The first word of the two long families is left to the table. */
const shortName = (model: ModelName): string =>
  capitalised(modelName(model).replace(/^(Relativistic|Epicyclic) /, ""));

export function modelsFigure(all: Compared[]): Figure | undefined {
  const drawn = ranked(all).flatMap(({ model, result, verdict }) => {
    const shown = shownOf(result, accountOf(result));
    if (!shown) return [];
    const [mass, spin] = shown.headline as [Worded, Worded];
    const tone: Tone = verdict === "ruled-out" ? "muted" : "accent";
    // Where one of the two is fixed, the region is an error bar.
    const plane = planeOf(shown, "mass", "spin");
    const rings = plane?.contours.flatMap((contour) => contour.rings) ?? [];
    const masses = outerEnds(
      [mass.statement.lowSetBy, mass.statement.highSetBy].includes("open") ||
        mass.kind === "unconstrained"
        ? [[mass.centre, mass.centre]]
        : mass.ci68,
    );
    const bars = plane ? {} : { xRange: masses, yRange: outerEnds(spin.ci68) };
    const layers = contourLayers(shown, plane, false).map(({ name: _, ...layer }) => ({
      ...layer,
      tone,
    }));
    return {
      point: { x: mass.centre, y: spin.centre, name: shortName(model), tone, ...bars },
      layers,
      ends: [
        [...masses, ...rings.flatMap((ring) => ring.x)],
        [...outerEnds(spin.ci68), ...rings.flatMap((ring) => ring.y)],
      ],
    };
  });
  if (drawn.length === 0) return undefined;
  const { result } = all[0] as Compared;
  const given =
    (result.method === "joint-fit" ? result.plots?.source : result.plots?.oneSigma) ?? {};
  const [mass, spin] = (["mass", "spin"] as const).map((quantity, index) =>
    span(
      [
        ...drawn.flatMap(({ ends }) => ends[index] ?? []),
        ...(given[quantity] ? intervalOf(given[quantity]) : []),
      ],
      0.12,
    ),
  ) as [Axis, Axis];
  const x: Axis = { title: axisTitle("mass"), min: Math.max(mass.min, 0), max: mass.max };
  const fastest = forwardModelOf(result.options).hasKerrSpins ? 1.1 : Infinity;
  const y: Axis = {
    title: axisTitle("spin", termsOf(result.options)),
    min: Math.max(spin.min, -fastest),
    max: Math.min(spin.max, fastest),
  };
  const points = drawn.map(({ point }) => point);
  const marks = (tone: Tone, name: string): Layer => {
    const own = points.filter((point) => point.tone === tone);
    return {
      kind: "points",
      points: own,
      tone,
      name,
      hollow: tone === "muted",
      legend: own.length > 0,
      small: true,
    };
  };
  const isCrowd = areCrowded(points, x, y);
  const names = isCrowd ? namesInColumn(points, x, y) : { x, layers: namesBeside(points) };
  // Many regions on top of one another would make one blot.
  const paled = (layer: Layer): Layer[] =>
    layer.kind === "area" ? [{ ...layer, opacity: layer.opacity / 4 }] : [];
  const panel: Panel = {
    x: names.x,
    y,
    layers: [
      ...givenLayers(given, x, y),
      ...drawn.flatMap(({ layers }) => (isCrowd ? layers.flatMap(paled) : layers)),
      marks("accent", "Not ruled out"),
      marks("muted", "Ruled out"),
      ...names.layers,
    ],
  };
  const meaning = givesLimits(result.method)
    ? "the limit of one model, ignoring the errors, and the shading shows"
    : "the best mass and spin of one model, with";
  return {
    title: "Models",
    sentence: `Each point is ${meaning} its 68% and 95% regions. ${comparisonSentence(all)}`,
    panels: [panel],
    height: wide,
    table: () => layersTable(panel),
  };
}
