// Draws curves, discs and labels of a 3-D scene, seen from a little above the equator.
import { FONT, faded } from "../../figures/palette.ts";

export type Vector = readonly [x: number, y: number, z: number];

export const TURN = 2 * Math.PI;
export const SKY = "#070b14";
const ELEVATION = 0.5;

export class Painter {
  readonly scale: number;
  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly width: number,
    readonly height: number,
    reach: number,
  ) {
    this.scale = Math.min(width * 0.46, height * 0.66) / reach;
  }

  /** Screen x, screen y, and nearness to the viewer. */
  project([x, y, z]: Vector): Vector {
    const up = y * Math.sin(ELEVATION) + z * Math.cos(ELEVATION);
    return [
      this.width / 2 + x * this.scale,
      this.height * 0.53 - up * this.scale,
      z * Math.sin(ELEVATION) - y * Math.cos(ELEVATION),
    ];
  }

  /** Strokes the part of a curve that is in front of the hole, or behind it. */
  curve(
    points: Vector[],
    front: boolean,
    colour: string,
    width: number,
    dash: number[] = [],
  ): void {
    const { context } = this;
    context.beginPath();
    let drawing = false;
    for (const [index, point] of points.entries()) {
      const [x, y, nearness] = this.project(point);
      if (drawing) context.lineTo(x, y);
      const onSide = nearness >= 0 === front && index < points.length - 1;
      if (onSide && !drawing) context.moveTo(x, y);
      drawing = onSide;
    }
    Object.assign(context, { strokeStyle: colour, lineWidth: width });
    context.setLineDash(dash);
    context.stroke();
  }

  glow(at: Vector, inner: number, outer: number, stops: [number, string][]): void {
    const [x, y] = this.project(at);
    const gradient = this.context.createRadialGradient(x, y, inner, x, y, outer);
    for (const [offset, colour] of stops) gradient.addColorStop(offset, colour);
    this.disc(at, outer, gradient);
  }

  disc(at: Vector, radius: number, fill: string | CanvasGradient): void {
    const [x, y] = this.project(at);
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, TURN);
    this.context.fillStyle = fill;
    this.context.fill();
  }

  label(at: Vector, text: string, colour: string, rise = 13): void {
    const [x, y] = this.project(at);
    Object.assign(this.context, {
      font: `12px ${FONT}`,
      textAlign: "center",
      textBaseline: "middle",
      fillStyle: colour,
    });
    const half = this.context.measureText(text).width / 2 + 4;
    const place = [Math.min(Math.max(x, half), this.width - half), Math.max(y - rise, 10)] as const;
    // An outline keeps it legible where it crosses a curve.
    Object.assign(this.context, { strokeStyle: faded(SKY, 0.8), lineWidth: 4, lineJoin: "round" });
    this.context.setLineDash([]);
    this.context.strokeText(text, ...place);
    this.context.fillText(text, ...place);
  }
}
