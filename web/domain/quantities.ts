// What each input and quantity is called, wherever it is shown.
import type { Direction, Field, Method, Qpo, Quantity, Size } from "./types.ts";

export const QPOS: readonly Qpo[] = ["typeC", "lower", "upper"];
export const FIELDS: readonly Field[] = [...QPOS, "mass", "spin", "maxTypeC"];
export const HEADLINE = ["mass", "spin", "radius"] as const;
export const QUANTITIES: readonly Quantity[] = [...HEADLINE, "isco", ...QPOS, "typeCAtIsco"];

export const SIZES: readonly Size[] = ["radiusKm", "radiusInIscos"];

export type Name = Field | Quantity | Size;

export const LABELS: Record<Name, string> = {
  typeC: "Type-C QPO",
  lower: "Lower HF QPO",
  upper: "Upper HF QPO",
  mass: "Mass",
  spin: "Spin",
  maxTypeC: "Highest type-C",
  radius: "Radius",
  radiusKm: "Radius in km",
  radiusInIscos: "Radius in ISCO radii",
  isco: "ISCO radius",
  typeCAtIsco: "Type-C at the ISCO",
};

/** The labels as they read within a sentence. */
export const NOUNS = Object.fromEntries(
  Object.entries(LABELS).map(([name, label]) => [
    name,
    name === "isco"
      ? label
      : label.charAt(0).toLowerCase() + label.slice(1).replace("HF", "high-frequency"),
  ]),
) as Record<Name, string>;

export const DIRECTION_WORDS: Record<Direction | "either", string> = {
  prograde: "prograde",
  retrograde: "counter-rotating",
  either: "prograde or counter-rotating",
};

export const METHOD_TITLES: Record<Method | "joint-fit", string> = {
  triplet: "Mass and spin from three QPOs",
  "pair+mass": "Spin from two QPOs and a mass",
  "pair+spin": "Mass from two QPOs and a spin",
  limits: "Limits from two QPOs",
  "spin-limit": "A limit on the spin, from one QPO and a mass",
  "mass-limit": "A limit on the mass, from one QPO",
  radius: "The radius of one QPO, from a mass and a spin",
  "joint-fit": "One mass and spin for every observation",
};

export const givesLimits = (method: Method | "joint-fit"): boolean => method.includes("limit");

export type Dimension = "frequency" | "mass" | "spin" | "radius";

export function dimensionOf(name: Name): Dimension {
  if (name === "isco" || name === "radiusKm" || name === "radiusInIscos") return "radius";
  return name === "mass" || name === "spin" || name === "radius" ? name : "frequency";
}

const UNITS: Partial<Record<Name | Dimension, string>> = {
  frequency: "Hz",
  mass: "M☉",
  spin: "",
  radius: "GM/c²",
  radiusKm: "km",
  radiusInIscos: "",
};

export const unitOf = (name: Name): string => UNITS[name] ?? (UNITS[dimensionOf(name)] as string);

export const withUnit = (text: string, name: Name): string => `${text} ${unitOf(name)}`.trim();

export const axisTitle = (name: Name): string =>
  name === "spin" ? "Spin a = cJ/GM²" : `${LABELS[name]} (${unitOf(name)})`;

export const SYMBOLS: Partial<Record<Name, string>> = { mass: "M", spin: "a", radius: "r" };
