// The library's functions that turn a result into text, tables and figures.

import { PrecessError } from "../domain/errors.ts";
import type { Citation, Exportable } from "../domain/exportTypes.ts";
import type { Warning } from "../domain/types.ts";
import type { Figures } from "../figures/catalogue.ts";
import * as pdf from "../figures/draw/pdf.ts";
import * as svg from "../figures/draw/svg.ts";
import { unknownOptions } from "../read/unknownNames.ts";
import { lostInLatex } from "../write/latexText.ts";
import { provenanceOf } from "../write/provenance.ts";
import {
  checkColumns,
  citationOf,
  figureNamed,
  namesOf,
  type Output,
  outputOf,
  WRITERS,
} from "./outputs.ts";
import { subjectOf } from "./subjects.ts";

export interface ExportOptions {
  /** For `toText`: adds the details to the answer and its caveats. */
  verbose?: boolean | undefined;
  /** The source's name, for a caption or a column. */
  name?: string | undefined;
  /** One of `plotsOf(result)`; the first by default. */
  plot?: string | undefined;
  /** The width of a PDF, in a journal's columns. */
  columns?: 1 | 2 | undefined;
  /** Told of any letter that cannot be shown. By default that is printed on the console. */
  onWarning?: ((warning: Warning) => void) | undefined;
}

const OPTION_NAMES = ["verbose", "name", "plot", "columns", "onWarning"];

function warn(warnings: Warning[], { onWarning }: ExportOptions): void {
  for (const warning of warnings)
    (onWarning ?? (({ message }) => console.warn(`precess: ${message}`)))(warning);
}

function outputFor(result: Exportable, options: ExportOptions): Output {
  warn(unknownOptions(options, OPTION_NAMES), options);
  return outputOf(subjectOf(result));
}

function figuresIn({ source, figures }: Output): Figures {
  if (!source || (source.method === "posterior" ? source.summary[0] : source)?.plots)
    return figures();
  const reason = "Figures need a result that was computed with the option plots: true.";
  throw new PrecessError("insufficient", "plots", "Plots", reason);
}

/** What the command prints. */
export const toText = (result: Exportable, options: ExportOptions = {}): string =>
  outputFor(result, options).text(options.verbose ?? false);

/** A table that needs no package. */
export function toLatex(result: Exportable, options: ExportOptions = {}): string {
  const latex = outputFor(result, options).latex(options.name ?? "");
  warn(lostInLatex(latex), options);
  return latex;
}

export const toCsv = (result: Exportable, options: ExportOptions = {}): string =>
  WRITERS.csv(outputFor(result, options), options.name);

/** CSV with units, for astropy. */
export const toEcsv = (result: Exportable, options: ExportOptions = {}): string =>
  WRITERS.ecsv(outputFor(result, options), options.name);

/** A methods paragraph in LaTeX, and the BibTeX of what it cites. */
export const toCitation = (result: Exportable): Citation => citationOf(outputFor(result, {}));

/** The names of a result's figures. */
export const plotsOf = (result: Exportable): string[] => namesOf(figuresIn(outputFor(result, {})));

export function toSvg(result: Exportable, options: ExportOptions = {}): string {
  const output = outputFor(result, options);
  return svg.toSvg(figureNamed(figuresIn(output), options.plot), provenanceOf(output.source));
}

export function toPdf(result: Exportable, options: ExportOptions = {}): Uint8Array {
  const [plot, columns] = [options.plot, checkColumns(options.columns)];
  const output = outputFor(result, options);
  const { bytes, warnings } = pdf.toPdf(
    figureNamed(figuresIn(output), plot),
    provenanceOf(output.source),
    columns,
  );
  warn(warnings, options);
  return bytes;
}
