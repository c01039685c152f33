// Results that are tables, as cells of text. The page, the command and LaTeX lay these out.
import { HEADLINE, LABELS, type Name, unitOf } from "../domain/quantities.ts";
import { mapInSteps, type Steps } from "../domain/steps.ts";
import type { SolvedRow } from "../domain/tableTypes.ts";
import type { Result } from "../domain/types.ts";
import { type AnswerAccount, briefOf } from "./account.ts";
import type { Statement } from "./statements.ts";

export interface GridCell {
  text: string;
  /** What the text is, and must never be shown without. */
  label?: string;
  /** To sort by. */
  key?: number | undefined;
  /** The user's own text. */
  typed?: boolean;
}

export interface GridRow {
  /** A row with no result has its name alone, and a `problem`. */
  cells: GridCell[];
  problem?: string | undefined;
  /** Other solutions and caveats. */
  notes: string[];
}

export interface ResultGrid {
  head: string[];
  rows: GridRow[];
  /** About the table as a whole. */
  notes: string[];
}

export const cellOf = (statement: Statement): GridCell => ({
  text: statement.text,
  label: statement.label,
  key: statement.centre,
});

export const headingOf = (name: Name): string =>
  unitOf(name) ? `${LABELS[name]} (${unitOf(name)})` : LABELS[name];

/** What every row says is said once, for the table. */
export function* withSharedNotes(grid: ResultGrid): Steps<ResultGrid> {
  const solved = grid.rows.filter(({ notes }) => notes.length > 0);
  const shared = (solved[0]?.notes ?? []).filter(
    (note) => solved.length > 1 && solved.every(({ notes }) => notes.includes(note)),
  );
  return {
    ...grid,
    rows: yield* mapInSteps(grid.rows, (row) => ({
      ...row,
      notes: row.notes.filter((note) => !shared.includes(note)),
    })),
    notes: [...grid.notes, ...shared.map((note) => `In every row: ${note}`)],
  };
}

export function gridRowOf(
  { label, result, error }: SolvedRow,
  cellsOf: (leading: AnswerAccount, result: Result) => GridCell[],
): GridRow {
  const name = { text: label, typed: true };
  if (!result) return { cells: [name], problem: error, notes: [] };
  const { leading, others, notes } = briefOf(result);
  if (!leading) return { cells: [name], problem: "No solution", notes };
  return { cells: [name, ...cellsOf(leading, result)], notes: [...others, ...notes] };
}

export function* rowsGrid(rows: SolvedRow[]): Steps<ResultGrid> {
  return yield* withSharedNotes({
    head: ["Observation", ...HEADLINE.map(headingOf), "Orbit", "Method"],
    rows: yield* mapInSteps(rows, (row) =>
      gridRowOf(row, ({ headline, orbit }, { method }) => [
        ...headline.map(cellOf),
        { text: orbit },
        { text: method },
      ]),
    ),
    notes: [],
  });
}
