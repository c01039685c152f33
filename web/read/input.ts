// Reads and checks the measurements of one observation.

import { PrecessError } from "../domain/errors.ts";
import { forwardModelOf, inputsUnder, type Physics } from "../domain/forwardModels.ts";
import { listed, quoted } from "../domain/phrases.ts";
import { isExact, LABELS, METRIC_FIELDS, plainLabel, QPOS } from "../domain/quantities.ts";
import { type Ranges, rangeIn, rangeInWords } from "../domain/ranges.ts";
import { trimmed } from "../domain/rounding.ts";
import { didYouMean } from "../domain/spelling.ts";
import { labelOf, termsOf } from "../domain/terms.ts";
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
  const { deformation } = input;
  const { fields, optional, spins } = forwardModelOf(physics);
  const spinning = (["typeC", "maxTypeC", "spin"] as const).find(
    (field) => input[field]?.value || input[field]?.plus,
  );
  if (!spins && spinning)
    throw new PrecessError(
      "out-of-range",
      spinning,
      LABELS[spinning],
      "This metric has no spin, and so no type-C QPO. Leave this out, or use a metric that rotates.",
    );
  // A model that has no deformation has one of zero.
  if (!fields.includes("deformation") && deformation?.value === 0 && isExact(deformation))
    delete input.deformation;
  const stray = METRIC_FIELDS.find(
    (field) => input[field] && ![...fields, ...optional].includes(field),
  );
  if (!stray) return;
  const reason =
    stray === "spinFrequency"
      ? "It needs a single orbit, in the spacetime hartle-thorne or kerr. Choose one of those, or leave it out."
      : physics.metric
        ? "A typed metric has its own parameters instead. Leave this out."
        : "The Kerr metric has none. Choose another spacetime, or leave it out.";
  throw new PrecessError("out-of-range", stray, LABELS[stray], reason);
}

/** A measurement of a true value within its range may still fall just outside it. */
const SIGMAS_TO_RANGE = 4;

function checkRanges(input: ParsedInput, { ranges }: Physics): void {
  for (const [name, range] of Object.entries(
    typeof ranges === "object" ? (ranges as Ranges) : {},
  )) {
    const { value, plus = 0, minus = 0 } = input[name as Field] ?? {};
    if (value === undefined) continue;
    const [low, high] = [value - SIGMAS_TO_RANGE * minus, value + SIGMAS_TO_RANGE * plus];
    if (high >= (range[0] ?? high) && low <= (range[1] ?? low)) continue;
    const reason = `${trimmed(value)} lies outside its range, which is ${rangeInWords(range)}.`;
    throw new PrecessError("out-of-range", name, plainLabel(name as Field), reason);
  }
}

function checkParameters({ parameters }: Input, physics: Physics): void {
  if (isAbsent(parameters)) return;
  requireObject(parameters, "parameters", '{ beta: "0.1 ± 0.05" }');
  const { deformations } = forwardModelOf(physics);
  const stray = Object.keys(parameters ?? {}).find(
    (name) => !deformations.some((own) => own === name) && !isAbsent(parameters?.[name]),
  );
  if (stray === undefined) return;
  const advice =
    deformations.length > 0
      ? didYouMean(stray, deformations) || ` It has ${listed(deformations)}.`
      : " It has none.";
  throw new PrecessError(
    "out-of-range",
    "parameters",
    "Parameters",
    `${quoted(stray)} is not a parameter of this metric.${advice}`,
  );
}

/** Only these fields take a range, which `settingsOf` reads. */
export const takesRange = (field: Field, physics: Physics): boolean =>
  ["mass", "spin", ...forwardModelOf(physics).deformations].includes(field);

/** A field that holds a range is left out, or refused unless `mayHoldRanges`. */
export function parseFields(
  input: Input,
  fields: readonly Field[],
  physics: Physics = {},
  mayHoldRanges = false,
): ParsedInput {
  checkParameters(input, physics);
  const parsed: ParsedInput = {};
  for (const field of fields) {
    const given = input.parameters?.[field] ?? input[field];
    if (isAbsent(given) || (mayHoldRanges && takesRange(field, physics) && rangeIn(given)))
      continue;
    parsed[field] = readMeasurement(given, field, {
      anySpin: !forwardModelOf(physics).hasKerrSpins,
    });
  }
  checkOrder(parsed, physics);
  checkSpacetime(parsed, physics);
  checkRanges(parsed, physics);
  return parsed;
}

/** Reads the inputs that are given once, among which a metric with no spin has a spin of zero. */
export const parseGiven = (
  input: Input,
  fields: readonly Field[],
  physics: Physics,
): ParsedInput => ({
  ...parseFields(input, fields, physics, true),
  ...(!forwardModelOf(physics).spins && { spin: { value: 0, plus: 0, minus: 0 } }),
});

export function parseInput(input: Input, physics: Physics = {}): ParsedInput {
  requireObject(input, "input", "{ typeC: 17.3, lower: 298, upper: 441 }");
  return parseGiven(input, inputsUnder(physics), physics);
}

export function tooFewInputs(input: ParsedInput, physics: Physics): PrecessError {
  const refuse = (field: Field, reason: string): PrecessError =>
    new PrecessError("insufficient", field, labelOf(field, termsOf(physics)), reason);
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

/** It holds each deformation too, under its own name. */
export type OrbitValues = Record<"mass" | "spin" | "radius", number>;

export function readOrbit(orbit: Orbit, physics: Physics = {}): OrbitValues {
  const { hasKerrSpins, deformations, spins } = forwardModelOf(physics);
  const context = { extremalSpin: true, anySpin: !hasKerrSpins };
  const read = (name: keyof OrbitValues): number =>
    readMeasurement(orbit?.[name], name, context).value;
  const [mass, spin, radius] = [read("mass"), spins ? read("spin") : 0, read("radius")];
  const given = parseFields(
    orbit,
    ["deformation", ...deformations, ...(spins ? [] : (["spin"] as const))],
    physics,
  );
  const values = deformations.map((name) => {
    if (given[name]) return [name, given[name].value];
    const reason = "The frequencies of this spacetime depend on it, so give its value.";
    throw new PrecessError("insufficient", name, labelOf(name, termsOf(physics)), reason);
  });
  return { mass, spin, radius, ...Object.fromEntries(values) };
}
