import type { Dimension } from "./quantities.ts";

/** A number in this unit is factor × 10^power of the base unit, or of seconds for a period. */
export interface Unit {
  power: number;
  factor: number;
  period: boolean;
}

const scaled = (power: number): Unit => ({ power, factor: 1, period: false });
const seconds = (power: number, factor = 1): Unit => ({ power, factor, period: true });

export const BASE_UNIT = scaled(0);

const UNITS: Record<Dimension, [name: RegExp, unit: Unit][]> = {
  frequency: [
    [/^(hz|hertz)$/i, BASE_UNIT],
    [/^khz$/i, scaled(3)],
    [/^m[Hh][Zz]$/, scaled(-3)], // MHz is not mHz
    [/^([μµu]|micro)hz$/i, scaled(-6)],
    [/^nhz$/i, scaled(-9)],
    [/^ms$/, seconds(-3)],
    [/^(s|secs?|seconds?)$/i, seconds(0)],
    [/^ks(ec)?$/i, seconds(3)],
    [/^min(ute)?s?$/i, seconds(0, 60)],
    [/^(h|hrs?|hours?)$/i, seconds(0, 3600)],
    [/^(d|days?)$/i, seconds(0, 86_400)],
  ],
  mass: [[/^(m(☉|⊙|sun|sol|solar|o)|solmass|solarmass(es)?)$/i, BASE_UNIT]],
  spin: [],
  radius: [[/^(rg|gm\/c2)$/i, BASE_UNIT]],
};

export const UNIT_ADVICE: Record<Dimension, string> = {
  frequency: "Use µHz, mHz, Hz or kHz, or a period in s, ks, min, h or d.",
  mass: "Give the mass in solar masses.",
  spin: "The spin is a pure number.",
  radius: "Give the radius in GM/c².",
};

export function findUnit(text: string, dimension: Dimension): Unit | undefined {
  const name = text.replace(/[\s_^{}]/g, "");
  return UNITS[dimension].find(([pattern]) => pattern.test(name))?.[1];
}
