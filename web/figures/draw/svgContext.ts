// Shapes as SVG.
import { widthInEms } from "./textWidth.ts";
import type { Run } from "./typeset.ts";
import { type Matrix, short, VectorContext } from "./vectorContext.ts";

export const escaped = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/\p{Cc}/gu, " ");

/** Illustrator and older Inkscape do not read #rrggbbaa. */
function paint(attribute: string, colour: string): string {
  const [, solid, alpha] = /^(#\w{6})(\w\w)$/.exec(colour) ?? [];
  return alpha
    ? `${attribute}="${solid}" ${attribute}-opacity="${short(Number.parseInt(alpha, 16) / 255)}"`
    : `${attribute}="${escaped(colour)}"`;
}

const ANCHORS: Record<string, string> = { center: "middle", right: "end", end: "end" };

export class SvgContext extends VectorContext {
  /** `id` keeps clip paths apart when panels share a file. */
  constructor(private readonly id: string) {
    super();
  }

  #data(): string {
    return this.path.map(([kind, ...coordinates]) => kind + coordinates.join(" ")).join("");
  }
  #add(element: string): void {
    this.elements.push(
      this.clipId ? `<g clip-path="url(#${this.clipId})">${element}</g>` : element,
    );
  }
  clip(): void {
    this.clipId = `${this.id}-${this.elements.length}`;
    this.elements.push(`<clipPath id="${this.clipId}"><path d="${this.#data()}"/></clipPath>`);
  }
  fill(rule = "nonzero"): void {
    if (this.path.length > 0)
      this.#add(`<path d="${this.#data()}" ${paint("fill", this.fillStyle)} fill-rule="${rule}"/>`);
  }
  stroke(): void {
    const dash = this.dash.length > 0 ? ` stroke-dasharray="${this.dash.join(" ")}"` : "";
    if (this.path.length > 0)
      this.#add(
        `<path d="${this.#data()}" fill="none" ${paint("stroke", this.strokeStyle)} stroke-width="${this.lineWidth}" stroke-linejoin="round"${dash}/>`,
      );
  }
  protected emsOf({ text }: Run): number {
    return widthInEms(text);
  }
  protected write(runs: Run[], size: number, place: Matrix): void {
    const spans = runs.map(({ text, scale, rise, italic }, index) => {
      const shift = (runs[index - 1]?.rise ?? 0) - rise;
      const style = `${shift ? ` dy="${short(shift * size)}"` : ""}${scale < 1 ? ` font-size="${short(scale * size)}"` : ""}${italic ? ' font-style="italic"' : ""}`;
      return style ? `<tspan${style}>${escaped(text)}</tspan>` : escaped(text);
    });
    this.#add(
      `<text transform="matrix(${place.map(short).join(" ")})" font-size="${size}" text-anchor="${ANCHORS[this.textAlign] ?? "start"}" ${paint("fill", this.fillStyle)}>${spans.join("")}</text>`,
    );
  }
}
