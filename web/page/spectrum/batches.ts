// The files that were opened together. They cannot be stored, so they last only until a reload.

import { SPECTRUM_SETTING_NAMES } from "../../domain/settings.ts";
import { picked } from "../../work/change.ts";
import { NO_OWN, type Spectra } from "../../work/storedSpectra.ts";
import type { Work } from "../../work/work.ts";

/** None is forgotten, since Back may return to it. A File is only a handle. */
const BATCHES = new Map<string | undefined, File[]>();

export const filesOf = (spectra: Spectra | undefined): File[] | undefined =>
  BATCHES.get(spectra?.batch);

/** The options that decide what reading the files gives. */
export const READING = [
  "files",
  "spectrumColumns",
  "spectrumUnits",
  ...SPECTRUM_SETTING_NAMES,
] as const;

/** The Spectrum view with none of the choices that were about its last files. */
export const AFRESH: Partial<Work> = {
  ...NO_OWN,
  spectrum: "",
  timeUnit: "",
  spectrumFrom: "",
  spectrumTo: "",
};

export function withNewFiles(work: Work, files: File[]): Partial<Work> {
  const batch = Math.random().toString(36).slice(2);
  BATCHES.set(batch, files);
  return {
    view: "spectrum",
    ...picked(work, READING),
    ...AFRESH,
    spectrum: JSON.stringify({ batch, entries: [] }),
  };
}
