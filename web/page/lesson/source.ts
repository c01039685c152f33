// The black hole that the lesson follows: GRO J1655-40, as Precess solves it.

import { QPOS } from "../../domain/quantities.ts";
import type { Lorentzian } from "../../domain/spectrumTypes.ts";
import type { Qpo, Quoted, Result } from "../../domain/types.ts";
import { solve } from "../../engine/solve.ts";
import { readMeasurement } from "../../read/measurement.ts";
import { findPreset, PRESETS } from "../../work/presets.ts";

export const NAME = PRESETS[0].source;

export type PerQpo<T> = Record<Qpo, T>;

export const perQpo = <T>(of: (qpo: Qpo) => T): PerQpo<T> =>
  Object.fromEntries(QPOS.map((qpo) => [qpo, of(qpo)])) as PerQpo<T>;

export const MEASURED = perQpo((qpo) => readMeasurement(PRESETS[0].fields[qpo], qpo));

export const COMPANION_MASS = readMeasurement(findPreset("gro-j1655-40-b")?.fields.mass, "mass");

/** The three motions, in a newcomer's words. */
export const RHYTHMS: PerQpo<string> = { upper: "Lap", lower: "Swing", typeC: "Wobble" };

export function solved(samples: number, errors = 1, signal?: AbortSignal): Promise<Result> {
  const widened = ({ value, plus, minus }: Quoted): Quoted => ({
    value,
    plus: errors * plus,
    minus: errors * minus,
  });
  return solve(
    perQpo((qpo) => widened(MEASURED[qpo])),
    { samples, direction: "prograde", signal },
  );
}

/** Its mass, spin and radius. */
export async function realOrbit(): Promise<Record<"mass" | "spin" | "radius", number>> {
  const [{ mass, spin, radius }] = (await solved(0)).solutions as [Result["solutions"][0]];
  return { mass: mass.value, spin: spin.value, radius: radius.value };
}

/** Each QPO has a quality factor, which is its frequency over its width, and a fractional rms. */
export const lorentziansOf = (
  centres: PerQpo<number>,
  shapes: PerQpo<[quality: number, rms: number]>,
): Lorentzian[] =>
  QPOS.map((qpo) => ({
    centre: centres[qpo],
    width: centres[qpo] / shapes[qpo][0],
    power: shapes[qpo][1] ** 2,
  }));
