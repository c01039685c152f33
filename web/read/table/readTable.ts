import type { ReadOptions, Table } from "../../domain/tableTypes.ts";
import { unknownOptions } from "../unknownNames.ts";
import { findTable } from "./findTable.ts";
import { readObservations } from "./observations.ts";
import { readColumns } from "./reading/columns.ts";

/** Reads a table of observations. Throws a PrecessError if the file as a whole cannot be used. */
export function readTable(file: Uint8Array | string, options: ReadOptions = {}): Table {
  const found = findTable(file);
  const table = readObservations(found, readColumns(found, options));
  return {
    ...table,
    warnings: [...table.warnings, ...unknownOptions(options, ["columns", "units"])],
  };
}
