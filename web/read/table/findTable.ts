// From a file to the one table in it that holds QPOs.

import { attempt, PrecessError } from "../../domain/errors.ts";
import { quoted } from "../../domain/phrases.ts";
import { type Grid, isFilled, type LazyGrid, opened } from "../columns/grid.ts";
import { gridsOf } from "../columns/gridsOf.ts";
import type { HeadedGrid } from "../columns/headedGrid.ts";
import { FileProblem, MOST_BYTES } from "../files/problem.ts";
import { type Unpacked, unpack } from "../files/unpack.ts";
import { MOST_ROWS } from "../input.ts";
import { headedGridOf } from "./reshape.ts";
import { tableMerit } from "./sought.ts";

export interface FoundTable extends HeadedGrid {
  /** The names of the file's other tables. */
  others: string[];
}

/** Comments, blank lines and cells that span lines need a margin beyond the rows. */
const MOST_LINES = 5 * MOST_ROWS;
/** Far more than a paper or workbook holds. */
const MOST_TABLES = 200;

const tooManyRows = (): FileProblem =>
  new FileProblem(
    "too-large",
    "This has over the limit of 10,000 rows (or 50,000 lines in all). Split the table.",
  );

/** Spreadsheets may pad a table with a million empty rows. Far too many lines are refused unparsed. */
function withoutPadding(file: string): string {
  let end = file.length;
  while (end > 0 && ",;\t\n ".includes(file.charAt(end - 1))) end--;
  const lastBreak = file.indexOf("\n", end);
  const text = lastBreak < 0 ? file : file.slice(0, lastBreak + 1);
  const isMarkup = /^\s*</.test(text); // which may give each cell a line
  if (!isMarkup && text.split("\n", MOST_LINES + 1).length > MOST_LINES) throw tooManyRows();
  return text;
}

function gridsIn({ name, content }: Unpacked): LazyGrid[] {
  const grids = gridsOf(typeof content === "string" ? withoutPadding(content) : content, (grid) =>
    tableMerit(headedGridOf(grid)),
  );
  return name
    ? grids.map((grid) => ({ ...grid, name: [name, grid.name].filter(Boolean).join(", ") }))
    : grids;
}

/** A grid's own table, and those that start lower down in it. */
function tablesIn(grid: Grid): HeadedGrid[] {
  const tables = [headedGridOf(grid)];
  for (
    let rows = tables[0]?.rest;
    rows?.[0] && tables.length < MOST_TABLES;
    rows = tables.at(-1)?.rest
  )
    tables.push(
      headedGridOf({
        ...grid,
        name: `${grid.name ?? "the table"} from line ${rows[0].line}`,
        rows,
      }),
    );
  return tables.filter(({ rows }) => rows.length > 0);
}

/** A named QPO is best, and then a frequency. What the file shows comes before what it hides. */
function rankOf(table: HeadedGrid, isHidden: boolean): number {
  const qpos = Math.min(tableMerit(table)[1] as number, 1);
  return isHidden ? qpos / 4 : qpos;
}

const HIDDEN = "The file hides the table that was read, since no table that it shows has QPOs.";

/** Only the best so far is kept, so that a file of many large tables needs the memory of two. */
function bestOf(grids: LazyGrid[]): FoundTable {
  const names: string[] = [];
  const named = (name: string | undefined): number =>
    names.push(name ? quoted(name) : `table ${names.length + 1}`) - 1;
  let best: { table: HeadedGrid; rank: number; at: number } | undefined;
  let problem: PrecessError | undefined;
  for (const grid of grids) {
    if (best?.rank === 1) {
      const start = attempt(() => opened(grid, 2, MOST_LINES).rows.filter(isFilled));
      if (start instanceof PrecessError || start.length > (grid.declared ? 0 : 1)) named(grid.name);
      continue;
    }
    const tables = attempt(() => tablesIn(opened(grid, MOST_LINES)));
    if (tables instanceof PrecessError) {
      problem ??= tables;
      named(grid.name);
      continue;
    }
    for (const table of tables) {
      const [rank, at] = [rankOf(table, !!grid.isHidden), named(table.name)];
      if (best && rank <= best.rank) continue;
      best = {
        table: { ...table, cautions: [...table.cautions, ...(grid.isHidden ? [HIDDEN] : [])] },
        rank,
        at,
      };
    }
  }
  if (problem && !best?.rank) throw problem;
  if (!best)
    throw new FileProblem(
      "insufficient",
      "It has no rows. Give a heading, then one observation a row.",
    );
  const { table, at } = best;
  if (table.rows.length > MOST_ROWS) throw tooManyRows();
  return { ...table, name: names[at], others: names.filter((_, index) => index !== at) };
}

export function findTable(file: Uint8Array | ArrayBuffer | string): FoundTable {
  const given = file instanceof ArrayBuffer ? new Uint8Array(file) : file;
  if (typeof given !== "string" && !ArrayBuffer.isView(given))
    throw new FileProblem("malformed", "Give the file's bytes as a Uint8Array, or its text.");
  const members = unpack(given, MOST_BYTES).slice(0, MOST_TABLES);
  return bestOf(members.flatMap(gridsIn).slice(0, MOST_TABLES));
}
