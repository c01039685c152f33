// Reads and checks a list of sources.

import { PrecessError } from "../domain/errors.ts";
import { type Physics, sourceFieldsUnder } from "../domain/forwardModels.ts";
import { plainLabel, SEEN } from "../domain/quantities.ts";
import { measurementText } from "../domain/rounding.ts";
import type {
  Field,
  Input,
  ParsedFitInput,
  ParsedInput,
  Source,
  Sources,
  Warning,
} from "../domain/types.ts";
import { isAbsent, MOST_ROWS, parseFields, parseGiven, requireObject } from "./input.ts";
import { unknownInputs } from "./unknownNames.ts";

export function checkSources(given: Sources): void {
  requireObject(given, "input", '{ sources: [{ name: "GRO J1655-40", observations: [] }] }');
  const { sources } = given;
  if (!Array.isArray(sources) || sources.length === 0 || sources.length > MOST_ROWS)
    throw new PrecessError(
      "insufficient",
      "sources",
      "Sources",
      "Give from 1 to 10,000 sources. A table needs a column that is headed source.",
    );
  for (const source of sources)
    requireObject(source, "source", '{ name: "GRO J1655-40", observations: [] }');
}

export const leftOutWarnings = ({ problems = [] }: Source): Warning[] =>
  problems.map((problem) => ({ code: "bad-row", message: `A row was left out. ${problem}` }));

/** What is given once for a table holds for each source that has no value of its own. */
export const sourcesWith = ({ sources }: Sources, shared: Input): Sources => ({
  sources: sources.map((source) => ({
    ...Object.fromEntries(
      Object.entries(shared).filter(
        ([field]) => !source.observations?.some((row) => row[field as Field]),
      ),
    ),
    ...source,
  })),
});

/** The observations' highest type-C is the highest of them all. Their other values must agree. */
function liftedFrom(rows: ParsedInput[], field: Field): ParsedInput {
  const values = rows.flatMap((row) => row[field] ?? []).sort((a, b) => b.value - a.value);
  const texts = [...new Set(values.map(measurementText))];
  if (texts.length > 1 && field !== "maxTypeC")
    throw new PrecessError(
      "ambiguous",
      field,
      plainLabel(field),
      `The source's rows give both ${texts[0]} and ${texts[1]}. Give it once.`,
    );
  return values[0] ? { [field]: values[0] } : {};
}

/** A row may hold nothing but inputs of its source, and is then no observation. */
export function parseSource(
  source: Source,
  physics: Physics,
): { input: ParsedFitInput; warnings: Warning[] } {
  const { observations = [] } = source;
  if (!Array.isArray(observations))
    throw new PrecessError("malformed", "observations", "Observations", "Give a list.");
  const fields = sourceFieldsUnder(physics);
  const rows = observations.map((row) => {
    requireObject(row, "observation", '{ typeC: "18.3 ± 0.1", upper: "451 ± 5" }');
    return parseFields(row, fields, physics);
  });
  const own = parseGiven(source, fields, physics);
  const seen = observations.flatMap((row) => {
    const qpos = parseFields(row, SEEN, physics);
    return Object.keys(qpos).length === 0
      ? []
      : { ...qpos, ...(!isAbsent(row.label) && { label: String(row.label) }) };
  });
  return {
    input: Object.assign(
      { observations: seen },
      ...fields.map((field) => (own[field] ? own : liftedFrom(rows, field))),
    ),
    warnings: [
      ...unknownInputs([source], ["name", "observations", "problems", "parameters", ...fields]),
      ...unknownInputs(
        observations,
        [...SEEN, ...fields, "parameters", "label"],
        "part of an observation",
      ),
    ],
  };
}
