// The words for each quantity, which differ for a flow, a test of the metric and a star.
import { capitalised } from "./phrases.ts";
import { LABELS, type Name, nounsOf, QPOS, unitOf } from "./quantities.ts";
import { isFlow, isStar, type Physics, spacetimeOf } from "./spacetimes.ts";
import type { Qpo } from "./types.ts";

export interface Terms {
  labels: Record<Name, string>;
  nouns: Record<Name, string>;
  symbols: Partial<Record<Name, string>>;
  body: "black hole" | "star";
  /** Where orbits end. */
  edge: "ISCO" | "inner edge";
}

const STAR_LABELS = {
  typeC: "Slow QPO",
  lower: "Lower kHz QPO",
  upper: "Upper kHz QPO",
  maxTypeC: "Highest slow QPO",
  typeCAtIsco: "Slow QPO at the inner edge",
  deformation: "Quadrupole",
};

const FLOW_LABELS = {
  radius: "Outer radius",
  radiusKm: "Outer radius in km",
  radiusInIscos: "Outer radius in ISCO radii",
  typeCAtIsco: "Type-C at the inner edge",
};

const made = new Map<string, Terms>();

export function termsOf(physics: Physics = {}): Terms {
  const [star, flow, { symbol = "" }] = [isStar(physics), isFlow(physics), spacetimeOf(physics)];
  const key = [star, flow, symbol].join();
  if (made.has(key)) return made.get(key) as Terms;
  const labels = { ...LABELS, ...(star && STAR_LABELS), ...(flow && FLOW_LABELS) };
  const nouns = nounsOf(labels);
  const terms: Terms = {
    labels,
    nouns: { ...nouns, deformation: `${nouns.deformation} ${symbol}`.trim() },
    symbols: { mass: "M", spin: star ? "j" : "a", radius: "r", deformation: symbol },
    body: star ? "star" : "black hole",
    edge: star || flow ? "inner edge" : "ISCO",
  };
  made.set(key, terms);
  return terms;
}

/** A deformation needs its symbol, since there are several kinds. */
export const labelOf = (name: Name, { labels, symbols }: Terms): string =>
  name === "deformation" ? `${labels[name]} ${symbols[name]}` : labels[name];

/** With its unit. */
export const headingOf = (name: Name, terms = termsOf(), unit = unitOf(name)): string =>
  unit ? `${labelOf(name, terms).replace(/ in km$/, "")} (${unit})` : labelOf(name, terms);

export const axisTitle = (name: Name, terms = termsOf()): string =>
  name === "spin" ? `Spin ${terms.symbols.spin} = cJ/GM²` : headingOf(name, terms);

/** "type-C", "lower" and "upper". */
export const shortNameOf = (qpo: Qpo, { nouns }: Terms = termsOf()): string =>
  nouns[qpo].split(" ")[0] as string;

export const pullHeadings = (terms: Terms): string[] =>
  QPOS.map((qpo) => `${capitalised(shortNameOf(qpo, terms))} pull`);
