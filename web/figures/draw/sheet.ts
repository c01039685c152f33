// A figure as a file: one size, on white, whatever the window and theme.
import { BasicPlatform } from "chart.js";
import type { Figure } from "../figure.ts";
import { LIGHT } from "../palette.ts";
import { configurationOf, createChart } from "./chart.ts";
import { type Placed, placePanels } from "./layout.ts";

export const BORDER = 12;

export function sheetFor(figure: Figure): { width: number; height: number; panels: Placed[] } {
  const width = Math.min(figure.maxWidth ?? 760, 760);
  const height = Math.round(Math.max(figure.height(width), 0.66 * width));
  return {
    width: width + 2 * BORDER,
    height: height + 2 * BORDER,
    panels: placePanels(figure, width, height, 14),
  };
}

/** `use` must take what it needs at once, since the chart is then destroyed. */
export function drawPanel<T>(
  canvas: HTMLCanvasElement,
  placed: Placed,
  pixelRatio: number,
  use: () => T,
): T {
  const chart = createChart(canvas, placed, {
    ...configurationOf(placed, LIGHT, pixelRatio),
    platform: BasicPlatform,
  });
  const taken = use();
  chart.destroy();
  return taken;
}
