// The library's public names for inputs and quantities, on which its other types are built.
import type { READINGS } from "./catalogue.built.ts";
import type { METRICS } from "./spacetimes.ts";

export type Interval = [low: number, high: number];

export interface Quoted {
  value: number;
  plus: number;
  minus: number;
}

/** A number is exact. A string is read as people type it: "17.3 ± 0.1", "451 +6/-5", "210 mHz". */
export type Measurement = number | string | Quoted;

export type Qpo = "typeC" | "lower" | "upper";
/** The ν_max of two humps of noise, which are taken to follow the high-frequency QPOs' tracks. */
export type Broad = "broadLower" | "broadUpper";
export type Field = Qpo | Broad | "mass" | "spin" | "maxTypeC" | MetricField;
/** The inputs that only a spacetime other than Kerr's has. A star's deformation is its quadrupole. */
export type MetricField = "deformation" | "spinFrequency";
/** What a test particle in Kerr lacks. `innerRadius` is a flow's. A star's radius is in km, and its moment of inertia in 10⁴⁵ g cm². */
export type Extra = MetricField | "innerRadius" | "starRadius" | "inertia";
export type SpacetimeName = "kerr" | keyof typeof METRICS;
export type Quantity = Qpo | "mass" | "spin" | "radius" | "isco" | "typeCAtIsco";
export type Direction = "prograde" | "retrograde";
export type Method =
  | "triplet"
  | "pair+mass"
  | "pair+spin"
  | "limits"
  | "spin-limit"
  | "mass-limit"
  | "radius"
  | "highest-at-isco";
/** The radius in kilometres, and in ISCO radii. */
export type Size = "radiusKm" | "radiusInIscos";
export type ModelName = keyof typeof READINGS;

export interface WithParameters {
  /** Those of a typed metric, by their names. */
  parameters?: Record<string, Measurement | undefined> | undefined;
}

/** A mass, a spin or a parameter may also be a range: "3 to 20", "< 20" or "> 3". */
export type Input = Partial<Record<Field, Measurement | undefined>> & WithParameters;
/** A typed metric's parameters stand here too, under their own names. */
export type ParsedInput = Partial<Record<Field, Quoted>>;

export type SetBy = "data" | "minMass" | "maximalSpin";

export interface Path {
  x: number[];
  y: number[];
}

export interface JointDensity {
  x: Quantity;
  y: Quantity | "deformation";
  /** A point is inside a contour if it is inside an odd number of its rings. */
  contours: { share: number; rings: Path[] }[];
}
