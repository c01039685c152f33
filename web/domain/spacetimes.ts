// A spacetime in words, from its file in src/model/spacetimes.
import { METRICS } from "./catalogue.built.ts";
import type { MetricField, SpacetimeName } from "./types.ts";

interface Spacetime {
  /** In a list of choices. */
  label: string;
  /** Within a sentence. */
  title: string;
  /** Of its deformation. */
  symbol?: string;
  /** As BibTeX. */
  paper?: string;
  isStar?: boolean;
}

const others = Object.entries(METRICS)
  .sort(([, one], [, other]) => Number(one.isStar) - Number(other.isStar))
  .map(([name, metric]) => [
    name,
    { ...metric, label: `${metric.label}: ${metric.isStar ? "a neutron star" : "a test of Kerr"}` },
  ]);

export const SPACETIMES: Record<SpacetimeName, Spacetime> = {
  kerr: { label: "Kerr", title: "the Kerr metric" },
  ...Object.fromEntries(others),
};

/** The options on which others depend, as values or as the page's text. */
export type Physics = Partial<Record<"spacetime" | "precession" | "innerEdge", unknown>>;

export const spacetimeOf = ({ spacetime }: Physics): Spacetime =>
  SPACETIMES[spacetime as SpacetimeName] ?? SPACETIMES.kerr;

export const isStar = (physics: Physics): boolean => !!spacetimeOf(physics).isStar;
export const isKerr = (physics: Physics): boolean => !spacetimeOf(physics).symbol;
export const isFlow = ({ precession }: Physics): boolean => precession === "flow";

/** Only a test particle in Kerr has closed forms, and so Monte-Carlo draws. */
export const hasDraws = (physics: Physics): boolean => isKerr(physics) && !isFlow(physics);

export const metricFieldsOf = (physics: Physics): MetricField[] =>
  isKerr(physics) ? [] : isStar(physics) ? ["spinFrequency", "deformation"] : ["deformation"];
