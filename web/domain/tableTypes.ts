// The library's public types for tables.
import type { Field, ParsedInput, Result, Source, Warning } from "./types.ts";

/** "low" and "high" are the ends of an interval, and "limit" flags a value that is only a limit. "other" columns are carried through as typed. */
export type Role =
  Field | `${Field}.${"error" | "plus" | "minus" | "low" | "high" | "limit"}` | "other";

export interface Column {
  heading: string;
  role: Role;
  unit?: string;
}

/** One row of the file, good or bad. */
export interface TableRecord {
  /** The row's line in the file. */
  line: number;
  /** Its first carried cell, or its number from 1. */
  label: string;
  /** Present if a column names the rows' sources. */
  source?: string;
  /** The cells of the carried columns, as typed. */
  carried: string[];
  input?: ParsedInput;
  /** Why it cannot be read: the row, the column and the cause. */
  error?: string;
}

export interface Table {
  /** The rows that could be read, each an input of `solve`. */
  rows: ParsedInput[];
  warnings: Warning[];
  /** Every row, good or bad, with its line and its carried cells. */
  records: TableRecord[];
  /** The rows of each source, for `catalogue`. It is empty unless a column names the sources. */
  sources: Source[];
  columns: Column[];
  /** The headings of each record's carried cells. */
  carried: string[];
  format: string;
}

export interface ReadOptions {
  /** What each column holds, in order. A gap keeps what the heading says. */
  columns?: (Role | undefined)[] | undefined;
  /** Each column's unit, in the same way. */
  units?: (string | undefined)[] | undefined;
}

export interface SolvedRow extends Omit<TableRecord, "input"> {
  result?: Result;
}
