// Each kind of result, with every form in which it can be given out. The page, the command and the
// library share these.

import { PrecessError } from "../domain/errors.ts";
import type { Citation } from "../domain/exportTypes.ts";
import { listed, quoted } from "../domain/phrases.ts";
import type { MeasuredSpectrum } from "../domain/spectrumTypes.ts";
import type { SolvedRow, TableRecord } from "../domain/tableTypes.ts";
import type { Catalogued, Compared, FitResult, Posterior, Result } from "../domain/types.ts";
import type { Tracks } from "../engine/radii.ts";
import { type Figures, figuresOf } from "../figures/catalogue.ts";
import type { Figure } from "../figures/figure.ts";
import { withAssumptions } from "../figures/plots/assumptions.ts";
import { tracksFigure } from "../figures/plots/fit.ts";
import { modelsFigure } from "../figures/plots/models.ts";
import { posteriorFigures } from "../figures/plots/posterior.ts";
import { abscissasOf, radiiFigure, radiiToPlot } from "../figures/plots/radii.ts";
import { sourcesFigure } from "../figures/plots/sources.ts";
import { spectrumFigure } from "../figures/plots/spectrum.ts";
import { dynamicalFigure, lightCurveFigure } from "../figures/plots/throughTime.ts";
import { catalogueGrid, catalogueLatex, catalogueSheet, resultsOf } from "../write/catalogue.ts";
import { citation, withReferences } from "../write/citation.ts";
import { comparisonGrid } from "../write/comparison.ts";
import { toCsv, toEcsv } from "../write/csv.ts";
import { type ResultGrid, rowsGrid } from "../write/grids.ts";
import { jsonText } from "../write/json.ts";
import {
  comparisonLatex,
  componentsLatex,
  fitLatex,
  resultLatex,
  rowsLatex,
} from "../write/latex.ts";
import {
  posteriorCitation,
  posteriorLatex,
  posteriorSheet,
  posteriorText,
} from "../write/posteriorExports.ts";
import type { Recorded } from "../write/provenance.ts";
import { leastSpinSentence, radiiGrid } from "../write/radii.ts";
import type { Sheet } from "../write/sheetColumns.ts";
import { comparisonSheet, fitSheet, resultSheet, rowsSheet } from "../write/sheets.ts";
import { componentsGrid, spectrumMethods } from "../write/spectrum.ts";
import { componentsSheet } from "../write/spectrumSheets.ts";
import { type AnyResult, asStated } from "../write/statements.ts";
import { gridText, resultText } from "../write/terminal.ts";

interface SubjectFit {
  result: FitResult;
  /** The table's rows behind the observations, and their other headings. */
  records: TableRecord[];
  carried: string[];
  /** The answer whose radii are tabulated, if not the leading one. */
  shown?: number | undefined;
}

export interface SubjectRows {
  kind: "rows" | "radii";
  rows: SolvedRow[];
  carried: string[];
  leastSpin?: Result | undefined;
  tracks?: Tracks | undefined;
}

/** What is given out, as data that can be sent to a worker. */
export type Subject =
  | {
      kind: "result";
      result: Result;
    }
  | ({ kind: "fit" } & SubjectFit)
  | SubjectRows
  | {
      kind: "catalogue";
      entries: Catalogued[];
    }
  | {
      kind: "posterior";
      result: Posterior;
    }
  | {
      kind: "comparison";
      all: Compared[];
    }
  | {
      kind: "spectrum";
      measured: MeasuredSpectrum;
    };

export interface Output {
  json: unknown;
  text(verbose: boolean): string;
  /** `name` is the source's, and may be empty. */
  sheet(name: string): Sheet;
  latex(name: string): string;
  /** `against` names the column that a table's radii are plotted against. */
  figures(against?: string): Figures;
  /** It is undefined if nothing could be solved, and for a comparison. */
  citation(): Citation | undefined;
  /** The result whose inputs and options a figure records. */
  source: Recorded | undefined;
}

const citationOfRows = ([first, ...rest]: AnyResult[], row?: string): Citation | undefined =>
  first && citation([first, ...rest], row);

const resultOutput = (result: Result): Output => ({
  json: result,
  text: (verbose) => resultText(asStated(result), verbose),
  sheet: (name) => resultSheet(result, name),
  latex: (name) => resultLatex(asStated(result), name),
  figures: () => figuresOf(asStated(result)),
  citation: () => citation([asStated(result)]),
  source: asStated(result),
});

const fitOutput = ({ result, records, carried, shown = result.leading }: SubjectFit): Output => ({
  json: result,
  text: (verbose) => resultText(result, verbose),
  sheet: () => fitSheet(result, records, carried),
  latex: (name) => fitLatex(result, shown, name),
  figures: () => figuresOf(result),
  citation: () => citation([result]),
  source: result,
});

const statedRows = (rows: SolvedRow[]): SolvedRow[] =>
  rows.map((row) => (row.result ? { ...row, result: asStated(row.result) } : row));

export const gridOfRows = ({ kind, rows, leastSpin }: SubjectRows): ResultGrid =>
  kind === "radii" ? radiiGrid({ rows, leastSpin }) : rowsGrid(statedRows(rows));

export function tracksFigureOf({ rows, tracks }: SubjectRows): Figure | undefined {
  const options = rows.find(({ result }) => result)?.result?.options;
  return tracks && options && withAssumptions(tracksFigure(tracks, options), options);
}

function rowsOutput(subject: SubjectRows): Output {
  const { rows, carried, leastSpin } = subject;
  const stated = statedRows(rows);
  return {
    json: { carried, rows, leastSpin },
    text: (verbose) => gridText(gridOfRows(subject), verbose),
    sheet: () => rowsSheet(rows, carried, leastSpin && leastSpinSentence(leastSpin)),
    latex: (name) => rowsLatex(gridOfRows(subject), stated, name),
    figures(against) {
      const choices = abscissasOf(stated, carried);
      const chosen = choices.find(({ name }) => name === (against ?? name));
      if (chosen)
        return {
          radii: radiiFigure(radiiToPlot(stated), chosen),
          correlation: tracksFigureOf(subject),
        };
      const reason = `--against is one of ${listed(choices.map(({ name }) => quoted(name)))}.`;
      throw new PrecessError("out-of-range", "against", "", reason);
    },
    citation: () => citationOfRows(stated.flatMap(({ result }) => result ?? [])),
    source: stated.find(({ result }) => result)?.result,
  };
}

const catalogueOutput = (entries: Catalogued[]): Output => ({
  json: entries,
  text: (verbose) => gridText(catalogueGrid(entries), verbose),
  sheet: () => catalogueSheet(entries),
  latex: () => catalogueLatex(entries),
  figures: () => ({ sources: sourcesFigure(entries) }),
  citation: () => citationOfRows(resultsOf(entries), "source"),
  source: undefined,
});

const posteriorOutput = (result: Posterior): Output => ({
  json: result,
  text: (verbose) => posteriorText(result, verbose),
  sheet: (name) => posteriorSheet(result, name),
  latex: (name) => posteriorLatex(result, name),
  figures: () => posteriorFigures(result),
  citation: () => posteriorCitation(result),
  source: result,
});

const comparisonOutput = (all: Compared[]): Output => ({
  json: all,
  text: (verbose) => gridText(comparisonGrid(all), verbose),
  sheet: () => comparisonSheet(all),
  latex: (name) => comparisonLatex(all, name),
  figures: () => ({ models: modelsFigure(all) }),
  citation: () => undefined,
  source: all[0]?.result,
});

const spectrumOutput = (measured: MeasuredSpectrum): Output => ({
  json: measured,
  text: (verbose) => gridText(componentsGrid(measured, verbose), verbose),
  sheet: (name) => componentsSheet([{ name: name || measured.spectrum.name, measured }]),
  latex: (name) => componentsLatex(measured, name || measured.spectrum.name),
  figures: () => ({
    spectrum: spectrumFigure(measured, { weighted: true }),
    power: spectrumFigure(measured, { weighted: false }),
    "light-curve": lightCurveFigure(measured.spectrum),
    dynamical: dynamicalFigure(measured),
  }),
  citation: () => withReferences(spectrumMethods(measured), measured.version),
  source: undefined,
});

export function outputOf(subject: Subject): Output {
  switch (subject.kind) {
    case "result":
      return resultOutput(subject.result);
    case "fit":
      return fitOutput(subject);
    case "catalogue":
      return catalogueOutput(subject.entries);
    case "posterior":
      return posteriorOutput(subject.result);
    case "comparison":
      return comparisonOutput(subject.all);
    case "spectrum":
      return spectrumOutput(subject.measured);
    default:
      return rowsOutput(subject);
  }
}

/** The forms of text that programs read. */
export const WRITERS = {
  json: (output: Output): string => jsonText(output.json),
  csv: (output: Output, name = ""): string => toCsv(output.sheet(name)),
  ecsv: (output: Output, name = ""): string => toEcsv(output.sheet(name)),
  latex: (output: Output, name = ""): string => output.latex(name),
};

export const namesOf = (figures: Figures): string[] =>
  Object.keys(figures).filter((name) => figures[name]);

/** The first, unless one is named. */
export function figureNamed(figures: Figures, plot: string | undefined): Figure {
  const names = namesOf(figures);
  const figure = figures[names.find((name) => name === (plot ?? name)) ?? ""];
  if (figure) return figure;
  const reason = `This result has no plot${plot ? ` ${quoted(plot)}` : ""}.${
    names.length > 0 ? ` It has ${listed(names)}.` : ""
  }`;
  throw new PrecessError("out-of-range", "plot", "", reason);
}

export function citationOf(output: Output): Citation {
  const cited = output.citation();
  if (cited) return cited;
  const reason = "It has no one method to describe. Give one of its results.";
  throw new PrecessError("insufficient", "result", "Result", reason);
}

export function checkColumns(columns = 1): 1 | 2 {
  if (columns === 1 || columns === 2) return columns;
  throw new PrecessError("out-of-range", "columns", "Columns", "Give 1 or 2.");
}
