// A model in words, from its row of src/model/readings.hpp.
import { READINGS } from "./catalogue.built.ts";
import { capitalised } from "./phrases.ts";
import { trimmed } from "./rounding.ts";
import { hasDraws, isFlow, isKerr, spacetimeOf } from "./spacetimes.ts";
import { termsOf } from "./terms.ts";
import type { ModelName, Qpo, Settings } from "./types.ts";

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
  { model, harmonic }: Pick<Settings, "model" | "harmonic">,
  qpo: Qpo,
): string {
  if (qpo === "typeC") return `${harmonic === 2 ? "twice " : ""}nodal`;
  return model === "rp" ? { upper: "orbital", lower: "periastron" }[qpo] : symbolsOf(model, qpo);
}

export const isPapersModel = (settings: Settings): boolean =>
  settings.model === "rp" &&
  settings.harmonic === 1 &&
  settings.redshift === 0 &&
  hasDraws(settings);

export const NO_RESONANCE = "The two QPOs are not required to be in resonance.";

/** How a model other than the paper's reads the QPOs. */
export const readingOf = ({ model }: Settings): string[] =>
  model === "rp"
    ? []
    : [
        `In this model the upper QPO is ${symbolsOf(model, "upper")} and the lower is ${symbolsOf(model, "lower")}. ${SYMBOLS_KEY}`,
        ...(READINGS[model].family.includes("resonance") ? [NO_RESONANCE] : []),
      ];

function innerEdgeText({ innerEdge, thickness }: Settings): string {
  if (innerEdge === "isco") return "the ISCO";
  const edge =
    innerEdge === "bending-wave"
      ? `the bending-wave radius for h/r = ${thickness}`
      : `${innerEdge} GM/c²`;
  return `${edge}, or at the ISCO if that is further out`;
}

/** The other options that change what the inputs mean. */
export const assumptionsOf = (settings: Settings): string[] =>
  [
    isFlow(settings) &&
      `The type-C QPO comes from a flow that precesses as one body. Its inner edge is at ${innerEdgeText(settings)}, and its surface density has a slope of ${trimmed(settings.slope)}.`,
    isFlow(settings) &&
      "The high-frequency QPOs are taken to come from its outer edge, which is our own extension of the model.",
    !isKerr(settings) && `The spacetime is ${spacetimeOf(settings).title}.`,
    settings.harmonic === 2 &&
      `The ${termsOf(settings).nouns.typeC} is taken to be twice the nodal frequency.`,
    settings.redshift !== 0 &&
      `The frequencies were corrected for a redshift of ${settings.redshift}.`,
    settings.errorLevel === 90 && "The errors of the inputs were read as 90% errors.",
  ].filter((sentence) => sentence !== false);
