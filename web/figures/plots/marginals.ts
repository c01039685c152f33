// One quantity alone: the histogram of its draws, or its likelihood where that gives the answer.

import type { Interval } from "../../domain/basicTypes.ts";
import { hasSign } from "../../domain/quantities.ts";
import { axisTitle } from "../../domain/terms.ts";
import type { Density, Path } from "../../domain/types.ts";
import { phraseOf } from "../../write/account.ts";
import { isLimit, outerEnds, type Worded } from "../../write/statements.ts";
import {
  type Axis,
  type Figure,
  type Layer,
  logSpan,
  type Panel,
  segment,
  span,
  within,
} from "../figure.ts";
import type { Shown } from "../shown.ts";
import type { TableData } from "../tableData.ts";
import { isSampled } from "./contours.ts";

type Histogram = Omit<Density, "quantity"> & { isLog?: boolean };

const binEdge = ({ low, high, heights, isLog }: Histogram, bin: number): number =>
  isLog
    ? low * (high / low) ** (bin / heights.length)
    : low + ((high - low) * bin) / heights.length;

/** The histogram's outline between two values, from the axis and back to it. */
function steps(density: Histogram, from: number, to: number): Path {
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

/** The part of a curve between two values, from the axis and back to it. */
function under({ x, y }: Path, from: number, to: number): Path {
  const heightAt = (value: number): number => {
    const after = Math.max(
      x.findIndex((at) => at >= value),
      1,
    );
    const [x1 = 0, x2 = 0, y1 = 0, y2 = 0] = [x[after - 1], x[after], y[after - 1], y[after]];
    return x2 > x1 ? y1 + ((y2 - y1) * (value - x1)) / (x2 - x1) : y2;
  };
  const inside = x.flatMap((at, index) => (at > from && at <= to ? index : []));
  return {
    x: [from, from, ...inside.map((index) => x[index] as number), to, to],
    y: [0, heightAt(from), ...inside.map((index) => y[index] as number), heightAt(to), 0],
  };
}

export interface Marginal {
  statement: Worded;
  /** The darker part: the interval that is stated. */
  shaded: Interval[];
  panel: Panel;
  sentence: string;
  table(): TableData;
}

const HEADROOM = 1.06;

/** A value is marked, and so is a limit. A range has no one place. */
const marksOf = (statement: Worded): number[] =>
  isLimit(statement)
    ? statement.ci95.flat().filter(Number.isFinite)
    : statement.rounded
      ? [statement.centre]
      : [];

function panelOf(marked: number[], x: Axis, whole: Path, parts: Path[], name: string): Panel {
  const top = Math.max(...whole.y);
  return {
    x,
    y: { title: name, min: 0, max: top * HEADROOM, show: "none" },
    layers: [
      { kind: "area", rings: [whole], tone: "accent", opacity: 0.13 },
      { kind: "area", rings: parts, tone: "accent", opacity: 0.36 },
      { kind: "line", path: whole, tone: "accent", width: 1.25, name },
      ...marked.map(
        (at): Layer => ({
          kind: "line",
          path: segment(at, 0, at, top),
          tone: "ink",
          width: 1,
          dash: [3, 3],
        }),
      ),
    ],
  };
}

export function histogramPanel(
  density: Histogram,
  title: string,
  shaded: Interval[],
  marked: number[],
): Panel {
  const x = { title, min: density.low, max: density.high, ...(density.isLog && { log: true }) };
  const parts = shaded.map((interval) => steps(density, ...interval));
  return panelOf(marked, x, steps(density, x.min, x.max), parts, "Probability density");
}

function histogramOf(statement: Worded, density: Density): Marginal {
  const { quantity, heights } = density;
  return {
    statement,
    shaded: statement.ci68,
    panel: histogramPanel(
      density,
      axisTitle(quantity, statement.terms),
      statement.ci68,
      marksOf(statement),
    ),
    sentence: "The darker part holds 68% of the draws, and the dashed line marks the value.",
    table: () => ({
      head: ["From", "To", "Density"],
      rows: heights.map((height, bin) => [
        binEdge(density, bin),
        binEdge(density, bin + 1),
        height,
      ]),
    }),
  };
}

function likelihoodOf(statement: Worded, curve: Path): Marginal {
  const [low = 0, high = 0] = [curve.x[0], curve.x.at(-1)];
  const spansDecades = !hasSign(statement.quantity) && high > 20 * low;
  const padded = (spansDecades ? logSpan : span)([low, high], 0.03);
  // An open end runs off the axis.
  const [from, to] = outerEnds(statement.ci68);
  const x = {
    title: axisTitle(statement.quantity, statement.terms),
    ...padded,
    ...(from === 0 && low > 0 && { min: low }),
    ...(to === Infinity && { max: high }),
  };
  const { confidence = 68, ci68, ci95 } = statement;
  const shaded = (confidence === 95 ? ci95 : ci68).map((piece) =>
    within(piece, { ...x, min: low, max: high }),
  );
  const parts = shaded.map((interval) => under(curve, ...interval));
  const mark = isLimit(statement) ? ", and the dashed line marks the limit" : "";
  return {
    statement,
    shaded,
    panel: panelOf(marksOf(statement), x, curve, parts, "Likelihood"),
    sentence: `The curve is the profile likelihood. The darker part is its ${confidence}% interval${mark}.`,
    table: () => ({
      head: [x.title, "Likelihood"],
      rows: curve.x.map((at, index) => [at, curve.y[index]]),
    }),
  };
}

/** It is undefined if the quantity does not vary. */
export function marginalOf(shown: Shown, statement: Worded): Marginal | undefined {
  const isOwn = ({ quantity }: { quantity: string }): boolean => quantity === statement.quantity;
  const density = isSampled(shown) && shown.solution?.plots?.densities.find(isOwn);
  const curve = shown.answer.plots?.curves.find(isOwn)?.points;
  if (density) return histogramOf(statement, density);
  return curve?.x.length ? likelihoodOf(statement, curve) : undefined;
}

/** Names the stated interval above the curve, for a plot that has no key. */
function bracketed({ panel: { x, y, layers }, statement, shaded }: Marginal): Panel {
  const top = y.max / HEADROOM;
  const [low, high] = outerEnds(shaded);
  return {
    x,
    y: { ...y, max: 1.22 * top },
    layers: [
      ...layers,
      ...shaded.map(
        ([from, to]): Layer => ({
          kind: "line",
          path: {
            x: [from, from, to, to],
            y: [1.02, 1.06, 1.06, 1.02].map((share) => share * top),
          },
          tone: "muted",
          width: 1,
        }),
      ),
      {
        kind: "text",
        x: x.log ? Math.sqrt(low * high) : (low + high) / 2,
        y: 1.06 * top,
        offset: [0, -7],
        text: `${statement.confidence ?? 68}%`,
        tone: "muted",
      },
    ],
  };
}

export function marginalFigure(shown: Shown, statement: Worded): Figure | undefined {
  const marginal = marginalOf(shown, statement);
  const { quantity, terms } = statement;
  return (
    marginal && {
      title: `${terms.labels[quantity]} ${isSampled(shown) ? "histogram" : "likelihood"}`,
      sentence: `The ${terms.nouns[quantity]} is ${phraseOf(statement)}. ${marginal.sentence}${shown.summary.ruledOut ? " This orbit is ruled out." : ""}`,
      panels: [{ ...bracketed(marginal), ...(shown.summary.ruledOut && { title: "Ruled out" }) }],
      height: () => 164,
      maxWidth: 520,
      table: marginal.table,
    }
  );
}
