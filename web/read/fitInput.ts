// Reads and checks the observations of `fit`.

import { fittedBroad, withBroadAsQpos } from "../domain/broad.ts";
import { attempt, PrecessError } from "../domain/errors.ts";
import { forwardModelOf, type Physics, sourceFieldsUnder } from "../domain/forwardModels.ts";
import { listed } from "../domain/phrases.ts";
import { NOUNS, plainLabel, QPOS, SEEN, withUnit } from "../domain/quantities.ts";
import { measurementText } from "../domain/rounding.ts";
import { termsOf } from "../domain/terms.ts";
import type {
  Field,
  FitInput,
  Observation,
  ParsedFitInput,
  ParsedInput,
  ParsedObservation,
  Quoted,
  Warning,
} from "../domain/types.ts";
import { isAbsent, MOST_ROWS, parseFields, parseGiven, requireObject } from "./input.ts";
import { unknownInputs } from "./unknownNames.ts";

/** A fit weighs each QPO by its error, so it needs one. */
export function parseObservation(
  observation: Observation,
  physics: Physics = {},
): ParsedObservation {
  requireObject(observation, "observation", '{ typeC: "18.3 ± 0.1", upper: "451 ± 5" }');
  const parsed = parseFields(observation, SEEN, physics);
  if (Object.keys(withBroadAsQpos(parsed, physics)).length === 0)
    throw new PrecessError("insufficient", "typeC", "", "It has no QPO.");
  for (const qpo of [...QPOS, ...fittedBroad(parsed, physics)])
    requireErrors(
      parsed,
      qpo,
      "A joint fit needs an error on each side of every QPO, as in 17.3 ± 0.1.",
    );
  return isAbsent(observation.label) ? parsed : { label: String(observation.label), ...parsed };
}

export function requireErrors(input: ParsedInput, field: Field, reason: string): void {
  const measured = input[field];
  if (measured && !(measured.plus > 0 && measured.minus > 0))
    throw new PrecessError("insufficient", field, plainLabel(field), reason);
}

/** The source's own value wins. Without one, the observations' value is used if they agree, or is the highest of their highest type-Cs. */
function sourceValue(
  field: Field,
  own: Quoted | undefined,
  rows: ParsedInput[],
  warnings: Warning[],
): Quoted | undefined {
  const seen = new Map(
    [own, ...rows.map((row) => row[field])].flatMap((value) =>
      value ? [[measurementText(value), value] as const] : [],
    ),
  );
  if (seen.size <= 1) return [...seen.values()][0];
  if (field === "maxTypeC" && !own)
    return [...seen.values()].reduce((a, b) => (b.value > a.value ? b : a));
  const why = own
    ? `the ${NOUNS[field] ?? field} that was given once, ${withUnit(measurementText(own), field)}, takes its place`
    : `it differs between them (${[...seen.keys()].slice(0, 2).join(" and ")}), but a joint fit is of one source. Give it once`;
  warnings.push({
    code: "unused-input",
    message: `The observations' ${NOUNS[field] ?? field} was not used: ${why}.`,
  });
  return own;
}

export const inObservation = (
  { code, field, message }: PrecessError,
  index: number,
): PrecessError => new PrecessError(code, field, `Observation ${index + 1}`, message);

export function parseFitInput(
  input: FitInput,
  physics: Physics,
): { input: ParsedFitInput; warnings: Warning[] } {
  requireObject(input, "input", "{ observations: [] }");
  if (!Array.isArray(input.observations) || input.observations.length === 0) {
    throw new PrecessError(
      "insufficient",
      "observations",
      "Observations",
      "Give a list of at least one observation.",
    );
  }
  if (input.observations.length > MOST_ROWS) {
    throw new PrecessError(
      "too-large",
      "observations",
      "Observations",
      "A fit takes at most 10,000.",
    );
  }
  const fields = sourceFieldsUnder(physics);
  const rows = input.observations.map((observation, index) => {
    const parsed = attempt(() => ({
      qpos: parseObservation(observation, physics),
      source: parseFields(observation, fields, physics),
    }));
    if (!(parsed instanceof PrecessError)) return parsed;
    throw inObservation(parsed, index);
  });
  const warnings = [
    ...unknownInputs([input], ["observations", "parameters", ...fields]),
    ...unknownInputs(
      input.observations,
      [...SEEN, ...fields, "parameters", "label"],
      "part of an observation",
    ),
  ];
  const own = parseGiven(input, fields, physics);
  const parsed: ParsedFitInput = { observations: rows.map(({ qpos }) => qpos) };
  for (const field of fields) {
    const value = sourceValue(
      field,
      own[field],
      rows.map(({ source }) => source),
      warnings,
    );
    if (value) Object.assign(parsed, { [field]: value });
    if (value?.plus || value?.minus)
      requireErrors(parsed, field, "Give an error on both sides, or none to hold it fixed.");
  }
  return { input: parsed, warnings };
}

export function tooFewConstraints(input: ParsedFitInput, physics: Physics): PrecessError {
  const { observations, mass, spin } = input;
  const hasPair = observations.some(
    (row) => QPOS.filter((qpo) => withBroadAsQpos(row, physics)[qpo]).length > 1,
  );
  const free = forwardModelOf(physics).deformations.filter((name) => !input[name]);
  const tooLittle =
    free.length > 0
      ? `These QPOs cannot fix ${listed(["mass", "spin", ...free].map((name) => `the ${termsOf(physics).nouns[name as Field]}`))} all at once. Add an observation with other frequencies, or a mass that was measured another way.`
      : "One pair of QPOs cannot fix both mass and spin. Add the third QPO, an observation with a different pair of frequencies, a mass or a spin.";
  const reason = hasPair
    ? tooLittle
    : `No observation has two QPOs, and a lone QPO fixes only its own radius. Add ${mass || spin ? "an observation with a pair" : "an observation with three QPOs, or two with a pair each"}; or, with a known mass and spin, ask for each row's radius.`;
  return new PrecessError("insufficient", "observations", "Observations", reason);
}
