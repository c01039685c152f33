// The names of points. Those of a crowd stand in a column at the side, each with a line to its point.

import type { Axis, Layer, Point } from "../figure.ts";
import type { Tone } from "../palette.ts";

export type Named = Point & { name: string; tone: Tone; isBelow?: boolean };

/** The share of the plot's width that the column takes. */
const COLUMN = 0.24;

const shareOf = (value: number, { min, max }: Axis): number => (value - min) / (max - min);

/** It is a crowd if several names would need the room that one takes. */
export const areCrowded = (points: Point[], x: Axis, y: Axis): boolean =>
  points.some(
    (point) =>
      points.filter(
        (other) =>
          Math.abs(shareOf(other.x, x) - shareOf(point.x, x)) < 0.1 &&
          Math.abs(shareOf(other.y, y) - shareOf(point.y, y)) < 0.06,
      ).length > 3,
  );

export const namesBeside = (points: Named[]): Layer[] =>
  points.map(({ x, y, name, tone, isBelow }) => ({
    kind: "text",
    x,
    y,
    text: name,
    tone,
    offset: [0, isBelow ? 16 : -16],
    backed: true,
    leader: { x, y },
  }));

/** Gives the names, and the x axis with room for them. */
export function namesInColumn(points: Named[], x: Axis, y: Axis): { x: Axis; layers: Layer[] } {
  const left = new Set(points);
  const layers = points.map((_, row): Layer => {
    const height = y.max - ((y.max - y.min) * (row + 0.5)) / points.length;
    // Each row takes the point that lies highest as seen from it, so that no two lines cross.
    const slopeOf = (point: Point): number => (point.y - height) / (x.max - point.x);
    const point = [...left].reduce((best, one) => (slopeOf(one) > slopeOf(best) ? one : best));
    left.delete(point);
    const { name: text, tone } = point;
    return {
      kind: "text",
      x: x.max,
      y: height,
      text,
      tone,
      align: "left",
      backed: true,
      leader: point,
    };
  });
  return { x: { ...x, max: x.min + (x.max - x.min) / (1 - COLUMN) }, layers };
}
