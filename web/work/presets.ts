// Published measurements and results. The source of each is in tests/reference/published.md.

import { INPUTS } from "../domain/quantities.ts";
import type { Field, Quantity, Result, SpacetimeName } from "../domain/types.ts";
import { parseInput } from "../read/input.ts";

export interface Preset {
  id: string;
  source: string;
  summary: string;
  fields: Partial<Record<Field, string>>;
  spacetime?: SpacetimeName;
  published: Partial<Record<Quantity | "deformation", string>>;
  reference: string;
  note?: string;
  /** Why its results deserve only two figures. */
  roughness?: string;
}

const IM14 = "Ingram & Motta 2014, MNRAS 444, 2065";
const CONSTANTS = "Their constants make masses 0.18% higher.";
const WITHOUT_ERRORS = `Their limits ignore the errors, so ours are a little wider. ${CONSTANTS}`;
const SECOND_HAND = "The inputs are second-hand, from the BlackPy package's registry.";

export const PRESETS: readonly [Preset, ...Preset[]] = [
  {
    id: "gro-j1655-40",
    source: "GRO J1655-40",
    summary: "three QPOs",
    fields: { typeC: "17.3 ± 0.1", lower: "298 ± 4", upper: "441 ± 2" },
    published: { mass: "5.31 ± 0.07", spin: "0.285 ± 0.003", radius: "5.68 ± 0.04" },
    reference: IM14,
    note: `${CONSTANTS} Their formulas give a spin of 0.286.`,
  },
  {
    id: "gro-j1655-40-b",
    source: "GRO J1655-40",
    summary: "451 Hz and mass",
    fields: { typeC: "18.3 ± 0.1", upper: "451 +6/-5", mass: "5.4 ± 0.3" },
    published: { spin: "0.28 ± 0.02", radius: "5.5 ± 0.2" },
    reference: IM14,
  },
  {
    id: "gro-j1655-40-c",
    source: "GRO J1655-40",
    summary: "446 Hz and mass",
    fields: { typeC: "18.1 ± 0.1", upper: "446 ± 4", mass: "5.4 ± 0.3" },
    published: { spin: "0.29 ± 0.02", radius: "5.6 ± 0.2" },
    reference: IM14,
  },
  {
    id: "gro-j1655-40-kerr-test",
    source: "GRO J1655-40",
    summary: "a test of Kerr",
    fields: { typeC: "17.3 ± 0.1", lower: "298 ± 4", upper: "441 ± 2", mass: "5.4 ± 0.3" },
    spacetime: "johannsen-13",
    published: { deformation: "−0.05 +0.72/−0.61" },
    reference: "the BlackPy package",
    note: "Theirs is the median of a posterior with flat priors, and ours is the best fit. The two differ because the likelihood is lopsided.",
  },
  {
    id: "xte-j1550-564",
    source: "XTE J1550-564",
    summary: "two QPOs and mass",
    fields: { typeC: "13.08 ± 0.08", lower: "183 ± 5", mass: "9.10 ± 0.61" },
    published: { spin: "0.339 ± 0.007", radius: "5.47 ± 0.12", upper: "270.5" },
    reference: IM14,
  },
  {
    id: "xte-j1550-564-limits",
    source: "XTE J1550-564",
    summary: "limits",
    fields: { typeC: "13.08 ± 0.08", lower: "183 ± 5", maxTypeC: "18.04 ± 0.07" },
    published: { mass: "≤ 9.56", spin: "≤ 0.341", radius: "≥ 5.39", upper: "≥ 263" },
    reference: IM14,
    note: `${WITHOUT_ERRORS} Their 0.341 is the spin at the greatest mass. It is not an upper limit, since a low mass allows more.`,
  },
  {
    id: "h1743-322",
    source: "H1743-322",
    summary: "limits",
    fields: { lower: "165 +9/-5", upper: "240 ± 3", maxTypeC: "9.44 ± 0.02" },
    published: { mass: "≥ 9.29", spin: "≥ 0.21", radius: "≤ 5.89" },
    reference: IM14,
    note: WITHOUT_ERRORS,
  },
  {
    id: "xte-j1859-226",
    source: "XTE J1859+226",
    summary: "three QPOs",
    fields: { typeC: "3.65 ± 0.01", lower: "128.6 +1.6/-1.8", upper: "227.5 +2.1/-2.4" },
    published: { mass: "7.85 ± 0.46", spin: "0.149 ± 0.005" },
    reference: "Motta et al. 2022, arXiv:2209.10376",
    note: `${SECOND_HAND} The published errors are about 2.7 times what they give, for an unknown reason.`,
  },
  {
    id: "grs-1915-105",
    source: "GRS 1915+105",
    summary: "spin limit",
    fields: { mass: "12.4 +2.0/-1.8", maxTypeC: "67" },
    published: { spin: "0.706 ± 0.034" },
    reference: "Motta & Belloni 2024, A&A 684, A209",
    note: `They assume that the 67 Hz QPO comes from the ISCO, and so get a value. It could come from further out, so we give a lower limit unless you choose the same under Model, sampling and conventions. ${SECOND_HAND} The mass is assumed to be that of Reid et al. 2014.`,
  },
  {
    id: "m82-x-1",
    source: "M82 X-1",
    summary: "three QPOs",
    fields: { typeC: "210 mHz", lower: "3.32 ± 0.06", upper: "5.07 ± 0.06" },
    published: { mass: "415 ± 63" },
    reference: "Pasham et al. 2014, arXiv:1501.03180",
    roughness:
      "The type-C has no error here, though it wanders from 37 to 210 mHz. That alone moves the mass from 375 to 457 M☉.",
  },
  {
    id: "re-j1034-396",
    source: "RE J1034+396",
    summary: "three periods",
    fields: { typeC: "92.2 d", lower: "17 ks", upper: "3730 s" },
    published: { mass: "(1.7 +0.9/−0.8) × 10⁶", spin: "0.017 +0.028/−0.012" },
    reference: "Xia et al. 2025, arXiv:2507.13173",
    note: "Our result lies within their errors.",
    roughness:
      "These periods were published with no errors, and one of them to two figures. The published mass is uncertain by half of itself.",
  },
];

const slug = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, "");

/** By id, or by the source's name however it is spaced. */
export const findPreset = (name: string): Preset | undefined =>
  PRESETS.find(({ id }) => slug(id) === slug(name));

export const fieldsOf = (preset: Preset | undefined): Record<Field, string> =>
  Object.fromEntries(INPUTS.map((field) => [field, preset?.fields[field] ?? ""])) as Record<
    Field,
    string
  >;

const spacetimeOf = (preset: Preset): SpacetimeName => preset.spacetime ?? "kerr";

/** A preset of Kerr's may be solved in any spacetime, but one that tests Kerr needs its own. */
export const presetMatching = (work: Record<Field | "spacetime", string>): Preset | undefined =>
  PRESETS.find(
    ({ fields, spacetime = work.spacetime }) =>
      spacetime === work.spacetime &&
      INPUTS.every((field) => work[field].trim() === (fields[field] ?? "")),
  );

/** The preset with these measurements, however they were typed. */
export const presetGiving = ({ input, options }: Result): Preset | undefined =>
  PRESETS.find(
    (preset) =>
      spacetimeOf(preset) === options.spacetime &&
      !options.metric &&
      JSON.stringify(parseInput(preset.fields)) === JSON.stringify(input),
  );

/** Inputs that lack their errors would give digits that mean nothing. */
export function withRoughness(result: Result): Result {
  const inputs = JSON.stringify(result.input);
  const message = PRESETS.find(
    ({ roughness, fields }) => roughness && JSON.stringify(parseInput(fields)) === inputs,
  )?.roughness;
  return message
    ? { ...result, figures: 2, warnings: [{ code: "rough-inputs", message }, ...result.warnings] }
    : result;
}

/** The three observations of GRO J1655-40 in Table 1 of Ingram & Motta 2014. */
export const TABLE_PRESET = `Obs, Type-C (Hz), Lower (Hz), Upper (Hz)
A, 17.3 ± 0.1, 298 ± 4, 441 ± 2
B, 18.3 ± 0.1, , 451 +6/-5
C, 18.1 ± 0.1, , 446 ± 4`;

/** The sources of the presets above. */
export const CATALOGUE_PRESET = `source, type_c, lower, upper, mass, max_type_c
GRO J1655-40, 17.3 ± 0.1, 298 ± 4, 441 ± 2, 5.4 ± 0.3,
GRO J1655-40, 18.3 ± 0.1, , 451 +6/-5, 5.4 ± 0.3,
GRO J1655-40, 18.1 ± 0.1, , 446 ± 4, 5.4 ± 0.3,
XTE J1859+226, 3.65 ± 0.01, 128.6 +1.6/-1.8, 227.5 +2.1/-2.4, 7.8 ± 1.9,
XTE J1550-564, 13.08 ± 0.08, 183 ± 5, , 9.1 ± 0.61, 18.04 ± 0.07
H1743-322, , 165 +9/-5, 240 ± 3, , 9.44 ± 0.02
GRS 1915+105, , , , 12.4 +2.0/-1.8, 67`;
