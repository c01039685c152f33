// Reads and checks the measurements of one observation.

import { PrecessError } from "../domain/errors.ts";
import { FIELDS, LABELS, QPOS } from "../domain/quantities.ts";
import { plain } from "../domain/rounding.ts";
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

export function parseFields(input: Input, fields: readonly Field[]): ParsedInput {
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

export function readOrbit(orbit: Orbit): Record<keyof Orbit, number> {
  const read = (name: keyof Orbit): number =>
    readMeasurement(orbit?.[name], name, { extremalSpin: true }).value;
  return { mass: read("mass"), spin: read("spin"), radius: read("radius") };
}
