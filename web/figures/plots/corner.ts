// The corner plot.

import { listed } from "../../domain/phrases.ts";
import { headlineText } from "../../write/account.ts";
import { isLimit, labelled, type Worded } from "../../write/statements.ts";
import type { Axis, Figure, Layer, Panel } from "../figure.ts";
import type { Shown } from "../shown.ts";
import { contourLayers, contoursSentence, planeOf, planesOf } from "./contours.ts";
import { marginalOf } from "./marginals.ts";

function titleOf({ quantity, text, kind, confidence, label, terms, statement }: Worded): string {
  const gist = statement.isMedian
    ? "median"
    : kind === "value" || !confidence
      ? label
      : `${confidence}%`;
  return `${terms.symbols[quantity]} ${labelled({ text: isLimit(statement) || kind === "unconstrained" ? text : `= ${text}`, label: gist })}`;
}

/** It is undefined if fewer than two quantities vary. */
export function cornerFigure(shown: Shown): Figure | undefined {
  const marginals = shown.headline.flatMap((statement) => marginalOf(shown, statement) ?? []);
  const size = marginals.length;
  if (size < 2) return undefined;
  const hasCentre = marginals.every(({ statement }) => statement.rounded);
  const axisOf = ({ panel, statement }: (typeof marginals)[0], isOuter: boolean): Axis => ({
    ...panel.x,
    brief: `${shown.terms.symbols[statement.quantity]}${/ \(.*\)$/.exec(panel.x.title)?.[0] ?? ""}`,
    show: isOuter ? "all" : "ticks",
  });
  const panels = marginals.flatMap((down, row) =>
    marginals.slice(0, row + 1).map((across, column): Panel => {
      const x: Axis = axisOf(across, row === size - 1);
      if (row === column)
        return { ...across.panel, x, row, column, title: titleOf(across.statement) };
      const points = hasCentre ? [{ x: across.statement.centre, y: down.statement.centre }] : [];
      const plane = planeOf(shown, across.statement.quantity, down.statement.quantity);
      return {
        x,
        y: axisOf(down, column === 0),
        row,
        column,
        layers: [
          ...contourLayers(shown, plane, false),
          { kind: "points", points, tone: "ink", name: "Best values" },
        ],
      };
    }),
  );
  const blank: Axis = { title: "", min: 0, max: 1, show: "none" };
  const planes = planesOf(shown);
  const key = contourLayers(shown, planes[0], true).flatMap((layer): Layer[] =>
    layer.kind === "area" ? [{ ...layer, rings: [] }] : [],
  );
  panels.push({
    x: blank,
    y: blank,
    row: 0,
    column: 1,
    columns: size - 1,
    layers: key.reverse(),
  });
  return {
    title: "Corner plot",
    sentence: `How ${listed(marginals.map(({ statement }) => shown.terms.nouns[statement.quantity]))} vary together. The result is ${headlineText(shown)}. ${contoursSentence(shown)}`,
    panels,
    height: (width) => width * 0.94,
    maxWidth: 200 + 160 * size,
    table: () => ({
      head: ["Plane", "Contour", "Across", "Up"],
      rows: planes.flatMap(({ x, y, contours }) =>
        contours.flatMap(({ share, rings }) =>
          rings.flatMap((ring) =>
            ring.x.map((at, index) => [
              `${x}, ${y}`,
              `${Math.round(100 * share)}%`,
              at,
              ring.y[index],
            ]),
          ),
        ),
      ),
    }),
  };
}
