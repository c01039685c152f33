// What each input and quantity is called, wherever it is shown.
import type {
  Broad,
  Direction,
  Extra,
  Field,
  Method,
  MetricField,
  Qpo,
  Quantity,
  Quoted,
  Size,
} from "./basicTypes.ts";
import { uncapitalised } from "./phrases.ts";

export const QPOS: readonly Qpo[] = ["typeC", "lower", "upper"];
export const BROAD: readonly Broad[] = ["broadLower", "broadUpper"];
/** What one observation may show. */
export const SEEN: readonly (Qpo | Broad)[] = [...QPOS, ...BROAD];
/** The inputs that every spacetime has, and that a table's columns may hold. */
export const FIELDS: readonly Field[] = [...QPOS, "mass", "spin", "maxTypeC", ...BROAD];
export const METRIC_FIELDS: readonly MetricField[] = ["deformation", "spinFrequency"];
export const INPUTS: readonly Field[] = [...FIELDS, ...METRIC_FIELDS];
/** What belongs to the source, and so to all of its observations. */
export const SOURCE_FIELDS = ["mass", "spin", "maxTypeC", ...METRIC_FIELDS] as const;
export const EXTRAS: readonly Extra[] = [...METRIC_FIELDS, "innerRadius", "starRadius", "inertia"];
export const HEADLINE = ["mass", "spin", "radius"] as const;
export const QUANTITIES: readonly Quantity[] = [...HEADLINE, "isco", ...QPOS, "typeCAtIsco"];

export const SIZES: readonly Size[] = ["radiusKm", "radiusInIscos"];

export type Name = Field | Quantity | Size | Extra;

export const LABELS: Record<Name, string> = {
  typeC: "Type-C QPO",
  lower: "Lower HF QPO",
  upper: "Upper HF QPO",
  broadLower: "Lower broad component",
  broadUpper: "Upper broad component",
  mass: "Mass",
  spin: "Spin",
  maxTypeC: "Highest type-C",
  radius: "Radius",
  radiusKm: "Radius in km",
  radiusInIscos: "Radius in ISCO radii",
  isco: "ISCO radius",
  typeCAtIsco: "Type-C at the ISCO",
  deformation: "Deformation",
  spinFrequency: "Spin frequency",
  innerRadius: "Inner radius",
  starRadius: "Star's radius",
  inertia: "Moment of inertia",
};

/** The labels as they read within a sentence. */
export const nounsOf = (labels: typeof LABELS) =>
  Object.fromEntries(
    Object.entries(labels).map(([name, label]) => [
      name,
      name === "isco" ? label : uncapitalised(label).replace("HF", "high-frequency"),
    ]),
  ) as Record<Name, string>;

export const NOUNS = nounsOf(LABELS);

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
  "highest-at-isco": "Mass and spin, with a type-C from the ISCO",
  "joint-fit": "One mass and spin for every observation",
};

export const givesLimits = (method: Method | "joint-fit"): boolean => method.includes("limit");

export type Dimension = "frequency" | "mass" | "spin" | "radius" | "deformation";

/** A name that is not one of ours is that of a typed metric's parameter. */
export const isDeformation = (name: string): name is "deformation" =>
  name === "deformation" || !(name in LABELS);

export const hasSign = (name: string): boolean => name === "spin" || isDeformation(name);

/** Gives the usual label, or a parameter's own name. */
export const plainLabel = (name: Name): string => LABELS[name] ?? name;

export function dimensionOf(name: Name): Dimension {
  if (isDeformation(name)) return "deformation";
  if (name === "isco" || /radius/i.test(name)) return "radius";
  if (name === "inertia") return "deformation"; // it is never typed, and has no other units
  return name === "mass" || name === "spin" ? name : "frequency";
}

const UNITS: Partial<Record<Name | Dimension, string>> = {
  frequency: "Hz",
  mass: "M☉",
  spin: "",
  deformation: "",
  radius: "GM/c²",
  radiusKm: "km",
  starRadius: "km",
  inertia: "× 10⁴⁵ g cm²",
  radiusInIscos: "",
};

export const unitOf = (name: Name): string =>
  isDeformation(name) ? "" : (UNITS[name] ?? (UNITS[dimensionOf(name)] as string));

export const withUnit = (text: string, name: Name): string => `${text} ${unitOf(name)}`.trim();

export const isExact = ({ plus, minus }: Quoted): boolean => plus + minus === 0;
