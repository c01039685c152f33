// The letters of PDF figures, as outlines from DejaVu Sans Condensed.
import { readFileSync } from "node:fs";
import opentype from "opentype.js";
import { packageScript } from "./shell.js";

/** ASCII, Latin with every accent, Greek and Cyrillic. @type {[first: number, last: number][]} */
const BLOCKS = [
  [0x20, 0x7e],
  [0xa1, 0x17f],
  [0x1a0, 0x1b0],
  [0x218, 0x21b],
  [0x386, 0x3ce],
  [0x400, 0x4ff],
  [0x1ea0, 0x1ef9],
];
const CHARACTERS = [
  ...BLOCKS.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, index) => String.fromCharCode(first + index)),
  ),
  ..."−–—≤≥⊙‘“”’…",
];

/** Points are kept to this many parts of an em, which in 10-point type is finer than any printer. */
const UNITS_PER_EM = 512;

/** @typedef {{ x: number, y: number, onCurve: boolean, lastPointOfContour: boolean }} FontPoint */

/**
 * The `Font` of web/figures/draw/glyphs.ts. Accented letters share their contours, and each point is
 * a step from the last, which makes it a quarter of the size once deflated.
 */
export function glyphs() {
  const file = readFileSync(packageScript("dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf"));
  const font = opentype.parse(new Uint8Array(file).buffer);
  const scale = UNITS_PER_EM / font.unitsPerEm;
  /** @type {Map<string, number>} */
  const contours = new Map();
  const letters = CHARACTERS.filter((character) => font.charToGlyphIndex(character) > 0).map(
    (character) => {
      const glyph = font.charToGlyph(character);
      glyph.getPath(); // which loads its points
      const { points = [] } = /** @type {{ points?: FontPoint[] }} */ (glyph);
      const placed = [];
      for (let from = 0; from < points.length; ) {
        const end = points.findIndex((point, at) => at >= from && point.lastPointOfContour) + 1;
        const own = points.slice(from, end).map(({ x, y, onCurve }) => ({
          x: Math.round(scale * x),
          y: Math.round(scale * y),
          onCurve,
        }));
        const steps = own.flatMap(({ x, y, onCurve }, at) => {
          const last = own[at - 1] ?? { x, y };
          return [2 * (x - last.x) + Number(onCurve), y - last.y];
        });
        const key = JSON.stringify(steps);
        if (!contours.has(key)) contours.set(key, contours.size);
        placed.push([contours.get(key), own[0]?.x, own[0]?.y]);
        from = end;
      }
      return [character, [Math.round(scale * (glyph.advanceWidth ?? 0)), ...placed]];
    },
  );
  return JSON.stringify({
    unitsPerEm: UNITS_PER_EM,
    contours: [...contours.keys()].map((key) => JSON.parse(key)),
    letters: Object.fromEntries(letters),
  });
}
