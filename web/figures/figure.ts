// A figure as data. The screen, PNG, SVG and PDF all draw from this.
import type { Path } from "../domain/types.ts";
import type { Tone } from "./palette.ts";
import type { TableData } from "./tableData.ts";

export interface Axis {
  /** With its unit in brackets at the end. */
  title: string;
  /** A shorter title, for a panel that has no room for the full one. */
  brief?: string;
  min: number;
  max: number;
  log?: boolean;
  /** "ticks" keeps the grid but drops the labels, for an axis shared with a neighbour. */
  show?: "all" | "ticks" | "none";
}

interface Mark {
  tone: Tone;
  /** For tooltips. */
  name?: string;
  /** Also lists the name in the legend. */
  legend?: boolean;
}

export interface Line extends Mark {
  kind: "line";
  path: Path;
  dash?: number[];
  width?: number;
}

export interface Area extends Mark {
  kind: "area";
  rings: Path[];
  opacity: number;
}

export interface Point {
  x: number;
  y: number;
  xRange?: [number, number] | undefined;
  yRange?: [number, number];
  name?: string;
}

export interface Points extends Mark {
  kind: "points";
  points: Point[];
  shape?: "circle" | "rect" | "triangle";
  /** Upside down, as a triangle is for an upper limit. */
  inverted?: boolean;
  hollow?: boolean;
  /** So as not to hide what lies under them. Many points are always small. */
  small?: boolean;
}

export interface Text extends Mark {
  kind: "text";
  x: number;
  y: number;
  text: string;
  align?: "left" | "center" | "right";
  /** In pixels. */
  offset?: [x: number, y: number];
  /** On a pale patch, where it may lie over other marks. */
  backed?: boolean;
  /** A line joins it to this point, since it may have to move far to be clear of others. */
  leader?: Point;
}

export type Layer = Line | Area | Points | Text;

export interface Panel {
  /** It follows the title of a key, if there is room. */
  note?: string;
  x: Axis;
  y: Axis;
  layers: Layer[];
  title?: string;
  row?: number;
  column?: number;
  /** The columns that it covers, if more than one. */
  columns?: number;
}

export interface Figure {
  /** Also names the exported file. */
  title: string;
  sentence: string;
  panels: Panel[];
  /** The height, for a width. */
  height(width: number): number;
  maxWidth?: number;
  /** It is legible only across two of a journal's columns, so its PDF is always that wide. */
  isWide?: boolean;
  rowWeights?: number[];
  table(): TableData;
}

export const segment = (x1: number, y1: number, x2: number, y2: number): Path => ({
  x: [x1, x2],
  y: [y1, y2],
});

export const rectangle = (x1: number, x2: number, y1: number, y2: number): Path => ({
  x: [x1, x2, x2, x1],
  y: [y1, y1, y2, y2],
});

/** The part of an interval, perhaps open, that an axis shows. */
export const within = ([low, high]: [number, number], { min, max }: Axis): [number, number] => [
  Math.min(Math.max(low, min), max),
  Math.max(Math.min(high, max), min),
];

/** The range of some values, widened by a share of itself on each side. */
export function span(values: number[], margin: number): { min: number; max: number } {
  const low = values.reduce((least, value) => Math.min(least, value));
  const high = values.reduce((most, value) => Math.max(most, value));
  const pad = (high - low || Math.abs(high) || 1) * margin;
  return { min: low - pad, max: high + pad };
}

export function logSpan(values: number[], margin: number): { min: number; max: number; log: true } {
  const positive = values.filter((value) => value > 0);
  const { min, max } = span((positive.length > 0 ? positive : [1]).map(Math.log), margin);
  return { min: Math.exp(min), max: Math.exp(max), log: true };
}

export const wide = (width: number): number =>
  width < 520 ? 380 : Math.min(Math.max(width * 0.56, 380), 520);

/** Every point of every named layer, as the figure's data table. */
export function layersTable({ x, y, layers }: Panel): TableData {
  const rows: TableData["rows"] = [];
  const add = (name: string, across: number, up: number): void => {
    if (across >= x.min && across <= x.max && up >= y.min && up <= y.max)
      rows.push([name, across, up]);
  };
  for (const layer of layers) {
    const { name } = layer;
    if (name && layer.kind === "line")
      for (const [index, at] of layer.path.x.entries())
        add(name, at, layer.path.y[index] as number);
    if (name && layer.kind === "points")
      for (const point of layer.points)
        add(point.name ? `${name}, ${point.name}` : name, point.x, point.y);
  }
  return { head: ["Series", x.title, y.title], rows };
}

/** Beyond this many points, markers would hide one another and be slow to draw. They become dots. */
export const MOST_MARKERS = 400;

export const isCrowded = (layer: Layer): boolean =>
  layer.kind === "points" && layer.points.length > MOST_MARKERS;
