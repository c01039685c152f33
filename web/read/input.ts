// Reads and checks the measurements of one observation.

import { PrecessError } from "../domain/errors.ts";
import { forwardModelOf, type Physics } from "../domain/forwardModels.ts";
import { INPUTS, isExact, LABELS, METRIC_FIELDS, QPOS } from "../domain/quantities.ts";
import { trimmed } from "../domain/rounding.ts";
import { termsOf } from "../domain/terms.ts";
import type { Field, Input, Orbit, ParsedInput, Qpo } from "../domain/types.ts";
import { readMeasurement } from "./measurement.ts";

export const MOST_ROWS = 10_000;

export const isAbsent = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === "string" && value.trim() === "");

export function requireObject(value: unknown, field: string, example: string): void {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return;
  throw new PrecessError(
    "malformed",
    field,
    "",
    `Give the ${field} as an object, such as ${example}.`,
  );
}

export function orderProblem(
  input: ParsedInput,
  physics: Physics,
  [field, relation, other]: [Field, string, Field],
  advice: string,
): PrecessError {
  const hertz = (name: Field): string => `${trimmed(input[name]?.value ?? 0)} Hz`;
  const reason = `${hertz(field)} is ${relation} (${hertz(other)}). ${advice}`;
  return new PrecessError("out-of-order", field, termsOf(physics).labels[field], reason);
}

/** These orders follow from the names alone. Where the type-C may lie depends on the model. */
function checkOrder(input: ParsedInput, physics: Physics): void {
  const { typeC, lower, upper, maxTypeC } = input;
  if (lower && upper && lower.value > upper.value)
    throw orderProblem(
      input,
      physics,
      ["lower", "above the upper QPO", "upper"],
      "Swap them, or check their units.",
    );
  if (typeC && maxTypeC && maxTypeC.value < typeC.value)
    throw orderProblem(
      input,
      physics,
      ["maxTypeC", `below this observation's ${termsOf(physics).nouns.typeC}`, "typeC"],
      "Give the highest ever seen, or leave it out.",
    );
}

function checkSpacetime(input: ParsedInput, physics: Physics): void {
  const { deformation, spinFrequency } = input;
  const { fields } = forwardModelOf(physics);
  // A model that has no deformation has one of zero.
  if (!fields.includes("deformation") && deformation?.value === 0 && isExact(deformation))
    delete input.deformation;
  const stray = METRIC_FIELDS.find((field) => input[field] && !fields.includes(field));
  if (!stray) return;
  const reason = spinFrequency
    ? "Only a neutron star has one. Choose the spacetime hartle-thorne, or leave it out."
    : "The Kerr metric has none. Choose another spacetime, or leave it out.";
  const field = spinFrequency ? "spinFrequency" : stray;
  throw new PrecessError("out-of-range", field, LABELS[field], reason);
}

export function parseFields(
  input: Input,
  fields: readonly Field[],
  physics: Physics = {},
): ParsedInput {
  const parsed: ParsedInput = {};
  for (const field of fields) {
    if (!isAbsent(input[field]))
      parsed[field] = readMeasurement(input[field], field, {
        anySpin: !forwardModelOf(physics).hasKerrSpins,
      });
  }
  checkOrder(parsed, physics);
  checkSpacetime(parsed, physics);
  return parsed;
}

export function parseInput(input: Input, physics: Physics = {}): ParsedInput {
  requireObject(input, "input", "{ typeC: 17.3, lower: 298, upper: 441 }");
  return parseFields(input, INPUTS, physics);
}

export function tooFewInputs(input: ParsedInput, physics: Physics): PrecessError {
  const refuse = (field: Field, reason: string): PrecessError =>
    new PrecessError("insufficient", field, termsOf(physics).labels[field], reason);
  const hasEnoughForKerr =
    input.lower || input.upper || (input.mass && (input.typeC || input.maxTypeC));
  const { lacking } = forwardModelOf(physics);
  if (hasEnoughForKerr && lacking) {
    const seen = QPOS.filter((qpo) => input[qpo]);
    const [field, reason] = lacking(seen, termsOf(physics).nouns.deformation);
    return refuse(field ?? QPOS.find((qpo) => !input[qpo]) ?? "mass", reason);
  }
  const alone = (["typeC", "maxTypeC"] as const).find((field) => input[field]);
  return alone
    ? refuse(
        alone,
        "This QPO is too little on its own. Add a high-frequency QPO, or a mass for a limit on the spin.",
      )
    : refuse("typeC", "Give at least one QPO.");
}

/** The slowest QPO is the best measured, and so is the one that is used. */
export function radiusInput(input: ParsedInput): ParsedInput {
  const qpo = QPOS.find((name) => input[name]);
  const lacking = qpo ? (["mass", "spin"] as const).find((field) => !input[field]) : "typeC";
  if (lacking)
    throw new PrecessError(
      "insufficient",
      lacking,
      LABELS[lacking],
      "A radius needs one QPO, a mass and a spin.",
    );
  return Object.fromEntries(
    Object.entries(input).filter(([field]) => field === qpo || !QPOS.includes(field as Qpo)),
  );
}

export function readOrbit(orbit: Orbit, physics: Physics = {}): Record<keyof Orbit, number> {
  const { hasKerrSpins, deformations } = forwardModelOf(physics);
  const context = { extremalSpin: true, anySpin: !hasKerrSpins };
  const read = (name: keyof Orbit): number => readMeasurement(orbit?.[name], name, context).value;
  const [mass, spin, radius] = [read("mass"), read("spin"), read("radius")];
  const { deformation } = parseFields(orbit, ["deformation"], physics);
  if (!deformation && deformations.length > 0)
    throw new PrecessError(
      "insufficient",
      "deformation",
      termsOf(physics).labels.deformation,
      "The frequencies of this spacetime depend on it, so give its value.",
    );
  return { mass, spin, radius, deformation: deformation?.value ?? 0 };
}
