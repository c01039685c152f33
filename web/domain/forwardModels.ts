// What the page, the command and the exports need to know of each forward model in src/model. The
// rest of the code reads these declarations, and never asks which model it has.
import type { Field, Method, MetricField, Qpo, SpacetimeName } from "./basicTypes.ts";
import { attempt, PrecessError } from "./errors.ts";
import { GREEK_LETTERS } from "./greek.ts";
import { type Metric, metricOf } from "./metric/compile.ts";
import { listed } from "./phrases.ts";
import { givesLimits, INPUTS, type Name, SOURCE_FIELDS } from "./quantities.ts";
import { trimmed } from "./rounding.ts";
import { METRICS, type Spacetime } from "./spacetimes.ts";

/** The options that choose a forward model, as values or as the page's text. */
export type Physics = Partial<
  Record<
    | "spacetime"
    | "metric"
    | "ranges"
    | "highestAtIsco"
    | "broad"
    | "precession"
    | "innerEdge"
    | "thickness"
    | "slope",
    unknown
  >
>;

export interface ForwardModel {
  /** The inputs that it takes besides the QPOs, the mass, the spin and the highest type-C. */
  fields: MetricField[];
  /** It takes these too, but the page does not ask for them. */
  optional: MetricField[];
  /** The parameters that it has besides the mass and the spin. A typed metric's have their own names. */
  deformations: "deformation"[];
  /** Its formulas. Kerr's metric has closed forms instead. */
  metric?: Metric;
  /** Without a spin there is no type-C. */
  spins: boolean;
  /** It has closed forms, and so Monte-Carlo draws. */
  hasDraws: boolean;
  /** It allows every spin up to ±1 and no other. Otherwise the solver knows its range. */
  hasKerrSpins: boolean;
  minMass: number;
  /** These differ from the usual words. */
  labels: Partial<Record<Name, string>>;
  symbols: Partial<Record<Name, string>>;
  hints: Partial<Record<Name, string>>;
  body: "black hole" | "star";
  /** The radius belongs to this. */
  orbit: "orbit" | "flow";
  /** Orbits end here. */
  edge: "ISCO" | "inner edge";
  /** This is the word for the two fast QPOs. */
  fast: "high-frequency" | "kHz";
  /** Gives a heading, where that of the method would mislead. */
  title(method: Method | "joint-fit", isDeformationGiven: boolean): string | undefined;
  assumptions(physics: Physics): string[];
  /** Gives what its figures must say of those assumptions. */
  figureTitle?(physics: Physics): string;
  /** Every result has these warnings. */
  caveats: { code: string; message: string }[];
  /** These say how far Precess searches, where no law of physics ends the search. */
  caps: Partial<Record<"spinCap" | "deformationCap", string>>;
  /** As BibTeX. */
  paper?: string;
  /** Gives the field that is missing and the reason, where these QPOs would be enough for Kerr. */
  lacking?(qpos: Qpo[], deformation: string): [field: Field | undefined, reason: string];
  /** Its radius is stated beside that of a single orbit. */
  hasSingleOrbit?: true;
  /** Gives the deformation of a Kerr black hole, for a plot. */
  kerrDeformation?(spin: number): number;
  /** Its result is about this plane, whose plot comes first. */
  mainPlane: "plane" | "deformation";
}

const KERR: ForwardModel = {
  fields: [],
  optional: ["spinFrequency"],
  deformations: [],
  spins: true,
  hasDraws: true,
  hasKerrSpins: true,
  minMass: 3,
  labels: {},
  symbols: { mass: "M", spin: "a", radius: "r" },
  hints: {},
  body: "black hole",
  orbit: "orbit",
  edge: "ISCO",
  fast: "high-frequency",
  title: () => undefined,
  assumptions: () => [],
  caveats: [],
  caps: {},
  mainPlane: "plane",
};

function innerEdgeText({ innerEdge, thickness }: Physics): string {
  if (innerEdge === "isco") return "the ISCO";
  const edge =
    innerEdge === "bending-wave"
      ? `the bending-wave radius for h/r = ${thickness}`
      : `${innerEdge} GM/c²`;
  return `${edge}, or at the ISCO if that is further out`;
}

const FLOW: ForwardModel = {
  ...KERR,
  optional: [],
  hasDraws: false,
  labels: {
    radius: "Outer radius",
    radiusKm: "Outer radius in km",
    radiusInIscos: "Outer radius in ISCO radii",
    typeCAtIsco: "Type-C at the inner edge",
  },
  orbit: "flow",
  edge: "inner edge",
  title: (method) => (method === "radius" ? "The outer radius of a precessing flow" : undefined),
  assumptions: (physics) => [
    `The type-C QPO comes from a flow that precesses as one body. Its inner edge is at ${innerEdgeText(physics)}, and its surface density has a slope of ${trimmed(Number(physics.slope))}.`,
    "The high-frequency QPOs are taken to come from its outer edge, which is our own extension of the model.",
  ],
  figureTitle({ innerEdge, thickness, slope }) {
    const named = { isco: "the ISCO", "bending-wave": `bending waves (h/r ${thickness})` };
    const edge = named[innerEdge as keyof typeof named] ?? `${innerEdge} GM/c²`;
    return `Flow from ${edge}, slope ${trimmed(Number(slope))}`;
  },
  paper: `@article{Ingram2009,
  author = {Ingram, A. and Done, C. and Fragile, P. C.},
  title = {{Low-frequency quasi-periodic oscillations spectra and Lense-Thirring precession}},
  journal = {MNRAS},
  year = {2009},
  volume = {397},
  pages = {L101},
  eprint = {0901.1238}
}`,
  hasSingleOrbit: true,
};

/** The draws know of no ranges and of no QPO on the ISCO, so the likelihood then gives every interval. */
const BOUNDED_KERR: ForwardModel = { ...KERR, hasDraws: false };

const deformedKerr = ({ title, label, symbol, text, paper }: Spacetime): ForwardModel => ({
  ...KERR,
  metric: metricOf(text),
  fields: ["deformation"],
  optional: [],
  deformations: ["deformation"],
  hasDraws: false,
  hasKerrSpins: false,
  symbols: { ...KERR.symbols, deformation: symbol },
  title: (method, isDeformationGiven) =>
    method === "radius" || isDeformationGiven ? undefined : "A test of the Kerr metric",
  assumptions: () => [`The spacetime is ${title}.`],
  caps: {
    spinCap: `spins up to ±${metricOf(text).program.fastestSpin}`,
    deformationCap: `${symbol} up to ±1000`,
  },
  paper,
  lacking: (qpos, deformation) =>
    qpos.length === 3
      ? [
          "mass",
          `Three QPOs cannot fix the mass, the spin, the radius and the ${deformation} all at once, and the spacetime is set to ${label}. Add a mass that was measured another way, give the deformation, or choose the Kerr spacetime.`,
        ]
      : [
          undefined,
          `The spacetime is set to ${label}. Measuring the ${deformation} takes three QPOs and an independent mass, or two QPOs with a mass and a spin. Add what is missing, give the deformation, or choose the Kerr spacetime.`,
        ],
  kerrDeformation: () => 0,
  mainPlane: "deformation",
});

function star(outside: Spacetime): ForwardModel {
  const base = deformedKerr(outside);
  return {
    ...base,
    fields: ["spinFrequency", "deformation"],
    minMass: 0,
    labels: {
      typeC: "Slow QPO",
      lower: "Lower kHz QPO",
      upper: "Upper kHz QPO",
      maxTypeC: "Highest slow QPO",
      typeCAtIsco: "Slow QPO at the inner edge",
      radius: "Orbit's radius",
      radiusKm: "Orbit's radius in km",
      radiusInIscos: "Orbit's radius in ISCO radii",
      deformation: "Quadrupole",
    },
    symbols: { ...base.symbols, spin: "j" },
    hints: {
      lower: "The slower of the twin kHz QPOs.",
      upper: "The faster of the twin kHz QPOs.",
      spin: "From −0.5 to 0.5, if known another way.",
      deformation: "From j² to 10 j², if known another way.",
    },
    body: "star",
    edge: "inner edge",
    fast: "kHz",
    title(method) {
      if (method === "radius") return undefined;
      return givesLimits(method)
        ? "Limits on a neutron star"
        : "The mass, spin and quadrupole of a neutron star";
    },
    caveats: [
      {
        code: "neutron-star",
        message:
          "This model is known to fit real neutron stars poorly, and the masses that it gives tend to be too high.",
      },
    ],
    caps: { ...base.caps, deformationCap: "quadrupoles from j² to 10 j²" },
    lacking: (_, deformation) => [
      "deformation",
      `The spacetime is set to a neutron star's. A radius around a star also needs its ${deformation} or its spin frequency.`,
    ],
    kerrDeformation: (spin) => spin * spin,
    mainPlane: "plane",
  };
}

const NEWMAN_JANIS = `@article{AzregAinou2014,
  author = {Azreg-A{\\"i}nou, M.},
  title = {{Generating rotating regular black hole solutions without complexification}},
  journal = {Phys. Rev. D},
  year = {2014},
  volume = {90},
  pages = {064041}
}`;

const HOW_MADE: Record<Metric["form"], string> = {
  seed: "The spacetime was typed as a static metric f, and made to rotate by the Newman–Janis method. The result need not solve the field equations that f came from.",
  components: "The spacetime was typed as the components of its metric.",
  rates:
    "The orbital and epicyclic frequencies were typed as formulas, so Precess cannot tell whether there is a horizon.",
};

/** `metric` is undefined while its text has a mistake. */
function typed(metric: Metric | undefined): ForwardModel {
  const names = (metric?.parameters ?? []).map(({ text }) => text as "deformation");
  const each = (word: (name: string) => string) =>
    Object.fromEntries(names.map((name) => [name, word(name)]));
  const { fastestSpin = 1 } = metric?.program ?? {};
  const spins = fastestSpin > 0;
  const unused = metric?.unused ?? [];
  return {
    ...KERR,
    ...(metric && { metric }),
    fields: names,
    optional: [],
    deformations: names,
    spins,
    hasDraws: false,
    hasKerrSpins: false,
    labels: each(() => "Parameter"),
    symbols: { ...KERR.symbols, ...each((name) => GREEK_LETTERS.get(name) ?? name) },
    hints: {
      ...each(() => "Leave it empty to measure it."),
      ...(!spins && { spin: "This metric has no spin.", typeC: "This metric has no type-C." }),
    },
    title: (method) =>
      method === "radius"
        ? undefined
        : `${givesLimits(method) ? "Limits" : "Results"} under a typed metric`,
    assumptions: () => [
      ...(metric ? [HOW_MADE[metric.form]] : []),
      ...(spins
        ? []
        : ["It has no spin and no type-C QPO, so it is compared with Schwarzschild's metric."]),
    ],
    figureTitle: () => "Typed metric",
    caveats:
      unused.length > 0
        ? [
            {
              code: "unused-parameter",
              message: `The metric does not depend on ${listed(unused)}.`,
            },
          ]
        : [],
    caps: {
      spinCap: `spins up to ±${fastestSpin}`,
      deformationCap: "the ranges that the metric declares",
    },
    ...(metric?.form === "seed" && { paper: NEWMAN_JANIS }),
    lacking: () => [
      names[0],
      `These inputs are too few to fix ${listed(names)} as well. Add a QPO, a mass or a spin, or give each parameter a value.`,
    ],
    mainPlane: "deformation",
  };
}

const typedModels = new WeakMap<Metric, ForwardModel>();
const UNREADABLE = typed(undefined);

function typedAs(text: string): ForwardModel {
  const metric = attempt(() => metricOf(text));
  if (metric instanceof PrecessError) return UNREADABLE;
  const model = typedModels.get(metric) ?? typed(metric);
  typedModels.set(metric, model);
  return model;
}

const others = Object.entries(METRICS).map(([name, row]) =>
  row.isStar
    ? { name, label: `${row.label}: a neutron star`, model: star(row) }
    : { name, label: `${row.label}: a test of Kerr`, model: deformedKerr(row) },
);

/** The choices of the option `spacetime`, with their labels. */
export const SPACETIMES: (readonly [SpacetimeName, string])[] = [
  ["kerr", "Kerr"],
  ...others.map(({ name, label }) => [name as SpacetimeName, label] as const),
];

export const PAPERS_OF_MODELS = [
  NEWMAN_JANIS,
  ...[FLOW, ...others.map(({ model }) => model)].flatMap(({ paper }) => paper ?? []),
];

export function forwardModelOf({
  spacetime,
  metric,
  ranges,
  highestAtIsco,
  precession,
}: Physics = {}): ForwardModel {
  if (typeof metric === "string" && metric.trim()) return typedAs(metric);
  const builtIn = others.find(({ name }) => name === spacetime)?.model;
  return (
    builtIn ??
    (precession === "flow"
      ? FLOW
      : ranges || String(highestAtIsco) === "true"
        ? BOUNDED_KERR
        : KERR)
  );
}

const withOwn = (fields: readonly Field[], physics: Physics): Field[] => [
  ...new Set([...fields, ...forwardModelOf(physics).fields]),
];

/** These two lists include a typed metric's parameters. */
export const inputsUnder = (physics: Physics): Field[] => withOwn(INPUTS, physics);
export const sourceFieldsUnder = (physics: Physics): Field[] => withOwn(SOURCE_FIELDS, physics);
