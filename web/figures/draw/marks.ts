// A Chart.js plugin for what it has no element for: regions, curves that double back, error bars
// and labels.
import type { Chart, Plugin } from "chart.js";
import type { Path } from "../../domain/types.ts";
import { type Axis, isCrowded, type Layer } from "../figure.ts";
import { FONT, faded, type Palette } from "../palette.ts";
import { type Canvas, drawCrowd } from "./crowd.ts";
import type { Placed } from "./layout.ts";

/** Far-off points are pulled in, since renderers drop paths with huge coordinates. */
function pixelsOf({ min, max, log }: Axis, start: number, end: number): (value: number) => number {
  const place = log ? (value: number) => Math.log(Math.max(value, 1e-300)) : Number;
  const [origin, scale] = [place(min), (end - start) / (place(max) - place(min))];
  return (value) => Math.min(Math.max(start + scale * (place(value) - origin), -1e5), 1e5);
}

function trace({ context, x, y }: Canvas, path: Path): void {
  for (const [index, at] of path.x.entries())
    context[index ? "lineTo" : "moveTo"](x(at), y(path.y[index] as number));
}

/** Where a label lies, in pixels. */
type Label = Record<"left" | "right" | "down", number>;

function draw(
  canvas: Canvas,
  layer: Layer,
  palette: Palette,
  fontSize: number,
  labels: Label[],
): void {
  const { context } = canvas;
  const colour = palette[layer.tone];
  context.beginPath();
  if (layer.kind === "area") {
    for (const ring of layer.rings) {
      trace(canvas, ring);
      context.closePath();
    }
    context.fillStyle = faded(colour, layer.opacity);
    context.fill("evenodd");
  } else if (layer.kind === "text") {
    const [dx, dy] = layer.offset ?? [0, 0];
    Object.assign(context, {
      font: `${fontSize}px ${FONT}`,
      textAlign: layer.align ?? "center",
      textBaseline: "middle",
    });
    const { width } = context.measureText(layer.text);
    const across = canvas.x(layer.x) + dx;
    const left = across - width * { left: 0, center: 0.5, right: 1 }[layer.align ?? "center"];
    let down = canvas.y(layer.y) + dy;
    // A label that would run into an earlier one moves above it.
    while (
      labels.some(
        (other) =>
          left < other.right &&
          other.left < left + width &&
          Math.abs(other.down - down) < 0.9 * fontSize,
      )
    )
      down -= 1;
    labels.push({ left: left - 2, right: left + width + 2, down });
    context.fillStyle = faded(palette.surface, 0.8);
    if (layer.backed) context.fillRect(left - 1, down - fontSize / 2, width + 2, fontSize);
    context.fillStyle = colour;
    context.fillText(layer.text, across, down);
  } else if (layer.kind === "points" && isCrowded(layer)) drawCrowd(canvas, layer.points, colour);
  else {
    if (layer.kind === "line") trace(canvas, layer.path);
    for (const { x, y, xRange, yRange } of layer.kind === "points" ? layer.points : []) {
      if (xRange) trace(canvas, { x: xRange, y: [y, y] });
      if (yRange) trace(canvas, { x: [x, x], y: yRange });
    }
    Object.assign(context, {
      strokeStyle: colour,
      lineJoin: "round",
      lineWidth: layer.kind === "line" ? (layer.width ?? 1.75) : 1.25,
    });
    context.setLineDash((layer.kind === "line" && layer.dash) || []);
    context.stroke();
  }
}

interface Options {
  get(): { placed: Placed; palette: Palette };
}

export const marksPlugin = {
  id: "marks",
  descriptors: { _scriptable: false },
  beforeDatasetsDraw({ ctx: context, chartArea }: Chart, _: unknown, options: Options) {
    const { placed, palette } = options.get();
    const { left, top, width, height } = chartArea;
    const { x, y, layers } = placed.panel;
    context.save();
    context.beginPath();
    context.rect(left, top, width, height);
    if (y.show !== "none") {
      Object.assign(context, { strokeStyle: palette.edge, lineWidth: 1 });
      context.stroke();
    }
    context.clip();
    const canvas = {
      context,
      area: chartArea,
      x: pixelsOf(x, left, left + width),
      y: pixelsOf(y, top + height, top),
    };
    const labels: Label[] = [];
    for (const layer of layers) draw(canvas, layer, palette, placed.fontSize, labels);
    context.restore();
  },
} as Plugin<"scatter">;
