// What each model is called. Its physics is one row of src/model/qpo_model.hpp.
import type { ModelName, Qpo, Settings } from "./types.ts";

const PRECESSION = "relativistic precession";
const RESONANCE = "epicyclic resonance";

const LABELS: Record<ModelName, [family: string, upper: string, lower: string]> = {
  rp: [PRECESSION, "orbital", "periastron"],
  rp1: [PRECESSION, "vertical", "periastron"],
  rp2: [PRECESSION, "orbital", "vertical − radial"],
  er: [RESONANCE, "vertical", "radial"],
  er1: [RESONANCE, "vertical", "vertical − radial"],
  er2: [RESONANCE, "vertical − radial", "radial"],
  er3: [RESONANCE, "vertical + radial", "vertical"],
  er4: [RESONANCE, "vertical + radial", "vertical − radial"],
  er5: [RESONANCE, "radial", "vertical − radial"],
  td: ["tidal disruption", "orbital + radial", "orbital"],
  wd: ["warped disc", "orbital + periastron", "twice periastron"],
};

export const MODELS = Object.keys(LABELS) as ModelName[];

/** "epicyclic resonance model er1". */
export const modelTitle = (model: ModelName): string =>
  `${LABELS[model][0]} model${model === "rp" ? "" : ` ${model}`}`;

export const motionOf = (
  { model, harmonic }: Pick<Settings, "model" | "harmonic">,
  qpo: Qpo,
): string =>
  qpo === "typeC"
    ? `${harmonic === 2 ? "twice " : ""}nodal`
    : LABELS[model][qpo === "upper" ? 1 : 2];

export const isPapersModel = ({ model, harmonic, redshift }: Settings): boolean =>
  model === "rp" && harmonic === 1 && redshift === 0;

export const NO_RESONANCE = "No resonance condition is imposed.";

/** How these settings differ from the paper's model. */
export function assumptionsOf(settings: Settings): string[] {
  const { model, harmonic, redshift } = settings;
  return [
    model !== "rp" &&
      `The ${modelTitle(model)} reads the upper QPO as the ${motionOf(settings, "upper")} frequency, and the lower as the ${motionOf(settings, "lower")}. ${NO_RESONANCE}`,
    harmonic === 2 && "The type-C is taken as twice the nodal frequency.",
    redshift !== 0 && `Frequencies are as observed, from a redshift of ${redshift}.`,
  ].filter((sentence) => sentence !== false);
}
