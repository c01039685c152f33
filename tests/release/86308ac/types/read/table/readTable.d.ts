import type { ReadOptions, Table } from "../../domain/tableTypes.ts";
/** Reads a table of observations. Throws a PrecessError if the file as a whole cannot be used. */
export declare function readTable(file: Uint8Array | string, options?: ReadOptions): Table;
