// The work's `spectrum`: a binned spectrum and the user's changes to its fit, as JSON.
import type { FindOptions, Spectrum } from "../domain/spectrumTypes.ts";
import type { Warning } from "../domain/types.ts";
import { spectrumProblem } from "../read/spectrum/problem.ts";

export interface StoredSpectrum extends Pick<FindOptions, "start" | "add"> {
  /** Absent for the simulation, which is made again. */
  spectrum?: Spectrum | undefined;
}

export function storeSpectrum({ spectrum, start, add }: StoredSpectrum): string {
  const components = start?.components.map(
    ({ centroid, width, power, asked, givenRole, parts }) => ({
      centroid,
      width,
      power,
      asked,
      givenRole,
      parts,
    }),
  );
  const law = start?.powerLaw;
  const powerLaw = law && { power: law.power, index: law.index, pivot: law.pivot };
  return JSON.stringify({
    spectrum,
    start: start && { level: start.level, components, powerLaw },
    add,
  });
}

/** `findQpos` checks the numbers. */
export function storedSpectrum(text: string): StoredSpectrum {
  try {
    const { spectrum, start, add } = JSON.parse(text || "{}");
    return {
      spectrum: spectrum && {
        ...spectrum,
        name: String(spectrum.name ?? ""),
        warnings:
          spectrum.warnings?.map(({ code, message }: Warning) => ({
            code,
            message: String(message),
          })) ?? [],
      },
      start,
      add,
    };
  } catch {
    throw spectrumProblem("malformed", "The saved spectrum is damaged. Open its file again.");
  }
}
