// The words for each quantity, which differ for a flow, a test of the metric and a star.

import type { Broad, Qpo } from "./basicTypes.ts";
import { TRACK_OF } from "./broad.ts";
import { type ForwardModel, forwardModelOf, type Physics } from "./forwardModels.ts";
import { capitalised } from "./phrases.ts";
import { isDeformation, LABELS, type Name, nounsOf, unitOf } from "./quantities.ts";

export interface Terms extends Pick<ForwardModel, "symbols" | "body" | "edge" | "fast"> {
  labels: Record<Name, string>;
  nouns: Record<Name, string>;
}

/** Words give a typed metric's parameter the name that it was typed with. Figures give its symbol. */
const tagOf = (name: Name, symbols: Terms["symbols"]): string =>
  name in LABELS ? (symbols[name] ?? "") : name;

const made = new WeakMap<ForwardModel, Terms>();

export function termsOf(physics: Physics = {}): Terms {
  const forward = forwardModelOf(physics);
  const known = made.get(forward);
  if (known) return known;
  const { symbols, body, edge, fast } = forward;
  const labels = { ...LABELS, ...forward.labels };
  const nouns = nounsOf(labels);
  for (const name of forward.deformations) nouns[name] = `${nouns[name]} ${tagOf(name, symbols)}`;
  const terms = { labels, nouns, symbols, body, edge, fast };
  made.set(forward, terms);
  return terms;
}

/** Only a star has a moment of inertia, and its metric may be Kerr's. */
export const termsFor = (physics: Physics, quantities: object | undefined): Terms =>
  quantities && "inertia" in quantities ? { ...termsOf(physics), body: "star" } : termsOf(physics);

/** A deformation needs its symbol, since there are several kinds. */
export const labelOf = (name: Name, { labels, symbols }: Terms): string =>
  isDeformation(name) ? `${labels[name]} ${tagOf(name, symbols)}`.trim() : labels[name];

/** Gives the label with its unit. */
export const headingOf = (name: Name, terms = termsOf(), unit = unitOf(name)): string =>
  unit
    ? `${labelOf(name, terms).replace(/ in km$/, "")} (${unit.replace("× ", "")})`
    : labelOf(name, terms);

export const axisTitle = (name: Name, terms = termsOf()): string =>
  name === "spin"
    ? `Spin ${terms.symbols.spin} = cJ/GM²`
    : isDeformation(name)
      ? `${terms.labels[name]} ${terms.symbols[name]}`
      : headingOf(name, terms);

/** "type-C", "lower" and "upper". */
export const shortNameOf = (qpo: Qpo, { nouns }: Terms = termsOf()): string =>
  nouns[qpo].split(" ")[0] as string;

export const pullHeading = (name: Qpo | Broad, terms: Terms): string =>
  name in TRACK_OF
    ? `Broad ${TRACK_OF[name as Broad]} pull`
    : `${capitalised(shortNameOf(name as Qpo, terms))} pull`;
