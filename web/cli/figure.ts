// Saves the plot that --figure asks for.

import { writeFile } from "node:fs/promises";
import { figureNamed } from "../export/outputs.ts";
import type { Figures } from "../figures/catalogue.ts";
import { toPdf } from "../figures/draw/pdf.ts";
import { toSvg } from "../figures/draw/svg.ts";
import { type FigureRequest, UsageError } from "./arguments.ts";
import { warn } from "./files.ts";

export async function saveFigure(
  { file, plot, columns }: FigureRequest,
  figures: Figures,
  provenance: string,
): Promise<void> {
  const figure = figureNamed(figures, plot);
  const pdf = /\.pdf$/i.test(file) ? toPdf(figure, provenance, columns) : undefined;
  warn(pdf?.warnings.map(({ message }) => message) ?? []);
  await writeFile(file, pdf?.bytes ?? toSvg(figure, provenance)).catch(({ code, message }) => {
    throw new UsageError(
      `Cannot write ${file}: ${code === "ENOENT" ? "there is no such folder" : message}.`,
    );
  });
}
