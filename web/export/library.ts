// The library's functions that turn a result into text, tables and figures.

import { PrecessError } from "../domain/errors.ts";
import type { MeasuredSpectrum } from "../domain/spectrumTypes.ts";
import type {
  Catalogued,
  Compared,
  FitResult,
  Posterior,
  Result,
  Warning,
} from "../domain/types.ts";
import type { Figures } from "../figures/catalogue.ts";
import * as pdf from "../figures/draw/pdf.ts";
import * as svg from "../figures/draw/svg.ts";
import { unknownOptions } from "../read/unknownNames.ts";
import type { Citation } from "../write/citation.ts";
import { lostInLatex } from "../write/latexText.ts";
import { provenanceOf } from "../write/provenance.ts";
import { figureNamed, namesOf, type Output, outputOf, type Subject, WRITERS } from "./outputs.ts";

/** A result of `solve`, `radius`, `fit`, `compare`, `catalogue` or `posterior`, or `{ ...found, spectrum }` for `findQpos`. */
export type Exportable =
  Result | FitResult | Posterior | Compared[] | Catalogued[] | MeasuredSpectrum;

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

function subjectOf(result: Exportable): Subject {
  const [first] = Array.isArray(result) ? result.map(Object) : [];
  if (first?.result) subjectOf(first.result); // which refuses what is no result
  if (first && "name" in first) return { kind: "catalogue", entries: result as Catalogued[] };
  if (first?.result) return { kind: "comparison", all: result as Compared[] };
  const one = Object(result) as Result | FitResult | Posterior | MeasuredSpectrum;
  if ("lnEvidence" in one) return { kind: "posterior", result: one };
  if ("spectrum" in one && one.components) return { kind: "spectrum", measured: one };
  if (!("answers" in one)) {
    const reason =
      "Give a result of solve, radius, fit, compare, catalogue or posterior. For findQpos, give { ...found, spectrum }.";
    throw new PrecessError("malformed", "result", "Result", reason);
  }
  if (!one.summary) {
    const reason =
      "It was made by an earlier Precess, and has no summary. Run it again from its `input` and `options`.";
    throw new PrecessError("malformed", "result", "Result", reason);
  }
  if (one.method !== "joint-fit") return { kind: "result", result: one };
  const records = one.input.observations.map(({ label = "" }, index) => ({
    line: index + 1,
    label,
    carried: [label],
  }));
  const carried = records.some(({ label }) => label) ? ["label"] : [];
  return { kind: "fit", result: one, records, carried };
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
export function toCitation(result: Exportable): Citation {
  const cited = outputFor(result, {}).citation();
  if (cited) return cited;
  const reason = "It has no one method to describe. Give one of its results.";
  throw new PrecessError("insufficient", "result", "Result", reason);
}

/** The names of a result's figures. */
export const plotsOf = (result: Exportable): string[] => namesOf(figuresIn(outputFor(result, {})));

export function toSvg(result: Exportable, options: ExportOptions = {}): string {
  const output = outputFor(result, options);
  return svg.toSvg(figureNamed(figuresIn(output), options.plot), provenanceOf(output.source));
}

export function toPdf(result: Exportable, options: ExportOptions = {}): Uint8Array {
  const { plot, columns = 1 } = options;
  if (columns !== 1 && columns !== 2)
    throw new PrecessError("out-of-range", "columns", "Columns", "Give 1 or 2.");
  const output = outputFor(result, options);
  const { bytes, warnings } = pdf.toPdf(
    figureNamed(figuresIn(output), plot),
    provenanceOf(output.source),
    columns,
  );
  warn(warnings, options);
  return bytes;
}
