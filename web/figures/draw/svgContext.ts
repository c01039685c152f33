// The part of a 2-D canvas context that Chart.js and the marks plugin use, recorded as SVG.
import { widthInEms } from "./textWidth.ts";

export const escaped = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/\p{Cc}/gu, " ");
const short = (value: number): number => Math.round(value * 100) / 100;

/** Illustrator and older Inkscape do not read #rrggbbaa. */
function paint(attribute: string, colour: string): string {
  const [, solid, alpha] = /^(#\w{6})(\w\w)$/.exec(colour) ?? [];
  return alpha
    ? `${attribute}="${solid}" ${attribute}-opacity="${short(Number.parseInt(alpha, 16) / 255)}"`
    : `${attribute}="${escaped(colour)}"`;
}

const BASELINE_SHIFTS: Record<string, number> = { top: 0.8, middle: 0.35, bottom: -0.2 };
const ANCHORS: Record<string, string> = { center: "middle", right: "end", end: "end" };

/** x' = a·x + c·y + e and y' = b·x + d·y + f, as in SVG's matrix(). */
type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

const moved = ([a, b, c, d, e, f]: Matrix, x: number, y: number): Matrix => [
  a,
  b,
  c,
  d,
  a * x + c * y + e,
  b * x + d * y + f,
];

function turned([a, b, c, d, e, f]: Matrix, radians: number): Matrix {
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  return [a * cos + c * sin, b * cos + d * sin, c * cos - a * sin, d * cos - b * sin, e, f];
}

export class SvgContext {
  fillStyle = "#000";
  strokeStyle = "#000";
  lineWidth = 1;
  font = "10px sans-serif";
  textAlign = "left";
  textBaseline = "alphabetic";
  matrix = IDENTITY;
  dash: number[] = [];
  clipId = "";
  readonly canvas: object;

  #elements: string[] = [];
  #saved: object[] = [];
  #path = "";
  #id: string;

  /** `id` keeps clip paths apart when panels share a file. */
  constructor(id: string) {
    this.#id = id;
    this.canvas = { getContext: () => this };
  }

  markup = (): string => this.#elements.join("\n");

  save(): void {
    const {
      fillStyle,
      strokeStyle,
      lineWidth,
      font,
      textAlign,
      textBaseline,
      matrix,
      dash,
      clipId,
    } = this;
    this.#saved.push({
      fillStyle,
      strokeStyle,
      lineWidth,
      font,
      textAlign,
      textBaseline,
      matrix,
      dash,
      clipId,
    });
  }
  restore(): void {
    Object.assign(this, this.#saved.pop());
  }
  clearRect(): void {
    this.#elements = [];
  }
  resetTransform(): void {
    this.matrix = IDENTITY;
  }
  setTransform(...values: Matrix): void {
    this.matrix = values;
  }
  translate(x: number, y: number): void {
    this.matrix = moved(this.matrix, x, y);
  }
  rotate(radians: number): void {
    this.matrix = turned(this.matrix, radians);
  }
  setLineDash(dash: number[]): void {
    this.dash = [...dash];
  }
  measureText(text: string): { width: number } {
    return { width: this.#fontSize() * widthInEms(String(text)) };
  }

  #fontSize(): number {
    return Number(/([\d.]+)px/.exec(this.font)?.[1]);
  }
  #at(x: number, y: number): string {
    return moved(this.matrix, x, y).slice(4).map(short).join(" ");
  }
  beginPath(): void {
    this.#path = "";
  }
  closePath(): void {
    if (this.#path) this.#path += "Z";
  }
  moveTo(x: number, y: number): void {
    this.#path += `M${this.#at(x, y)}`;
  }
  lineTo(x: number, y: number): void {
    this.#path += `${this.#path ? "L" : "M"}${this.#at(x, y)}`;
  }
  rect(x: number, y: number, width: number, height: number): void {
    this.#path += `M${this.#at(x, y)}L${this.#at(x + width, y)}L${this.#at(x + width, y + height)}L${this.#at(x, y + height)}Z`;
  }
  /** Whole circles alone: the only arcs in these charts are markers. */
  arc(x: number, y: number, radius: number): void {
    const half = `A${short(radius)} ${short(radius)} 0 1 0 `;
    this.#path += `M${this.#at(x + radius, y)}${half}${this.#at(x - radius, y)}${half}${this.#at(x + radius, y)}`;
  }

  #add(element: string): void {
    this.#elements.push(
      this.clipId ? `<g clip-path="url(#${this.clipId})">${element}</g>` : element,
    );
  }
  clip(): void {
    this.clipId = `${this.#id}-${this.#elements.length}`;
    this.#elements.push(`<clipPath id="${this.clipId}"><path d="${this.#path}"/></clipPath>`);
  }
  fill(rule = "nonzero"): void {
    if (this.#path)
      this.#add(`<path d="${this.#path}" ${paint("fill", this.fillStyle)} fill-rule="${rule}"/>`);
  }
  stroke(): void {
    const dash = this.dash.length > 0 ? ` stroke-dasharray="${this.dash.join(" ")}"` : "";
    if (this.#path)
      this.#add(
        `<path d="${this.#path}" fill="none" ${paint("stroke", this.strokeStyle)} stroke-width="${this.lineWidth}" stroke-linejoin="round"${dash}/>`,
      );
  }
  /** The baseline is worked out here, since few programs honour dominant-baseline. */
  fillText(text: string, x: number, y: number): void {
    const size = this.#fontSize();
    const baseline = y + size * (BASELINE_SHIFTS[this.textBaseline] ?? 0);
    const place = `transform="matrix(${moved(this.matrix, x, baseline).map(short).join(" ")})"`;
    this.#add(
      `<text ${place} font-size="${size}" text-anchor="${ANCHORS[this.textAlign] ?? "start"}" ${paint("fill", this.fillStyle)}>${escaped(String(text))}</text>`,
    );
  }
}
