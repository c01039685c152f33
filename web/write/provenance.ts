// What every export says of where it came from.

import { FIELDS, withUnit } from "../domain/quantities.ts";
import { measurementText } from "../domain/rounding.ts";
import type { FitResult, ParsedInput, Result, Settings } from "../domain/types.ts";
import { inAscii } from "./ascii.ts";

export function inputText(input: ParsedInput): string {
  const given = FIELDS.flatMap((field) => {
    const measured = input[field];
    return measured ? `${field} = ${withUnit(measurementText(measured), field)}` : [];
  });
  return given.join(", ");
}

export const optionsText = (options: Settings): string =>
  Object.entries(options)
    .map(([name, value]) => `${name} = ${value}`)
    .join(", ");

/** In ASCII, which every reader of comments takes. */
export function provenanceLines(result: Result | FitResult): string[] {
  const observations = result.method === "joint-fit" ? result.input.observations : [];
  const given = inputText(result.input);
  return [
    `Precess ${result.version}, method ${result.method}`,
    ...(given ? [`Inputs: ${given}`] : []),
    ...observations.map(
      (observation, index) => `Observation ${index + 1}: ${inputText(observation)}`,
    ),
    `Options: ${optionsText(result.options)}`,
  ].map(inAscii);
}
