// What each subcommand computes, and the forms that it can print.

import { listed, quoted } from "../domain/phrases.ts";
import { counted } from "../domain/rounding.ts";
import { atOnce, oneStep, type Steps } from "../domain/steps.ts";
import type { SolvedRow } from "../domain/tableTypes.ts";
import type { Compared, Result } from "../domain/types.ts";
import { compare } from "../engine/compare.ts";
import { fit } from "../engine/fit.ts";
import { solveRadii } from "../engine/radii.ts";
import { gatherForFit, type RowsOptions, solveRows } from "../engine/rows.ts";
import { radius, solve } from "../engine/solve.ts";
import { measureFiles } from "../engine/spectra/findQpos.ts";
import { type Figures, figuresOf } from "../figures/catalogue.ts";
import { modelsFigure } from "../figures/plots/models.ts";
import { type Abscissa, abscissasOf, radiiFigure } from "../figures/plots/radii.ts";
import { spectrumFigure } from "../figures/plots/spectrum.ts";
import { comparisonGrid } from "../write/comparison.ts";
import { type ResultGrid, rowsGrid } from "../write/grids.ts";
import {
  comparisonLatex,
  componentsLatex,
  fitLatex,
  resultLatex,
  rowsLatex,
} from "../write/latex.ts";
import { leastSpinSentence, radiiGrid } from "../write/radii.ts";
import type { Sheet } from "../write/sheetColumns.ts";
import { comparisonSheet, fitSheet, resultSheet, rowsSheet } from "../write/sheets.ts";
import { componentsGrid } from "../write/spectrum.ts";
import { componentsSheet, filesSheet } from "../write/spectrumSheets.ts";
import { type AnyResult, asStated } from "../write/statements.ts";
import { gridText, resultText } from "../write/terminal.ts";
import type { LongText } from "../write/text.ts";
import { type Command, UsageError } from "./arguments.ts";
import { blobOf, loadTable, warn } from "./files.ts";

function showProgress({ done, total }: { done: number; total: number }): void {
  process.stderr.write(
    `\r\x1b[K${done < total ? `${Math.floor((100 * done) / total)}% of ${counted(total)}` : ""}`,
  );
}

export interface Output {
  json: unknown;
  text(): string;
  sheet(): Steps<Sheet>;
  latex(): LongText;
  figures(): Figures;
  /** The result whose inputs and options a figure records. */
  source: AnyResult | undefined;
  /** Rows that could not be used. */
  failures: string[];
}

type Running = Command["options"] & Pick<RowsOptions, "onProgress">;

const resultOutput = (result: Result): Output => ({
  json: result,
  text: () => resultText(asStated(result)),
  sheet: () => resultSheet(result, ""),
  latex: () => resultLatex(asStated(result), ""),
  figures: () => figuresOf(asStated(result)),
  source: asStated(result),
  failures: [],
});

function abscissaFor(rows: SolvedRow[], carried: string[], against: string | undefined): Abscissa {
  const choices = atOnce(abscissasOf(rows, carried));
  const chosen = choices.find(({ name }) => name === (against ?? name));
  if (!chosen)
    throw new UsageError(`--against is one of ${listed(choices.map(({ name }) => quoted(name)))}.`);
  return chosen;
}

const rowsOutput = (
  against: string | undefined,
  rows: SolvedRow[],
  carried: string[],
  grid: Steps<ResultGrid>,
  remark?: string,
): Output => ({
  json: { carried, rows },
  text: () => gridText(atOnce(grid)),
  sheet: () => rowsSheet(rows, carried, remark),
  latex: () => rowsLatex(atOnce(grid), rows, ""),
  figures: () => ({ radii: atOnce(radiiFigure(rows, abscissaFor(rows, carried, against))) }),
  source: rows.find(({ result }) => result)?.result,
  failures: rows.flatMap(({ error }) => error ?? []),
});

const comparisonOutput = (all: Compared[], failures: string[]): Output => ({
  json: all,
  text: () => gridText(comparisonGrid(all)),
  sheet: () => comparisonSheet(all),
  latex: () => comparisonLatex(all, ""),
  figures: () => ({ models: modelsFigure(all) }),
  source: all[0]?.result,
  failures,
});

async function ofInputs({ name, input }: Command, options: Running): Promise<Output> {
  if (name === "compare") return comparisonOutput(await compare(input, options), []);
  return resultOutput(await (name === "radius" ? radius : solve)(input, options));
}

async function ofTable(command: Command, options: Running): Promise<Output> {
  const { name, input } = command;
  const { records, carried } = await loadTable(command);
  if (name === "table") {
    const rows = await solveRows(records, input, options);
    const stated = rows.map((row) => (row.result ? { ...row, result: asStated(row.result) } : row));
    return {
      ...rowsOutput(command.figure?.against, stated, carried, rowsGrid(stated)),
      json: { carried, rows },
      sheet: () => rowsSheet(rows, carried),
    };
  }
  if (name === "radius") {
    const radii = await solveRadii(records, input, options);
    const output = rowsOutput(
      command.figure?.against,
      radii.rows,
      carried,
      radiiGrid(radii),
      radii.leastSpin && leastSpinSentence(radii.leastSpin),
    );
    return { ...output, json: { carried, ...radii } };
  }
  const { input: gathered, used, skipped } = atOnce(gatherForFit(records, input));
  try {
    if (name === "compare") return comparisonOutput(await compare(gathered, options), skipped);
    const result = await fit(gathered, options);
    return {
      json: result,
      text: () => resultText(result),
      sheet: () => fitSheet(result, used, carried),
      latex: () => fitLatex(result, result.leading, ""),
      figures: () => figuresOf(result),
      source: result,
      failures: skipped,
    };
  } catch (error) {
    warn(skipped); // they may be why the rest is too little
    throw error;
  }
}

async function ofSpectra(
  { files, timing, byComponent, format }: Command,
  { workers, onProgress }: Running,
): Promise<Output> {
  const all = await measureFiles(await Promise.all(files.map(blobOf)), {
    ...timing,
    workers,
    onProgress,
  });
  const measured = all.flatMap((file) => file.measured ?? []);
  const [first] = all;
  if (all.length === 1 && first?.error) throw first.error;
  // A pipe drops the notes, so they are shown here.
  if (format === "csv" || format === "ecsv")
    warn(
      all.flatMap(
        ({ name, measured: one }) =>
          one?.warnings.map(({ message }) => `${name}: ${message}`) ?? [],
      ),
    );
  return {
    json: all.length === 1 ? first?.measured : measured,
    text: () => measured.map((one) => gridText(componentsGrid(one))).join("\n"),
    sheet: () => oneStep((byComponent ? componentsSheet : filesSheet)(all)),
    *latex() {
      for (const one of measured) yield* componentsLatex(one, one.spectrum.name);
    },
    figures: () =>
      measured[0]
        ? {
            spectrum: spectrumFigure(measured[0], { weighted: true }),
            power: spectrumFigure(measured[0], { weighted: false }),
          }
        : {},
    source: undefined,
    failures: all.flatMap(({ name, error }) => (error ? `${name}: ${error.reason}` : [])),
  };
}

export function compute(command: Command): Promise<Output> {
  // A table's rows are plotted from their numbers alone.
  const isPlotted =
    command.figure && (command.files.length === 0 || /fit|compare/.test(command.name));
  const options = {
    ...command.options,
    ...(isPlotted && { plots: true }),
    ...(process.stderr.isTTY && { onProgress: showProgress }),
  };
  return (command.name === "spectrum" ? ofSpectra : command.files.length > 0 ? ofTable : ofInputs)(
    command,
    options,
  );
}
