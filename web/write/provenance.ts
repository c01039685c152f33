// What every export says of where it came from.

import version from "built:version";
import { inputsUnder, type Physics } from "../domain/forwardModels.ts";
import { withUnit } from "../domain/quantities.ts";
import { measurementText } from "../domain/rounding.ts";
import { type OptionName, optionText, playsPart } from "../domain/settings.ts";
import type {
  FitResult,
  ParsedFitInput,
  ParsedInput,
  Posterior,
  Result,
  Settings,
} from "../domain/types.ts";
import { inAscii } from "./ascii.ts";

function inputText(input: ParsedInput, physics: Physics = {}): string {
  const given = inputsUnder(physics).flatMap((field) => {
    const measured = input[field];
    return measured ? `${field} = ${withUnit(measurementText(measured), field)}` : [];
  });
  return given.join(", ");
}

const optionsText = (options: Settings): string =>
  Object.entries(options)
    .filter(([name]) => playsPart(name as OptionName, options))
    .map(([name, value]) => `${name} = ${optionText(name as OptionName, value)}`)
    .join(", ");

/** A result that a file can record. */
export type Recorded = Result | FitResult | Posterior;

function inputLines(input: ParsedInput & Partial<ParsedFitInput>, physics: Physics): string[] {
  const given = inputText(input, physics);
  return [
    ...(given ? [inAscii(`Inputs: ${given}`)] : []),
    ...(input.observations ?? []).map(
      (observation, index) => `Observation ${index + 1}: ${inputText(observation)}`,
    ),
  ];
}

/** In ASCII, which every reader of comments takes. */
export function provenanceLines(result: Recorded): string[] {
  const { options } = result;
  return [
    `Precess ${result.version}, method ${result.method}`,
    ...(result.method === "posterior"
      ? result.input.sources.flatMap((source) => [
          ...(source.name ? [`Source: ${source.name.replace(/\s+/g, " ")}`] : []),
          ...inputLines(source, options),
        ])
      : inputLines(result.input, options)),
    inAscii(`Options: ${optionsText(options)}`),
  ];
}

/** For a figure's file. A spectrum's has no result behind it. */
export const provenanceOf = (result: Recorded | undefined): string =>
  result ? provenanceLines(result).join(". ") : `Precess ${version}`;
