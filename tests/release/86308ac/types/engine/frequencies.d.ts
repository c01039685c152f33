import type { Frequencies, Geometry, Orbit, Settings } from "../domain/types.ts";
/** The sizes hold at any radius. Inside the innermost orbit there are no frequencies. */
export declare function orbitAt(given: Orbit, settings: Settings): Promise<Record<keyof Orbit, number> & {
    sizes: Geometry;
    frequencies?: Frequencies;
}>;
/** The forward model: the three QPOs of an orbit, or of a flow. Errors on the inputs are ignored. */
export declare function frequencies(orbit: Orbit, options?: Partial<Settings>): Promise<Frequencies>;
