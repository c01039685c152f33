// Nothing that a program gives is ignored in silence: a misspelt name would change the answer.

import { listed, quoted } from "../domain/phrases.ts";
import { applies, OPTIONS, playsPart, SETTING_NAMES } from "../domain/settings.ts";
import { didYouMean } from "../domain/spelling.ts";
import type { Settings, Warning } from "../domain/types.ts";

const keysOf = (given: unknown): string[] =>
  typeof given === "object" && given !== null
    ? Object.keys(given).filter((key) => (given as Record<string, unknown>)[key] !== undefined)
    : [];

/** One warning for each name that is not known, however many of the objects have it. */
function unknownNames(
  objects: readonly unknown[],
  known: readonly string[],
  code: string,
  kind: string,
): Warning[] {
  const names = new Set<string>();
  for (const given of objects) for (const key of keysOf(given)) names.add(key);
  return [...names]
    .filter((key) => !known.includes(key))
    .map((key) => ({
      code,
      message: `${quoted(key)} is not ${kind}, and was ignored.${didYouMean(key, known) || ` The names are ${listed(known)}.`}`,
    }));
}

export const unknownOptions = (options: unknown, known: readonly string[]): Warning[] =>
  unknownNames([options], known, "unused-option", "an option here");

/** Those that were changed, but have no meaning beside the others. */
export const idleOptions = (settings: Settings): Warning[] =>
  SETTING_NAMES.filter((name) => playsPart(name, settings) && !applies(name, settings)).map(
    (name) => ({
      code: "unused-option",
      message: `The ${OPTIONS[name].label.toLowerCase()} was not used, because only ${OPTIONS[name].needs?.[1]} has one.`,
    }),
  );

/** Looks inside measurements too, where a `unit` would go unheeded. */
export function unknownInputs(
  inputs: readonly object[],
  known: readonly string[],
  kind = "an input",
): Warning[] {
  const measurements = inputs
    .flatMap((input) =>
      known.flatMap((name) => {
        const value = (input as Record<string, unknown>)[name];
        return name === "parameters" ? Object.values(value ?? {}) : [value];
      }),
    )
    .filter(
      (value) => typeof value === "object" && !Array.isArray(value) && !ArrayBuffer.isView(value),
    );
  return [
    ...unknownNames(inputs, known, "unused-input", kind),
    ...unknownNames(
      measurements,
      ["value", "plus", "minus"],
      "unused-input",
      "part of a measurement",
    ),
  ];
}
