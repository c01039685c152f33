// The outlines of letters, from the TrueType contours that scripts/glyphs.js packs.

import packed from "built:glyphs";
import { strFromU8, unzlibSync } from "fflate";
import { fromBase64 } from "../../domain/bytes.ts";

interface Font {
  unitsPerEm: number;
  /** Steps in x and y by turns. A step in x is doubled, plus 1 if its point is on the curve. */
  contours: number[][];
  letters: Record<string, [advance: number, ...parts: [contour: number, x: number, y: number][]]>;
}

/** Its lengths are in these parts of an em. */
export const GLYPH_UNITS = 1000;

export type Glyph = [advance: number, pdfPath: string];

interface Point {
  x: number;
  y: number;
  onCurve?: boolean;
}

const between = (a: Point, b: Point, share: number): Point => ({
  x: a.x + share * (b.x - a.x),
  y: a.y + share * (b.y - a.y),
});

function pathOf(steps: number[], start: Point, scale: number): string {
  let { x, y } = start;
  const points = Array.from({ length: steps.length / 2 }, (_, index): Point => {
    const [across = 0, up = 0] = steps.slice(2 * index);
    x += across >> 1;
    y += up;
    return { x: scale * x, y: scale * y, onCurve: (across & 1) === 1 };
  });
  const text = (...some: Point[]): string =>
    some.map((point) => `${Math.round(point.x)} ${Math.round(point.y)}`).join(" ");
  // Between two points off the curve, TrueType implies one on it.
  const endBeside = (index: number, side: number): Point => {
    const other = points.at((index + side) % points.length) as Point;
    return other.onCurve ? other : between(points[index] as Point, other, 0.5);
  };
  const moves = points.map((point, index) => {
    if (point.onCurve) return points[index - 1]?.onCurve ? `${text(point)} l` : [];
    // PDF has cubic curves alone, whose handles lie two thirds of the way to a quadratic's.
    const [from, to] = [endBeside(index, -1), endBeside(index, 1)];
    return `${text(between(from, point, 2 / 3), between(to, point, 2 / 3), to)} c`;
  });
  const first = points[0]?.onCurve ? points[0] : endBeside(0, -1);
  return [`${text(first)} m`, ...moves.flat(), "h"].join(" ");
}

let font: Font | undefined;

/** Undefined for a character that the font lacks. */
export function glyphOf(character: string): Glyph | undefined {
  font ??= JSON.parse(strFromU8(unzlibSync(fromBase64(packed)))) as Font;
  const { unitsPerEm, contours, letters } = font;
  if (!letters[character]) return undefined;
  const [advance, ...parts] = letters[character];
  const scale = GLYPH_UNITS / unitsPerEm;
  return [
    Math.round(scale * advance),
    parts.map(([contour, x, y]) => pathOf(contours[contour] ?? [], { x, y }, scale)).join(" "),
  ];
}
