// The two runs of the Spectrum view: reading the files that were opened, and fitting the spectrum on show.

import { useLayoutEffect } from "preact/hooks";
import { DEFAULTS, readSettings, SPECTRUM_SETTING_NAMES } from "../../domain/settings.ts";
import type { MeasuredSpectrum } from "../../domain/spectrumTypes.ts";
import { findQpos, type MeasuredFile, measureFiles } from "../../engine/spectra/findQpos.ts";
import { simulatedSpectrum } from "../../engine/spectra/readSpectrum.ts";
import { storedSpectrum, storeSpectrum } from "../../work/storedSpectrum.ts";
import type { Work } from "../../work/work.ts";
import { useSession } from "../context.ts";
import { finished, type Run, useRun } from "../useRun.ts";

export const EXPOSURES = { least: 100, most: 30_000 };

/** Stores the first file's spectrum as the work's. Undefined while there are no files. */
export function useFiles(): Run<MeasuredFile[] | undefined> {
  const { work, dropped, edit } = useSession();
  const options = JSON.stringify([work.files, ...SPECTRUM_SETTING_NAMES.map((name) => work[name])]);
  const run = useRun<MeasuredFile[] | undefined>(
    async (control) => {
      if (!dropped || dropped.read?.options === options) return dropped?.read?.results;
      const results = await measureFiles(
        dropped.files,
        {
          ...readSettings(work, SPECTRUM_SETTING_NAMES),
          ...control,
        },
        work.files === "combined",
      );
      const [first] = results;
      if (results.every(({ error }) => error)) throw first?.error;
      return results;
    },
    [dropped, options],
  );
  const results = finished(run);
  useLayoutEffect(() => {
    if (!dropped || !results || dropped.read?.results === results) return;
    dropped.read = { options, results };
    edit({
      simulations: "",
      spectrum: storeSpectrum({
        spectrum: results.find(({ measured }) => measured)?.measured?.spectrum,
      }),
    });
  }, [results]);
  return run;
}

export function useFit(): Run<MeasuredSpectrum> {
  const { work } = useSession();
  return useRun<MeasuredSpectrum>(
    async (control) => {
      const { spectrum: stored, start, add } = storedSpectrum(work.spectrum);
      const exposure = Math.min(
        Math.max(Number(work.exposure) || 0, EXPOSURES.least),
        EXPOSURES.most,
      );
      const spectrum =
        stored ??
        (await simulatedSpectrum(
          exposure,
          readSettings({ seed: work.seed }).seed ?? DEFAULTS.seed,
        ));
      return {
        ...(await findQpos(spectrum, {
          start,
          add,
          ...readSettings(work, ["simulations", "seed"]),
          ...control,
        })),
        spectrum,
      };
    },
    [work.spectrum, work.exposure, work.seed, work.simulations],
  );
}

export const isSimulated = ({ spectrum }: Work): boolean => !spectrum.startsWith('{"spectrum"');
