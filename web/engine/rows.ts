// A table's rows, solved one by one or gathered for a joint fit.

import { attempt, orProblem, PrecessError } from "../domain/errors.ts";
import { LABELS } from "../domain/quantities.ts";
import { settingsOf } from "../domain/resolvedSettings.ts";
import { DEFAULT_SAMPLES } from "../domain/settings.ts";
import type { Watching } from "../domain/spectrumTypes.ts";
import type { SolvedRow, TableRecord } from "../domain/tableTypes.ts";
import type {
  FitInput,
  FitOptions,
  FitResult,
  Input,
  ModelName,
  Observation,
  Options,
  Qpo,
  Settings,
} from "../domain/types.ts";
import { parseObservation } from "../read/fitInput.ts";
import { parseInput } from "../read/input.ts";
import { checkMetric, orderProblems } from "./admissible.ts";
import { fitAmong } from "./fit.ts";
import { solve } from "./solve.ts";
import { allowanceOf } from "./workers/allowance.ts";
import { mapConcurrently } from "./workers/concurrently.ts";

/** These are given once for all rows. A row's own column wins. */
export type Shared = Omit<Input, Qpo>;

export type RowsOptions = Omit<Options, "onProgress"> & Watching;

/** Solves each row on its own. A bad row gets an `error`, and the others go on. */
export async function solveRows(
  records: TableRecord[],
  shared: Shared = {},
  options: RowsOptions = {},
  solver = solve,
): Promise<SolvedRow[]> {
  const settings = settingsOf(options, DEFAULT_SAMPLES.rows, shared);
  const once = parseInput(shared, settings);
  await checkMetric(settings);
  const { workers, signal } = allowanceOf(options);
  async function solveRow({ input, ...row }: TableRecord): Promise<SolvedRow> {
    signal?.throwIfAborted();
    if (!input) return row;
    const result = await orProblem(
      solver({ ...once, ...input }, { ...settings, workers, signal, plots: options.plots }),
    );
    return result instanceof PrecessError
      ? { ...row, error: `Line ${row.line}: ${result.message}` }
      : { ...row, result };
  }
  return mapConcurrently(records, Math.min(workers + 1, 8), solveRow, options.onProgress);
}

export interface Gathered {
  input: FitInput;
  /** The records behind `input.observations`, in the same order. */
  used: TableRecord[];
  /** Why each of the other rows was left out. */
  skipped: string[];
  /** The sources that its rows name, if a column names them. */
  sources?: string[];
}

/** One source has one mass and spin, so a column of either must agree with itself. */
function requireAgreement(records: TableRecord[], field: "mass" | "spin"): void {
  const holders = records.filter(({ input }) => input?.[field]);
  const [first] = holders;
  const text = ({ input }: TableRecord): string => JSON.stringify(input?.[field]);
  const other = first && holders.find((record) => text(record) !== text(first));
  if (!other) return;
  const reason = `Lines ${first.line} and ${other.line} give different values, but a joint fit is of one source. Give the ${field} once, or use the catalogue, which gives each source its own result.`;
  throw new PrecessError("ambiguous", "file", LABELS[field], reason);
}

/** A row whose QPOs are in an order that none of the `models` can give is left out too. */
export async function gatherForFit(
  records: TableRecord[],
  shared: Shared,
  options: Partial<Settings>,
  models?: ModelName[],
): Promise<Gathered> {
  const settings = settingsOf(options, 0, shared);
  const disorders = await orderProblems(
    records.map(({ input = {} }) => input),
    settings,
    models,
  );
  const observations: Observation[] = [];
  const used: TableRecord[] = [];
  const skipped: string[] = [];
  for (const [index, record] of records.entries()) {
    const read =
      record.input &&
      attempt(() => parseObservation({ ...record.input, label: record.label }, settings));
    const parsed = read instanceof PrecessError ? read : (disorders[index] ?? read);
    if (!parsed || parsed instanceof PrecessError) {
      skipped.push(record.error ?? `Line ${record.line}: ${parsed?.message}`);
      continue;
    }
    observations.push({ ...record.input, ...parsed });
    used.push(record);
  }
  if (used.length === 0)
    throw new PrecessError(
      "insufficient",
      "file",
      "Table",
      `No row can be fitted. ${skipped[0] ?? ""}`.trim(),
    );
  const once = parseInput(shared, settings);
  const sources = [...new Set(used.flatMap(({ source }) => source ?? []))];
  for (const field of ["mass", "spin"] as const) if (!once[field]) requireAgreement(used, field);
  return {
    input: { observations, ...shared },
    used,
    skipped,
    ...(sources.length > 0 && { sources }),
  };
}

/** It warns if the rows are of several sources. */
export const fitGathered = (
  { input, sources }: Gathered,
  options: FitOptions,
): Promise<FitResult> => fitAmong(undefined, input, options, sources && { sources });
