import type { Draws, FitResult, Options, Result } from "../domain/types.ts";
/**
 * The kept draws behind one solution of a result, from its first million. They are drawn again from
 * the seed, since a run does not store them. A fit has mass, spin, isco and typeCAtIsco alone.
 */
export declare function draws(result: Result | FitResult, solution?: number, options?: Pick<Options, "workers" | "signal">): Promise<Partial<Draws>>;
