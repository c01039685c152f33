// A figure as a PNG file, which takes a browser's canvas.

import { BORDER, drawPanel, sheetFor } from "../../figures/draw/sheet.ts";
import type { Figure } from "../../figures/figure.ts";
import { LIGHT } from "../../figures/palette.ts";
import { crc32 } from "../../read/files/crc32.ts";

function chunk(type: string, data: Iterable<number>): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array([
    0,
    0,
    0,
    0,
    ...new TextEncoder().encode(type),
    ...data,
    0,
    0,
    0,
    0,
  ]);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, bytes.length - 12);
  view.setUint32(bytes.length - 4, crc32(bytes.subarray(4, -4)));
  return bytes;
}

/** Canvas writes no resolution, which journals then read as 72 dpi. This adds one, and a description. */
function annotatePng(png: Blob, dpi: number, description: string): Blob {
  const HEADER_END = 33;
  const perMetre = [24, 16, 8, 0].map((shift) => (Math.round(dpi / 0.0254) >> shift) & 255);
  const text = new TextEncoder().encode(`Description\0\0\0\0\0${description}`);
  return new Blob(
    [
      png.slice(0, HEADER_END),
      chunk("pHYs", [...perMetre, ...perMetre, 1]),
      chunk("iTXt", text),
      png.slice(HEADER_END),
    ],
    { type: "image/png" },
  );
}

const PIXEL_RATIO = 4; // 384 dpi

export async function toPng(figure: Figure, provenance: string): Promise<Blob> {
  const { width, height, panels } = sheetFor(figure);
  const sheet = Object.assign(document.createElement("canvas"), {
    width: width * PIXEL_RATIO,
    height: height * PIXEL_RATIO,
  });
  const context = sheet.getContext("2d") as CanvasRenderingContext2D;
  context.fillStyle = LIGHT.surface;
  context.fillRect(0, 0, sheet.width, sheet.height);
  for (const placed of panels) {
    const canvas = document.createElement("canvas");
    drawPanel(canvas, placed, PIXEL_RATIO, () =>
      context.drawImage(
        canvas,
        (BORDER + placed.left) * PIXEL_RATIO,
        (BORDER + placed.top) * PIXEL_RATIO,
      ),
    );
  }
  const png = await new Promise<Blob | null>((resolve) => sheet.toBlob(resolve));
  return annotatePng(png as Blob, 96 * PIXEL_RATIO, `${figure.sentence} ${provenance}`);
}
