// The letters of PDF figures, as outlines from DejaVu Sans Condensed.
import { readFileSync } from "node:fs";
import opentype from "opentype.js";
import { packageScript } from "./shell.js";

const UNITS = 1000;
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

/** Each character's advance and its path in PDF's operators, in thousandths of an em. */
export function glyphs() {
  const file = readFileSync(packageScript("dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf"));
  const font = opentype.parse(new Uint8Array(file).buffer);
  /** @param {number[]} values */
  const scaled = (...values) =>
    values.map((value) => Math.round((value * UNITS) / font.unitsPerEm)).join(" ");
  const entries = CHARACTERS.filter((character) => font.charToGlyphIndex(character) > 0).map(
    (character) => {
      const { advanceWidth = 0, path } = font.charToGlyph(character);
      let [x, y] = [0, 0];
      const steps = path.commands.map((step) => {
        if (step.type === "Z") return "h";
        // PDF has cubic curves alone, whose handles lie two thirds of the way to a quadratic's.
        const text =
          step.type === "Q"
            ? `${scaled((x + 2 * step.x1) / 3, (y + 2 * step.y1) / 3, (step.x + 2 * step.x1) / 3, (step.y + 2 * step.y1) / 3, step.x, step.y)} c`
            : `${scaled(step.x, step.y)} ${step.type.toLowerCase()}`;
        const staysPut = step.type === "L" && step.x === x && step.y === y;
        [x, y] = [step.x, step.y];
        return staysPut ? "" : text;
      });
      return [character, [Number(scaled(advanceWidth)), steps.filter(Boolean).join(" ")]];
    },
  );
  return JSON.stringify(Object.fromEntries(entries));
}
