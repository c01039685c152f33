// How Explore and Solve pass their values to each other.

import { QPOS } from "../../domain/quantities.ts";
import { shortened } from "../../domain/rounding.ts";
import { readSettings } from "../../domain/settings.ts";
import type { Frequencies, Settings, Solution } from "../../domain/types.ts";
import { fieldsOf } from "../../work/presets.ts";
import { DEFAULT_WORK, inSpacetime, type Work } from "../../work/work.ts";

const typed = (value: number, figures: number): string => String(shortened(value, figures));

/** Of Solve's options, Explore follows these alone. */
export const FOLLOWED = ["constants", "innerEdge", "thickness", "slope"] as const;

export const exploreSettings = (work: Work): Partial<Settings> =>
  readSettings({ ...work, precession: work.orbitPrecession }, [...FOLLOWED, "precession"]);

export function orbitOf({ mass, spin, radius, isco }: Solution): Partial<Work> {
  // A little clear of the ISCO, so that rounding cannot carry the orbit inside it.
  return {
    orbitMass: typed(mass.value, 5),
    orbitSpin: typed(spin.value, 5),
    orbitRadius: typed(Math.max(radius.value, isco.value * 1.001), 5),
  };
}

/** The orbit's frequencies as measurements good to 1%. At zero spin there is no type-C, so the spin stands in. */
export function measurementsOf(work: Work, frequencies: Frequencies): Partial<Work> {
  const qpos = QPOS.filter((qpo) => frequencies[qpo] > 0).map((qpo) => [
    qpo,
    `${typed(frequencies[qpo], 6)} ± 1%`,
  ]);
  return {
    ...fieldsOf(undefined),
    ...Object.fromEntries(qpos),
    ...(frequencies.typeC === 0 && { spin: "0" }),
    ...inSpacetime(work, "kerr"),
    ranges: "",
    precession: work.orbitPrecession,
    direction: "both",
    errorLevel: DEFAULT_WORK.errorLevel,
    // The Explore view has the paper's model alone.
    model: DEFAULT_WORK.model,
    harmonic: DEFAULT_WORK.harmonic,
    redshift: DEFAULT_WORK.redshift,
    solution: frequencies.nodal < 0 ? "retrograde" : "",
    name: "",
  };
}
