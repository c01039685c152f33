// The roles that a column can have, and the rules that a table's roles must keep.

import { quoted } from "../../domain/phrases.ts";
import { dimensionOf, FIELDS, LABELS } from "../../domain/quantities.ts";
import type { Column, ReadOptions, Role } from "../../domain/tableTypes.ts";
import type { Field } from "../../domain/types.ts";
import { findUnit, UNIT_ADVICE } from "../../domain/units.ts";
import { FileProblem } from "../files/problem.ts";

const PART_LABELS = {
  error: "± error",
  plus: "upper error",
  minus: "lower error",
  low: "lower bound",
  high: "upper bound",
  limit: "limit flag",
};

export type Part = keyof typeof PART_LABELS;

export const PARTS = Object.keys(PART_LABELS) as Part[];

export const ROLES: readonly Role[] = [
  "other",
  ...FIELDS.flatMap((field) => [field, ...PARTS.map((part) => `${field}.${part}` as const)]),
];

export const fieldOf = (role: Role): Field | undefined =>
  role === "other" ? undefined : (role.split(".")[0] as Field);

export function roleLabel(role: Role): string {
  const field = fieldOf(role);
  if (!field) return "Carry through";
  const part = role.split(".")[1] as Part | undefined;
  return part ? `${LABELS[field]}, ${PART_LABELS[part]}` : LABELS[field];
}

export function checkColumns(columns: Column[]): void {
  const headingOf = (role: Role): string | undefined =>
    columns.find((column) => column.role === role)?.heading;
  if (columns.every(({ role }) => role === "other")) {
    const found = columns
      .slice(0, 8)
      .map(({ heading }) => quoted(heading))
      .join(", ");
    throw new FileProblem(
      "insufficient",
      `No column is named as a QPO (found ${found}). Head them type_c, lower and upper, or say which is which.`,
    );
  }
  for (const column of columns) {
    const { heading, role, unit } = column;
    const field = fieldOf(role);
    if (!field) continue;
    const refuse = (reason: string): never => {
      throw new FileProblem("ambiguous", `Column ${quoted(heading)} ${reason}`);
    };
    if (unit && role === field && !findUnit(unit, dimensionOf(field)))
      throw new FileProblem(
        "malformed",
        `Column ${quoted(heading)} is in ${quoted(unit)}, which is not a unit for this. ${UNIT_ADVICE[dimensionOf(field)]} Change it in the file, the Columns menus, or --units.`,
      );
    const twin = columns.find((other) => other.role === role);
    if (twin !== column)
      refuse(
        `and column ${quoted(twin?.heading ?? "")} both read as ${quoted(roleLabel(role))}. Rename one, or say which is which.`,
      );
    if (headingOf(field) === undefined)
      refuse(`is an error, but no column holds the ${LABELS[field]} itself.`);
    const [error, plus, minus, low, high] = PARTS.map(
      (part) => headingOf(`${field}.${part}`) !== undefined,
    );
    if (role !== field && (plus !== minus || low !== high))
      refuse("needs a partner: give both an upper and a lower error, or one symmetric error.");
    if (role !== field && [error, plus, low].filter(Boolean).length > 1)
      refuse(
        "gives the error a second time. Keep the symmetric error, or the upper and lower ones.",
      );
  }
}

/** "other,typeC,,upper": a gap keeps what the heading says. */
export const parseList = (list = ""): (string | undefined)[] =>
  list.split(",").map((item) => item.trim() || undefined);

export const parseReadOptions = ({
  columns,
  units,
}: {
  columns?: string | undefined;
  units?: string | undefined;
}): ReadOptions => ({
  columns: parseList(columns) as ReadOptions["columns"],
  units: parseList(units),
});
