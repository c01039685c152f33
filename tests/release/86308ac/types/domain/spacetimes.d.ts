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
export declare const SPACETIMES: Record<SpacetimeName, Spacetime>;
/** The options on which others depend, as values or as the page's text. */
export type Physics = Partial<Record<"spacetime" | "precession" | "innerEdge", unknown>>;
export declare const spacetimeOf: ({ spacetime }: Physics) => Spacetime;
export declare const isStar: (physics: Physics) => boolean;
export declare const isKerr: (physics: Physics) => boolean;
export declare const isFlow: ({ precession }: Physics) => boolean;
/** Only a test particle in Kerr has closed forms, and so Monte-Carlo draws. */
export declare const hasDraws: (physics: Physics) => boolean;
export declare const metricFieldsOf: (physics: Physics) => MetricField[];
export {};
