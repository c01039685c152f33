// Histograms, contours and the corner plot.

import { listed } from "../../domain/phrases.ts";
import { axisTitle, LABELS, NOUNS, SYMBOLS, withUnit } from "../../domain/quantities.ts";
import { estimateText } from "../../domain/rounding.ts";
import type {
  Density,
  Distributions,
  Estimate,
  JointDensity,
  Path,
  Quantity,
} from "../../domain/types.ts";
import { type Axis, type Figure, type Layer, numberCell, type Panel, segment } from "../figure.ts";

type Estimates = Partial<Record<Quantity, Estimate>>;

const binEdge = ({ low, high, heights }: Density, bin: number): number =>
  low + ((high - low) * bin) / heights.length;

/** The histogram's outline between two values, from the axis and back to it. */
function steps(density: Density, from: number, to: number): Path {
  const path: Path = { x: [from], y: [0] };
  for (const [bin, height] of density.heights.entries()) {
    const [left, right] = [
      Math.max(binEdge(density, bin), from),
      Math.min(binEdge(density, bin + 1), to),
    ];
    if (left >= right) continue;
    path.x.push(left, right);
    path.y.push(height, height);
  }
  return { x: [...path.x, to], y: [...path.y, 0] };
}

const axisOf = ({ quantity, low, high }: Density): Axis => ({
  title: axisTitle(quantity),
  min: low,
  max: high,
});

function histogramPanel(density: Density, { p16, p84, value }: Estimate): Panel {
  const top = Math.max(...density.heights);
  const whole = steps(density, density.low, density.high);
  return {
    x: axisOf(density),
    y: { title: "Probability density", min: 0, max: top * 1.22, show: "none" },
    layers: [
      { kind: "area", rings: [whole], tone: "accent", opacity: 0.13 },
      { kind: "area", rings: [steps(density, p16, p84)], tone: "accent", opacity: 0.36 },
      { kind: "line", path: whole, tone: "accent", width: 1.25, name: "Draws" },
      { kind: "line", path: segment(value, 0, value, top), tone: "ink", width: 1, dash: [3, 3] },
      {
        kind: "line",
        path: { x: [p16, p16, p84, p84], y: [1.02, 1.06, 1.06, 1.02].map((share) => share * top) },
        tone: "muted",
        width: 1,
      },
      {
        kind: "text",
        x: (p16 + p84) / 2,
        y: 1.06 * top,
        offset: [0, -7],
        text: "68%",
        tone: "muted",
      },
    ],
  };
}

export function histogramFigure(density: Density, estimate: Estimate, atBoundary: boolean): Figure {
  const { quantity, heights } = density;
  const where = atBoundary ? " at the boundary point" : "";
  const panel = histogramPanel(density, estimate);
  if (atBoundary)
    panel.x.title = axisTitle(quantity)
      .replace(LABELS[quantity], `Boundary ${NOUNS[quantity]}`)
      .replace(/ a = .*/, "");
  return {
    title: `${LABELS[quantity]} histogram`,
    sentence: `The ${NOUNS[quantity]}${where} is ${withUnit(estimateText(estimate), quantity)}. The darker part holds 68% of the draws, and the dashed line is the value at the central inputs.`,
    panels: [panel],
    height: () => 164,
    maxWidth: 520,
    table: () => ({
      head: ["From", "To", "Density"],
      rows: heights.map((height, bin) =>
        [binEdge(density, bin), binEdge(density, bin + 1), height].map(numberCell),
      ),
    }),
  };
}

/** The wider contour first, so that the narrower lies on top of it. */
export function contourLayers(plane: JointDensity | undefined, legend: boolean): Layer[] {
  return [...(plane?.contours ?? [])].reverse().flatMap(({ share, rings }, depth): Layer[] => {
    const name = `${Math.round(100 * share)}% of draws`;
    return [
      { kind: "area", rings, tone: "accent", opacity: depth ? 0.5 : 0.18, name, legend },
      ...rings.map((path): Layer => ({ kind: "line", path, tone: "accent", width: 1.1, name })),
    ];
  });
}

export const planeOf = (
  { planes }: Distributions,
  x: Quantity,
  y: Quantity,
): JointDensity | undefined => planes.find((plane) => plane.x === x && plane.y === y);

/** Undefined if fewer than two quantities vary. */
export function cornerFigure(
  plots: Distributions,
  estimates: Estimates,
  atBoundary: boolean,
): Figure | undefined {
  const { densities, planes } = plots;
  const size = densities.length;
  if (size < 2) return undefined;
  const estimateOf = ({ quantity }: Density): Estimate => estimates[quantity] as Estimate;
  const panels = densities.flatMap((down, row) =>
    densities.slice(0, row + 1).map((across, column): Panel => {
      const x: Axis = { ...axisOf(across), show: row === size - 1 ? "all" : "ticks" };
      if (row === column)
        return {
          ...histogramPanel(across, estimateOf(across)),
          x,
          row,
          column,
          title: `${SYMBOLS[across.quantity]} = ${estimateText(estimateOf(across))}`,
        };
      const centre: Layer = {
        kind: "points",
        points: [{ x: estimateOf(across).value, y: estimateOf(down).value }],
        tone: "ink",
        name: "Central inputs",
      };
      return {
        x,
        y: { ...axisOf(down), show: column === 0 ? "all" : "ticks" },
        row,
        column,
        layers: [...contourLayers(planeOf(plots, across.quantity, down.quantity), false), centre],
      };
    }),
  );
  const blank: Axis = { title: "", min: 0, max: 1, show: "none" };
  const key = contourLayers(planes[0], true).flatMap((layer): Layer[] =>
    layer.kind === "area" ? [{ ...layer, rings: [] }] : [],
  );
  panels.push({
    x: blank,
    y: blank,
    row: 0,
    column: size - 1,
    layers: key.reverse(),
    title: atBoundary ? "At the boundary point" : "",
  });
  return {
    title: "Corner plot",
    sentence: `How ${listed(densities.map(({ quantity }) => NOUNS[quantity]))}${atBoundary ? " at the boundary point" : ""} vary together over the draws. Contours enclose 68% and 95% of them; the dot is the solution at the central inputs.`,
    panels,
    height: (width) => width * 0.94,
    minWidth: size === 2 ? 340 : 500,
    maxWidth: size === 2 ? 520 : 680,
    table: () => ({
      head: ["Plane", "Contour", "Across", "Up"],
      rows: planes.flatMap(({ x, y, contours }) =>
        contours.flatMap(({ share, rings }) =>
          rings.flatMap((ring) =>
            ring.x.map((at, index) => [
              `${x}, ${y}`,
              `${Math.round(100 * share)}%`,
              numberCell(at),
              numberCell(ring.y[index]),
            ]),
          ),
        ),
      ),
    }),
  };
}
