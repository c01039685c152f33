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
    [/^(hz|hertz|1?\/s|s-1)$/i, BASE_UNIT],
    [/^(1?\/d|d-1)$/, { power: 0, factor: 1 / 86_400, period: false }],
    [/^k(hz|ilohertz)$/i, scaled(3)],
    [/^(m[Hh][Zz]|millihertz)$/, scaled(-3)], // MHz is not mHz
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

/** A power of ten, as journals (×10^6), CDS (10+6), FITS (10**6) and astropy (1e+06, 0.001) write it. */
const SCALE =
  /^[×x]?(?:10(?:\^|\*\*|(?=[+-]))\(?([+-]?\d{1,2})\)?|(1e[+-]?\d{1,2}|10+|0\.0*1)(?![\d.]))[*.×]?/;

export function findUnit(text: string, dimension: Dimension): Unit | undefined {
  const compact = text.replace(/[\s_{}]/g, "");
  const [scale = "", exponent, number = "1"] = SCALE.exec(compact) ?? [];
  const name = compact.slice(scale.length).replace(/\^|\*\*/g, "");
  const unit =
    scale && !name ? BASE_UNIT : UNITS[dimension].find(([pattern]) => pattern.test(name))?.[1];
  return (
    unit && {
      ...unit,
      power: unit.power + Number(exponent ?? Math.round(Math.log10(Number(number)))),
    }
  );
}
