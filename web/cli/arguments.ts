import { parseArgs } from "node:util";
import { modelName } from "../domain/models.ts";
import { namedValuesIn } from "../domain/namedValues.ts";
import { hyphenated, listed, quoted, wrapped } from "../domain/phrases.ts";
import { INPUTS, SOURCE_FIELDS } from "../domain/quantities.ts";
import {
  choicesOf,
  FIT_SETTING_NAMES,
  OPTIONS,
  type OptionName,
  readSettings,
  SETTING_NAMES,
  SPECTRUM_SETTING_NAMES,
} from "../domain/settings.ts";
import type { FindOptions, SpectrumSettings } from "../domain/spectrumTypes.ts";
import { didYouMean } from "../domain/spelling.ts";
import type { ReadOptions } from "../domain/tableTypes.ts";
import type { FitOptions, ModelName } from "../domain/types.ts";
import type { Columns } from "../figures/draw/pdf.ts";
import type { CompareOptions, Input } from "../index.ts";
import { parseReadOptions } from "../read/table/roles.ts";

const HELP_MARGIN = 21;

function helpFor(name: OptionName): string {
  const { help, default: value, otherwise } = OPTIONS[name];
  const choices = choicesOf(name)?.map((choice) =>
    name === "model"
      ? `${choice} (${modelName(choice as ModelName).toLowerCase()})`
      : String(choice),
  );
  const text = `${help}${choices ? ` Give ${listed(choices, "or")}.` : ""} (Default: ${value ?? otherwise}.)`;
  const lines = wrapped(text.split(" "), (line) => line.length <= 90 - HELP_MARGIN);
  return (
    `  --${hyphenated(name)} ${name === "metric" ? "FILE" : "X"}`.padEnd(HELP_MARGIN) +
    lines.join("\n".padEnd(HELP_MARGIN + 1))
  );
}

export const HELP = `Precess: black-hole mass and spin from quasi-periodic oscillations (QPOs).

Usage
  precess [--port N]       Serve the calculator on this computer
  precess solve INPUTS     Solve one observation
  precess table FILE       Solve each row of a table (- is standard input)
  precess fit FILE         Fit one mass and spin to all the rows
  precess catalogue FILE   Solve each source that the table names
  precess radius FILE      Give each row's radius, for a known mass and spin
  precess compare FILE     Fit under every model, and rank them
  precess posterior FILE   Sample the posterior, with its Bayes factor against Kerr
                           (these three also take INPUTS in place of FILE)
  precess spectrum FILE…   Find the QPOs in power spectra, light curves or events

Inputs, written like 17.3+-0.1, "451 +6/-5" or "210 mHz"
  --type-c, --lower, --upper   The three QPOs, in Hz unless a unit is given (solve)
  --broad-lower, --broad-upper The ν_max of broad components on those QPOs' tracks
  --mass, --spin               In solar masses; from -1 to 1
  --max-type-c                 The highest type-C ever seen
  --deformation                With --spacetime, if it is known. For a star, its quadrupole
  --parameter NAME=VALUE       One of the parameters of --metric. It may be repeated
  --spin-frequency             A neutron star's, in Hz
  A mass, a spin or a parameter may also be a range: "3 to 20", "< 20" or "> 3".

Options
${Object.keys(OPTIONS)
  .map((name) => helpFor(name as OptionName))
  .join("\n")}
  --columns LIST     What each column holds, as in other,typeC,typeC.error,upper
                     or, for spectrum, time,other,rate
  --units LIST       Each column's unit, as in ,mHz,mHz,kHz
  --combine          Take all the files as one observation, in place of one row each
  --components       Give each component of a spectrum its own row in --csv or --ecsv
  --figure FILE      Also save a plot, as .pdf or .svg
  --plot NAME        The plot to save: plane, corner, radius, root, correlation, deformation,
                     models, radii, sources, spectrum, power, light-curve, dynamical and so on
  --figure-columns N The width of a PDF in a journal's columns, 1 or 2
  --against COLUMN   The column to plot radii against. (Default: a date.)
  --draws FILE       Also save a posterior's samples, as CSV
  --verbose          Add the details to the answer and its caveats
  --json, --csv, --ecsv, --latex   Print that instead of a summary
  --help, --version

Example
  precess solve --type-c "17.3±0.1" --lower 298+-4 --upper 441+-2

The status is 0 on success, 1 if some rows were bad, and 2 for bad input.`;

export class UsageError extends Error {}

const FORMATS = ["json", "csv", "ecsv", "latex"] as const;
const PLOTTING = ["figure", "plot", "figureColumns", "against"];
const COMPUTING = [...SETTING_NAMES, "parameter", "workers", "verbose", ...FORMATS, ...PLOTTING];

const OF_A_TABLE = [...SOURCE_FIELDS, "columns", "units", ...COMPUTING];

/** Each command's flags: without a file, and with one. */
const ACCEPTED: Record<string, (readonly string[] | undefined)[]> = {
  serve: [["port"]],
  solve: [[...INPUTS, ...COMPUTING]],
  table: [undefined, OF_A_TABLE],
  fit: [undefined, [...OF_A_TABLE, "scatter"]],
  catalogue: [undefined, [...OF_A_TABLE, "scatter"]],
  spectrum: [
    undefined,
    [
      ...SPECTRUM_SETTING_NAMES,
      "simulations",
      "seed",
      "columns",
      "units",
      "combine",
      "components",
      "workers",
      "verbose",
      ...FORMATS,
      ...PLOTTING,
    ],
  ],
  radius: [[...INPUTS, ...COMPUTING], OF_A_TABLE],
  compare: [
    [...INPUTS, ...COMPUTING],
    [...OF_A_TABLE, "scatter"],
  ].map((flags) => [...flags.filter((flag) => flag !== "model"), "inference"]),
  posterior: [[...INPUTS, ...COMPUTING], OF_A_TABLE].map((flags) => [...flags, "scatter", "draws"]),
};

const VALUED = [
  ...INPUTS,
  ...Object.keys(OPTIONS),
  "parameter",
  "columns",
  "units",
  "port",
  "draws",
  ...PLOTTING,
];
const REPEATED = ["parameter", "ranges"];
const SWITCHES = [...FORMATS, "combine", "components", "verbose", "help", "version"];

export const flagOf = (name: string): string | undefined =>
  VALUED.includes(name) ? `--${hyphenated(name)}` : undefined;

export interface FigureRequest {
  file: string;
  plot: string | undefined;
  columns: Columns;
  against: string | undefined;
}

export interface Command {
  name:
    | "serve"
    | "solve"
    | "table"
    | "fit"
    | "catalogue"
    | "radius"
    | "compare"
    | "posterior"
    | "spectrum"
    | "help"
    | "version";
  files: string[];
  metricFile: string | undefined;
  drawsFile: string | undefined;
  timing: SpectrumSettings & Pick<FindOptions, "simulations" | "seed">;
  combine: boolean;
  byComponent: boolean;
  verbose: boolean;
  figure: FigureRequest | undefined;
  input: Input;
  options: Omit<FitOptions & CompareOptions, "onProgress">;
  reading: ReadOptions;
  format: (typeof FORMATS)[number] | "text";
  port: number | undefined;
}

/** An option that is true or false may stand alone, and is then true. */
function withTruth(word: string, index: number, words: string[]): string {
  const isAlone = !/^(true|false)$/.test(words[index + 1] ?? "");
  const isYesOrNo = Object.entries(OPTIONS).some(
    ([name, one]) => one.default === false && word === flagOf(name),
  );
  return isYesOrNo && isAlone ? `${word}=true` : word;
}

// Not strict, which would refuse --spin -0.3; the checks here word the mistakes instead.
function readFlags(args: string[]): { flags: Map<string, string>; positionals: string[] } {
  const options = Object.fromEntries(
    VALUED.map((name) => [hyphenated(name), { type: "string" as const }]),
  );
  const { tokens, positionals } = parseArgs({
    args: args.map(withTruth),
    options,
    strict: false,
    tokens: true,
  });
  const flags = new Map<string, string>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { rawName, value } = token;
    const name =
      { "-h": "help", "-v": "version" }[rawName] ??
      [...VALUED, ...SWITCHES].find((known) => hyphenated(known) === token.name);
    if (!name) {
      const advice = didYouMean(
        rawName,
        [...VALUED, ...SWITCHES].map((known) => `--${hyphenated(known)}`),
      );
      throw new UsageError(`There is no option ${rawName}.${advice || " See precess --help."}`);
    }
    if (VALUED.includes(name) && (value === undefined || value.startsWith("--")))
      throw new UsageError(`${rawName} needs a value.`);
    const before = flags.get(name);
    if (before !== undefined && !REPEATED.includes(name))
      throw new UsageError(`${rawName} is given twice.`);
    flags.set(name, before === undefined ? (value ?? "") : `${before};${value}`);
  }
  return { flags, positionals };
}

function readParameters(text: string): Record<string, string> {
  const values = namedValuesIn(text);
  if (Object.values(values).filter(Boolean).length !== text.split(";").length)
    throw new UsageError(
      "--parameter needs a name and a value, as in beta=0.1+-0.05. Give each name once.",
    );
  return values;
}

function readPort(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new UsageError("--port needs a whole number from 0 to 65535.");
  return Number(text);
}

function readFigure(typed: Record<string, string | undefined>): FigureRequest | undefined {
  const { figure: file, plot, figureColumns = "1", against } = typed;
  const stray = PLOTTING.find((flag) => flag in typed);
  if (!file && stray)
    throw new UsageError(`--${hyphenated(stray)} needs --figure, with a file to save.`);
  if (file && !/\.(pdf|svg)$/i.test(file))
    throw new UsageError("--figure needs a file that ends in .pdf or .svg.");
  if (figureColumns !== "1" && figureColumns !== "2")
    throw new UsageError("--figure-columns is 1 or 2.");
  return file ? { file, plot, columns: Number(figureColumns) as Columns, against } : undefined;
}

function checkUsage(name: string, files: string[], flags: Map<string, string>): void {
  const forms = Object.hasOwn(ACCEPTED, name) && ACCEPTED[name];
  if (!forms)
    throw new UsageError(
      `There is no command ${quoted(name)}. The commands are ${listed(Object.keys(ACCEPTED).slice(1))}.`,
    );
  const accepted = forms[Math.min(files.length, forms.length - 1)] ?? forms[1] ?? [];
  const stray = [...flags.keys()].find((flag) => !accepted.includes(flag));
  if (stray)
    throw new UsageError(
      `--${hyphenated(stray)} does not apply to ${name === "serve" ? "serving the page; did you mean precess solve?" : `precess ${name}${forms[0] && forms[1] ? ` with${files.length > 0 ? "" : "out"} a file` : ""}.`}`,
    );
  if (files.length === 0 && !forms[0])
    throw new UsageError(`precess ${name} needs a file, or - for standard input.`);
  const extra = name !== "spectrum" && files[forms.length - 1];
  if (extra)
    throw new UsageError(
      `${quoted(extra)} was not expected. Put quotes around a value with spaces.`,
    );
  if (FORMATS.filter((format) => flags.has(format)).length > 1)
    throw new UsageError("Choose one of --json, --csv, --ecsv and --latex.");
}

export function parseCommand(args: string[]): Command {
  const { flags, positionals } = readFlags(args);
  const [named = "serve", ...files] = positionals;
  const name = ["help", "version"].find((early) => flags.has(early) || named === early);
  if (!name) checkUsage(named, files, flags);
  const { metric: metricFile, parameter, ...typed } = name ? {} : Object.fromEntries(flags);
  return {
    name: (name ?? named) as Command["name"],
    files,
    metricFile,
    drawsFile: typed.draws,
    timing: readSettings(typed, [...SPECTRUM_SETTING_NAMES, "simulations", "seed"]),
    combine: flags.has("combine"),
    figure: readFigure(typed),
    verbose: flags.has("verbose"),
    byComponent: flags.has("components"),
    input: {
      ...Object.fromEntries(
        INPUTS.flatMap((field) => (flags.has(field) ? [[field, flags.get(field)]] : [])),
      ),
      ...(parameter !== undefined && { parameters: readParameters(parameter) }),
    },
    options: readSettings(typed, [...FIT_SETTING_NAMES, "inference", "workers"]),
    reading: parseReadOptions(typed),
    format: FORMATS.find((format) => flags.has(format)) ?? "text",
    port: readPort(typed.port),
  };
}
