// What the page, the command and the exports need to know of each forward model in src/model. The
// rest of the code reads these declarations, and never asks which model it has.
import type { Field, Method, MetricField, Qpo, SpacetimeName } from "./basicTypes.ts";
import { METRICS } from "./catalogue.built.ts";
import { givesLimits, type Name } from "./quantities.ts";
import { trimmed } from "./rounding.ts";

/** The options that choose a forward model, as values or as the page's text. */
export type Physics = Partial<
  Record<"spacetime" | "precession" | "innerEdge" | "thickness" | "slope", unknown>
>;

export interface ForwardModel {
  /** The inputs that it takes besides the QPOs, the mass, the spin and the highest type-C. */
  fields: MetricField[];
  /** The parameters that it has besides the mass and the spin. */
  deformations: "deformation"[];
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
  deformations: [],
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

type Metric = (typeof METRICS)[keyof typeof METRICS];

const deformedKerr = ({ title, label, symbol, fastestSpin, paper }: Metric): ForwardModel => ({
  ...KERR,
  fields: ["deformation"],
  deformations: ["deformation"],
  hasDraws: false,
  hasKerrSpins: false,
  symbols: { ...KERR.symbols, deformation: symbol },
  title: (method, isDeformationGiven) =>
    method === "radius" || isDeformationGiven ? undefined : "A test of the Kerr metric",
  assumptions: () => [`The spacetime is ${title}.`],
  caps: { spinCap: `spins up to ±${fastestSpin}`, deformationCap: `${symbol} up to ±1000` },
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

function star(metric: Metric): ForwardModel {
  const base = deformedKerr(metric);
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

const others = Object.entries(METRICS)
  .map(([name, metric]) =>
    metric.isStar
      ? { name, rank: 1, label: `${metric.label}: a neutron star`, model: star(metric) }
      : { name, rank: 0, label: `${metric.label}: a test of Kerr`, model: deformedKerr(metric) },
  )
  .sort((one, other) => one.rank - other.rank);

/** The choices of the option `spacetime`, with their labels. */
export const SPACETIMES: (readonly [SpacetimeName, string])[] = [
  ["kerr", "Kerr"],
  ...others.map(({ name, label }) => [name as SpacetimeName, label] as const),
];

export const FORWARD_MODELS = [KERR, FLOW, ...others.map(({ model }) => model)];

export const forwardModelOf = ({ spacetime, precession }: Physics = {}): ForwardModel =>
  others.find(({ name }) => name === spacetime)?.model ?? (precession === "flow" ? FLOW : KERR);
