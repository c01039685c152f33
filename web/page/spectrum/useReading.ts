// Reads each observation of the open files whose options have changed, and keeps the user's edits.

import { useLayoutEffect } from "preact/hooks";
import { orProblem, PrecessError } from "../../domain/errors.ts";
import { quoted } from "../../domain/phrases.ts";
import { isSpectrumSetting, readSettings, SPECTRUM_SETTING_NAMES } from "../../domain/settings.ts";
import type { ColumnChoices, SpectrumOptions, TimingColumn } from "../../domain/spectrumTypes.ts";
import { openObservations, type Readable } from "../../engine/spectra/readSpectrum.ts";
import { allowanceOf } from "../../engine/workers/allowance.ts";
import { mapConcurrently } from "../../engine/workers/concurrently.ts";
import { parseList } from "../../read/table/roles.ts";
import { picked } from "../../work/change.ts";
import { type Entry, type Spectra, storing, workFor } from "../../work/storedSpectra.ts";
import type { Work } from "../../work/work.ts";
import { useSession } from "../context.ts";
import { type Control, finished, type Run, useRun } from "../useRun.ts";
import { filesOf, READING } from "./batches.ts";

const isCurrent = (work: Work, spectra: Spectra, entry: Entry): boolean =>
  READING.every((name) => entry.readWith?.[name] === workFor(work, spectra, entry)[name]);

/** The second of two files with one name is told apart by a number. */
function namesOf(observations: Readable[]): string[] {
  const counts = new Map<string, number>();
  return observations.map(({ name }) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count > 1 ? `${name} (${count})` : name;
  });
}

/** It carries the file's columns, so that their menus can mend it. */
export type Problem = PrecessError & { columns?: TimingColumn[] | undefined };

export const problemOf = ({ name, problem, columns }: Entry): Problem | undefined =>
  problem &&
  Object.assign(new PrecessError(problem.code, problem.field, quoted(name), problem.reason), {
    columns,
  });

async function readAgain(
  files: File[],
  work: Work,
  spectra: Spectra,
  { signal, onProgress }: Control<never>,
): Promise<Spectra> {
  const optionsIn = (typed: Work): SpectrumOptions => ({
    ...readSettings(typed, SPECTRUM_SETTING_NAMES),
    columns: parseList(typed.spectrumColumns) as ColumnChoices["columns"],
    units: parseList(typed.spectrumUnits),
    signal,
  });
  // The files are opened once for each choice of columns among them.
  const opened = new Map<string, Promise<Readable[]>>();
  function openedWith(typed: Work): Promise<Readable[]> {
    const key = `${typed.spectrumColumns};${typed.spectrumUnits}`;
    const known = opened.get(key) ?? openObservations(files, optionsIn(typed), isCombined);
    opened.set(key, known);
    return known;
  }
  const isCombined = work.files === "combined";
  const observations = await openedWith(work);
  const known = [...spectra.entries, ...spectra.setAside];
  const names = namesOf(observations);
  const watching = observations.length === 1 ? { onProgress } : {};
  async function entryOf([index, usual]: [number, Readable]): Promise<Entry> {
    const { id } = usual;
    const [old, name] = [known.find((one) => one.id === id), names[index] as string];
    if (old && isCurrent(work, spectra, old)) return old;
    const typed = workFor(work, spectra, old);
    const { read, columns } = (await openedWith(typed)).find((one) => one.id === id) ?? usual;
    const got = await orProblem(read({ ...optionsIn(typed), ...watching }));
    const outcome =
      got instanceof PrecessError
        ? { spectrum: undefined, problem: { code: got.code, field: got.field, reason: got.reason } }
        : { spectrum: { ...got, name }, problem: undefined };
    return { ...old, id, name, columns, readWith: picked(typed, READING), ...outcome };
  }
  const atOnce = Math.max(allowanceOf({}).workers, 1);
  const entries = await mapConcurrently([...observations.entries()], atOnce, entryOf, onProgress);
  const good = entries.find(({ spectrum }) => spectrum);
  if (!good)
    throw problemOf(
      entries.find(({ problem }) => isSpectrumSetting(problem?.field)) ?? (entries[0] as Entry),
    );
  const isListed = (id: string): boolean => entries.some((entry) => entry.id === id);
  return {
    batch: spectra.batch,
    entries,
    shown: isListed(spectra.shown) ? spectra.shown : good.id,
    setAside: known.flatMap(({ id, name, start, add, own }) =>
      isListed(id) ? [] : { id, name, start, add, own },
    ),
  };
}

/** It is undefined while there is nothing to read. */
export function useReading(spectra: Spectra | undefined): Run<unknown> | undefined {
  const { work, onTrial, accept, refuse } = useSession();
  const files = filesOf(spectra);
  const isDue =
    spectra &&
    files &&
    (spectra.entries.length === 0 ||
      !spectra.entries.every((one) => isCurrent(work, spectra, one)));
  const run = useRun<Spectra | undefined>(
    async (control) => (isDue ? readAgain(files, work, spectra, control) : undefined),
    [spectra, ...READING.map((name) => work[name])],
  );
  const [read, { error, status }] = [finished(run), run];
  // A file stays on trial while it needs another option, or while its columns are being chosen.
  const canBeMended = !!work.spectrumColumns || isSpectrumSetting((error as PrecessError)?.field);
  useLayoutEffect(() => {
    if (read && spectra) accept(storing(work, spectra, read));
    else if (onTrial && error && !canBeMended)
      refuse([
        `${quoted(onTrial)} could not be opened.`,
        (error as PrecessError).reason ?? error.message,
      ]);
    else if (onTrial && status === "stopped") refuse([]);
  }, [read, error, status]);
  return isDue
    ? { ...run, stale: true, status: status === "done" ? "running" : status }
    : undefined;
}
