import version from "built:version";
import { orProblem, PrecessError } from "../../domain/errors.ts";
import { QPOS } from "../../domain/quantities.ts";
import { plain } from "../../domain/rounding.ts";
import type {
  Bins,
  Component,
  FindOptions,
  FitStart,
  FoundQpos,
  MeasuredSpectrum,
  Spectrum,
  SpectrumFile,
  SpectrumOptions,
} from "../../domain/spectrumTypes.ts";
import type { Qpo } from "../../domain/types.ts";
import { checkBins } from "../../read/spectrum/bins.ts";
import { unknownOptions } from "../../read/unknownNames.ts";
import { peakWarnings } from "../messages/peaks.ts";
import { convergenceWarnings } from "../messages/warnings.ts";
import { allowanceOf } from "../workers/allowance.ts";
import { mapInLanes } from "../workers/lanes.ts";
import { submit } from "../workers/pool.ts";
import { openObservations } from "./readSpectrum.ts";

/** A role that the user gave is no other component's. */
function withGivenRoles(fitted: Component[], start: FitStart | undefined): Component[] {
  const given = start?.components ?? [];
  return fitted.map((component, index) => {
    const { givenRole, asked = !!start && index >= given.length } = given[index] ?? {};
    const isTaken =
      QPOS.includes(component.role as Qpo) &&
      given.some((other) => other.givenRole === component.role);
    return {
      ...component,
      role: givenRole ?? (isTaken ? "none" : component.role),
      ...(asked && { asked }),
      ...(givenRole && { givenRole }),
    };
  });
}

export const MOST_COMPONENTS = 20;

function checkStart({ start, add }: FindOptions, { low, high }: Bins): void {
  const isSound = (one: FitStart["components"][0]): boolean =>
    one?.centroid?.value >= 0 &&
    one.width > 0 &&
    one.power >= 0 &&
    Number.isFinite(one.centroid.value + one.width + one.power);
  if (
    start &&
    !(
      Number.isFinite(start.level) &&
      Array.isArray(start.components) &&
      start.components.every(isSound)
    )
  )
    throw new PrecessError("malformed", "start", "Start", "Give an earlier result of findQpos.");
  if ((start?.components.length ?? 0) > MOST_COMPONENTS)
    throw new PrecessError(
      "too-large",
      "start",
      "Start",
      `A fit holds at most ${MOST_COMPONENTS} components.`,
    );
  const [least, most] = [low[0] as number, high.at(-1) as number];
  if (add !== undefined && !(add > least && add < most))
    throw new PrecessError(
      "out-of-range",
      "add",
      "New peak",
      `Give a frequency from ${plain(least, 3)} to ${plain(most, 4)} Hz.`,
    );
}

/** Fits a constant and Lorentzians to a spectrum, with no guess, and says which of them are QPOs. */
export async function findQpos(spectrum: Spectrum, options: FindOptions = {}): Promise<FoundQpos> {
  checkBins(spectrum?.bins);
  checkStart(options, spectrum.bins);
  const start =
    options.start ??
    (options.add === undefined
      ? undefined
      : await findQpos(spectrum, { ...options, add: undefined }));
  const { value: fit } = await submit(
    "fitSpectrum",
    [spectrum.bins, spectrum.rmsScale ?? 0, start, options.add ?? 0],
    allowanceOf(options),
  );
  const components = withGivenRoles(fit.components, start).sort(
    (a, b) => a.centroid.value - b.centroid.value,
  );
  const { level, pulls, rebinned, chiSquare, dof } = fit;
  options.onProgress?.({ done: 1, total: 1 });
  return {
    components,
    qpos: components.filter(({ status }) => status === "detection"),
    input: Object.fromEntries(
      QPOS.flatMap((qpo) =>
        components.filter(({ role }) => role === qpo).map(({ centroid }) => [qpo, centroid]),
      ),
    ),
    warnings: [
      ...(spectrum.warnings ?? []),
      ...peakWarnings(components, fit),
      ...convergenceWarnings(fit),
      ...unknownOptions(options, ["start", "add", "workers", "signal", "onProgress"]),
    ],
    level,
    pulls,
    rebinned,
    chiSquare,
    dof,
    version,
  };
}

export interface MeasuredFile {
  name: string;
  measured?: MeasuredSpectrum;
  error?: PrecessError;
}

/** One for each observation. With several, progress counts them. */
export async function measureFiles(
  files: SpectrumFile[],
  { onProgress, ...options }: SpectrumOptions,
): Promise<MeasuredFile[]> {
  const observations = await openObservations(files, options);
  const { workers, signal } = allowanceOf(options);
  async function measure({ name, read }: (typeof observations)[0]): Promise<MeasuredFile> {
    const measured = await orProblem(
      read({ ...options, ...(observations.length === 1 && { onProgress }) }).then(
        async (spectrum) => ({ ...(await findQpos(spectrum, { workers, signal })), spectrum }),
      ),
    );
    return measured instanceof PrecessError ? { name, error: measured } : { name, measured };
  }
  return mapInLanes(observations, Math.max(workers, 1), measure, onProgress);
}
