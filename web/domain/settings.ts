// Every option, described once. Its type, default, check, flag, help text, field on the page, URL
// parameter, attribute and column all follow from its row.

import { PrecessError } from "./errors.ts";
import { forwardModelOf, type Physics, SPACETIMES } from "./forwardModels.ts";
import { metricOf, onOneLine } from "./metric/compile.ts";
import { MODELS, modelLabel } from "./models.ts";
import { listed } from "./phrases.ts";
import { asRange, type Ranges, rangesIn, rangesText } from "./ranges.ts";
import { secondsIn } from "./units.ts";

export const DEFAULT_SAMPLES = { solve: 1e6, rows: 1e5, fit: 1e4, posterior: 1e4 } as const;

/** A way to read typed text, with a test of the value. */
interface Typed<Value> {
  read(text: string): Value;
  test(value: unknown): boolean;
  wanted: string;
}

interface Chosen<Value> {
  choices: readonly (readonly [value: Value, label: string])[];
}

export type Option = (Typed<unknown> | Chosen<string | number | boolean>) & {
  label: string;
  help: string;
  /** The functions that take it. Those of `solve` are also those of `fit`. */
  of: "solve" | "fit" | "compare" | "spectrum" | "peaks" | "any";
  /** It is absent where the method or the data decide. */
  default?: string | number | boolean;
  /** What happens then, in a word or two. */
  otherwise?: string;
  /** Its name and type in CSV and ECSV. */
  column?: readonly [name: string, type: "text" | "whole" | "real"];
  /** It changes the physics, and so comes first on the page. */
  physical?: true;
  /** Where it has a meaning only beside other options: the test, and the same in words. */
  needs?: readonly [applies: (physics: Physics) => boolean, words: string];
  /** Links and exports state it only where it plays a part. */
  seldom?: true;
  /** Gives its value on one line, where that is more than a word or a number. */
  write?(value: never): string;
};

const decimal = (text: string): number => Number(text.replace(",", ".").replace("−", "-"));

const wholeUpTo = (most: number, written: string): Typed<number> => ({
  read: (text) =>
    /^\d{1,3}([, _]\d{3})+$/.test(text) ? Number(text.replace(/\D/g, "")) : decimal(text),
  test: (value) => Number.isInteger(value) && (value as number) >= 0 && (value as number) <= most,
  wanted: `a whole number from 0 to ${written}`,
});

const number = (
  test: (value: number) => boolean,
  wanted: string,
  read = decimal,
): Typed<number> => ({
  read,
  test: (value) => typeof value === "number" && test(value),
  wanted,
});

/** "0.02" or "2%". */
const share = (text: string): number => decimal(text.replace(/ *%$/, "e-2"));

/** "16 s" or "1/2048". */
function seconds(text: string): number {
  const [top = "", bottom = "1"] = text.replace(/ *s$/, "").split("/");
  return decimal(top) / decimal(bottom);
}

/** "30-1000", "2 to 10 keV" or "100:500 s". */
const range = (
  test: (low: number, high: number) => boolean,
  wanted: string,
): Typed<[low: number, high: number]> => ({
  read: (text) =>
    text
      .replace(/ *(keV|s)$/i, "")
      .split(/ *(?:(?<!e)[-–:,]|to) */)
      .map((end) => Number(end || undefined)) as [number, number],
  test: (value) =>
    Array.isArray(value) &&
    value.length === 2 &&
    value.every((end) => typeof end === "number") &&
    test(...(value as [number, number])),
  wanted,
});

const isTime = (value: number): boolean => value > 0 && value < 1e9;

const isFlow = ({ precession }: Physics): boolean => precession === "flow";

const OF_A_FLOW = {
  of: "solve",
  physical: true,
  seldom: true,
  needs: [isFlow, "a precessing flow"],
} as const satisfies Partial<Option>;

const edgeNamed = (text: string): "isco" | "bending-wave" | number =>
  /^isco$/i.test(text)
    ? "isco"
    : /^bending[- ]?waves?$/i.test(text)
      ? "bending-wave"
      : decimal(text);

const ROWS = {
  samples: {
    label: "Samples",
    help: "How many Monte-Carlo draws to make. 0 gives none. A posterior takes this many effective samples, and at least 10,000.",
    of: "solve",
    otherwise: "1e6; 1e5 for each row of a table; 1e4 for a fit or a posterior",
    column: ["samples", "whole"],
    ...wholeUpTo(1e9, "1e9"),
  },
  seed: {
    label: "Seed",
    help: "The same seed gives the same digits.",
    of: "solve",
    default: 1,
    column: ["seed", "whole"],
    ...wholeUpTo(Number.MAX_SAFE_INTEGER, "9e15"),
  },
  direction: {
    label: "Direction",
    help: "Whether the disc turns with the spin, or against it.",
    of: "solve",
    default: "both",
    column: ["directions_searched", "text"],
    choices: [
      ["both", "Both"],
      ["prograde", "Prograde"],
      ["retrograde", "Counter-rotating"],
    ],
  },
  constants: {
    label: "Constants",
    help: "Ingram & Motta 2014 used constants that make masses 0.18% higher.",
    of: "solve",
    default: "iau2015",
    column: ["constants", "text"],
    choices: [
      ["iau2015", "IAU 2015"],
      ["paper", "Ingram & Motta 2014"],
    ],
  },
  errorLevel: {
    label: "Error level",
    help: "The confidence level of the errors that you give.",
    of: "solve",
    default: 68,
    column: ["error_level", "whole"],
    choices: [
      [68, "68% (1σ)"],
      [90, "90% (XSPEC's default)"],
    ],
  },
  minMass: {
    label: "Minimum mass",
    help: "The least mass, in M☉, that limits from two QPOs allow. A star has none unless you give one.",
    of: "solve",
    default: forwardModelOf().minMass,
    column: ["min_mass", "real"],
    ...number((value) => value >= 0 && value < Infinity, "a mass of 0 M☉ or more"),
  },
  model: {
    label: "Model",
    help: "Which motions the two high-frequency QPOs are.",
    of: "solve",
    default: "rp",
    column: ["model", "text"],
    physical: true,
    choices: MODELS.map((model) => [model, modelLabel(model)] as const),
  },
  precession: {
    label: "Precession",
    help: "Whether the type-C QPO comes from one orbit, or from a whole inner flow that wobbles as one body.",
    of: "solve",
    default: "particle",
    column: ["precession", "text"],
    physical: true,
    seldom: true,
    choices: [
      ["particle", "A single orbit"],
      ["flow", "A whole flow"],
    ],
  },
  innerEdge: {
    ...OF_A_FLOW,
    label: "Inner edge",
    help: "Where a flow begins: isco, bending-wave, or a radius in GM/c².",
    default: "isco",
    column: ["inner_edge", "text"],
    read: edgeNamed,
    test: (value) =>
      typeof value === "number"
        ? value >= 1 && value <= 1e4
        : value === "isco" || value === "bending-wave",
    wanted: "isco, bending-wave, or a radius from 1 to 10,000 GM/c²",
  },
  thickness: {
    ...OF_A_FLOW,
    label: "Thickness",
    help: "A flow's h/r, which sets its bending-wave radius.",
    default: 0.2,
    column: ["thickness", "real"],
    needs: [
      (physics) =>
        isFlow(physics) && edgeNamed(String(physics.innerEdge).trim()) === "bending-wave",
      "a flow whose inner edge is bending-wave",
    ],
    ...number((value) => value >= 0.001 && value <= 1, "an h/r from 0.001 to 1, such as 0.2"),
  },
  slope: {
    ...OF_A_FLOW,
    label: "Slope",
    help: "A flow's surface density falls as the radius to minus this power.",
    default: 0,
    column: ["slope", "real"],
    ...number((value) => Math.abs(value) <= 5, "a slope from −5 to 5, such as 0"),
  },
  spacetime: {
    label: "Spacetime",
    help: "The metric. The others test Kerr's with one more parameter, or describe a neutron star.",
    of: "solve",
    default: "kerr",
    column: ["spacetime", "text"],
    physical: true,
    seldom: true,
    choices: SPACETIMES,
  },
  metric: {
    label: "Metric",
    help: "A metric typed as formulas, in place of a built-in spacetime. The command takes a file.",
    of: "solve",
    otherwise: "none",
    column: ["metric", "text"],
    physical: true,
    seldom: true,
    read: (text): string => text,
    write: onOneLine,
    test: (value) => typeof value === "string" && !!metricOf(value),
    wanted: "the text of a metric, such as f = 1 - 2/r",
  },
  ranges: {
    label: "Ranges",
    help: "Bounds on the mass, spin, radius or a parameter, such as radius=2 to 20; spin>0.",
    of: "solve",
    otherwise: "none",
    column: ["ranges", "text"],
    seldom: true,
    read: rangesIn,
    write: rangesText,
    test: (value) =>
      typeof value === "object" &&
      !!value &&
      !Array.isArray(value) &&
      Object.values(value).every(asRange),
    wanted: "each name with a low end, a higher end or both, as in mass=3 to 20; spin>0",
  },
  highestAtIsco: {
    label: "Highest type-C comes from",
    help: "If the highest type-C comes from the ISCO itself, it gives a measurement in place of a limit.",
    of: "solve",
    default: false,
    column: ["highest_at_isco", "text"],
    physical: true,
    seldom: true,
    choices: [
      [false, "The ISCO or further out"],
      [true, "The ISCO itself"],
    ],
  },
  broad: {
    label: "Broad components",
    help: "Whether broad components are fitted, or only drawn on the QPOs' tracks.",
    of: "solve",
    default: "fit",
    column: ["broad", "text"],
    seldom: true,
    choices: [
      ["fit", "Fit them"],
      ["plot", "Only plot them"],
    ],
  },
  harmonic: {
    label: "Harmonic",
    help: "Whether the type-C QPO is the nodal frequency, or twice it.",
    of: "solve",
    default: 1,
    column: ["harmonic", "whole"],
    physical: true,
    choices: [
      [1, "The nodal frequency"],
      [2, "Twice the nodal frequency"],
    ],
  },
  redshift: {
    label: "Redshift",
    help: "The source's redshift. Give the frequencies as observed.",
    of: "solve",
    default: 0,
    column: ["redshift", "real"],
    physical: true,
    ...number((value) => value >= 0 && value <= 100, "a redshift from 0 to 100"),
  },
  scatter: {
    label: "Scatter",
    help: "A share of each frequency to add to its errors, such as 2%. Auto adds what a poor fit needs.",
    of: "fit",
    otherwise: "auto",
    read: (text) => (/^auto$/i.test(text) ? "auto" : share(text)),
    test: (value) => value === "auto" || (typeof value === "number" && value >= 0 && value < 1),
    wanted: "auto, or a share of each frequency from 0 to below 1, such as 0.02",
  },
  inference: {
    label: "Inference",
    help: "Whether results come from the best fit and its errors, or from the posterior under flat priors. A comparison then ranks the models by their evidence.",
    of: "compare",
    default: "best-fit",
    physical: true,
    choices: [
      ["best-fit", "Best fit"],
      ["posterior", "Posterior"],
    ],
  },
  segment: {
    label: "Segment",
    help: "The length of each Fourier transform, in seconds.",
    of: "spectrum",
    otherwise: "several",
    ...number(isTime, "a length in seconds, such as 16", seconds),
  },
  resolution: {
    label: "Time resolution",
    help: "The width of a time bin in seconds, such as 1/2048.",
    of: "spectrum",
    otherwise: "from the data",
    ...number(isTime, "a time bin in seconds, such as 1/2048", seconds),
  },
  rebin: {
    label: "Rebinning",
    help: "The width of a frequency bin, as a share of its frequency.",
    of: "spectrum",
    otherwise: "1%",
    ...number(
      (value) => value >= 0.001 && value <= 0.2,
      "a share of the frequency from 0.001 to 0.2, such as 0.02 or 2%",
      (text) => (text.includes("/") ? seconds(text) : share(text)),
    ),
  },
  energy: {
    label: "Energy",
    help: "The band of the events to keep, in keV, such as 2-10. It needs a column of energies, or data from NICER, NuSTAR or XMM-Newton.",
    of: "spectrum",
    otherwise: "all",
    ...range(
      (low, high) => low >= 0 && low < high,
      "the lowest and highest energy in keV, such as 2-10",
    ),
  },
  channels: {
    label: "Channels",
    help: "The energy channels of the events to keep, such as 30-1000.",
    of: "spectrum",
    otherwise: "all",
    ...range((low, high) => low <= high, "the first and last channel, such as 30-1000"),
  },
  times: {
    label: "Time range",
    help: "The stretch to use, in seconds from the start of the observation, such as 0-500.",
    of: "spectrum",
    otherwise: "all",
    ...range((from, to) => from < to, "the first and last second, such as 0-500"),
  },
  timeUnit: {
    label: "Time unit",
    help: "The unit of the file's times, such as d, ks or 0.0734 s. It replaces any that the file states.",
    of: "spectrum",
    otherwise: "the file's own",
    read: (text) => text,
    test: (value) => typeof value === "string" && !!secondsIn(value),
    wanted: "a unit of time, such as s, ks, d, MJD, yr or 0.0734 s",
  },
  simulations: {
    label: "Simulations",
    help: "How many spectra of noise to test each marginal peak against, such as 1000.",
    of: "peaks",
    otherwise: "none",
    ...wholeUpTo(1e6, "1e6"),
  },
  workers: {
    label: "Workers",
    help: "How many threads to use. It never changes the result.",
    of: "any",
    otherwise: "one a processor, up to 8",
    ...wholeUpTo(256, "256"),
  },
} as const satisfies Record<string, Option>;

type Rows = typeof ROWS;
type ValueOf<Row> = Row extends Typed<infer Value> | Chosen<infer Value> ? Value : never;
type ValuesOf<User extends Option["of"]> = {
  -readonly [Name in keyof Rows as Rows[Name]["of"] extends User ? Name : never]: ValueOf<
    Rows[Name]
  >;
};

/** The options that decide the numbers. */
export interface Settings extends Omit<ValuesOf<"solve">, "metric" | "ranges"> {
  /** The text of a metric. Like `ranges`, it is absent unless it was given. */
  metric?: string | undefined;
  ranges?: Ranges | undefined;
}
export interface FitSettings extends Settings, ValuesOf<"fit"> {}
/** All but `rebin` and `timeUnit` are for events and light curves, whose data give the defaults. */
export type SpectrumSettings = {
  [Name in keyof ValuesOf<"spectrum">]?: ValueOf<Rows[Name]> | undefined;
};

export type OptionName = keyof Rows;
export const OPTIONS: Record<OptionName, Option> = ROWS;

const namesOf = <Name>(...users: Option["of"][]): Name[] =>
  Object.entries(OPTIONS).flatMap(([name, { of }]) => (users.includes(of) ? [name as Name] : []));

export const SETTING_NAMES = namesOf<keyof Settings>("solve");
export const FIT_SETTING_NAMES = namesOf<keyof FitSettings>("solve", "fit");
export const SPECTRUM_SETTING_NAMES = namesOf<keyof SpectrumSettings>("spectrum");

export const isSpectrumSetting = (name: string | undefined): boolean =>
  [...SPECTRUM_SETTING_NAMES, "columns"].some((known) => known === name);

/** All that `solve` takes. */
export const OPTION_NAMES = [...SETTING_NAMES, "workers", "plots", "signal", "onProgress"];

export const optionProblem = (name: OptionName, reason: string): PrecessError =>
  new PrecessError("out-of-range", name, OPTIONS[name].label, reason);

/** It is undefined for an option that takes any of a range of values. */
export function choicesOf(name: OptionName): (string | number | boolean)[] | undefined {
  const option = OPTIONS[name];
  return "choices" in option ? option.choices.map(([value]) => value) : undefined;
}

export function checkOption<T>(name: OptionName, value: T): T {
  const option = OPTIONS[name];
  const choices: unknown[] = choicesOf(name) ?? [];
  if ("test" in option ? option.test(value) : choices.includes(value)) return value;
  throw optionProblem(
    name,
    `Give ${"test" in option ? option.wanted : listed(choices.map(String), "or")}.`,
  );
}

/** The options among `names` that were typed. Throws a PrecessError that names a bad one. */
export function readSettings<Name extends OptionName = keyof Settings>(
  typed: Partial<Record<OptionName, string | undefined>>,
  names: readonly Name[] = SETTING_NAMES as Name[],
): { [Key in Name]?: ValueOf<Rows[Key]> } {
  const entries = names.flatMap((name) => {
    const [option, text] = [OPTIONS[name], typed[name]?.trim()];
    if (!text) return [];
    const choice = choicesOf(name)?.find(
      (value) => String(value) === text || value === decimal(text),
    );
    return [[name, checkOption(name, "read" in option ? option.read(text) : choice)]];
  });
  return Object.fromEntries(entries);
}

/** It is undefined where the method or the data decide. */
export const defaultOf = (
  name: OptionName,
  physics: Physics,
): string | number | boolean | undefined =>
  name === "minMass" ? forwardModelOf(physics).minMass : OPTIONS[name].default;

export const applies = (name: OptionName, physics: Physics): boolean =>
  OPTIONS[name].needs?.[0](physics) ?? true;

/** Whether links and exports state an option. */
export function playsPart(name: OptionName, physics: Physics): boolean {
  const { seldom, needs, default: usual = "" } = OPTIONS[name];
  return (
    !seldom ||
    String(physics[name as keyof Physics] ?? usual) !== String(usual) ||
    !!needs?.[0](physics)
  );
}

export const optionText = (name: OptionName, value: unknown): string =>
  value === undefined ? "" : (OPTIONS[name]?.write?.(value as never) ?? String(value));
