// Fits every observation, from the user's edits if it has any.

import { useRef } from "preact/hooks";
import { orProblem, PrecessError } from "../../domain/errors.ts";
import { listed } from "../../domain/phrases.ts";
import { DEFAULTS } from "../../domain/resolvedSettings.ts";
import { readSettings } from "../../domain/settings.ts";
import type { FindOptions, MeasuredSpectrum, Spectrum } from "../../domain/spectrumTypes.ts";
import { hertzText } from "../../engine/messages/peaks.ts";
import { findQpos, type MeasuredFile } from "../../engine/spectra/findQpos.ts";
import { simulatedSpectrum } from "../../engine/spectra/readSpectrum.ts";
import { allowanceOf } from "../../engine/workers/allowance.ts";
import { mapConcurrently } from "../../engine/workers/concurrently.ts";
import {
  type Edits,
  type Entry,
  type Spectra,
  shownIn,
  workFor,
} from "../../work/storedSpectra.ts";
import { useSession } from "../context.ts";
import { type Run, useRun } from "../useRun.ts";
import { problemOf } from "./useReading.ts";

export const EXPOSURES = { least: 100, most: 30_000 };

export interface FittedEntry extends MeasuredFile {
  id: string;
}

export interface Fits {
  files: FittedEntry[];
  shown: FittedEntry;
}

/** A change of options may leave the user's peaks beyond the spectrum. They return if it is undone. */
async function fitFrom(
  spectrum: Spectrum,
  { start, add }: Edits,
  options: FindOptions,
): Promise<MeasuredSpectrum> {
  const [least = 0, most = Infinity] = [spectrum.bins?.low?.[0], spectrum.bins?.high?.at?.(-1)];
  const isLost = add !== undefined && (add <= least || add >= most);
  const beyond = start?.components?.filter?.((one) => one?.centroid?.value > most) ?? [];
  const found = await findQpos(spectrum, {
    ...options,
    start:
      start && beyond.length > 0
        ? { ...start, components: start.components.filter((one) => !beyond.includes(one)) }
        : start,
    add: isLost ? undefined : add,
  });
  const lost = [...beyond.map(({ centroid }) => centroid.value), ...(isLost ? [add] : [])];
  if (lost.length > 0)
    found.warnings.push({
      code: "outside-range",
      message: `What you had at ${listed(lost.map((hertz) => hertzText(hertz)))} lies outside this spectrum, and is left out of the fit.`,
    });
  return { ...found, spectrum };
}

export function useFits(spectra: Spectra | PrecessError): Run<Fits> {
  const { work } = useSession();
  // An edit to one observation leaves the fits of the others as they are.
  const kept = useRef(new Map<string, { of: string; measured: MeasuredSpectrum }>()).current;
  const exposure = Math.min(Math.max(Number(work.exposure) || 0, EXPOSURES.least), EXPOSURES.most);
  return useRun<Fits>(
    async ({ signal, onProgress }) => {
      if (spectra instanceof PrecessError) throw spectra;
      const onShow = shownIn(spectra);
      if (!onShow) return new Promise(() => {}); // the files are still being read
      const measure = async (entry: Entry): Promise<MeasuredSpectrum> => {
        if (entry.problem) throw problemOf(entry);
        const settings = readSettings(workFor(work, spectra, entry), ["simulations", "seed"]);
        const of = JSON.stringify([entry.spectrum ?? exposure, entry.start, entry.add, settings]);
        const known = kept.get(entry.id);
        if (known?.of === of) return known.measured;
        const measured = await fitFrom(
          entry.spectrum ?? (await simulatedSpectrum(exposure, settings.seed ?? DEFAULTS.seed)),
          entry,
          { ...settings, signal, ...(entry === onShow && { onProgress }) },
        );
        kept.set(entry.id, { of, measured });
        return measured;
      };
      const files = await mapConcurrently(
        spectra.entries,
        Math.max(allowanceOf({}).workers, 1),
        async (entry): Promise<FittedEntry> => {
          const [{ id, name }, got] = [entry, await orProblem(measure(entry))];
          return got instanceof PrecessError
            ? { id, name, error: got }
            : { id, name, measured: got };
        },
        spectra.entries.length > 1 ? onProgress : undefined,
      );
      const shown = files[spectra.entries.indexOf(onShow)] as FittedEntry;
      if (files.every(({ error }) => error)) throw shown.error;
      return { files, shown };
    },
    [spectra, exposure, work.seed, work.simulations],
  );
}
