// Shapes as the operators of a PDF page. Text is outlined, so that it needs no font.

import { GLYPH_UNITS, type Glyph, glyphOf } from "./glyphs.ts";
import type { Run } from "./typeset.ts";
import { type Matrix, short, VectorContext } from "./vectorContext.ts";

const OPERATORS = { M: "m", L: "l", C: "c", Z: "h" };
const SLANT = 0.2;
const ANCHOR_SHARES: Record<string, number> = { center: 0.5, right: 1, end: 1 };

export class PdfContext extends VectorContext {
  /**
   * Collects the opacities in use, each a graphics state named by its two hexadecimal digits, and
   * the characters that the font lacks.
   */
  constructor(
    private readonly opacities: Set<string>,
    private readonly missing: Set<string>,
  ) {
    super();
  }

  #glyphOf(character: string): Glyph {
    const glyph = glyphOf(character);
    if (!glyph) this.missing.add(character);
    return glyph ?? (glyphOf("?") as Glyph);
  }

  #data(): string {
    return this.path
      .map(([kind, ...coordinates]) => [...coordinates, OPERATORS[kind]].join(" "))
      .join("\n");
  }
  #paint(colour: string, operator: "rg" | "RG", shape: string): void {
    const [red = "00", green = "00", blue = "00", opacity = "ff"] =
      colour.match(/[\da-f]{2}/gi) ?? [];
    this.opacities.add(opacity);
    const channels = [red, green, blue].map((channel) =>
      (Number.parseInt(channel, 16) / 255).toFixed(3),
    );
    this.elements.push(
      `q ${this.clipId} /A${opacity} gs ${channels.join(" ")} ${operator}\n${shape} Q`,
    );
  }
  clip(): void {
    this.clipId = `${this.#data()} W n`;
  }
  fill(rule = "nonzero"): void {
    if (this.path.length > 0)
      this.#paint(this.fillStyle, "rg", `${this.#data()} ${rule === "evenodd" ? "f*" : "f"}`);
  }
  stroke(): void {
    if (this.path.length > 0)
      this.#paint(
        this.strokeStyle,
        "RG",
        `${this.lineWidth} w 1 j [${this.dash.join(" ")}] 0 d ${this.#data()} S`,
      );
  }
  protected emsOf({ text }: Run): number {
    return [...text].reduce((sum, character) => sum + this.#glyphOf(character)[0] / GLYPH_UNITS, 0);
  }
  protected write(runs: Run[], size: number, place: Matrix): void {
    let x =
      -(ANCHOR_SHARES[this.textAlign] ?? 0) *
      size *
      runs.reduce((sum, run) => sum + run.scale * this.emsOf(run), 0);
    const shapes = runs.flatMap(({ text, scale, rise, italic }) =>
      [...text].map((character) => {
        const [advance, outline] = this.#glyphOf(character);
        const unit = (size * scale) / GLYPH_UNITS;
        const matrix = [unit, 0, italic ? SLANT * unit : 0, -unit, x, -rise * size].map((value) =>
          value.toFixed(5),
        );
        x += advance * unit;
        return outline && `q ${matrix.join(" ")} cm ${outline} f Q`;
      }),
    );
    this.#paint(this.fillStyle, "rg", `${place.map(short).join(" ")} cm\n${shapes.join("\n")}`);
  }
}
