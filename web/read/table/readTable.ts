import type { ReadOptions, Table } from "../../domain/tableTypes.ts";
import { unknownOptions } from "../unknownNames.ts";
import { decode } from "./decode.ts";
import { findGrid } from "./grid.ts";
import { readGrid } from "./observations.ts";

/** Reads a table of observations. Throws a PrecessError if the file as a whole cannot be used. */
export function readTable(file: Uint8Array | string, options: ReadOptions = {}): Table {
  const table = readGrid(findGrid(decode(file)), options.columns);
  return { ...table, warnings: [...table.warnings, ...unknownOptions(options, ["columns"])] };
}
