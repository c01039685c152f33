import type { Physics } from "../domain/spacetimes.ts";
import type { Watching } from "../domain/spectrumTypes.ts";
import type { SolvedRow, TableRecord } from "../domain/tableTypes.ts";
import type { FitInput, Input, Options, Qpo } from "../domain/types.ts";
import { solve } from "./solve.ts";
/** Given once for all rows. A row's own column wins. */
export type Shared = Omit<Input, Qpo>;
export type RowsOptions = Omit<Options, "onProgress"> & Watching;
/** Solves each row on its own. A bad row gets an `error`, and the others go on. */
export declare function solveRows(records: TableRecord[], shared?: Shared, options?: RowsOptions, solver?: typeof solve): Promise<SolvedRow[]>;
export interface Gathered {
    input: FitInput;
    /** The records behind `input.observations`, in the same order. */
    used: TableRecord[];
    /** Why each of the other rows was left out. */
    skipped: string[];
}
export declare function gatherForFit(records: TableRecord[], shared?: Shared, physics?: Physics): Gathered;
