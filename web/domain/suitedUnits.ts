// Slow QPOs, as of heavy black holes, in units that suit them.
import { dimensionOf, type Name, unitOf } from "./quantities.ts";
import { shifted, significant } from "./rounding.ts";
import type { Quoted } from "./types.ts";

export interface SuitedUnit {
  unit: string;
  /** A value in that unit is the one in Hz times 10^power. */
  power: number;
}

/** Binaries' type-C QPOs are quoted in Hz down to about this. */
const LEAST_IN_UNIT = 0.3;

export function suitedUnit(name: Name, value: number): SuitedUnit {
  if (dimensionOf(name) !== "frequency" || !(value > 0)) return { unit: unitOf(name), power: 0 };
  const steps = Math.min(Math.max(Math.ceil(Math.log10(LEAST_IN_UNIT / value) / 3), 0), 3);
  return { unit: ["Hz", "mHz", "µHz", "nHz"][steps] as string, power: 3 * steps };
}

export const scaledQuoted = ({ value, plus, minus }: Quoted, power: number): Quoted => ({
  value: shifted(value, power),
  plus: shifted(plus, power),
  minus: shifted(minus, power),
});

/** Slower QPOs than this, in Hz, are usually quoted by their periods. */
const SLOW = 0.01;

/** "17.0 ks", for a slow QPO. */
export function periodText(name: Name, hertz: number, figures = 3): string | undefined {
  if (dimensionOf(name) !== "frequency" || !(hertz > 0 && hertz < SLOW)) return undefined;
  const seconds = 1 / hertz;
  const [size, unit] = seconds < 1e4 ? [1, "s"] : seconds < 2e5 ? [1000, "ks"] : [86_400, "d"];
  return `${significant(seconds / size, figures)} ${unit}`;
}
