import type { Compared, FitInput, FitOptions, FitResult, Input, Result } from "../domain/types.ts";
import type { RowsOptions } from "./rows.ts";
export type CompareOptions = Omit<FitOptions, "model" | "onProgress"> & {
    /** Counts the models. */
    onProgress?: RowsOptions["onProgress"];
};
/** Solves one observation, or fits many, under every model. */
export declare function compare(input: FitInput, options?: CompareOptions): Promise<Compared<FitResult>[]>;
export declare function compare(input: Input, options?: CompareOptions): Promise<Compared<Result>[]>;
