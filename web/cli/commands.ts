// What each subcommand computes, and the forms that it can print.

import { counted } from "../domain/rounding.ts";
import type { ColumnChoices } from "../domain/spectrumTypes.ts";
import { draws } from "../engine/draws.ts";
import type { RowsOptions } from "../engine/rows.ts";
import { measureFiles } from "../engine/spectra/findQpos.ts";
import { type Analysis, analyse, analyseTable } from "../export/analyses.ts";
import { type Output, outputOf } from "../export/outputs.ts";
import { drawsCsv } from "../write/csv.ts";
import { componentsSheet, filesSheet } from "../write/spectrumSheets.ts";
import type { Command } from "./arguments.ts";
import { blobOf, loadTable, loadText, save, warn } from "./files.ts";

function showProgress({ done, total }: { done: number; total: number }): void {
  process.stderr.write(
    `\r\x1b[K${done < total ? `${Math.floor((100 * done) / total)}% of ${counted(total)}` : ""}`,
  );
}

/** With the rows or files that could not be used. */
export type Outcome = Output & { failures?: string[] };

type Running = Command["options"] & Pick<RowsOptions, "onProgress">;

async function ofObservations(command: Command, options: Running): Promise<Outcome> {
  const { input, files, drawsFile } = command;
  const name = command.name === "table" ? "solve" : (command.name as Analysis);
  const { subject, failures = [] } =
    files.length > 0
      ? await analyseTable(name, await loadTable(command), input, options, warn)
      : { subject: await analyse(name, input, options) };
  if (drawsFile && subject.kind === "posterior")
    await save(
      drawsFile,
      drawsCsv(await draws(subject.result, undefined, { workers: options.workers })),
    );
  return { ...outputOf(subject), failures };
}

async function ofSpectra(
  { files, timing, reading, combine, byComponent, format }: Command,
  { workers, onProgress }: Running,
): Promise<Outcome> {
  const all = await measureFiles(
    await Promise.all(files.map(blobOf)),
    {
      ...timing,
      ...(reading as ColumnChoices),
      workers,
      onProgress,
    },
    combine,
  );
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
  const outputs = measured.map((one) => outputOf({ kind: "spectrum", measured: one }));
  return {
    json: all.length === 1 ? first?.measured : measured,
    text: (verbose) => outputs.map(({ text }) => text(verbose)).join("\n"),
    sheet: () => (byComponent ? componentsSheet : filesSheet)(all.filter((file) => file.measured)),
    latex: () => outputs.map(({ latex }) => latex("")).join(""),
    figures: () => outputs[0]?.figures() ?? {},
    citation: () => undefined,
    source: undefined,
    failures: all.flatMap(({ name, error }) => (error ? `${name}: ${error.reason}` : [])),
  };
}

export async function compute(command: Command): Promise<Outcome> {
  // A table's rows are plotted from their numbers alone.
  const isPlotted =
    command.figure && (command.files.length === 0 || /fit|compare|posterior/.test(command.name));
  const options = {
    ...command.options,
    ...(command.metricFile !== undefined && { metric: await loadText(command.metricFile) }),
    ...(isPlotted && { plots: true }),
    ...(process.stderr.isTTY && { onProgress: showProgress }),
  };
  return (command.name === "spectrum" ? ofSpectra : ofObservations)(command, options);
}
