import type { FitInput, FitOptions, FitResult } from "../domain/types.ts";
/** Fits one mass and spin to many observations of a source, with a radius for each. */
export declare const fit: (input: FitInput, options?: FitOptions) => Promise<FitResult>;
