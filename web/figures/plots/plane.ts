// The confidence region of two quantities, on axes that suit it.

import { axisTitle } from "../../domain/terms.ts";
import { headlineText } from "../../write/account.ts";
import type { Stated } from "../../write/statements.ts";
import {
  type Figure,
  type Layer,
  layersTable,
  type Panel,
  segment,
  span,
  wide,
} from "../figure.ts";
import type { Shown } from "../shown.ts";
import { contourLayers, contoursSentence, planeOf } from "./contours.ts";

/** `held` are heights that must be in view. Undefined if either quantity is fixed. */
function regionPanel(
  shown: Shown,
  across: Stated,
  up: Stated,
  held: number[] = [],
): Panel | undefined {
  const [x = 0, y = 0] = [across, up].map(
    (name) => shown.headline.find(({ quantity }) => quantity === name)?.centre,
  );
  const plane = planeOf(shown, across, up);
  const rings = plane?.contours.flatMap((contour) => contour.rings) ?? [];
  if (rings.length === 0) return undefined;
  return {
    x: {
      title: axisTitle(across, shown.terms),
      ...span([x, ...rings.flatMap((ring) => ring.x)], 0.2),
    },
    y: {
      title: axisTitle(up, shown.terms),
      ...span([y, ...held, ...rings.flatMap((ring) => ring.y)], 0.2),
    },
    layers: [
      ...contourLayers(shown, plane, true),
      { kind: "points", points: [{ x, y }], tone: "ink", name: "Best fit", legend: true },
    ],
  };
}

const figureOf = (shown: Shown, title: string, panel: Panel, more = ""): Figure => ({
  title,
  sentence: `The fit gives ${headlineText(shown)}. ${contoursSentence(shown)}${more}`,
  panels: [panel],
  height: wide,
  table: () => layersTable(panel),
});

export function massSpinContours(shown: Shown): Figure | undefined {
  const panel = regionPanel(shown, "mass", "spin");
  return panel && figureOf(shown, "Mass–spin contours", panel);
}

/** Kerr has no deformation, and a quadrupole of j². */
export function deformationFigure(shown: Shown): Figure | undefined {
  const { body, labels } = shown.terms;
  const panel = regionPanel(shown, "spin", "deformation", [0]);
  if (!panel) return undefined;
  const { min, max } = panel.x;
  const spins = Array.from({ length: 41 }, (_, step) => min + ((max - min) * step) / 40);
  const kerr: Layer = {
    kind: "line",
    path: body === "star" ? { x: spins, y: spins.map((j) => j * j) } : segment(min, 0, max, 0),
    tone: "caution",
    width: 1.5,
    dash: [8, 4],
    name: "Kerr",
    legend: true,
  };
  return figureOf(
    shown,
    `Spin and ${labels.deformation.toLowerCase()}`,
    { ...panel, layers: [...panel.layers, kerr] },
    " The dashed line marks a Kerr black hole.",
  );
}
