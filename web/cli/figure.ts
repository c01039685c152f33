// Saves the plot that --figure asks for.

import { figureNamed } from "../export/outputs.ts";
import type { Figures } from "../figures/catalogue.ts";
import { toPdf } from "../figures/draw/pdf.ts";
import { toSvg } from "../figures/draw/svg.ts";
import type { FigureRequest } from "./arguments.ts";
import { save, warn } from "./files.ts";

export async function saveFigure(
  { file, plot, columns }: FigureRequest,
  figures: Figures,
  provenance: string,
): Promise<void> {
  const figure = figureNamed(figures, plot);
  const pdf = /\.pdf$/i.test(file) ? toPdf(figure, provenance, columns) : undefined;
  warn(pdf?.warnings.map(({ message }) => message) ?? []);
  await save(file, pdf?.bytes ?? toSvg(figure, provenance));
}
