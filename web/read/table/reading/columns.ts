// Each column's role and unit. A reading is certain, or comes with a warning that says how to change it.

import { quoted } from "../../../domain/phrases.ts";
import type { Column, ReadOptions, Role } from "../../../domain/tableTypes.ts";
import type { Warning } from "../../../domain/types.ts";
import { findUnit, UNIT_ADVICE } from "../../../domain/units.ts";
import { isMissing } from "../../columns/cells.ts";
import type { HeadedGrid } from "../../columns/headedGrid.ts";
import { fieldWithin } from "../../columns/headings.ts";
import { fieldNamed, hintsAtMeasurement } from "../../columns/vocabulary.ts";
import { FileProblem } from "../../files/problem.ts";
import { ROLES, roleLabel } from "../roles.ts";
import { readByNames } from "./byNames.ts";
import { readByNumbers } from "./byNumbers.ts";
import { readUnits } from "./byUnits.ts";
import { type Draft, draftsOf, hasNumbers, nameIn, roleOf } from "./draft.ts";

export interface Reading {
  columns: Column[];
  warnings: Warning[];
}

function checkOptions({ columns = [], units = [] }: ReadOptions): void {
  const role = columns.find((one) => one !== undefined && !ROLES.includes(one));
  if (role !== undefined)
    throw new FileProblem(
      "malformed",
      `${quoted(String(role))} is not a kind of column. Use typeC, typeC.error, upper.plus, upper.minus, other, and so on.`,
    );
  const unit = units.find(
    (one) =>
      one !== undefined &&
      one !== "%" &&
      !findUnit(String(one), "frequency") &&
      !findUnit(String(one), "mass"),
  );
  if (unit !== undefined)
    throw new FileProblem(
      "malformed",
      `${quoted(String(unit))} is not a unit. ${UNIT_ADVICE.frequency}`,
    );
}

/** An error whose value is missing keeps its role, so that the table is refused and not misread. */
function roleIn(draft: Draft): Role {
  const { meaning, part, givenRole, doubt } = draft;
  const orphan =
    meaning.kind === "part" &&
    !part &&
    !givenRole &&
    !doubt &&
    meaning.side !== "limit" &&
    meaning.base.length > 1 &&
    fieldNamed(meaning.base);
  return orphan ? `${orphan}.${meaning.side}` : roleOf(draft);
}

function warningsFor(draft: Draft, all: Draft[]): Warning[] {
  const role = roleIn(draft);
  const { meaning, part, givenRole, doubt, unitDoubt } = draft;
  const column = `Column ${nameIn(draft)}`;
  const warnings: Warning[] = [];
  if (doubt && !givenRole && !(part && role === "other")) {
    const taken =
      role === "other" ? "is carried through, not used" : `is read as ${quoted(roleLabel(role))}`;
    warnings.push({
      code: "uncertain-role",
      message: `${column} ${taken}: ${doubt}. To change that, set its role (the Columns menus, or --columns).`,
    });
  } else if (
    role === "other" &&
    !givenRole &&
    !part &&
    draft.cells.some((cell) => !isMissing(cell))
  ) {
    // A width or an rms is certain, unless it is all that a QPO's name stands over.
    const field = fieldWithin(draft.name);
    const isCertain =
      meaning.kind === "measure" && (!field || all.some((other) => roleOf(other) === field));
    if (
      !isCertain &&
      (meaning.kind === "frequency" ||
        hintsAtMeasurement(draft.name) ||
        (meaning.kind === "unknown" && /Hz$/.test(draft.unit ?? "") && !draft.sharedUnit)) &&
      (hasNumbers(draft) || /limit|ul/i.test(draft.name))
    )
      warnings.push({
        code: "unmapped-column",
        message: `${column} is carried through, not used: its heading does not say which measurement it holds.`,
      });
  }
  if (
    role === "other" &&
    !givenRole &&
    draft.cells.some((cell) => /\b(upper|lower)[ _-]?lim|^ul$/i.test(cell))
  )
    warnings.push({
      code: "limit",
      message: `${column} speaks of limits, but does not say which value is one. All count as detections unless a limit has < or > before it, or a column is set as its flag.`,
    });
  if (unitDoubt && role !== "other")
    warnings.push({
      code: "uncertain-unit",
      message: `${column} is read in ${draft.unit}: ${unitDoubt}. To change that, set its unit (in its heading, the Columns menus, or --units).`,
    });
  return warnings;
}

export function readColumns(grid: HeadedGrid, options: ReadOptions): Reading {
  checkOptions(options);
  const drafts = draftsOf(grid, options);
  readByNames(drafts);
  // What the user gives to one column, no other keeps.
  for (const draft of drafts) {
    if (
      !draft.givenRole &&
      (draft.doubt || draft.part) &&
      drafts.some(
        ({ givenRole }) => givenRole && givenRole !== "other" && givenRole === roleOf(draft),
      )
    )
      Object.assign(draft, {
        field: undefined,
        part: undefined,
        doubt: undefined,
        meaning: { kind: "measure" },
      });
  }
  readByNumbers(drafts);
  readUnits(drafts, grid);
  return {
    columns: drafts.map((draft) => ({
      heading: draft.text,
      role: roleIn(draft),
      ...(draft.unit && { unit: draft.unit }),
    })),
    warnings: drafts.flatMap((draft) => warningsFor(draft, drafts)),
  };
}
