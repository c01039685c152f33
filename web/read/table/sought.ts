// What a table of observations is sought by.

import { QPOS } from "../../domain/quantities.ts";
import type { HeadedGrid } from "../columns/headedGrid.ts";
import { meritOf, type Sought } from "../columns/merit.ts";

/** The number of QPOs, with a half for a frequency that has no name; then the number of all fields. */
export const QPO_COLUMNS: Sought = (headings) => {
  const fields = new Set(
    headings.flatMap(({ meaning }) => (meaning.kind === "field" ? meaning.field : [])),
  );
  const hasFrequency = headings.some(({ meaning }) => meaning.kind === "frequency");
  return [QPOS.filter((qpo) => fields.has(qpo)).length || Number(hasFrequency) / 2, fields.size];
};

export const tableMerit = (table: HeadedGrid): number[] => meritOf(table, QPO_COLUMNS);
