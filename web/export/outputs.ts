// Each kind of result, with every form in which it can be given out. The command and the library
// share these.

import { PrecessError } from "../domain/errors.ts";
import { listed, quoted } from "../domain/phrases.ts";
import type { MeasuredSpectrum } from "../domain/spectrumTypes.ts";
import { oneStep, type Steps } from "../domain/steps.ts";
import type { TableRecord } from "../domain/tableTypes.ts";
import type { Compared, FitResult, Result } from "../domain/types.ts";
import { type Figures, figuresOf } from "../figures/catalogue.ts";
import type { Figure } from "../figures/figure.ts";
import { modelsFigure } from "../figures/plots/models.ts";
import { spectrumFigure } from "../figures/plots/spectrum.ts";
import { comparisonGrid } from "../write/comparison.ts";
import { comparisonLatex, componentsLatex, fitLatex, resultLatex } from "../write/latex.ts";
import type { Sheet } from "../write/sheetColumns.ts";
import { comparisonSheet, fitSheet, resultSheet } from "../write/sheets.ts";
import { componentsGrid } from "../write/spectrum.ts";
import { componentsSheet } from "../write/spectrumSheets.ts";
import { type AnyResult, asStated } from "../write/statements.ts";
import { gridText, resultText } from "../write/terminal.ts";
import type { LongText } from "../write/text.ts";

export interface Output {
  json: unknown;
  text(verbose: boolean): string;
  /** `name` is the source's, and may be empty. */
  sheet(name: string): Steps<Sheet>;
  latex(name: string): LongText;
  figures(): Figures;
  /** The result whose inputs and options a figure records. */
  source: AnyResult | undefined;
}

export const resultOutput = (result: Result): Output => ({
  json: result,
  text: (verbose) => resultText(asStated(result), verbose),
  sheet: (name) => resultSheet(result, name),
  latex: (name) => resultLatex(asStated(result), name),
  figures: () => figuresOf(asStated(result)),
  source: asStated(result),
});

/** `records` are the table's rows behind the observations, and `carried` their other headings. */
export const fitOutput = (
  result: FitResult,
  records: TableRecord[],
  carried: string[],
): Output => ({
  json: result,
  text: (verbose) => resultText(result, verbose),
  sheet: () => fitSheet(result, records, carried),
  latex: (name) => fitLatex(result, result.leading, name),
  figures: () => figuresOf(result),
  source: result,
});

export const comparisonOutput = (all: Compared[]): Output => ({
  json: all,
  text: (verbose) => gridText(comparisonGrid(all), verbose),
  sheet: () => comparisonSheet(all),
  latex: (name) => comparisonLatex(all, name),
  figures: () => ({ models: modelsFigure(all) }),
  source: all[0]?.result,
});

export const spectrumOutput = (measured: MeasuredSpectrum): Output => ({
  json: measured,
  text: (verbose) => gridText(componentsGrid(measured, verbose), verbose),
  sheet: (name) => oneStep(componentsSheet([{ name: name || measured.spectrum.name, measured }])),
  latex: (name) => componentsLatex(measured, name || measured.spectrum.name),
  figures: () => ({
    spectrum: spectrumFigure(measured, { weighted: true }),
    power: spectrumFigure(measured, { weighted: false }),
  }),
  source: undefined,
});

export const namesOf = (figures: Figures): string[] =>
  Object.keys(figures).filter((name) => figures[name]);

/** The first, unless one is named. */
export function figureNamed(figures: Figures, plot: string | undefined): Figure {
  const names = namesOf(figures);
  const figure = figures[names.find((name) => name === (plot ?? name)) ?? ""];
  if (figure) return figure;
  const reason = `This result has no plot${plot ? ` ${quoted(plot)}` : ""}.${names.length > 0 ? ` It has ${listed(names)}.` : ""}`;
  throw new PrecessError("out-of-range", "plot", "", reason);
}
