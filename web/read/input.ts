// Reads and checks the measurements of `solve` and `fit`.

import { attempt, PrecessError } from "../domain/errors.ts";
import { FIELDS, LABELS, QPOS } from "../domain/quantities.ts";
import { plain } from "../domain/rounding.ts";
import type {
  Field,
  FitInput,
  Input,
  Observation,
  Orbit,
  ParsedFitInput,
  ParsedInput,
  ParsedObservation,
} from "../domain/types.ts";
import { readMeasurement } from "./measurement.ts";

export const MOST_ROWS = 10_000;

const isAbsent = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === "string" && value.trim() === "");

function requireObject(value: unknown, field: string, example: string): void {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return;
  throw new PrecessError(
    "malformed",
    field,
    "",
    `Give the ${field} as an object, such as ${example}.`,
  );
}

function checkOrder(input: ParsedInput): void {
  const refuse = (field: Field, relation: string, other: Field, advice: string): never => {
    const hertz = (name: Field): string => `${plain(input[name]?.value ?? 0)} Hz`;
    const reason = `${hertz(field)} is ${relation} (${hertz(other)}). ${advice}`;
    throw new PrecessError("out-of-order", field, LABELS[field], reason);
  };
  const { typeC, lower, upper, maxTypeC } = input;
  if (lower && upper && lower.value > upper.value)
    refuse("lower", "above the upper QPO", "upper", "Swap them, or check their units.");
  for (const name of ["lower", "upper"] as const) {
    const high = input[name];
    if (typeC && high && typeC.value >= high.value)
      refuse(
        "typeC",
        `not below the ${name} QPO`,
        name,
        "The type-C is the slowest of the three: check the order and units.",
      );
  }
  if (typeC && maxTypeC && maxTypeC.value < typeC.value)
    refuse(
      "maxTypeC",
      "below this observation's type-C",
      "typeC",
      "Give the highest ever seen, or leave it out.",
    );
}

function parseFields(input: Input, fields: readonly Field[]): ParsedInput {
  const parsed: ParsedInput = {};
  for (const field of fields) {
    if (!isAbsent(input[field])) parsed[field] = readMeasurement(input[field], field);
  }
  checkOrder(parsed);
  return parsed;
}

export function parseInput(input: Input): ParsedInput {
  requireObject(input, "input", "{ typeC: 17.3, lower: 298, upper: 441 }");
  return parseFields(input, FIELDS);
}

export function tooFewInputs(input: ParsedInput): PrecessError {
  const refuse = (field: Field, reason: string): PrecessError =>
    new PrecessError("insufficient", field, LABELS[field], reason);
  if (input.typeC)
    return refuse(
      "lower",
      "A type-C QPO alone is too little. Add a high-frequency QPO, or a mass for a limit on the spin.",
    );
  if (input.lower || input.upper)
    return refuse(
      "typeC",
      "One QPO is too little. Add the type-C or the other high-frequency QPO.",
    );
  if (input.maxTypeC)
    return refuse("mass", "Add a mass for a limit on the spin, or two QPOs seen together.");
  return refuse("typeC", "Give at least two QPOs seen together, or a mass and the highest type-C.");
}

/** A fit weighs each QPO by its error, so it needs one. */
export function parseObservation(observation: Observation): ParsedObservation {
  requireObject(observation, "observation", '{ typeC: "18.3 ± 0.1", upper: "451 ± 5" }');
  const parsed = parseFields(observation, QPOS);
  if (Object.keys(parsed).length === 0)
    throw new PrecessError("insufficient", "typeC", "", "It has no QPO.");
  for (const qpo of QPOS)
    requireErrors(
      parsed,
      qpo,
      "A joint fit needs an error on each side of every QPO, as in 17.3 ± 0.1.",
    );
  return isAbsent(observation.label) ? parsed : { label: String(observation.label), ...parsed };
}

function requireErrors(input: ParsedInput, field: Field, reason: string): void {
  const measured = input[field];
  if (measured && !(measured.plus > 0 && measured.minus > 0))
    throw new PrecessError("insufficient", field, LABELS[field], reason);
}

export function parseFitInput(input: FitInput): ParsedFitInput {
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
  const observations = Array.from(input.observations, (observation, index) => {
    const parsed = attempt(() => parseObservation(observation));
    if (!(parsed instanceof PrecessError)) return parsed;
    throw new PrecessError(parsed.code, parsed.field, `Observation ${index + 1}`, parsed.message);
  });
  const given = parseFields(input, ["mass", "spin"]);
  for (const field of ["mass", "spin"] as const) {
    if (given[field]?.plus || given[field]?.minus)
      requireErrors(given, field, "Give an error on both sides, or none to hold it fixed.");
  }
  return { observations, ...given };
}

export function tooFewConstraints({ observations, mass, spin }: ParsedFitInput): PrecessError {
  const hasPair = observations.some((row) => QPOS.filter((qpo) => row[qpo]).length > 1);
  const reason = hasPair
    ? "One pair of QPOs cannot fix both mass and spin. Add the third QPO, an observation with a different pair of frequencies, a mass or a spin."
    : `No observation has two QPOs, and a lone QPO fixes only its own radius. Add ${mass || spin ? "an observation with a pair" : "an observation with three QPOs, or two with a pair each"}.`;
  return new PrecessError("insufficient", "observations", "Observations", reason);
}

export function readOrbit(orbit: Orbit): Record<keyof Orbit, number> {
  const read = (name: keyof Orbit): number =>
    readMeasurement(orbit?.[name], name, { extremalSpin: true }).value;
  return { mass: read("mass"), spin: read("spin"), radius: read("radius") };
}
