// Points too many for markers. They fill the cells of a fine grid, which is drawn in runs.

import type { Point } from "../figure.ts";
import { faded } from "../palette.ts";

/** A context, and the pixels of each axis's values. */
export interface Canvas {
  context: CanvasRenderingContext2D;
  area: { left: number; top: number; right: number; bottom: number; width: number; height: number };
  x(value: number): number;
  y(value: number): number;
}

/** In pixels. */
const CELL = 3;
const [BAR, DOT] = [1, 2];

export function drawCrowd({ context, area, x, y }: Canvas, points: Point[], colour: string): void {
  const [columns, rows] = [Math.ceil(area.width / CELL), Math.ceil(area.height / CELL)];
  // An empty cell ends each column.
  const cells = new Uint8Array(columns * (rows + 1));
  const columnOf = (value: number): number =>
    Math.min(Math.max((x(value) - area.left) / CELL, 0), columns - 1) | 0;
  const rowOf = (value: number): number =>
    Math.min(Math.max((y(value) - area.top) / CELL, 0), rows - 1) | 0;
  const addBar = (from: number, to: number, step: number): void => {
    for (let cell = from; cell <= to; cell += step) cells[cell] ||= BAR;
  };
  for (const { x: across, y: up, xRange, yRange } of points) {
    const start = columnOf(across) * (rows + 1);
    const row = rowOf(up);
    cells[start + row] = DOT;
    if (xRange)
      addBar(
        columnOf(xRange[0]) * (rows + 1) + row,
        columnOf(xRange[1]) * (rows + 1) + row,
        rows + 1,
      );
    if (yRange) addBar(start + rowOf(yRange[1]), start + rowOf(yRange[0]), 1);
  }
  for (const kind of [BAR, DOT]) {
    context.fillStyle = kind === BAR ? faded(colour, 0.2) : colour;
    for (let from = cells.indexOf(kind), to = from; from >= 0; from = cells.indexOf(kind, to)) {
      for (to = from; cells[to] === kind; ) to++;
      const left = Math.round(area.left) + CELL * Math.floor(from / (rows + 1));
      context.fillRect(
        left,
        Math.round(area.top) + CELL * (from % (rows + 1)),
        CELL,
        CELL * (to - from),
      );
    }
  }
}
