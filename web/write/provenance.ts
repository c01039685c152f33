// What every export says of where it came from.

import version from "built:version";
import { inputsUnder, type Physics } from "../domain/forwardModels.ts";
import { withUnit } from "../domain/quantities.ts";
import { measurementText } from "../domain/rounding.ts";
import { type OptionName, optionText, playsPart } from "../domain/settings.ts";
import type { FitResult, ParsedInput, Result, Settings } from "../domain/types.ts";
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

/** In ASCII, which every reader of comments takes. */
export function provenanceLines(result: Result | FitResult): string[] {
  const observations = result.method === "joint-fit" ? result.input.observations : [];
  const given = inputText(result.input, result.options);
  return [
    `Precess ${result.version}, method ${result.method}`,
    ...(given ? [inAscii(`Inputs: ${given}`)] : []),
    ...observations.map(
      (observation, index) => `Observation ${index + 1}: ${inputText(observation)}`,
    ),
    inAscii(`Options: ${optionsText(result.options)}`),
  ];
}

/** For a figure's file. A spectrum's has no result behind it. */
export const provenanceOf = (result: Result | FitResult | undefined): string =>
  result ? provenanceLines(result).join(". ") : `Precess ${version}`;
