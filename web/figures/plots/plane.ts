// The confidence region of two quantities, on axes that suit it.

import { isDeformation } from "../../domain/quantities.ts";
import type { Stated } from "../../domain/summaryTypes.ts";
import { axisTitle } from "../../domain/terms.ts";
import { headlineText } from "../../write/account.ts";
import type { Worded } from "../../write/statements.ts";
import { type Figure, type Layer, layersTable, type Panel, span, wide } from "../figure.ts";
import type { Shown } from "../shown.ts";
import { contourLayers, contoursSentence, isSampled, planeOf } from "./contours.ts";

/** `held` are heights that must be in view. It is undefined if either quantity is fixed. */
function regionPanel(
  shown: Shown,
  across: Stated,
  up: Stated,
  held: number[] = [],
): Panel | undefined {
  const [x, y] = [across, up].map((name) =>
    shown.headline.find(({ quantity }) => quantity === name),
  ) as [Worded, Worded];
  const plane = planeOf(shown, across, up);
  const rings = plane?.contours.flatMap((contour) => contour.rings) ?? [];
  // The likelihood's curves come before its outlines, and so keep the axes still.
  const extent = (name: Stated, side: "x" | "y"): number[] =>
    shown.answer.plots?.curves.find(({ quantity }) => quantity === name)?.points.x ??
    rings.flatMap((ring) => ring[side]);
  const [xs, ys] = [extent(across, "x"), extent(up, "y")];
  if (xs.length === 0 || ys.length === 0) return undefined;
  const margin = isSampled(shown) ? 0.2 : 0.08;
  // Along a level valley no one point is the best.
  const points = x.rounded || y.rounded ? [{ x: x.centre, y: y.centre }] : [];
  return {
    x: { title: axisTitle(across, shown.terms), ...span([x.centre, ...xs], margin) },
    y: { title: axisTitle(up, shown.terms), ...span([y.centre, ...held, ...ys], margin) },
    layers: [
      ...contourLayers(shown, plane, true),
      { kind: "points", points, tone: "ink", name: "Best fit", legend: points.length > 0 },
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

/** It shows the first deformation that varies, against the spin or else the mass. `ofKerr` marks Kerr. */
export function deformationFigure(
  shown: Shown,
  ofKerr: ((spin: number) => number) | undefined,
): Figure | undefined {
  const [found] = shown.headline.flatMap(({ quantity: up }) =>
    (isDeformation(up) ? (["spin", "mass"] as const) : []).flatMap((across) => {
      const panel = regionPanel(shown, across, up, ofKerr ? [0] : []);
      return panel ? { across, up, panel } : [];
    }),
  );
  if (!found) return undefined;
  const { across, up, panel } = found;
  const { labels } = shown.terms;
  const title = `${labels[across]} and ${labels[up].toLowerCase()}`;
  const heldSpin = across === "spin" ? undefined : shown.summary.quantities.spin.best;
  if (!ofKerr) return figureOf(shown, title, panel);
  const { min, max } = panel.x;
  const spins = Array.from({ length: 41 }, (_, step) => min + ((max - min) * step) / 40);
  const kerr: Layer = {
    kind: "line",
    path: { x: spins, y: spins.map((spin) => ofKerr(heldSpin ?? spin)) },
    tone: "caution",
    width: 1.5,
    dash: [8, 4],
    name: "Kerr",
    legend: true,
  };
  return figureOf(
    shown,
    title,
    { ...panel, layers: [...panel.layers, kerr] },
    " The dashed line marks a Kerr black hole.",
  );
}
