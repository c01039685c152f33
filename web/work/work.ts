// A user's work: every input and option, as typed. Its names are the URL's parameters, the saved
// file's keys and (hyphenated) the element's attributes, so none may be renamed or dropped.

import { listed, quoted } from "../domain/phrases.ts";
import { FIELDS, INPUTS } from "../domain/quantities.ts";
import {
  choicesOf,
  defaultOf,
  FIT_SETTING_NAMES,
  OPTIONS,
  type OptionName,
  playsPart,
  SETTING_NAMES,
  SPECTRUM_SETTING_NAMES,
} from "../domain/settings.ts";
import { didYouMean } from "../domain/spelling.ts";
import { METRIC_EXAMPLES } from "./metricExamples.ts";
import { fieldsOf, findPreset, PRESETS, TABLE_PRESET } from "./presets.ts";

/** Of links and saved files. A change of meaning raises it, and needs a migration. */
export const FORMAT_VERSION = 3;

/** The lesson is a view too, but is reached from Explore. */
export const VIEWS = ["solve", "table", "spectrum", "metric", "explore", "about"] as const;

export const STEPS = ["orbit", "flicker", "peaks", "weigh"] as const;

/** An option that is empty is left to the method or the data. */
const typedDefaults = <Name extends OptionName>(names: Name[]): Record<Name, string> =>
  Object.fromEntries(names.map((name) => [name, String(OPTIONS[name].default ?? "")])) as Record<
    Name,
    string
  >;

export const DEFAULT_WORK = {
  view: "solve",
  /** It hides all but the view. */
  alone: "false",
  /** The lesson's. */
  step: "orbit",
  ...fieldsOf(PRESETS[0]),
  /** Those of a typed metric, as in "beta=0.1 ± 0.05;L=1". */
  parameters: "",
  /** The source's name in exports. */
  name: "",
  ...typedDefaults([...FIT_SETTING_NAMES, "inference"]),
  /** The solution on show, counted from 1, or its direction. Empty is the one that fits best. */
  solution: "",
  /** Empty is the view's first. */
  plot: "",
  tableMode: "fit",
  tableName: "",
  tableSolution: "",
  tableMass: "",
  tableSpin: "",
  tableMaxTypeC: "",
  tableDeformation: "",
  tableSpinFrequency: "",
  tableParameters: "",
  /** The heading of the column that radii are plotted against. Empty prefers a date. */
  against: "",
  /** Each column's role, comma-separated. A gap keeps what the heading says. */
  columns: "",
  /** Each column's unit, in the same way. */
  units: "",
  /** The columns that those two lists describe, if the table has since been edited. */
  columnsFor: "",
  /** The text in the Metric view. It becomes the option `metric` once it is handed over. */
  metricText: METRIC_EXAMPLES[0].text as string,
  /** That view's mass, spin and parameters, in the form of `parameters`. */
  metricValues: "",
  /** The sources that it tests the metric on, by name and comma-separated, or "table" for the Table view's. */
  metricSources: "",
  orbitMass: "10",
  orbitSpin: "0.6",
  orbitRadius: "8",
  orbitPrecession: "particle",
  /** The preset whose peaks lie over the spectrum, or "solve" for the Solve view's. */
  peaks: "",
  /** Of the simulated observation, in seconds. */
  exposure: "10000",
  ...typedDefaults(SPECTRUM_SETTING_NAMES),
  /** Whether several files are one observation. */
  files: "separate",
  simulations: "",
  spectrumForm: "weighted",
  /** The frequencies in view. */
  spectrumFrom: "",
  spectrumTo: "",
  spectrumName: "",
  /** As `columns` and `units`, for the file on show. */
  spectrumColumns: "",
  spectrumUnits: "",
  /** See storedSpectra.ts. Empty is the simulation. */
  spectrum: "",
  theme: "auto",
  table: TABLE_PRESET,
};

export type Work = typeof DEFAULT_WORK;
export type Parameter = keyof Work;

export const PARAMETERS = Object.keys(DEFAULT_WORK) as Parameter[];

const ALLOWED: Partial<Record<Parameter, readonly string[]>> = {
  view: [...VIEWS, "lesson"],
  alone: ["true", "false"],
  step: STEPS,
  ...Object.fromEntries(
    [...SETTING_NAMES, "inference" as const].map((name) => [name, choicesOf(name)?.map(String)]),
  ),
  plot: ["", "corner", "plane", "radius", "root", "correlation", "deformation", "models"],
  tableMode: ["fit", "rows", "radius", "catalogue"],
  orbitPrecession: choicesOf("precession")?.map(String) ?? [],
  files: ["separate", "combined"],
  spectrumForm: ["weighted", "power"],
  theme: ["auto", "light", "dark"],
};

/** These views keep their own values of a parameter, so that a choice in one changes no other. */
const OWN_IN_VIEW: Partial<Record<string, Partial<Record<Parameter, Parameter>>>> = {
  table: { name: "tableName", solution: "tableSolution" },
  spectrum: { name: "spectrumName" },
  metric: { metric: "metricText" },
  explore: { precession: "orbitPrecession" },
};

/** The parameter that stands for another in the present view. */
export const inView = ({ view }: Work, parameter: Parameter): Parameter =>
  OWN_IN_VIEW[view]?.[parameter] ?? parameter;

/** Up to format 2 the views shared those parameters, so a view's own follows the shared one unless it is given. */
const inheritedIn = (work: Work): Partial<Work> =>
  Object.fromEntries(
    Object.entries(OWN_IN_VIEW[work.view] ?? {}).map(([shared, own]) => [
      own,
      work[shared as Parameter] || DEFAULT_WORK[own],
    ]),
  );

export interface Loaded {
  work: Work;
  /** What could not be loaded. */
  problems: string[];
}

/** What earlier formats left unsaid, where the default has changed since. */
const DEFAULTS_THEN: Record<string, Partial<Work>> = { 1: { plot: "corner" }, 2: {} };

function versionProblem(version: string): string[] {
  if (version === String(FORMAT_VERSION) || Object.hasOwn(DEFAULTS_THEN, version)) return [];
  const newer = Number(version) > FORMAT_VERSION;
  return [
    newer
      ? "It was made by a newer Precess, so some of it may be missing."
      : `Its format version, ${quoted(version)}, is unknown.`,
  ];
}

/** A change of spacetime, which ends any typed metric. It takes the minimum mass along unless the user has set one. */
export function inSpacetime(work: Work, spacetime: string): Partial<Work> {
  if (!ALLOWED.spacetime?.includes(spacetime)) return {};
  const isUsual = work.minMass === String(defaultOf("minMass", work));
  return {
    spacetime,
    metric: "",
    ...(isUsual && { minMass: String(defaultOf("minMass", { spacetime })) }),
  };
}

/** Loads what it can. `preset` fills the inputs and the spacetime, and any that are given replace its own. */
export function loadWork(entries: [name: string, value: string][]): Loaded {
  const { v, preset: presetName, ...given } = Object.fromEntries(entries);
  // As with any flag in HTML, its name is enough.
  if (/^(|alone|1)$/.test(given.alone ?? "absent")) given.alone = "true";
  const problems = v === undefined ? [] : versionProblem(v);
  const preset = presetName ? findPreset(presetName) : undefined;
  if (presetName && !preset)
    problems.push(
      `There is no preset ${quoted(presetName)}. The presets are ${listed(PRESETS.map(({ id }) => id))}.`,
    );
  const ownFields = preset || FIELDS.some((field) => field in given);
  const work = {
    ...DEFAULT_WORK,
    ...DEFAULTS_THEN[Number(v)],
    ...(ownFields && fieldsOf(preset)),
    ...inSpacetime(DEFAULT_WORK, given.spacetime ?? preset?.spacetime ?? "kerr"),
    peaks: (given.view === "explore" && preset?.id) || "",
  };
  for (const [name, value] of Object.entries(given)) {
    const parameter = PARAMETERS.find((known) => known === name);
    const allowed = parameter && ALLOWED[parameter];
    if (!parameter)
      problems.push(
        `${quoted(name)} is not a setting.${didYouMean(name, [...PARAMETERS, "preset"])}`,
      );
    else if (allowed && !allowed.includes(value))
      problems.push(
        `${name} cannot be ${quoted(value)}; it is one of ${allowed.filter(Boolean).join(", ")}.`,
      );
    else work[parameter] = value;
  }
  for (const [own, value] of Object.entries(inheritedIn(work)))
    if (!(own in given)) work[own as Parameter] = value;
  return { work, problems };
}

/** Inputs and options are always stated; the rest only where they differ from the default. */
export function entriesOf(work: Work): [Parameter, string][] {
  const alwaysStated: readonly string[] = [
    ...INPUTS,
    ...SETTING_NAMES.filter((name) => playsPart(name, work)),
  ];
  const noFields = FIELDS.every((field) => !work[field]);
  const unstated = { ...DEFAULT_WORK, ...inheritedIn(work) };
  const stated = (name: Parameter): boolean =>
    alwaysStated.includes(name)
      ? work[name] !== "" || (noFields && name === "typeC")
      : work[name] !== unstated[name];
  return PARAMETERS.filter(stated).map((name) => [name, work[name]]);
}
