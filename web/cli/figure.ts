// Saves the plot that --figure asks for.

import { writeFile } from "node:fs/promises";
import { listed, quoted } from "../domain/phrases.ts";
import type { Figures } from "../figures/catalogue.ts";
import { toPdf } from "../figures/draw/pdf.ts";
import { toSvg } from "../figures/draw/svg.ts";
import { type FigureRequest, UsageError } from "./arguments.ts";

export async function saveFigure(
  { file, plot, columns }: FigureRequest,
  figures: Figures,
  provenance: string,
): Promise<void> {
  const names = Object.keys(figures).filter((name) => figures[name]);
  const figure = figures[names.find((name) => name === (plot ?? name)) ?? ""];
  if (!figure)
    throw new UsageError(
      `This result has no plot${plot ? ` ${quoted(plot)}` : ""}.${names.length > 0 ? ` It has ${listed(names)}.` : ""}`,
    );
  await writeFile(
    file,
    /\.pdf$/i.test(file) ? toPdf(figure, provenance, columns) : toSvg(figure, provenance),
  ).catch(({ code, message }) => {
    throw new UsageError(
      `Cannot write ${file}: ${code === "ENOENT" ? "there is no such folder" : message}.`,
    );
  });
}
