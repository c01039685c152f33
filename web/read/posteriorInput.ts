// Reads and checks what `posterior` takes: one observation, a table, or several sources.

import { fittedBroad, withBroadAsQpos } from "../domain/broad.ts";
import { attempt, PrecessError } from "../domain/errors.ts";
import { forwardModelOf, sourceFieldsUnder } from "../domain/forwardModels.ts";
import { plainLabel, QPOS, SEEN } from "../domain/quantities.ts";
import { fitSettingsOf } from "../domain/resolvedSettings.ts";
import type { Table } from "../domain/tableTypes.ts";
import type {
  Field,
  FitSettings,
  Input,
  ParsedFitInput,
  PosteriorInput,
  Source,
  Sources,
  Warning,
} from "../domain/types.ts";
import { requireErrors } from "./fitInput.ts";
import { isAbsent, MOST_ROWS, parseInput, requireObject } from "./input.ts";
import { checkSources, leftOutWarnings, parseSource, sourcesWith } from "./sources.ts";
import { sourcesOf } from "./table/sources.ts";

export interface ReadSource {
  name: string;
  input: ParsedFitInput;
  /** They hold the source's own ranges. */
  settings: FitSettings;
  warnings: Warning[];
}

/** The time grows as the square of their number. */
const MOST_SOURCES = 30;

const NEEDS_ERRORS = "A posterior needs an error on each side of it, as in 17.3 ± 0.1.";

function sourcesIn(given: PosteriorInput, options: Partial<FitSettings>): Source[] {
  requireObject(given, "input", "{ typeC: 17.3, lower: 298, upper: 441 }");
  if ("sources" in given) {
    checkSources(given);
    return given.sources;
  }
  if ("observations" in given) return [{ name: "", ...given }];
  parseInput(given, fitSettingsOf(options, given)); // which checks the QPOs against the highest type-C
  const entries = Object.entries(given);
  const part = (isSeen: boolean): Input =>
    Object.fromEntries(entries.filter(([name]) => SEEN.some((one) => one === name) === isSeen));
  return [{ name: "", ...part(false), observations: [part(true)] }];
}

/** A table that names no source is of one. `shared` is what was given once for it. */
export function posteriorInputOf(table: Table, shared: Input): Sources {
  const sources =
    table.sources.length > 0
      ? table.sources
      : sourcesOf(table.records.map((record) => ({ ...record, source: "" })));
  return sourcesWith({ sources }, shared);
}

/** The sources share the metric's parameters, so one that any of them gives holds for all. */
function sharedOf(holders: Input[], options: Partial<FitSettings>): Input["parameters"] {
  const values = forwardModelOf(options).deformations.map((name) => {
    const given = holders
      .map((one) => one.parameters?.[name] ?? one[name])
      .filter((one) => !isAbsent(one));
    if (new Set(given.map((one) => JSON.stringify(one))).size > 1)
      throw new PrecessError(
        "ambiguous",
        name,
        plainLabel(name),
        "The sources share it, so give it only once.",
      );
    return [name, given[0]];
  });
  return Object.fromEntries(values);
}

function readSource({ ranges, ...source }: Source, options: Partial<FitSettings>): ReadSource {
  const asked = fitSettingsOf(
    { ...options, ...(ranges && { ranges: { ...options.ranges, ...ranges } }) },
    source,
  );
  const { input, warnings } = parseSource(source, asked);
  const observations = input.observations.filter((row) =>
    QPOS.some((qpo) => withBroadAsQpos(row, asked)[qpo]),
  );
  if (observations.length === 0 && !input.maxTypeC)
    throw new PrecessError("insufficient", "typeC", plainLabel("typeC"), "Give at least one QPO.");
  for (const row of observations)
    for (const qpo of [...QPOS, ...fittedBroad(row, asked)]) requireErrors(row, qpo, NEEDS_ERRORS);
  for (const field of sourceFieldsUnder(asked)) {
    const { plus, minus } = input[field as Exclude<Field, (typeof SEEN)[0]>] ?? {};
    if (plus || minus || (field === "maxTypeC" && asked.highestAtIsco))
      requireErrors(input, field, NEEDS_ERRORS);
  }
  return {
    name: String(source.name ?? ""),
    input: { ...input, observations },
    settings: asked,
    warnings: [...leftOutWarnings(source), ...warnings],
  };
}

export const inSource = ({ code, field, message }: PrecessError, name: string): PrecessError =>
  new PrecessError(code, field, name, message);

export function readPosteriorInput(
  given: PosteriorInput,
  options: Partial<FitSettings>,
): ReadSource[] {
  const sources = sourcesIn(given, options);
  const refuse = (reason: string): PrecessError =>
    new PrecessError("too-large", "sources", "Sources", reason);
  if (sources.length > MOST_SOURCES) throw refuse(`A posterior takes at most ${MOST_SOURCES}.`);
  if (sources.length > 1 && forwardModelOf(options).body === "star")
    throw refuse("Each neutron star has its own quadrupole, so give them one at a time.");
  const shared = sharedOf([given as Input, ...sources], options);
  const read = sources.map((source) => {
    const parameters = { ...(given as Input).parameters, ...source.parameters, ...shared };
    const one = attempt(() => readSource({ ...source, parameters }, options));
    if (!(one instanceof PrecessError)) return one;
    throw sources.length > 1 ? inSource(one, String(source.name)) : one;
  });
  if (read.reduce((sum, { input }) => sum + input.observations.length, 0) > MOST_ROWS)
    throw new PrecessError(
      "too-large",
      "observations",
      "Observations",
      "A posterior takes at most 10,000.",
    );
  return read;
}
