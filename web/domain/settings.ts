// The options that decide the numbers: their defaults, and the values that they may take.

import { PrecessError } from "./errors.ts";
import { MODELS } from "./models.ts";
import { SETTING_LABELS } from "./quantities.ts";
import type { FitSettings, Settings } from "./types.ts";

export const DEFAULT_SAMPLES = { solve: 1e6, rows: 1e5, fit: 1e4 } as const;

export const DEFAULTS: Settings = {
  samples: DEFAULT_SAMPLES.solve,
  seed: 1,
  direction: "both",
  constants: "iau2015",
  errorLevel: 68,
  minMass: 3,
  model: "rp",
  harmonic: 1,
  redshift: 0,
};

export const CHOICES = {
  direction: ["both", "prograde", "retrograde"],
  constants: ["iau2015", "paper"],
  errorLevel: [68, 90],
  model: MODELS,
  harmonic: [1, 2],
} as const;

const wholeUpTo = (most: number) => (value: unknown) =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) <= most;
const oneOf = (choices: readonly unknown[]) => (value: unknown) => choices.includes(value);

const RULES: Record<
  keyof FitSettings | "workers",
  [test: (value: unknown) => boolean, wanted: string]
> = {
  samples: [wholeUpTo(1e9), "a whole number from 0 to 1e9"],
  seed: [wholeUpTo(Number.MAX_SAFE_INTEGER), "a whole number from 0 to 9e15"],
  direction: [oneOf(CHOICES.direction), "both, prograde or retrograde"],
  constants: [oneOf(CHOICES.constants), "iau2015 or paper"],
  errorLevel: [oneOf(CHOICES.errorLevel), "68 or 90"],
  minMass: [(value) => Number.isFinite(value) && (value as number) >= 0, "a mass of 0 M☉ or more"],
  model: [oneOf(MODELS), `one of ${MODELS.join(", ")}`],
  harmonic: [oneOf(CHOICES.harmonic), "1 or 2"],
  redshift: [
    (value) => typeof value === "number" && value >= 0 && value <= 100,
    "a redshift from 0 to 100",
  ],
  scatter: [
    (value) => value === "auto" || (typeof value === "number" && value >= 0 && value < 1),
    "auto, or a share of each frequency from 0 to below 1, such as 0.02",
  ],
  workers: [wholeUpTo(256), "a whole number from 0 to 256"],
};

export function checkOption<T>(name: keyof typeof RULES, value: T): T {
  const [test, wanted] = RULES[name];
  if (test(value)) return value;
  throw new PrecessError("out-of-range", name, SETTING_LABELS[name], `Give ${wanted}.`);
}

export function settingsOf(options: Partial<Settings>, samples: number): Settings {
  const defaults = { ...DEFAULTS, samples };
  const names = Object.keys(defaults) as (keyof Settings)[];
  const entries = names.map((name) => [name, checkOption(name, options[name] ?? defaults[name])]);
  return Object.fromEntries(entries);
}

export const SETTING_NAMES = Object.keys(DEFAULTS) as (keyof Settings)[];

/** Those of `solve` and `fit`. */
export const OPTION_NAMES = [...SETTING_NAMES, "workers", "plots", "signal", "onProgress"];

export const FIT_SETTING_NAMES: (keyof FitSettings)[] = [...SETTING_NAMES, "scatter"];

export const fitSettingsOf = (options: Partial<FitSettings>): FitSettings => ({
  ...settingsOf(options, DEFAULT_SAMPLES.fit),
  scatter: checkOption("scatter", options.scatter ?? "auto"),
});
