// What each subcommand computes, and the forms that it can print.

import { MODELS } from "../domain/models.ts";
import { counted } from "../domain/rounding.ts";
import type { ColumnChoices } from "../domain/spectrumTypes.ts";
import { catalogue } from "../engine/catalogue.ts";
import { compare } from "../engine/compare.ts";
import { draws } from "../engine/draws.ts";
import { posterior } from "../engine/posterior.ts";
import { solveRadii } from "../engine/radii.ts";
import { fitGathered, gatherForFit, type RowsOptions, solveRows } from "../engine/rows.ts";
import { radius, solve } from "../engine/solve.ts";
import { measureFiles } from "../engine/spectra/findQpos.ts";
import { type Output, outputOf } from "../export/outputs.ts";
import { type PosteriorInput, posteriorInputOf } from "../read/posteriorInput.ts";
import { sourcesWith } from "../read/sources.ts";
import { sourcesNotes } from "../read/table/observations.ts";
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

async function ofPosterior(
  given: PosteriorInput,
  { drawsFile }: Command,
  options: Running,
): Promise<Outcome> {
  const result = await posterior(given, options);
  if (drawsFile)
    await save(drawsFile, drawsCsv(await draws(result, undefined, { workers: options.workers })));
  return outputOf({ kind: "posterior", result });
}

async function ofInputs(command: Command, options: Running): Promise<Outcome> {
  const { name, input } = command;
  if (name === "posterior") return ofPosterior(input, command, options);
  if (name === "compare")
    return outputOf({ kind: "comparison", all: await compare(input, options) });
  return outputOf({
    kind: "result",
    result: await (name === "radius" ? radius : solve)(input, options),
  });
}

async function ofTable(command: Command, options: Running): Promise<Outcome> {
  const { name, input } = command;
  const table = await loadTable(command);
  const { records, carried } = table;
  if (name === "posterior") {
    const failures = records.flatMap(({ error }) => error ?? []);
    return { ...(await ofPosterior(posteriorInputOf(table, input), command, options)), failures };
  }
  if (name === "catalogue") {
    const entries = await catalogue(sourcesWith(table, input), options);
    const failures = entries.flatMap(({ name: source, error }, index) =>
      error ? `${source}: ${error}` : (table.sources[index]?.problems ?? []),
    );
    return { ...outputOf({ kind: "catalogue", entries }), failures };
  }
  if (name === "table" || name === "radius") {
    warn(sourcesNotes(table));
    const solved =
      name === "table"
        ? { kind: "rows" as const, rows: await solveRows(records, input, options) }
        : { kind: "radii" as const, ...(await solveRadii(records, input, options)) };
    const failures = solved.rows.flatMap(({ error }) => error ?? []);
    return { ...outputOf({ ...solved, carried }), failures };
  }
  const gathered = await gatherForFit(
    records,
    input,
    options,
    name === "compare" ? MODELS : undefined,
  );
  const { used, skipped } = gathered;
  try {
    const output = outputOf(
      name === "compare"
        ? { kind: "comparison", all: await compare(gathered.input, options) }
        : { kind: "fit", result: await fitGathered(gathered, options), records: used, carried },
    );
    return { ...output, failures: skipped };
  } catch (error) {
    warn(skipped); // they may be why the rest is too little
    throw error;
  }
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
  return (command.name === "spectrum" ? ofSpectra : command.files.length > 0 ? ofTable : ofInputs)(
    command,
    options,
  );
}
