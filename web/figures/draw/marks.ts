// A Chart.js plugin for what it has no element for: regions, curves that double back, error bars
// and labels.
import type { Chart, Plugin } from "chart.js";
import type { Path } from "../../domain/types.ts";
import { type Axis, isCrowded, type Layer, type Text } from "../figure.ts";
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

/** In pixels. */
type Box = Record<"left" | "right" | "top" | "bottom", number>;

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** The place nearest to the wanted one that lies inside the area, and is clear of what is taken. */
function placeOf(wanted: Box, area: Box, taken: Box[]): Box {
  const STEP = 4;
  const RINGS = 80;
  const DIRECTIONS = 16;
  const shifted = (across: number, down: number): Box => {
    const dx = Math.max(Math.min(across, area.right - wanted.right), area.left - wanted.left);
    const dy = Math.max(Math.min(down, area.bottom - wanted.bottom), area.top - wanted.top);
    return {
      left: wanted.left + dx,
      right: wanted.right + dx,
      top: wanted.top + dy,
      bottom: wanted.bottom + dy,
    };
  };
  for (let ring = 0; ring < RINGS; ring++) {
    for (let turn = 0; turn < (ring ? DIRECTIONS : 1); turn++) {
      const angle = (2 * Math.PI * turn) / DIRECTIONS;
      const box = shifted(STEP * ring * Math.sin(angle), -STEP * ring * Math.cos(angle));
      if (!taken.some((other) => overlap(box, other))) return box;
    }
  }
  return shifted(0, 0);
}

function drawLabel(
  canvas: Canvas,
  layer: Text,
  palette: Palette,
  fontSize: number,
  taken: Box[],
): void {
  const PAD = 2;
  const { context } = canvas;
  const [dx, dy] = layer.offset ?? [0, 0];
  const [x, y] = [canvas.x(layer.x), canvas.y(layer.y)];
  Object.assign(context, {
    font: `${fontSize}px ${FONT}`,
    textAlign: "center",
    textBaseline: "middle",
  });
  const width = context.measureText(layer.text).width + 2 * PAD;
  const left = x + dx - width * { left: 0, center: 0.5, right: 1 }[layer.align ?? "center"];
  const top = y + dy - 0.55 * fontSize;
  const box = placeOf(
    { left, right: left + width, top, bottom: top + 1.1 * fontSize },
    canvas.area,
    taken,
  );
  taken.push(box);
  const colour = palette[layer.tone];
  if (layer.leader) {
    const [across, down] = [canvas.x(layer.leader.x), canvas.y(layer.leader.y)];
    context.moveTo(across, down);
    context.lineTo(
      Math.min(Math.max(across, box.left), box.right),
      Math.min(Math.max(down, box.top), box.bottom),
    );
    Object.assign(context, { strokeStyle: colour, lineWidth: 0.6 });
    context.setLineDash([]);
    context.stroke();
  }
  context.fillStyle = faded(palette.surface, 0.8);
  if (layer.backed) context.fillRect(box.left, box.top, width, box.bottom - box.top);
  context.fillStyle = colour;
  context.fillText(layer.text, box.left + width / 2, (box.top + box.bottom) / 2);
}

function draw(
  canvas: Canvas,
  layer: Layer,
  palette: Palette,
  fontSize: number,
  taken: Box[],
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
    drawLabel(canvas, layer, palette, fontSize, taken);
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
      lineWidth: layer.kind === "line" ? (layer.width ?? 1.75) : layer.small ? 0.9 : 1.25,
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
    // No label may hide a point that a label names.
    const taken = layers.flatMap((layer): Box[] => {
      if (layer.kind !== "text" || !layer.leader) return [];
      const [across, down] = [canvas.x(layer.leader.x), canvas.y(layer.leader.y)];
      return [{ left: across - 5, right: across + 5, top: down - 5, bottom: down + 5 }];
    });
    for (const layer of layers) draw(canvas, layer, palette, placed.fontSize, taken);
    context.restore();
  },
} as Plugin<"scatter">;
