// A column while its reading is worked out.

import { quoted } from "../../../domain/phrases.ts";
import type { ReadOptions, Role } from "../../../domain/tableTypes.ts";
import type { Field } from "../../../domain/types.ts";
import { roughValue } from "../../columns/cells.ts";
import type { HeadedGrid } from "../../columns/headedGrid.ts";
import type { Heading } from "../../columns/headings.ts";
import { fieldOf, type Part } from "../roles.ts";

export interface Draft extends Heading {
  index: number;
  /** Its first cells, to check a reading against. */
  cells: string[];
  /** Their leading numbers. */
  values: (number | undefined)[];
  /** What it holds, if it is a value. */
  field?: Field | undefined;
  /** What it is to another column, if it is an error, a bound or a flag. It then follows that one's field. */
  part?: { of: Draft; is: Part } | undefined;
  /** The user's word, which settles it. */
  givenRole: Role | undefined;
  givenUnit: boolean;
  /** Why the role, or the unit, is not certain. */
  doubt?: string | undefined;
  unitDoubt?: string | undefined;
}

/** Enough rows to judge a column by. */
const JUDGED_ROWS = 200;

export const draftsOf = (
  { headings, rows }: HeadedGrid,
  { columns = [], units = [] }: ReadOptions,
): Draft[] =>
  headings.map((heading, index) => {
    const cells = rows.slice(0, JUDGED_ROWS).map((row) => row.cells[index] ?? "");
    return {
      ...heading,
      unit: units[index] ?? heading.unit,
      index,
      cells,
      values: cells.map(roughValue),
      givenRole: columns[index],
      givenUnit: !!units[index],
    };
  });

export function roleOf({ givenRole, field, part }: Draft): Role {
  const owner = part && roleOf({ ...part.of, part: undefined });
  const named = owner && !owner.includes(".") && fieldOf(owner);
  return givenRole ?? (named ? `${named}.${part.is}` : (field ?? "other"));
}

export const hasNumbers = ({ values }: Draft): boolean =>
  values.some((value) => value !== undefined);

/** Whether some rows have a number in all of these columns, and every such row passes. */
export function inEveryRow(drafts: Draft[], test: (...values: number[]) => boolean): boolean {
  const rows = (drafts[0]?.values ?? [])
    .map((_, row) => drafts.map(({ values }) => values[row]))
    .filter((values) => !values.includes(undefined));
  return rows.length > 0 && rows.every((values) => test(...(values as number[])));
}

export const partsOf = (owner: Draft, all: Draft[]): Draft[] =>
  all.filter(({ part }) => part?.of === owner && part.is !== "limit");

export const nameIn = ({ text, index }: Draft): string => (text ? quoted(text) : String(index + 1));
