// What the Python package can ask for. No call keeps any state, so a new process can take over.

import { blobOf, bytesOf, loadText } from "../cli/files.ts";
import { PrecessError } from "../domain/errors.ts";
import type { Exportable } from "../domain/exportTypes.ts";
import type { SpectrumFile } from "../domain/spectrumTypes.ts";
import type { Table } from "../domain/tableTypes.ts";
import type { Orbits, Result, Warning } from "../domain/types.ts";
import { draws } from "../engine/draws.ts";
import { frequencies } from "../engine/frequencies.ts";
import { measureFiles } from "../engine/spectra/findQpos.ts";
import { type Analysis, type AnalysisOptions, analyse, analyseTable } from "../export/analyses.ts";
import {
  checkColumns,
  citationOf,
  figureNamed,
  namesOf,
  type Output,
  outputOf,
  type Subject,
  WRITERS,
} from "../export/outputs.ts";
import { subjectOf } from "../export/subjects.ts";
import { toPdf } from "../figures/draw/pdf.ts";
import { toSvg } from "../figures/draw/svg.ts";
import { readingNotes } from "../read/table/observations.ts";
import { readTable } from "../read/table/readTable.ts";
import { lostInLatex } from "../write/latexText.ts";
import { provenanceOf } from "../write/provenance.ts";
import { type Keywords, readKeywords, split } from "./keywords.ts";
import { htmlOf } from "./notebook.ts";

export interface Caller {
  warn(warnings: (Warning | string)[]): void;
  onProgress(progress: { done: number; total: number }): void;
}

type Given =
  | {
      path: string;
    }
  | { content: string | Uint8Array }
  | { read: Table };

/** A result within a list comes back alone, without its kind. */
type Held =
  | Subject
  | {
      kind?: undefined;
      result: Exportable;
    };

const subjectIn = (held: Held): Subject => (held.kind ? held : subjectOf(held.result));

async function withMetric({ metric, ...rest }: Keywords): Promise<Keywords> {
  const path = (metric as { path?: string } | undefined)?.path;
  return { ...rest, metric: path ? await loadText(path) : metric };
}

async function tableOf(given: Given, options: Keywords, { warn }: Caller): Promise<Table> {
  if ("read" in given) return given.read;
  const table = readTable("path" in given ? await bytesOf(given.path) : given.content, options);
  warn(
    readingNotes(table).map(
      (message) => table.warnings.find((one) => one.message === message) ?? message,
    ),
  );
  return table;
}

/**
 * A model that fails in a comparison is a finding, so only what all the models share is a warning.
 */
function warningsOf(subject: Subject): Warning[] {
  if ("result" in subject) return subject.result.warnings;
  if (subject.kind === "spectrum") return subject.measured.warnings;
  const entries: { name?: string; label?: string; result?: { warnings: Warning[] } }[] =
    "rows" in subject ? subject.rows : "all" in subject ? subject.all : subject.entries;
  const lists = entries.flatMap(({ result }) => (result ? [result.warnings] : []));
  const shared = (lists[0] ?? []).filter(({ message }) =>
    lists.every((list) => list.some((one) => one.message === message)),
  );
  const own = entries.flatMap(({ name, label, result }) =>
    (result?.warnings ?? []).flatMap(({ code, message }) =>
      shared.some((one) => one.message === message)
        ? []
        : { code, message: `${name ?? label}: ${message}` },
    ),
  );
  return subject.kind === "comparison" ? shared : [...shared, ...own];
}

const ANALYSES: Record<string, Analysis> = {
  radius: "radius",
  "joint-fit": "fit",
  posterior: "posterior",
};

/** The shapes to plot are found only when they are wanted. The seed keeps the numbers the same. */
async function plotted(subject: Subject, { onProgress }: Caller): Promise<Output> {
  const result = "all" in subject ? subject.all[0]?.result : "result" in subject && subject.result;
  if (!result) return outputOf(subject);
  const name = "all" in subject ? "compare" : (ANALYSES[result.method] ?? "solve");
  const options = { ...result.options, plots: true, onProgress };
  return outputOf(await analyse(name, result.input, options));
}

export const CALLS = {
  async analyse(caller: Caller, name: Analysis, given: Given | null, keywords: Keywords) {
    const [input, { columns, units, ...chosen }] = split(readKeywords(await withMetric(keywords)));
    const options: AnalysisOptions = { ...chosen, onProgress: caller.onProgress };
    const { subject, failures = [] } = given
      ? await analyseTable(
          name,
          await tableOf(given, { columns, units }, caller),
          input,
          options,
          caller.warn,
        )
      : { subject: await analyse(name, input, options) };
    caller.warn([
      ...failures.map((message) => ({ code: "bad-row", message })),
      ...warningsOf(subject),
    ]);
    return subject;
  },

  read_table: (caller: Caller, given: Given, keywords: Keywords) =>
    tableOf(given, readKeywords(keywords), caller),

  async frequencies({ warn, onProgress }: Caller, keywords: Keywords) {
    const [input, options] = split(readKeywords(await withMetric(keywords), true));
    const { warnings = [], ...found } = await frequencies(input as unknown as Orbits, {
      ...options,
      onProgress,
    });
    warn(warnings);
    return found;
  },

  async find_qpos(
    { warn, onProgress }: Caller,
    files: (string | Uint8Array)[],
    keywords: Keywords,
  ) {
    const { combine, ...options } = readKeywords(keywords);
    const opened: SpectrumFile[] = await Promise.all(
      files.map((file) => (typeof file === "string" ? blobOf(file) : file)),
    );
    const all = await measureFiles(opened, { ...options, onProgress }, !!combine);
    return all.map(({ name, measured, error }) => {
      if (!measured)
        throw all.length > 1 && error
          ? new PrecessError(error.code, error.field, name, error.reason)
          : error;
      warn(measured.warnings);
      return { kind: "spectrum", measured };
    });
  },

  draws(_: Caller, result: Result, solution: number | null) {
    return draws(result, solution ?? undefined);
  },

  write({ warn }: Caller, held: Held, format: keyof typeof WRITERS, name: string) {
    const text = WRITERS[format](outputOf(subjectIn(held)), name);
    if (format === "latex") warn(lostInLatex(text));
    return text;
  },

  text: (_: Caller, held: Held, verbose: boolean) => outputOf(subjectIn(held)).text(verbose),
  html: (_: Caller, held: Held) => htmlOf(subjectIn(held)),
  citation: (_: Caller, held: Held) => citationOf(outputOf(subjectIn(held))),
  plots: async (caller: Caller, held: Held) =>
    namesOf((await plotted(subjectIn(held), caller)).figures()),

  async figure(caller: Caller, held: Held, plot: string | null, ending: string, columns: number) {
    if (!/^\.(pdf|svg)$/i.test(ending))
      throw new PrecessError(
        "unsupported-file",
        "path",
        "Figure",
        "Give a name that ends in .pdf or .svg.",
      );
    const output = await plotted(subjectIn(held), caller);
    const figure = figureNamed(output.figures(), plot ?? undefined);
    if (/svg/i.test(ending))
      return new TextEncoder().encode(toSvg(figure, provenanceOf(output.source)));
    const { bytes, warnings } = toPdf(figure, provenanceOf(output.source), checkColumns(columns));
    caller.warn(warnings);
    return bytes;
  },
};
