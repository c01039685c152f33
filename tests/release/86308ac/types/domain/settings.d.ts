import { PrecessError } from "./errors.ts";
import { isFlow, type Physics } from "./spacetimes.ts";
import type { SpacetimeName } from "./types.ts";
export declare const DEFAULT_SAMPLES: {
    readonly solve: 1000000;
    readonly rows: 100000;
    readonly fit: 10000;
};
/** A way to read typed text, with a test of the value. */
interface Typed<Value> {
    read(text: string): Value;
    test(value: unknown): boolean;
    wanted: string;
}
interface Chosen<Value> {
    choices: readonly (readonly [value: Value, label: string])[];
}
export type Option = (Typed<unknown> | Chosen<string | number>) & {
    label: string;
    help: string;
    /** The functions that take it. Those of `solve` are also those of `fit`. */
    of: "solve" | "fit" | "spectrum" | "peaks" | "any";
    /** Absent where the method or the data decide. */
    default?: string | number;
    /** What happens then, in a word or two. */
    otherwise?: string;
    /** Its name and type in CSV and ECSV. */
    column?: readonly [name: string, type: "text" | "whole" | "real"];
    /** It changes the physics, and so comes first on the page. */
    physical?: true;
    /** Where it has a meaning only beside other options: the test, and the same in words. */
    needs?: readonly [applies: (physics: Physics) => boolean, words: string];
    /** Links and exports state it only where it plays a part. */
    seldom?: true;
};
declare const edgeNamed: (text: string) => "isco" | "bending-wave" | number;
declare const ROWS: {
    readonly samples: {
        readonly read: (text: string) => number;
        readonly test: (value: unknown) => boolean;
        readonly wanted: string;
        readonly label: "Samples";
        readonly help: "How many Monte-Carlo draws to make. 0 gives none.";
        readonly of: "solve";
        readonly otherwise: "1e6; 1e5 for each row of a table; 1e4 for a fit";
        readonly column: readonly ["samples", "whole"];
    };
    readonly seed: {
        readonly read: (text: string) => number;
        readonly test: (value: unknown) => boolean;
        readonly wanted: string;
        readonly label: "Seed";
        readonly help: "The same seed gives the same digits.";
        readonly of: "solve";
        readonly default: 1;
        readonly column: readonly ["seed", "whole"];
    };
    readonly direction: {
        readonly label: "Direction";
        readonly help: "Whether the disc turns with the spin, or against it.";
        readonly of: "solve";
        readonly default: "both";
        readonly column: readonly ["directions_searched", "text"];
        readonly choices: readonly [readonly ["both", "Both"], readonly ["prograde", "Prograde"], readonly ["retrograde", "Counter-rotating"]];
    };
    readonly constants: {
        readonly label: "Constants";
        readonly help: "Ingram & Motta 2014 used constants that make masses 0.18% higher.";
        readonly of: "solve";
        readonly default: "iau2015";
        readonly column: readonly ["constants", "text"];
        readonly choices: readonly [readonly ["iau2015", "IAU 2015"], readonly ["paper", "Ingram & Motta 2014"]];
    };
    readonly errorLevel: {
        readonly label: "Error level";
        readonly help: "The confidence level of the errors that you give.";
        readonly of: "solve";
        readonly default: 68;
        readonly column: readonly ["error_level", "whole"];
        readonly choices: readonly [readonly [68, "68% (1σ)"], readonly [90, "90% (XSPEC's default)"]];
    };
    readonly minMass: {
        readonly read: (text: string) => number;
        readonly test: (value: unknown) => boolean;
        readonly wanted: string;
        readonly label: "Minimum mass";
        readonly help: "The least mass, in M☉, that limits from two QPOs allow. A star has none unless you give one.";
        readonly of: "solve";
        readonly default: 3;
        readonly column: readonly ["min_mass", "real"];
    };
    readonly model: {
        readonly label: "Model";
        readonly help: "Which motions the two high-frequency QPOs are.";
        readonly of: "solve";
        readonly default: "rp";
        readonly column: readonly ["model", "text"];
        readonly physical: true;
        readonly choices: (readonly ["er" | "er1" | "er2" | "er3" | "er4" | "er5" | "rp" | "rp1" | "rp2" | "td" | "wd", string])[];
    };
    readonly precession: {
        readonly label: "Precession";
        readonly help: "Whether the type-C QPO comes from one orbit, or from a whole inner flow that wobbles as one body.";
        readonly of: "solve";
        readonly default: "particle";
        readonly column: readonly ["precession", "text"];
        readonly physical: true;
        readonly seldom: true;
        readonly choices: readonly [readonly ["particle", "A single orbit"], readonly ["flow", "A whole flow"]];
    };
    readonly innerEdge: {
        readonly of: "solve";
        readonly physical: true;
        readonly seldom: true;
        readonly needs: readonly [typeof isFlow, "a precessing flow"];
        readonly label: "Inner edge";
        readonly help: "Where a flow begins: isco, bending-wave, or a radius in GM/c².";
        readonly default: "isco";
        readonly column: readonly ["inner_edge", "text"];
        readonly read: typeof edgeNamed;
        readonly test: (value: unknown) => boolean;
        readonly wanted: "isco, bending-wave, or a radius from 1 to 10,000 GM/c²";
    };
    readonly thickness: {
        readonly read: (text: string) => number;
        readonly test: (value: unknown) => boolean;
        readonly wanted: string;
        readonly of: "solve";
        readonly physical: true;
        readonly seldom: true;
        readonly label: "Thickness";
        readonly help: "A flow's h/r, which sets its bending-wave radius.";
        readonly default: 0.2;
        readonly column: readonly ["thickness", "real"];
        readonly needs: readonly [(physics: Partial<Record<"innerEdge" | "precession" | "spacetime", unknown>>) => boolean, "a flow whose inner edge is bending-wave"];
    };
    readonly slope: {
        readonly read: (text: string) => number;
        readonly test: (value: unknown) => boolean;
        readonly wanted: string;
        readonly of: "solve";
        readonly physical: true;
        readonly seldom: true;
        readonly needs: readonly [typeof isFlow, "a precessing flow"];
        readonly label: "Slope";
        readonly help: "A flow's surface density falls as the radius to minus this power.";
        readonly default: 0;
        readonly column: readonly ["slope", "real"];
    };
    readonly spacetime: {
        readonly label: "Spacetime";
        readonly help: "The metric. The others test Kerr's with one more parameter, or describe a neutron star.";
        readonly of: "solve";
        readonly default: "kerr";
        readonly column: readonly ["spacetime", "text"];
        readonly physical: true;
        readonly seldom: true;
        readonly choices: (readonly [SpacetimeName, string])[];
    };
    readonly harmonic: {
        readonly label: "Harmonic";
        readonly help: "Whether the type-C QPO is the nodal frequency, or twice it.";
        readonly of: "solve";
        readonly default: 1;
        readonly column: readonly ["harmonic", "whole"];
        readonly physical: true;
        readonly choices: readonly [readonly [1, "The nodal frequency"], readonly [2, "Twice the nodal frequency"]];
    };
    readonly redshift: {
        readonly read: (text: string) => number;
        readonly test: (value: unknown) => boolean;
        readonly wanted: string;
        readonly label: "Redshift";
        readonly help: "The source's redshift. Give the frequencies as observed.";
        readonly of: "solve";
        readonly default: 0;
        readonly column: readonly ["redshift", "real"];
        readonly physical: true;
    };
    readonly scatter: {
        readonly label: "Scatter";
        readonly help: "A share of each frequency to add to its errors, such as 2%. Auto adds what a poor fit needs.";
        readonly of: "fit";
        readonly otherwise: "auto";
        readonly read: (text: string) => number | "auto";
        readonly test: (value: unknown) => boolean;
        readonly wanted: "auto, or a share of each frequency from 0 to below 1, such as 0.02";
    };
    readonly segment: {
        readonly read: (text: string) => number;
        readonly test: (value: unknown) => boolean;
        readonly wanted: string;
        readonly label: "Segment";
        readonly help: "The length of each Fourier transform, in seconds.";
        readonly of: "spectrum";
        readonly otherwise: "several";
    };
    readonly resolution: {
        readonly read: (text: string) => number;
        readonly test: (value: unknown) => boolean;
        readonly wanted: string;
        readonly label: "Time resolution";
        readonly help: "The width of a time bin in seconds, such as 1/2048.";
        readonly of: "spectrum";
        readonly otherwise: "from the data";
    };
    readonly rebin: {
        readonly read: (text: string) => number;
        readonly test: (value: unknown) => boolean;
        readonly wanted: string;
        readonly label: "Rebinning";
        readonly help: "The width of a frequency bin, as a share of its frequency.";
        readonly of: "spectrum";
        readonly otherwise: "1%";
    };
    readonly energy: {
        readonly read: (text: string) => [low: number, high: number];
        readonly test: (value: unknown) => boolean;
        readonly wanted: string;
        readonly label: "Energy";
        readonly help: "The band of the events to keep, in keV, such as 2-10. It is for NICER, NuSTAR and XMM-Newton.";
        readonly of: "spectrum";
        readonly otherwise: "all";
    };
    readonly channels: {
        readonly read: (text: string) => [low: number, high: number];
        readonly test: (value: unknown) => boolean;
        readonly wanted: string;
        readonly label: "Channels";
        readonly help: "The energy channels of the events to keep, such as 30-1000.";
        readonly of: "spectrum";
        readonly otherwise: "all";
    };
    readonly times: {
        readonly read: (text: string) => [low: number, high: number];
        readonly test: (value: unknown) => boolean;
        readonly wanted: string;
        readonly label: "Time range";
        readonly help: "The stretch to use, in seconds from the start of the observation, such as 0-500.";
        readonly of: "spectrum";
        readonly otherwise: "all";
    };
    readonly timeUnit: {
        readonly label: "Time unit";
        readonly help: "The unit of the file's times, such as d, ks or 0.0734 s. It replaces any that the file states.";
        readonly of: "spectrum";
        readonly otherwise: "the file's own";
        readonly read: (text: string) => string;
        readonly test: (value: unknown) => boolean;
        readonly wanted: "a unit of time, such as s, ks, d, MJD, yr or 0.0734 s";
    };
    readonly simulations: {
        readonly read: (text: string) => number;
        readonly test: (value: unknown) => boolean;
        readonly wanted: string;
        readonly label: "Simulations";
        readonly help: "How many spectra of noise to test each marginal peak against, such as 1000.";
        readonly of: "peaks";
        readonly otherwise: "none";
    };
    readonly workers: {
        readonly read: (text: string) => number;
        readonly test: (value: unknown) => boolean;
        readonly wanted: string;
        readonly label: "Workers";
        readonly help: "How many threads to use. It never changes the result.";
        readonly of: "any";
        readonly otherwise: "one a processor, up to 8";
    };
};
type Rows = typeof ROWS;
type ValueOf<Row> = Row extends Typed<infer Value> | Chosen<infer Value> ? Value : never;
type ValuesOf<User extends Option["of"]> = {
    -readonly [Name in keyof Rows as Rows[Name]["of"] extends User ? Name : never]: ValueOf<Rows[Name]>;
};
/** The options that decide the numbers. */
export interface Settings extends ValuesOf<"solve"> {
}
export interface FitSettings extends Settings, ValuesOf<"fit"> {
}
/** All but `rebin` and `timeUnit` are for events and light curves, whose data give the defaults. */
export type SpectrumSettings = {
    [Name in keyof ValuesOf<"spectrum">]?: ValueOf<Rows[Name]> | undefined;
};
export type OptionName = keyof Rows;
export declare const OPTIONS: Record<OptionName, Option>;
export declare const SETTING_NAMES: (keyof Settings)[];
export declare const FIT_SETTING_NAMES: (keyof FitSettings)[];
export declare const SPECTRUM_SETTING_NAMES: ("channels" | "energy" | "rebin" | "resolution" | "segment" | "timeUnit" | "times")[];
/** All that `solve` takes. */
export declare const OPTION_NAMES: string[];
export declare const optionProblem: (name: OptionName, reason: string) => PrecessError;
/** Undefined for an option that takes any of a range of values. */
export declare function choicesOf(name: OptionName): (string | number)[] | undefined;
export declare function checkOption<T>(name: OptionName, value: T): T;
/** The options among `names` that were typed. Throws a PrecessError that names a bad one. */
export declare function readSettings<Name extends OptionName = keyof Settings>(typed: Partial<Record<OptionName, string | undefined>>, names?: readonly Name[]): {
    [Key in Name]?: ValueOf<Rows[Key]>;
};
/** Undefined where the method or the data decide. */
export declare const defaultOf: (name: OptionName, physics: Physics) => string | number | undefined;
export declare const applies: (name: OptionName, physics: Physics) => boolean;
/** Whether links and exports state an option. */
export declare function playsPart(name: OptionName, physics: Physics): boolean;
export declare function settingsOf(options: Partial<Settings>, samples: number): Settings;
export declare const DEFAULTS: Settings;
export declare const fitSettingsOf: (options: Partial<FitSettings>) => FitSettings;
export {};
