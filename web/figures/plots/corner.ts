// The corner plot.

import { listed } from "../../domain/phrases.ts";
import type { JointDensity } from "../../domain/types.ts";
import { headlineText } from "../../write/account.ts";
import { isLimit, labelled, type Worded } from "../../write/statements.ts";
import type { Axis, Figure, Layer, Panel } from "../figure.ts";
import type { Shown } from "../shown.ts";
import type { TableData } from "../tableData.ts";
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

/** One quantity's panel on the diagonal. */
export interface Diagonal {
  panel: Panel;
  symbol: string;
  title: string;
}

/** `between` gives the layers of two quantities, by their places. The key stands in the empty corner. */
export function cornerLayout(
  diagonal: Diagonal[],
  between: (across: number, down: number) => Layer[],
  key: Layer[],
): Pick<Figure, "panels" | "height" | "maxWidth"> {
  const size = diagonal.length;
  const axisOf = ({ panel, symbol }: Diagonal, isOuter: boolean): Axis => ({
    ...panel.x,
    brief: `${symbol}${/ \(.*\)$/.exec(panel.x.title)?.[0] ?? ""}`,
    show: isOuter ? "all" : "ticks",
  });
  const panels = diagonal.flatMap((down, row) =>
    diagonal.slice(0, row + 1).map((across, column): Panel => {
      const x: Axis = axisOf(across, row === size - 1);
      return row === column
        ? { ...across.panel, x, row, column, title: across.title }
        : { x, y: axisOf(down, column === 0), row, column, layers: between(column, row) };
    }),
  );
  const blank: Axis = { title: "", min: 0, max: 1, show: "none" };
  const layers = key
    .flatMap((layer): Layer[] => (layer.kind === "area" ? [{ ...layer, rings: [] }] : []))
    .reverse();
  panels.push({ x: blank, y: blank, row: 0, column: 1, columns: size - 1, layers });
  return { panels, height: (width) => width * 0.94, maxWidth: 200 + 160 * size };
}

export const contoursTable = (
  planes: (Pick<JointDensity, "contours"> & Record<"x" | "y", string>)[],
): TableData => ({
  head: ["Plane", "Contour", "Across", "Up"],
  rows: planes.flatMap(({ x, y, contours }) =>
    contours.flatMap(({ share, rings }) =>
      rings.flatMap((ring) =>
        ring.x.map((at, index) => [`${x}, ${y}`, `${Math.round(100 * share)}%`, at, ring.y[index]]),
      ),
    ),
  ),
});

/** It is undefined if fewer than two quantities vary. */
export function cornerFigure(shown: Shown): Figure | undefined {
  const marginals = shown.headline.flatMap((statement) => marginalOf(shown, statement) ?? []);
  if (marginals.length < 2) return undefined;
  const statements = marginals.map(({ statement }) => statement);
  const hasCentre = statements.every(({ rounded }) => rounded);
  function between(across: number, down: number): Layer[] {
    const [x, y] = [statements[across], statements[down]] as [Worded, Worded];
    const points = hasCentre ? [{ x: x.centre, y: y.centre }] : [];
    return [
      ...contourLayers(shown, planeOf(shown, x.quantity, y.quantity), false),
      { kind: "points", points, tone: "ink", name: "Best values" },
    ];
  }
  const diagonal = marginals.map(({ panel, statement }) => ({
    panel,
    symbol: shown.terms.symbols[statement.quantity] ?? "",
    title: titleOf(statement),
  }));
  return {
    title: "Corner plot",
    sentence: `How ${listed(statements.map(({ quantity }) => shown.terms.nouns[quantity]))} vary together. The result is ${headlineText(shown)}. ${contoursSentence(shown)}`,
    ...cornerLayout(diagonal, between, contourLayers(shown, planesOf(shown)[0], true)),
    table: () => contoursTable(planesOf(shown)),
  };
}
