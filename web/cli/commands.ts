// What each subcommand computes, and the forms that it can print.

import { listed, quoted } from "../domain/phrases.ts";
import { counted } from "../domain/rounding.ts";
import { atOnce, oneStep, type Steps } from "../domain/steps.ts";
import type { SolvedRow } from "../domain/tableTypes.ts";
import { compare } from "../engine/compare.ts";
import { fit } from "../engine/fit.ts";
import { solveRadii } from "../engine/radii.ts";
import { gatherForFit, type RowsOptions, solveRows } from "../engine/rows.ts";
import { radius, solve } from "../engine/solve.ts";
import { measureFiles } from "../engine/spectra/findQpos.ts";
import {
  comparisonOutput,
  fitOutput,
  type Output,
  resultOutput,
  spectrumOutput,
} from "../export/outputs.ts";
import { type Abscissa, abscissasOf, radiiFigure } from "../figures/plots/radii.ts";
import { type ResultGrid, rowsGrid } from "../write/grids.ts";
import { rowsLatex } from "../write/latex.ts";
import { leastSpinSentence, radiiGrid } from "../write/radii.ts";
import { rowsSheet } from "../write/sheets.ts";
import { componentsSheet, filesSheet } from "../write/spectrumSheets.ts";
import { asStated } from "../write/statements.ts";
import { gridText } from "../write/terminal.ts";
import { type Command, UsageError } from "./arguments.ts";
import { blobOf, loadTable, warn } from "./files.ts";

function showProgress({ done, total }: { done: number; total: number }): void {
  process.stderr.write(
    `\r\x1b[K${done < total ? `${Math.floor((100 * done) / total)}% of ${counted(total)}` : ""}`,
  );
}

/** With the rows or files that could not be used. */
export type Outcome = Output & { failures?: string[] };

type Running = Command["options"] & Pick<RowsOptions, "onProgress">;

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
): Outcome => ({
  json: { carried, rows },
  text: (verbose) => gridText(atOnce(grid), verbose),
  sheet: () => rowsSheet(rows, carried, remark),
  latex: () => rowsLatex(atOnce(grid), rows, ""),
  figures: () => ({ radii: atOnce(radiiFigure(rows, abscissaFor(rows, carried, against))) }),
  source: rows.find(({ result }) => result)?.result,
  failures: rows.flatMap(({ error }) => error ?? []),
});

async function ofInputs({ name, input }: Command, options: Running): Promise<Outcome> {
  if (name === "compare") return comparisonOutput(await compare(input, options));
  return resultOutput(await (name === "radius" ? radius : solve)(input, options));
}

async function ofTable(command: Command, options: Running): Promise<Outcome> {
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
    if (name === "compare")
      return { ...comparisonOutput(await compare(gathered, options)), failures: skipped };
    return { ...fitOutput(await fit(gathered, options), used, carried), failures: skipped };
  } catch (error) {
    warn(skipped); // they may be why the rest is too little
    throw error;
  }
}

async function ofSpectra(
  { files, timing, byComponent, format }: Command,
  { workers, onProgress }: Running,
): Promise<Outcome> {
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
  const outputs = measured.map(spectrumOutput);
  return {
    json: all.length === 1 ? first?.measured : measured,
    text: (verbose) => outputs.map(({ text }) => text(verbose)).join("\n"),
    sheet: () => oneStep((byComponent ? componentsSheet : filesSheet)(all)),
    *latex() {
      for (const { latex } of outputs) yield* latex("");
    },
    figures: () => outputs[0]?.figures() ?? {},
    source: undefined,
    failures: all.flatMap(({ name, error }) => (error ? `${name}: ${error.reason}` : [])),
  };
}

export function compute(command: Command): Promise<Outcome> {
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
