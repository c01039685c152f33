// The work's `spectrum`: the binned spectra of some files and the user's changes to each fit, as JSON.

import type { PrecessError } from "../domain/errors.ts";
import type { FindOptions, FitStart, Spectrum, TimingColumn } from "../domain/spectrumTypes.ts";
import type { Warning } from "../domain/types.ts";
import { spectrumProblem } from "../read/spectrum/problem.ts";
import { picked } from "./change.ts";
import { DEFAULT_WORK, type Work } from "./work.ts";

export type Edits = Pick<FindOptions, "start" | "add">;

/** One observation. The simulation has neither a spectrum nor a problem, and is made again. */
export interface Entry extends Edits {
  id: string;
  name: string;
  spectrum?: Spectrum | undefined;
  problem?: Pick<PrecessError, "code" | "field" | "reason"> | undefined;
  columns?: TimingColumn[] | undefined;
  /** The options, as typed, that gave the spectrum or the problem. */
  readWith?: Partial<Work> | undefined;
  /** Its values of OWN_PARAMETERS, while another is on show. */
  own?: Partial<Work> | undefined;
}

export interface Spectra {
  /** It names the files that they were read from. */
  batch?: string | undefined;
  entries: Entry[];
  /** The id of the entry on show. */
  shown: string;
  /** The choices for observations that exist only when the files are grouped the other way. */
  setAside: Entry[];
}

/** Each observation has its own values of these. The work holds those of the one on show. */
const OWN_PARAMETERS = [
  "times",
  "simulations",
  "spectrumName",
  "spectrumColumns",
  "spectrumUnits",
] as const;

export const NO_OWN = picked(DEFAULT_WORK, OWN_PARAMETERS);

export const shownIn = ({ entries, shown }: Spectra): Entry | undefined =>
  entries.find(({ id }) => id === shown) ?? entries[0];

/** The work as it is for one observation. Before the first reading, that is the same for all. */
export const workFor = (work: Work, spectra: Spectra, entry: Entry | undefined): Work =>
  entry === shownIn(spectra) ? work : { ...work, ...NO_OWN, ...entry?.own };

/** Stores `next` in place of `spectra`. If another observation comes on show, so do its own parameters. */
export function storing(work: Work, spectra: Spectra, next: Spectra): Partial<Work> {
  const [before, after] = [shownIn(spectra), shownIn(next)];
  const isSwap = !!before && before.id !== after?.id;
  const stored = (entry: Entry): Entry =>
    isSwap && entry.id === before.id ? { ...entry, own: picked(work, OWN_PARAMETERS) } : entry;
  return {
    ...(isSwap && { ...NO_OWN, ...after?.own }),
    spectrum: JSON.stringify({
      ...next,
      entries: next.entries.map(stored),
      setAside: next.setAside.map(stored),
    }),
  };
}

/** Only what a fit needs to start from. */
export const startOf = ({ level, components, powerLaw: law }: FitStart): FitStart => ({
  level,
  components: components.map(({ centroid, width, power, asked, givenRole, parts }) => ({
    centroid,
    width,
    power,
    ...(asked && { asked }),
    ...(givenRole && { givenRole }),
    ...(parts && { parts }),
  })),
  powerLaw: law && { power: law.power, index: law.index, pivot: law.pivot },
});

const textsOf = (values: object | undefined): Partial<Work> | undefined =>
  values && Object.fromEntries(Object.entries(values).map(([name, value]) => [name, `${value}`]));

/** `findQpos` checks the numbers. */
function entryOf({ id, name, spectrum, problem, readWith, own, ...edits }: Entry): Entry {
  return {
    ...edits,
    id: String(id ?? ""),
    name: String(name ?? spectrum?.name ?? ""),
    problem: problem && { ...problem, reason: String(problem.reason) },
    columns: Array.isArray(edits.columns) ? edits.columns : undefined,
    readWith: textsOf(readWith),
    own: textsOf(own),
    spectrum: spectrum && {
      ...spectrum,
      name: String(spectrum.name ?? ""),
      warnings:
        spectrum.warnings?.map(({ code, message }: Warning) => ({
          code,
          message: String(message),
        })) ?? [],
    },
  };
}

export function storedSpectra(text: string): Spectra {
  try {
    const stored = JSON.parse(text || "{}");
    // Format 2 held a single entry.
    const { batch, entries = [stored], shown = "", setAside = [] } = stored;
    return { batch, shown, entries: entries.map(entryOf), setAside: setAside.map(entryOf) };
  } catch {
    throw spectrumProblem("malformed", "The saved spectrum is damaged. Open its file again.");
  }
}
