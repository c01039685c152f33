// What each spacetime is called. Its physics is one file of src/model/spacetimes.
import type { MetricField, Settings, SpacetimeName } from "./types.ts";

interface Spacetime {
  /** In a list of choices. */
  label: string;
  /** Within a sentence. */
  title: string;
  /** Of its deformation. */
  symbol?: string;
  /** Its key in web/write/papers.ts. */
  paper?: string;
  isStar?: true;
}

const johannsen = (symbol: string): Spacetime => ({
  label: `Johannsen ${symbol}: a test of Kerr`,
  title: `Johannsen's metric, which departs from Kerr's by ${symbol}`,
  symbol,
  paper: "Johannsen2013",
});

export const SPACETIMES: Record<SpacetimeName, Spacetime> = {
  kerr: { label: "Kerr", title: "the Kerr metric" },
  "kerr-newman": {
    label: "Kerr–Newman: a test of Kerr",
    title: "the Kerr–Newman metric, which departs from Kerr's by q = Q²/M²",
    symbol: "q",
    paper: "Newman1965",
  },
  "johannsen-13": johannsen("α₁₃"),
  "johannsen-22": johannsen("α₂₂"),
  "hartle-thorne": {
    label: "Hartle–Thorne: a neutron star",
    title: "the Hartle–Thorne metric of a slowly turning neutron star",
    symbol: "q",
    paper: "HartleThorne1968",
    isStar: true,
  },
};

/** Settings, or the page's text of them. */
export type Physics = Partial<Record<keyof Settings, unknown>>;

export const spacetimeOf = ({ spacetime }: Physics): Spacetime =>
  SPACETIMES[spacetime as SpacetimeName] ?? SPACETIMES.kerr;

export const isStar = (physics: Physics): boolean => !!spacetimeOf(physics).isStar;
export const isKerr = (physics: Physics): boolean => !spacetimeOf(physics).symbol;
export const isFlow = ({ precession }: Physics): boolean => precession === "flow";

/** Only a test particle in Kerr has closed forms, and so Monte-Carlo draws. */
export const hasDraws = (physics: Physics): boolean => isKerr(physics) && !isFlow(physics);

export const metricFieldsOf = (physics: Physics): MetricField[] =>
  isKerr(physics) ? [] : isStar(physics) ? ["spinFrequency", "deformation"] : ["deformation"];
