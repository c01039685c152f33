// The saved JSON file: a result for programs to read, and the work that gave it.

import { seenAmong } from "../domain/broad.ts";
import { forwardModelOf } from "../domain/forwardModels.ts";
import { quoted } from "../domain/phrases.ts";
import { FIELDS, INPUTS, SOURCE_FIELDS } from "../domain/quantities.ts";
import { measurementText } from "../domain/rounding.ts";
import { FIT_SETTING_NAMES, optionText } from "../domain/settings.ts";
import type { Quoted } from "../domain/types.ts";
import { csvCell } from "../write/csv.ts";
import { jsonText } from "../write/json.ts";
import { tableParameterOf } from "./inputs.ts";
import { entriesOf, FORMAT_VERSION, type Loaded, loadWork, type Work } from "./work.ts";

export const writeSaved = (work: Work, result: object): string =>
  jsonText({
    format: "precess",
    formatVersion: FORMAT_VERSION,
    work: Object.fromEntries(entriesOf(work)),
    ...result,
  });

type Json = Record<string, unknown>;
type Entry = [string, string];

const isObject = (value: unknown): value is Json => typeof value === "object" && value !== null;

const textOf = (value: unknown): string =>
  isObject(value) ? measurementText(value as unknown as Quoted) : "";

/** What `precess --json` and the library give has no work, but holds its input and options. */
function entriesOfResult(input: Json, options: Json): Entry[] {
  const settings = FIT_SETTING_NAMES.flatMap((name): Entry[] =>
    name in options
      ? [[name, isObject(options[name]) ? optionText(name, options[name]) : String(options[name])]]
      : [],
  );
  const parameters = (options.metric ? forwardModelOf(options).deformations : [])
    .flatMap((name) => (input[name] ? `${name}=${textOf(input[name])}` : []))
    .join(";");
  if (!Array.isArray(input.observations))
    return [
      ...INPUTS.map((field): Entry => [field, textOf(input[field])]),
      ["parameters", parameters],
      ...settings,
    ];
  const observations = input.observations.filter(isObject);
  const names = seenAmong(observations);
  const rows = observations.map((row) => [
    csvCell(String(row.label ?? "")),
    ...names.map((name) => textOf(row[name])),
  ]);
  const table = [["label", ...names], ...rows].map((cells) => cells.join(",")).join("\n");
  return [
    ["view", "table"],
    ["table", table],
    ["tableParameters", parameters],
    ...SOURCE_FIELDS.map((field): Entry => [tableParameterOf(field), textOf(input[field])]),
    ...settings,
  ];
}

/** A posterior's sources become a table, whose first row for each holds its inputs. Their ranges are the first's. */
function entriesOfPosterior(sources: Json[], options: Json): Entry[] {
  const [first = {}] = sources;
  const shared = { ...options, ...(isObject(first.ranges) && { ranges: first.ranges }) };
  const own = entriesOfResult(first, shared);
  if (sources.length === 1) return [...own, ["inference", "posterior"]];
  const rows = sources.flatMap(({ observations, ...source }) =>
    [source, ...(observations as Json[])].map((row) =>
      [csvCell(String(source.name)), ...FIELDS.map((field) => textOf(row[field]))].join(","),
    ),
  );
  return [
    ...own,
    ...FIELDS.filter((field) => SOURCE_FIELDS.some((one) => one === field)).map(
      (field): Entry => [tableParameterOf(field), ""],
    ),
    [
      "table",
      [
        ["source", ...FIELDS].join(","),
        ...rows.filter((row) => !row.endsWith(",".repeat(FIELDS.length))),
      ].join("\n"),
    ],
    ["inference", "posterior"],
  ];
}

/** The work comes first in the file, so it survives when the end is cut off. */
function salvage(text: string): Entry[] {
  const start = /"work":\s*\{/.exec(text);
  const pairs = start
    ? text
        .slice(start.index + start[0].length)
        .matchAll(/\s*"(\w+)":\s*("(?:[^"\\\n]|\\["\\nrt])*"),?/gy)
    : [];
  return [...pairs].map(([, name, value]) => [
    name as string,
    JSON.parse((value as string).replace(/\p{Cc}/gu, " ")),
  ]);
}

export const looksSaved = (text: string): boolean => /^\s*\{\s*"/.test(text);

/** Without `work` if nothing could be loaded. */
export function readSaved(text: string): Loaded | { work?: undefined; problems: string[] } {
  let saved: unknown;
  try {
    saved = JSON.parse(text);
  } catch {
    const entries = salvage(text);
    if (entries.length === 0)
      return { problems: ["It is not valid JSON, and no inputs could be found in it."] };
    const { work, problems } = loadWork(entries);
    return { work, problems: ["It is cut short or garbled, so check the inputs.", ...problems] };
  }
  if (isObject(saved) && isObject(saved.work)) {
    const entries = Object.entries(saved.work);
    const isText = ([, value]: [string, unknown]): boolean =>
      typeof value === "string" || typeof value === "number";
    const { work, problems } = loadWork([
      ["v", String(saved.formatVersion)],
      ...entries.filter(isText).map(([name, value]): Entry => [name, String(value)]),
    ]);
    return {
      work,
      problems: [
        ...entries
          .filter((entry) => !isText(entry))
          .map(([name]) => `${quoted(name)} is not text.`),
        ...problems,
      ],
    };
  }
  if (isObject(saved) && isObject(saved.spectrum))
    return loadWork([
      ["view", "spectrum"],
      ["spectrum", JSON.stringify({ spectrum: saved.spectrum })],
    ]);
  if (isObject(saved) && isObject(saved.input)) {
    const [{ sources }, options] = [saved.input, isObject(saved.options) ? saved.options : {}];
    const isPosterior =
      Array.isArray(sources) && sources.every((one) => Array.isArray(one?.observations));
    return loadWork(
      isPosterior ? entriesOfPosterior(sources, options) : entriesOfResult(saved.input, options),
    );
  }
  return { problems: ["It is not a file that Precess saved."] };
}
