// LaTeX's tables: tabular and its relatives, AASTeX's deluxetable, and bare rows pasted from either.

import { type Grid, MOST_COLUMNS, RowBuilder } from "../../grid.ts";
import { cellText } from "./cellText.ts";
import { Cursor, expanded, isSpace, sourceOf, type Token } from "./tokens.ts";

/** Each environment's arguments. The last is its column specification. */
const ENVIRONMENTS: [name: RegExp, signature: string][] = [
  [/^(tabular[*xy]|xltabular)$/, "mom"],
  [
    /^(x?tabular|supertabular|longtable\*?|array|(long)?tblr|NiceTabular|(split)?deluxetable\*?|planotable)$/,
    "om",
  ],
];

const NOTES = /^\\((table)?caption|tablecomments|tablefoot|tablerefs|tablenotetext)$/;

/** What @{…} sets before each column, as in r@{$\pm$}l and r@{.}l. */
function separatorsOf(specification: Token[], separators: string[] = [""]): string[] {
  const cursor = new Cursor(specification);
  for (
    let token = cursor.next();
    token && separators.length <= MOST_COLUMNS;
    token = cursor.next()
  ) {
    const { text } = token;
    if (text === "@" || text === "!")
      separators.push(separators.pop() + cellText(cursor.argument()));
    else if (text === "*") {
      const [count, repeated = []] = cursor.arguments("mm");
      for (let copy = 0; copy < Math.min(Number(sourceOf(count)), MOST_COLUMNS); copy++) {
        const before = separators.length;
        if (separatorsOf(repeated, separators).length === before) break;
      }
    } else if (/^[a-z]$/i.test(text)) {
      cursor.optional();
      separators.push("");
    }
  }
  return separators;
}

function cellOf(tokens: Token[]): { text: string; columns?: number; rows?: number } {
  if (tokens.some(({ text }) => text === "\\twocolhead"))
    return { text: cellText(tokens), columns: 2 };
  const at = tokens.findIndex(({ text }) => text === "\\multicolumn" || text === "\\multirow");
  if (at < 0) {
    const [only, other] = tokens.filter((token) => !isSpace(token));
    return only?.group && !other ? cellOf(only.group) : { text: cellText(tokens) };
  }
  const across = tokens[at]?.text === "\\multicolumn";
  const cursor = new Cursor(tokens.slice(at + 1));
  const [count, , content = []] = cursor.arguments(across ? "mmm" : "omomom");
  const rest = [...content];
  for (let token = cursor.next(); token; token = cursor.next()) rest.push(token);
  return { ...cellOf(rest.slice(0, 1000)), [across ? "columns" : "rows"]: Number(sourceOf(count)) };
}

/** Reads rows up to the end of the environment. Bare rows may have lost their \\, and then end with the line. */
function gridOf(cursor: Cursor, separators: string[], rowEnd: RegExp, notes: string[]): Grid {
  const builder = new RowBuilder(true);
  let cells: Token[][] = [[]];
  let [depth, ended] = [0, false];
  function endRow(): void {
    const row = cells.map(cellOf);
    const first = cells.find((_, index) => row[index]?.text)?.findLast((token) => !isSpace(token));
    if (first) builder.add(first.line, row);
    cells = [[]];
  }
  function read(from: Cursor): void {
    for (let token = from.next(); token; token = from.next()) {
      const { text } = token;
      depth += text === "\\begin" ? 1 : text === "\\end" ? -1 : 0;
      if (depth < 0) break;
      if (NOTES.test(text))
        notes.push(cellText(from.arguments(text.endsWith("text") ? "mm" : "om").at(-1)));
      else if (ended) continue;
      else if (depth === 0 && text === "&") cells.push([]);
      else if (depth === 0 && rowEnd.test(text)) {
        if (text === "\\\\") from.arguments("so");
        endRow();
        ended = text === "\\enddata";
      } else if (/^\\(tablehead|cutinhead|sidehead)$/.test(text)) {
        cells = [[]]; // AASTeX's settings stand before the heading
        read(new Cursor(from.argument()));
        endRow();
      } else cells.at(-1)?.push(token);
    }
  }
  read(cursor);
  endRow();
  for (const { cells: texts, spans } of builder.rows) {
    for (let column = texts.length - 1; column > 0; column--) {
      if (separators[column] !== "." || spans?.[column - 1] || !/^\d/.test(texts[column] as string))
        continue;
      texts.splice(column - 1, 2, `${texts[column - 1]}.${texts[column]}`, "");
    }
  }
  const errorColumns = separators.flatMap((separator, column) =>
    separator.trim() === "±" ? column : [],
  );
  return { format: "LaTeX", rows: builder.rows, errorColumns };
}

const ROW_END = /^\\(\\|tabularnewline|cr|nl|startdata|enddata)$/;

export function latexGrids(text: string): Grid[] {
  if (!text.includes("\\begin")) return [];
  const grids: Grid[] = [];
  // A caption or note may stand before or after its table, in the same float.
  let notes: string[] = [];
  const notesOf: string[][] = [];
  function search(cursor: Cursor): void {
    for (let token = cursor.next(); token; token = cursor.next()) {
      if (token.group) search(new Cursor(token.group));
      if (NOTES.test(token.text)) notes.push(cellText(cursor.arguments("om")[0]));
      const name = token.text === "\\begin" ? sourceOf(cursor.argument()) : "";
      if (/^(\w*table\*?)$/.test(name) && name !== "threeparttable") notes = [];
      const signature = ENVIRONMENTS.find(([pattern]) => pattern.test(name))?.[1];
      if (!signature) continue;
      grids.push(
        gridOf(cursor, separatorsOf(cursor.arguments(signature).at(-1) ?? []), ROW_END, notes),
      );
      notesOf.push(notes);
    }
  }
  search(new Cursor(expanded(text)));
  return grids.map((grid, index) => ({
    ...grid,
    name: notesOf[index]?.[0],
    notes: notesOf[index]?.slice(0, 20).join(" ") ?? "",
  }));
}

export function latexRows(text: string): Grid {
  const tokens = text.includes("&") ? expanded(text) : [];
  return gridOf(new Cursor(tokens), [], text.includes("\\\\") ? ROW_END : /^\n$/, []);
}
