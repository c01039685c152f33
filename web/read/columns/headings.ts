// From a heading's rows to each column's whole heading: groups, sub-headings, and units above or below.

import type { Field } from "../../domain/types.ts";
import { isColumnNumbers, isDataTypes, isMissing } from "./cells.ts";
import type { Declared, Row } from "./grid.ts";
import { areUnits, type HeadingText, headingTextOf } from "./headingText.ts";
import { fieldNamed, type Meaning, meaningOf, wordsOf } from "./vocabulary.ts";

export interface Heading {
  /** As the table has it, from top to bottom. */
  text: string;
  /** Its cells from top to bottom, and then any unit that the format declares, in brackets. */
  lines: string[];
  /** Its text with no unit or marks. */
  name: string;
  meaning: Meaning;
  unit?: string | undefined;
  /** The unit stands over several columns, and may not suit them all. */
  sharedUnit?: boolean;
  /** The words that had to be passed over to give it this meaning. */
  passedOver?: string;
  /** The column whose merged cell this one shares, with no sub-heading of its own. */
  twinOf?: number;
}

interface Piece extends HeadingText {
  text: string;
  /** The column that its cell starts in. */
  from: number;
  merged: boolean;
}

/** A field named within a longer phrase, as in "Type-C QPO parameters". */
export function fieldWithin(name: string): Field | undefined {
  const words = wordsOf(name).slice(0, 8);
  const phrases = words.flatMap((_, from) =>
    words.slice(from).map((__, length) => words.slice(from, from + length + 1).join("")),
  );
  return phrases
    .filter((phrase) => phrase.length > 2)
    .sort((a, b) => b.length - a.length)
    .map(fieldNamed)
    .find(Boolean);
}

function meaningOfAll(names: string[]): Pick<Heading, "meaning" | "passedOver"> {
  const whole = meaningOf(names.join(" "));
  const last = names.at(-1) ?? "";
  const leaf = meaningOf(last);
  const groups = names.slice(0, -1);
  const isNamed = (meaning: Meaning): boolean =>
    meaning.kind === "field" || (meaning.kind === "part" && !!fieldNamed(meaning.base));
  if (isNamed(whole) || leaf.kind === "measure")
    return { meaning: leaf.kind === "measure" ? leaf : whole };
  // A group such as "FWHM" claims its columns. A longer one, such as "Power spectral fits", is a title.
  if (
    groups.some(
      (name) =>
        meaningOf(name).kind === "measure" &&
        (wordsOf(name).length < 3 || !isNamed(leaf)) &&
        !fieldWithin(name),
    )
  )
    return { meaning: { kind: "measure" } };
  if (groups.length > 1) {
    const below = meaningOfAll(names.slice(1));
    if (isNamed(below.meaning)) return below;
  }
  if (isNamed(leaf)) return { meaning: leaf };
  const field = groups.map(fieldWithin).findLast(Boolean);
  if (field && leaf.kind === "part") return { meaning: { ...leaf, base: field.toLowerCase() } };
  if (field)
    return {
      meaning: { kind: "field", field },
      ...(leaf.kind === "unknown" && { passedOver: last }),
    };
  // Text from a PDF runs a note mark into its word.
  const unmarked =
    leaf.kind === "unknown" && /^.{4,}[a-f]$/.test(last) ? meaningOf(last.slice(0, -1)) : undefined;
  return unmarked?.kind === "field"
    ? { meaning: unmarked, passedOver: last.slice(-1) }
    : { meaning: whole.kind === "unknown" ? leaf : whole };
}

/** What each column has in one row. Where the format cannot merge cells, a blank may stand for the cell to its left. */
function piecesOf(row: Row, width: number, below: Piece[][]): (Piece | undefined)[] {
  const pieces: (Piece | undefined)[] = [];
  const kindOf = (piece: Piece | undefined): Meaning["kind"] => meaningOf(piece?.name ?? "").kind;
  for (let column = 0; column < width; column++) {
    const text = row.cells[column] ?? "";
    const left = pieces[column - 1];
    const leaf = kindOf(below[column]?.find(({ name }) => name));
    const covered = left && column < left.from + (row.spans?.[left.from] ?? 1);
    const spills =
      left &&
      !row.spans &&
      leaf !== "unknown" &&
      !(
        leaf === "field" &&
        kindOf(left) !== "frequency" &&
        kindOf(left) !== "measure" &&
        left.name
      );
    if (!isMissing(text) || text === "-" || /^no$/i.test(text))
      pieces.push({
        ...headingTextOf(text),
        text,
        from: column,
        merged: (row.spans?.[column] ?? 1) > 1,
      });
    else pieces.push(covered || spills ? { ...(left as Piece), merged: true } : undefined);
  }
  return pieces;
}

export function headingsOf(rows: Row[], width: number, errorColumns: number[] = []): Heading[] {
  const columns: Piece[][] = Array.from({ length: width }, () => []);
  for (const row of [...rows]
    .reverse()
    .filter(({ cells }) => !isColumnNumbers(cells) && !isDataTypes(cells))) {
    const pieces = piecesOf(row, width, columns);
    // In a row of units, whatever else stands there is a unit too, if one that Precess does not know.
    const isUnits =
      row !== rows[0] &&
      (areUnits(row.cells) || pieces.some((piece) => piece?.unit && !piece.name));
    for (const [column, piece] of pieces.entries()) {
      if (!piece || piece.text === columns[column]?.[0]?.text || (isUnits && piece.text === "-"))
        continue;
      const bracketed = row !== rows[0] && /^[([].*[)\]]$/.test(piece.name);
      const isUnit =
        (isUnits || bracketed) &&
        !piece.unit &&
        /^(unknown|measure)$/.test(meaningOf(piece.name).kind) &&
        !rows[0]?.cells[column]?.includes(piece.text);
      columns[column]?.unshift(
        isUnit && (bracketed || meaningOf(piece.name).kind === "unknown")
          ? { ...piece, name: "", unit: piece.name.replace(/^[([]|[)\]]$/g, "") }
          : piece,
      );
    }
  }
  return columns.map((pieces, column): Heading => {
    const named = pieces.filter(({ name }) => name);
    const names = named.map(({ name }) => name);
    const withUnit = pieces.findLast(({ unit }) => unit);
    const from = named.at(-1)?.from ?? column;
    const text = (named.length > 0 ? named : pieces).map((piece) => piece.text).join(" ");
    const shared = {
      text,
      lines: pieces.map((piece) => piece.text),
      name: names.join(" "),
      unit: withUnit?.unit,
      sharedUnit: !!withUnit?.merged,
    };
    if (errorColumns.includes(column))
      return { ...shared, text: `${from < column ? `${text} ` : ""}±`, meaning: meaningOf("±") };
    return { ...shared, ...meaningOfAll(names), ...(from < column && { twinOf: from }) };
  });
}

export const declaredHeadings = (declared: Declared[]): Heading[] =>
  declared.map(({ name: text, unit: own }) => {
    const { name, unit } = headingTextOf(text);
    return {
      text,
      lines: own ? [text, `[${own}]`] : [text],
      name,
      unit: own ?? unit,
      ...meaningOfAll([name]),
    };
  });

/** A heading in one cell. */
export const headingWithUnit = ({ text, unit }: Heading): string =>
  unit && !headingTextOf(text).unit ? `${text} (${unit})` : text;
