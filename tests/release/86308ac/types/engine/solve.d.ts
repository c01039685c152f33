import type { Input, Options, Result } from "../domain/types.ts";
/** What the page and the command state for these inputs. */
export declare const solveAsStated: (input: Input, options?: Options) => Promise<Result>;
/** Finds every physical solution for the given inputs, with its uncertainty. */
export declare function solve(input: Input, options?: Options): Promise<Result>;
/** The radius of one QPO around a known black hole, and the two other QPOs that it predicts. */
export declare const radius: (input: Input, options?: Options) => Promise<Result>;
