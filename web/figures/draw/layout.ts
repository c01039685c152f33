// Where each panel of a figure goes. Plot areas line up, since every axis gets a fixed size.
import type { Axis, Figure, Panel } from "../figure.ts";
import { widthInEms } from "./textWidth.ts";
import { type Ticks, ticksOf } from "./ticks.ts";

export interface Placed {
  panel: Panel;
  left: number;
  top: number;
  width: number;
  height: number;
  fontSize: number;
  /** The room around the plot area. */
  margin: { left: number; right: number; top: number; bottom: number };
  x: Ticks;
  y: Ticks;
}

export const isLabelled = (axis: Axis): boolean => (axis.show ?? "all") === "all";

const longestLabel = ({ ticks }: Ticks): number =>
  Math.max(1, ...ticks.map(({ label }) => label.length));

/** Blanks a label that the edge of its canvas would cut, or that would run into the one before. */
function legible(
  { title, ticks }: Ticks,
  axis: Axis,
  length: number,
  margin: Placed["margin"],
  character: number,
): Ticks {
  const scale = axis.log ? Math.log : Number;
  let free = -margin.left;
  const placed = ticks.map(({ value, label }) => {
    const place = (length * (scale(value) - scale(axis.min))) / (scale(axis.max) - scale(axis.min));
    const half = (label.length * character) / 2;
    if (place - half < free || place + half > length + margin.right) return { value, label: "" };
    free = place + half;
    return { value, label };
  });
  return { title, ticks: placed };
}

/** If one title would run into its neighbour's, all give way to their brief forms. */
function withFittingTitles(panels: Panel[], ems: number): Panel[] {
  const axes = panels.flatMap(({ x, y }) => [x, y]);
  if (axes.every(({ title, brief }) => !brief || widthInEms(title) < ems)) return panels;
  const brief = (axis: Axis): Axis => ({ ...axis, title: axis.brief ?? axis.title });
  return panels.map((panel) => ({ ...panel, x: brief(panel.x), y: brief(panel.y) }));
}

export function placePanels(
  { panels: given, rowWeights }: Figure,
  width: number,
  height: number,
  fontSize: number,
): Placed[] {
  const columns = Math.max(...given.map(({ column = 0 }) => column)) + 1;
  const panels = withFittingTitles(given, (0.75 * width) / columns / fontSize);
  const weights =
    rowWeights ?? Array<number>(Math.max(...panels.map(({ row = 0 }) => row)) + 1).fill(1);
  const total = weights.reduce((sum, weight) => sum + weight);
  const character = 0.62 * fontSize;
  const gap = columns > 1 ? 4 : 8;
  const bottom = Math.round(3.5 * fontSize);
  const rowHeight = (row: number): number =>
    Math.floor(((height - bottom) * (weights[row] ?? 1)) / total);
  const yTicks = ({ y, row = 0 }: Panel): Ticks => ticksOf(y, rowHeight(row) / (3.2 * fontSize));
  const labelled = panels.filter(({ y }) => isLabelled(y));
  const left =
    labelled.length > 0
      ? Math.round(
          2.7 * fontSize +
            character * Math.max(...labelled.map((panel) => longestLabel(yTicks(panel)))),
        )
      : gap;
  const right = 6;
  const columnWidth = Math.floor((width - left - right) / columns);

  return panels.map((panel) => {
    const { row = 0, column = 0, columns: covered = 1 } = panel;
    const [first, last, lowest] = [
      column === 0,
      column + covered === columns,
      row === weights.length - 1,
    ];
    const margin = {
      left: first ? left : gap,
      right: gap + (last ? right : 0),
      top: gap,
      bottom: lowest ? bottom : gap,
    };
    const labelWidth = character * (longestLabel(ticksOf(panel.x, 5)) + 2.5);
    return {
      panel,
      fontSize,
      margin,
      left: first ? 0 : left - gap + column * columnWidth,
      top: weights.slice(0, row).reduce((sum, _, above) => sum + rowHeight(above), 0),
      width: covered * columnWidth - 2 * gap + margin.left + margin.right,
      height: rowHeight(row) - gap + margin.bottom,
      x: legible(
        ticksOf(panel.x, columnWidth / labelWidth),
        panel.x,
        columnWidth - 2 * gap,
        margin,
        character,
      ),
      y: yTicks(panel),
    };
  });
}

/** The value at a distance from the figure's left edge. */
export function xValueAt({ panel: { x }, left, width, margin }: Placed, pixels: number): number {
  const share = (pixels - left - margin.left) / (width - margin.left - margin.right);
  return x.log ? x.min * (x.max / x.min) ** share : x.min + share * (x.max - x.min);
}
