// Times and lengths in the unit that a person would choose.
import { counted, shortened, significant } from "../../domain/rounding.ts";

const TIMES: [seconds: number, name: string][] = [
  [31_557_600, "years"],
  [86_400, "days"],
  [3600, "h"],
  [60, "min"],
  [1, "s"],
  [1e-3, "ms"],
  [1e-6, "µs"],
];
const RATES: [hertz: number, name: string][] = [
  [0.1, "Hz"],
  [1e-4, "mHz"],
  [1e-7, "µHz"],
  [0, "nHz"],
];

export const timeUnitFor = (span: number): [seconds: number, name: string] =>
  TIMES.find(([seconds]) => span >= seconds) ?? [1e-6, "µs"];

export function periodText(hertz: number): string {
  if (hertz === 0) return "never";
  const [size, name] = timeUnitFor(1 / hertz);
  return `${significant(1 / hertz / size, 3)} ${name}`;
}

export function frequencyText(hertz: number): string {
  const index = hertz === 0 ? 0 : RATES.findIndex(([least]) => hertz >= least);
  return `${significant(hertz * 1000 ** index, 3)} ${RATES[index]?.[1]}`;
}

export const lengthText = (radius: number, kmPerRadius: number): string =>
  `${significant(radius * kmPerRadius, 3)} km`;

export function slowDownText(factor: number): string {
  const times = (ratio: number): string =>
    ratio < 1e5 ? counted(shortened(ratio, 2)) : significant(ratio, 2);
  return factor >= 1 ? `Slowed down ${times(factor)} times` : `Sped up ${times(1 / factor)} times`;
}
