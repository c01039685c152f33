// What each analysis makes of one observation or of a table, for the command and for Python.

import { MODELS } from "../domain/models.ts";
import type { Table } from "../domain/tableTypes.ts";
import type { FitInput, FitOptions, Input, Sources } from "../domain/types.ts";
import { catalogue } from "../engine/catalogue.ts";
import { type CompareOptions, compare } from "../engine/compare.ts";
import { fit } from "../engine/fit.ts";
import { posterior } from "../engine/posterior.ts";
import { solveRadii } from "../engine/radii.ts";
import { fitGathered, gatherForFit, type RowsOptions, solveRows } from "../engine/rows.ts";
import { radius, solve } from "../engine/solve.ts";
import { posteriorInputOf } from "../read/posteriorInput.ts";
import { sourcesWith } from "../read/sources.ts";
import { sourcesNotes } from "../read/table/observations.ts";
import type { Subject } from "./outputs.ts";
import { subjectOf } from "./subjects.ts";

export type Analysis = "solve" | "radius" | "fit" | "compare" | "catalogue" | "posterior";

export type AnalysisOptions = Omit<FitOptions & CompareOptions, "onProgress"> &
  Pick<RowsOptions, "onProgress">;

export async function analyse(
  name: Analysis,
  input: Input | FitInput | Sources,
  options: AnalysisOptions,
): Promise<Subject> {
  const run = { solve, radius, fit, compare, catalogue, posterior }[name];
  // Each function checks its own input, and names what is missing.
  return subjectOf(await (run as typeof solve)(input as Input, options));
}

/** `shared` is what was given once for the table, and `failures` are the rows that were left out. */
export async function analyseTable(
  name: Analysis,
  table: Table,
  shared: Input,
  options: AnalysisOptions,
  warn: (messages: string[]) => void,
): Promise<{ subject: Subject; failures: string[] }> {
  const { records, carried } = table;
  if (name === "posterior")
    return {
      subject: await analyse(name, posteriorInputOf(table, shared), options),
      failures: records.flatMap(({ error }) => error ?? []),
    };
  if (name === "catalogue") {
    const entries = await catalogue(sourcesWith(table, shared), options);
    const failures = entries.flatMap(({ name: source, error }, index) =>
      error ? `${source}: ${error}` : (table.sources[index]?.problems ?? []),
    );
    return { subject: { kind: "catalogue", entries }, failures };
  }
  if (name === "solve" || name === "radius") {
    warn(sourcesNotes(table));
    const solved =
      name === "solve"
        ? { kind: "rows" as const, rows: await solveRows(records, shared, options) }
        : { kind: "radii" as const, ...(await solveRadii(records, shared, options)) };
    const failures = solved.rows.flatMap(({ error }) => error ?? []);
    return { subject: { ...solved, carried }, failures };
  }
  const gathered = await gatherForFit(
    records,
    shared,
    options,
    name === "compare" ? MODELS : undefined,
  );
  const { used, skipped } = gathered;
  try {
    const subject: Subject =
      name === "compare"
        ? await analyse(name, gathered.input, options)
        : { kind: "fit", result: await fitGathered(gathered, options), records: used, carried };
    return { subject, failures: skipped };
  } catch (error) {
    warn(skipped); // they may be why the rest is too little
    throw error;
  }
}
