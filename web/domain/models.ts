// A model in words, from its row of src/model/readings.hpp.

import type { ModelName, Qpo } from "./basicTypes.ts";
import { READINGS } from "./catalogue.built.ts";
import { forwardModelOf, type Physics } from "./forwardModels.ts";
import { capitalised, listed } from "./phrases.ts";
import { type Name, withUnit } from "./quantities.ts";
import { type Ranges, rangeInWords } from "./ranges.ts";
import { termsOf } from "./terms.ts";

/** The options that say how the QPOs are read. */
type Reading = Physics & { model: ModelName } & Record<
    "harmonic" | "redshift" | "errorLevel",
    number
  >;

export const MODELS = Object.keys(READINGS) as ModelName[];

const variantOf = (model: ModelName): string => model.replace(/\D+/, " ").trimEnd();

/** "Epicyclic resonance 4". */
export const modelName = (model: ModelName): string =>
  capitalised(READINGS[model].family) + variantOf(model);

/** "ν_θ+ν_r". */
const symbolsOf = (model: ModelName, qpo: "upper" | "lower"): string =>
  READINGS[model][qpo]
    .map((times, index) =>
      times
        ? `${times < 0 ? "−" : "+"}${Math.abs(times) === 1 ? "" : Math.abs(times)}ν_${"φθr"[index]}`
        : "",
    )
    .join("")
    .replace(/^\+/, "");

/** "Epicyclic resonance 4 (ν_θ+ν_r, ν_θ−ν_r)", with the upper QPO first. */
export const modelLabel = (model: ModelName): string =>
  `${modelName(model)} (${symbolsOf(model, "upper")}, ${symbolsOf(model, "lower")})`;

/** "epicyclic resonance model 4". */
export const modelTitle = (model: ModelName): string =>
  `${READINGS[model].family} model${variantOf(model)}`;

export const SYMBOLS_KEY =
  "ν_φ, ν_θ and ν_r are the orbital, vertical and radial frequencies of an orbit.";

export function motionOf(
  { model, harmonic }: Pick<Reading, "model" | "harmonic">,
  qpo: Qpo,
): string {
  if (qpo === "typeC") return `${harmonic === 2 ? "twice " : ""}nodal`;
  return model === "rp" ? { upper: "orbital", lower: "periastron" }[qpo] : symbolsOf(model, qpo);
}

export const isPapersModel = (settings: Reading): boolean =>
  settings.model === "rp" &&
  settings.harmonic === 1 &&
  settings.redshift === 0 &&
  forwardModelOf(settings).hasDraws;

export const NO_RESONANCE = "The two QPOs are not required to be in resonance.";

/** How a model other than the paper's reads the QPOs. */
export const readingOf = ({ model }: Reading): string[] =>
  model === "rp"
    ? []
    : [
        `In this model the upper QPO is ${symbolsOf(model, "upper")} and the lower is ${symbolsOf(model, "lower")}. ${SYMBOLS_KEY}`,
        ...(READINGS[model].family.includes("resonance") ? [NO_RESONANCE] : []),
      ];

function rangesSentence(settings: Reading): string | false {
  const clauses = Object.entries((settings.ranges ?? {}) as Ranges).map(
    ([name, range]) =>
      `the ${termsOf(settings).nouns[name as Name]} is ${withUnit(rangeInWords(range), name as Name)}`,
  );
  return clauses.length > 0 && `It is assumed that ${listed(clauses)}.`;
}

/** The other options that change what the inputs mean. */
export const assumptionsOf = (settings: Reading): string[] =>
  [
    ...forwardModelOf(settings).assumptions(settings),
    rangesSentence(settings),
    settings.highestAtIsco === true &&
      `The highest ${termsOf(settings).nouns.typeC} is assumed to come from the ${termsOf(settings).edge} itself.`,
    settings.harmonic === 2 &&
      `The ${termsOf(settings).nouns.typeC} is taken to be twice the nodal frequency.`,
    settings.redshift !== 0 &&
      `The frequencies were corrected for a redshift of ${settings.redshift}.`,
    settings.errorLevel === 90 && "The errors of the inputs were read as 90% errors.",
  ].filter((sentence) => sentence !== false);
