// From what a file holds to its grids of cells. Formats are told by their content.

import { attempt, PrecessError } from "../../domain/errors.ts";
import type { Unpacked } from "../files/unpack.ts";
import { partedBySpace, partedBySpaces } from "./formats/aligned.ts";
import { delimited } from "./formats/delimited.ts";
import { ecsvGrids } from "./formats/ecsv.ts";
import { fitsGrids } from "./formats/fitsTable.ts";
import { htmlGrids } from "./formats/html.ts";
import { ipacGrids } from "./formats/ipac.ts";
import { latexGrids, latexRows } from "./formats/latex/tabular.ts";
import { machineReadableGrids } from "./formats/machineReadable.ts";
import { markdownGrids } from "./formats/markdown.ts";
import { qdpGrids } from "./formats/qdp.ts";
import { ruledGrids } from "./formats/ruled.ts";
import { voTableGrids } from "./formats/votable.ts";
import { workbookGrids } from "./formats/workbook.ts";
import { type Grid, type LazyGrid, opened } from "./grid.ts";
import { mostMerited } from "./merit.ts";

/** Each gives nothing unless the text is in its format. */
const MARKED = [
  ecsvGrids,
  voTableGrids,
  htmlGrids,
  latexGrids,
  machineReadableGrids,
  qdpGrids,
  markdownGrids,
  ipacGrids,
  ruledGrids,
];

/** Nothing marks these, so each is tried on the opening lines. On a tie the first wins. */
const UNMARKED = [
  delimited("tab-separated", "\t"),
  delimited("semicolon-separated", ";"),
  delimited("bar-separated", "|"),
  delimited("comma-separated", ","),
  latexRows,
  partedBySpace,
  partedBySpaces,
];

export const OPENING_LINES = 2000;

/** The first few dozen lines that are not comments, with the comments among them. */
function openingOf(text: string): string {
  let kept = 0;
  return text
    .split("\n", OPENING_LINES)
    .filter((line) => (/^[\s,;]*(#|$)/.test(line) ? kept : kept++) < 60)
    .map((line) => line.slice(0, 20_000))
    .join("\n");
}

/** `meritOf` says how well a grid holds what is sought. */
export function gridsOf(
  content: Unpacked["content"],
  meritOf: (grid: Grid) => number[],
): LazyGrid[] {
  if (content instanceof Map) return workbookGrids(content);
  if (typeof content !== "string") return fitsGrids(content);
  for (const read of MARKED) {
    const grids = read(content);
    if (grids.length > 0) return grids;
  }
  const opening = openingOf(content);
  const best = mostMerited(UNMARKED, (read) => {
    const merit = attempt(() => meritOf(opened(read(opening), OPENING_LINES)));
    return merit instanceof PrecessError ? [-1] : merit;
  });
  return [(best ?? partedBySpace)(content)];
}
