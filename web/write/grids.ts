// Results that are tables, as cells of text. The page, the command and LaTeX lay these out.

import { forwardModelOf, type Physics } from "../domain/forwardModels.ts";
import { assumptionsOf, modelTitle, readingOf } from "../domain/models.ts";
import { DIRECTION_WORDS } from "../domain/quantities.ts";
import { trimmed } from "../domain/rounding.ts";
import type { SolvedRow } from "../domain/tableTypes.ts";
import { headingOf, termsOf } from "../domain/terms.ts";
import type { Result } from "../domain/types.ts";
import { type AnswerAccount, briefOf, headlineOf } from "./account.ts";
import type { AnyResult, Worded } from "./statements.ts";

export interface GridCell {
  text: string;
  /** What the text is, and must never be shown without. */
  label?: string;
  /** Rows are sorted by this. */
  key?: number | undefined;
  /** What choosing the cell stands for, if not its text. */
  value?: string;
  /** The user's own text. */
  typed?: boolean;
}

export interface GridRow {
  /** A row with no result has its name alone, and a `problem`. */
  cells: GridCell[];
  problem?: string | undefined;
  /** Its notes use this name, if its first cell is too long. */
  name?: string;
  /** Other solutions and caveats. */
  notes: string[];
  /** What does not change its answer. */
  details?: string[];
}

export interface ResultGrid {
  head: string[];
  rows: GridRow[];
  /** These are about the table as a whole. */
  notes: string[];
  details?: string[];
}

export const cellOf = (statement: Worded): GridCell => ({
  text: statement.text,
  label: statement.label,
  key: statement.centre,
});

/** What every row says is said once, for the table. */
export function withSharedNotes(grid: ResultGrid): ResultGrid {
  const solved = grid.rows.filter(({ notes }) => notes.length > 0);
  const shared = (solved[0]?.notes ?? []).filter(
    (note) => solved.length > 1 && solved.every(({ notes }) => notes.includes(note)),
  );
  return {
    ...grid,
    rows: grid.rows.map((row) => ({
      ...row,
      notes: row.notes.filter((note) => !shared.includes(note)),
    })),
    notes: [
      ...grid.notes,
      ...(shared.length > 0 ? [`The following holds for every row. ${shared.join(" ")}`] : []),
    ],
  };
}

export function gridRowOf(
  { label, result, error }: SolvedRow,
  cellsOf: (leading: AnswerAccount, result: Result) => GridCell[],
): GridRow {
  const name = { text: label, typed: true };
  if (!result) return { cells: [name], problem: error, notes: [] };
  const { leading, others, notes, details } = briefOf(result);
  if (!leading) return { cells: [name], problem: "No solution", notes, details };
  return { cells: [name, ...cellsOf(leading, result)], notes: [...others, ...notes], details };
}

/** What holds for every row. Any cell that is no value with 68% errors has its own label. */
export function basisOfRows(rows: SolvedRow[]): Pick<ResultGrid, "notes" | "details"> {
  const results = rows.flatMap(({ result }) => (result?.summary.length ? result : []));
  const options = results[0]?.options;
  if (!options) return { notes: [] };
  const hasErrors =
    !forwardModelOf(options).hasDraws || results.some((result) => result.options.samples > 0);
  return {
    notes: [
      `Each row is solved on its own, under the ${modelTitle(options.model)}.`,
      ...(hasErrors ? ["Errors are at 68% confidence."] : []),
      ...(results.some(({ method, input }) => method === "limits" && !input.mass) &&
      options.minMass > 0
        ? [`Limits assume a mass of at least ${trimmed(options.minMass)} M☉.`]
        : []),
      ...assumptionsOf(options),
    ],
    details: readingOf(options),
  };
}

/** All the rows of a table share them. */
export const settingsOfRows = (rows: SolvedRow[]): Physics =>
  rows.find(({ result }) => result)?.result?.options ?? {};

/** It says if the other direction is possible too. */
export function orbitCell(
  { orbit, summary: own }: AnswerAccount,
  { summary }: AnyResult,
): GridCell {
  const other = summary.find(({ ruledOut, direction }) => !ruledOut && direction !== own.direction);
  return { text: orbit, label: other ? `or ${DIRECTION_WORDS[other.direction]}` : "" };
}

export function rowsGrid(rows: SolvedRow[]): ResultGrid {
  const settings = settingsOfRows(rows);
  return withSharedNotes({
    head: [
      "Observation",
      ...headlineOf(settings).map((name) => headingOf(name, termsOf(settings))),
      "Orbit",
    ],
    rows: rows.map((row) =>
      gridRowOf(row, (leading, result) => [
        ...leading.headline.map(cellOf),
        orbitCell(leading, result),
      ]),
    ),
    ...basisOfRows(rows),
  });
}
