import version from "built:version";
import { TRACK_OF } from "../../domain/broad.ts";
import { orProblem, PrecessError } from "../../domain/errors.ts";
import { BROAD, QPOS, SEEN } from "../../domain/quantities.ts";
import { DEFAULTS } from "../../domain/resolvedSettings.ts";
import { trimmed } from "../../domain/rounding.ts";
import { checkOption } from "../../domain/settings.ts";
import type {
  Bins,
  Component,
  FindOptions,
  FitStart,
  FoundQpos,
  Lorentzian,
  MeasuredSpectrum,
  Spectrum,
  SpectrumFile,
  SpectrumOptions,
} from "../../domain/spectrumTypes.ts";
import type { Broad, Qpo, Quoted } from "../../domain/types.ts";
import { checkBins, isSoundDynamical, soundChecks } from "../../read/spectrum/bins.ts";
import { unknownOptions } from "../../read/unknownNames.ts";
import type { FittedSpectrum, Mixture, SimulatedPart } from "../core.ts";
import { peakWarnings } from "../messages/peaks.ts";
import { convergenceWarnings } from "../messages/warnings.ts";
import { allowanceOf } from "../workers/allowance.ts";
import { mapConcurrently } from "../workers/concurrently.ts";
import { submit } from "../workers/pool.ts";
import { openObservations } from "./readSpectrum.ts";
import { simulateMarginalPeaks } from "./simulations.ts";

/** The fit's start, with the component that each of its Lorentzians belongs to. */
function mixtureOf({
  level,
  powerLaw,
  components,
}: FitStart): Mixture & { owners: FitStart["components"] } {
  const partsOf = ({
    parts,
    centroid,
    width,
    power,
    asked,
  }: FitStart["components"][0]): Mixture["parts"] =>
    (parts ?? [{ centre: centroid.value, width, power }]).map((part) => ({ ...part, asked }));
  return {
    level,
    powerLaw,
    parts: components.flatMap(partsOf),
    owners: components.flatMap((one) => partsOf(one).map(() => one)),
  };
}

/** A role that the user gave is no other component's. `owners` are those of the start, if there was one. */
function componentsOf(
  { components, mixture }: FittedSpectrum,
  owners: FitStart["components"] | undefined,
): Component[] {
  return components.map(({ sources, ...component }) => {
    const owner = owners?.[sources[0] as number];
    const { givenRole, asked = !!owners && !owner } = owner ?? {};
    const isTaken =
      QPOS.includes(component.role as Qpo) &&
      owners?.some((other) => other.givenRole === component.role);
    // A hump in a high-frequency QPO's role is the broad component of that track.
    const asBroad =
      component.status === "noise" && BROAD.find((name) => TRACK_OF[name] === givenRole);
    return {
      ...component,
      role: asBroad || (givenRole ?? (isTaken ? "none" : component.role)),
      ...(sources.length > 1 && {
        parts: sources.map((source) => mixture.parts[source] as Lorentzian),
      }),
      ...(asked && { asked }),
      ...(givenRole && { givenRole }),
    };
  });
}

/** A hump's centroid may be 0, so it is known by its ν_max. */
function frequencyOf({ role, status, centroid, nuMax, nuMaxError }: Component): Quoted {
  const isBroad = status === "noise" || BROAD.includes(role as Broad);
  return isBroad ? { value: nuMax, plus: nuMaxError, minus: nuMaxError } : centroid;
}

export const MOST_COMPONENTS = 20;

function checkStart({ start, add }: FindOptions, { low, high }: Bins): void {
  const isSound = (one: FitStart["components"][0]): boolean =>
    one?.centroid?.value >= 0 &&
    one.width > 0 &&
    one.power >= 0 &&
    (one.parts === undefined ||
      (Array.isArray(one.parts) &&
        one.parts.length <= MOST_COMPONENTS &&
        one.parts.every((part) =>
          isSound({ ...part, centroid: { ...one.centroid, value: part?.centre } }),
        ))) &&
    Number.isFinite(one.centroid.value + one.width + one.power);
  if (
    start &&
    !(
      Number.isFinite(start.level) &&
      (!start.powerLaw ||
        Number.isFinite(
          start.powerLaw.power + start.powerLaw.index + Math.log(start.powerLaw.pivot),
        )) &&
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
      `Give a frequency from ${trimmed(least, 3)} to ${trimmed(most, 4)} Hz.`,
    );
}

/** Fits a continuum and Lorentzians to a spectrum, with no guess, and says which of them are QPOs. */
export async function findQpos(spectrum: Spectrum, options: FindOptions = {}): Promise<FoundQpos> {
  checkBins(spectrum?.bins);
  checkStart(options, spectrum.bins);
  const start =
    options.start ??
    (options.add === undefined
      ? undefined
      : await findQpos(spectrum, { ...options, add: undefined, simulations: 0 }));
  const from = start && mixtureOf(start);
  const coherent = Array.isArray(spectrum.coherent) ? spectrum.coherent : [];
  const dynamical =
    spectrum.dynamical && isSoundDynamical(spectrum.dynamical) ? spectrum.dynamical : undefined;
  const pulsations = coherent.map(({ frequency }) => frequency.value);
  const data = {
    bins: spectrum.bins,
    rmsScale: spectrum.rmsScale ?? 0,
    deadTime: spectrum.timing?.deadTime ?? 0,
    // The simulation is drawn as a spectrum, and so has lost nothing to time bins.
    resolution: (spectrum.lightCurve && spectrum.timing?.resolution) || 0,
    pulsations,
    periods: Array.isArray(spectrum.dither) ? spectrum.dither.map(Number) : [],
    checks: soundChecks(spectrum.checks),
    dynamical,
  };
  const seed = checkOption("seed", options.seed ?? DEFAULTS.seed);
  async function fitWith(simulated: SimulatedPart[]): Promise<FittedSpectrum> {
    const request = { start: from, add: options.add ?? 0, simulated, seed };
    return (await submit("fitSpectrum", [data, request], allowanceOf(options))).value;
  }
  const untested = await fitWith([]);
  const simulated = await simulateMarginalPeaks(spectrum.bins, untested, seed, options);
  // The same fit is judged again, since a peak that fails gives up its role.
  const fit = simulated.length > 0 ? await fitWith(simulated) : untested;
  const components = componentsOf(fit, from?.owners).sort(
    (a, b) => a.centroid.value - b.centroid.value,
  );
  const { mixture, upperLimits, pulls, rebinned, chiSquare, dof } = fit;
  options.onProgress?.({ done: 1, total: 1 });
  return {
    components,
    qpos: components.filter(({ status }) => status === "detection"),
    input: Object.fromEntries(
      SEEN.flatMap((name) =>
        components.filter(({ role }) => role === name).map((one) => [name, frequencyOf(one)]),
      ),
    ),
    isStar: fit.isStar,
    coherent,
    upperLimits,
    warnings: [
      ...(spectrum.warnings ?? []),
      ...peakWarnings(components, fit, spectrum),
      ...convergenceWarnings(fit),
      ...unknownOptions(options, [
        "start",
        "add",
        "simulations",
        "seed",
        "workers",
        "signal",
        "onProgress",
      ]),
    ],
    level: mixture.level,
    ...(mixture.powerLaw && { powerLaw: { ...mixture.powerLaw, curve: fit.lawCurve ?? [] } }),
    ...(dynamical && { plots: { excesses: fit.excesses } }),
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
  {
    onProgress,
    simulations,
    seed,
    ...options
  }: SpectrumOptions & Pick<FindOptions, "simulations" | "seed">,
  combine: boolean,
): Promise<MeasuredFile[]> {
  const observations = await openObservations(files, options, combine);
  const { workers, signal } = allowanceOf(options);
  const watching = observations.length === 1 ? { onProgress } : {};
  async function measure({ name, read }: (typeof observations)[0]): Promise<MeasuredFile> {
    const measured = await orProblem(
      read({ ...options, ...watching }).then(async (spectrum) => ({
        ...(await findQpos(spectrum, { workers, signal, simulations, seed, ...watching })),
        spectrum,
      })),
    );
    return measured instanceof PrecessError ? { name, error: measured } : { name, measured };
  }
  return mapConcurrently(observations, Math.max(workers, 1), measure, onProgress);
}
