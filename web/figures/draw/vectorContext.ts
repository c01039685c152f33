// The part of a 2-D canvas context that Chart.js and the marks plugin use, recorded as shapes for SVG or PDF.
import { type Run, typeset } from "./typeset.ts";

export const short = (value: number): number => Math.round(value * 100) / 100;

const BASELINE_SHIFTS: Record<string, number> = { top: 0.8, middle: 0.35, bottom: -0.2 };

/** A move, a line, a cubic curve or a close, with its points. */
export type Step = [kind: "M" | "L" | "C" | "Z", ...coordinates: number[]];

/** Where a cubic's handles lie, for a quarter of a circle. */
const ROUNDNESS = 0.5523;

/** x' = a·x + c·y + e and y' = b·x + d·y + f, as in SVG's matrix(). */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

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

/** What `save` keeps. */
const STATE = [
  "fillStyle",
  "strokeStyle",
  "lineWidth",
  "font",
  "textAlign",
  "textBaseline",
  "matrix",
  "dash",
  "clipId",
] as const;

export abstract class VectorContext {
  fillStyle = "#000000";
  strokeStyle = "#000000";
  lineWidth = 1;
  font = "10px sans-serif";
  textAlign = "left";
  textBaseline = "alphabetic";
  matrix = IDENTITY;
  dash: number[] = [];
  /** The present clip, as its format refers to it. */
  clipId = "";
  readonly canvas: object = { getContext: () => this };

  protected elements: string[] = [];
  protected path: Step[] = [];
  #saved: object[] = [];

  markup = (): string => this.elements.join("\n");

  abstract clip(): void;
  abstract fill(rule?: string): void;
  abstract stroke(): void;
  protected abstract emsOf(run: Run): number;
  /** `place` takes the origin to the text's anchor, on its baseline. */
  protected abstract write(runs: Run[], size: number, place: Matrix): void;

  save(): void {
    this.#saved.push(Object.fromEntries(STATE.map((name) => [name, this[name]])));
  }

  restore(): void {
    Object.assign(this, this.#saved.pop());
  }
  clearRect(): void {
    this.elements = [];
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
    return {
      width:
        this.#fontSize() *
        typeset(String(text)).reduce((sum, run) => sum + run.scale * this.emsOf(run), 0),
    };
  }
  /** The baseline is worked out here, since few programs honour dominant-baseline. */
  fillText(text: string, x: number, y: number): void {
    const size = this.#fontSize();
    this.write(
      typeset(String(text)),
      size,
      moved(this.matrix, x, y + size * (BASELINE_SHIFTS[this.textBaseline] ?? 0)),
    );
  }

  #fontSize(): number {
    return Number(/([\d.]+)px/.exec(this.font)?.[1]);
  }
  #step(kind: Step[0], ...points: [number, number][]): void {
    this.path.push([
      kind,
      ...points.flatMap(([x, y]) => moved(this.matrix, x, y).slice(4).map(short)),
    ]);
  }
  beginPath(): void {
    this.path = [];
  }
  closePath(): void {
    if (this.path.length > 0) this.#step("Z");
  }
  moveTo(x: number, y: number): void {
    this.#step("M", [x, y]);
  }
  lineTo(x: number, y: number): void {
    this.#step(this.path.length > 0 ? "L" : "M", [x, y]);
  }
  rect(x: number, y: number, width: number, height: number): void {
    this.moveTo(x, y);
    this.lineTo(x + width, y);
    this.lineTo(x + width, y + height);
    this.lineTo(x, y + height);
    this.closePath();
  }
  fillRect(x: number, y: number, width: number, height: number): void {
    this.beginPath();
    this.rect(x, y, width, height);
    this.fill();
  }

  /** Whole circles alone: the only arcs in these charts are markers. */
  arc(x: number, y: number, radius: number): void {
    this.moveTo(x + radius, y);
    for (const [c, s] of [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ] as const) {
      const at = (along: number, across: number): [number, number] => [
        x + radius * (c * along - s * across),
        y + radius * (s * along + c * across),
      ];
      this.#step("C", at(1, ROUNDNESS), at(ROUNDNESS, 1), at(0, 1));
    }
  }
}
