// Markdown's pipe tables (GitHub Flavored Markdown, section 4.10). Rows are split here, since a
// Markdown parser drops a cell too many without a word.

import { Marked } from "marked";
import { elementsOf } from "../../files/markup.ts";
import { checkSize } from "../../files/problem.ts";
import type { LazyGrid, Row } from "../grid.ts";
import { hidingIn, htmlText } from "./htmlText.ts";
import { cellText } from "./latex/cellText.ts";

const isRule = (line = ""): boolean =>
  /^[\s|:-]+$/.test(line) && line.includes("|") && line.includes("-");

const escaped = (text: string): string =>
  text.replace(/[&<>*_\\`[\]]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Any other tag stays as it was typed, since it may be a name or a limit. */
const KNOWN_TAG = /^<(!--|\/?(su[bp]|br|[abisu]|em|strong|span|del|small|code|mark|font)\b)/i;

const marked = new Marked({
  gfm: false, // its single tildes would strike out "~17" and Pandoc's subscripts
  renderer: { html: ({ text }) => (KNOWN_TAG.test(text) ? text : escaped(text)) },
});
const isHidden = hidingIn("");

/** Longer cells are prose, on which the parser can be slow. */
const LONGEST_PARSED = 300;

function inlineText(cell: string): string {
  if (cell.length > LONGEST_PARSED || !/[*_`<&[\\~$]/.test(cell)) return cell;
  const source = cell
    .replace(/~~.+?~~|\[\^\w+\]/g, "")
    .replace(/\$`?([^$`]+)`?\$|\\\((.+?)\\\)/g, (_, tex, other) => escaped(cellText(tex ?? other)))
    .replace(/\\[,;:!]|[_^]\{/g, escaped);
  const html = `<td>${marked.parseInline(source, { async: false })}</td>`;
  const [element] = elementsOf(html, { isXml: false, whole: /^td$/ });
  return element ? htmlText(element, isHidden) : cell;
}

/** A bar at either edge is optional, row by row. */
const cellsOf = (line: string): string[] =>
  line
    .trim()
    .replace(/^\||(?<!\\)\|$/g, "")
    .split(/(?<!\\)\|/)
    .map((cell) => inlineText(cell.trim().replaceAll("\\|", "|")));

export function markdownGrids(text: string): LazyGrid[] {
  if (!/-[ :]*\||\|[ :]*-/.test(text) || !/^(?=.*\|)[ \t|:>-]*$/m.test(text)) return [];
  checkSize(text.length);
  const lines = text
    .replace(/<!--.*?(-->|$)/gs, (comment) => comment.replace(/[^\n]+/g, ""))
    .split("\n")
    .map((line) => line.replace(/^( {0,3}>(?= *[^\d .]))+/, "")); // a quotation, and not a limit
  const grids: LazyGrid[] = [];
  const notes = lines.filter((line) => !line.includes("|")).join("\n");
  for (let index = 0; index < lines.length; index++) {
    if (!isRule(lines[index + 1]) || isRule(lines[index]) || !lines[index]?.includes("|")) continue;
    // The heading's first bar counts as a blank column, as in any bar-separated text.
    const edge = /^\s*\|/.test(lines[index] as string) ? [""] : [];
    // Rows above the one that Markdown takes for the heading may be part of it.
    while (lines[index - 1]?.includes("|")) index--;
    const first = index;
    while (lines[index]?.includes("|")) index++;
    const own = lines.slice(first, index);
    function* rows(): Generator<Row> {
      for (const [at, line] of own.entries())
        yield { line: first + at + 1, cells: [...edge, ...cellsOf(line)] };
    }
    grids.push({ format: "Markdown", rows, notes });
  }
  return grids;
}
