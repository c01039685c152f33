// What a cell holds, at a glance.
import { hasDecimalComma } from "../measurement.ts";
import { plainText, withoutNoteMarks } from "../plainText.ts";

const MISSING =
  /^(|nan|n\/?a|#n\/a|<na>|null|none|masked|indef|no|n\.?d\.?|-+|\.{1,3}|\. \. \.|[·⋯]+|-9{2,}([.,]0*)?)$/i;

const bare = (cell: string): string =>
  withoutNoteMarks(plainText(cell.slice(0, 200)))
    .replace(/[{}]/g, "")
    .trim();

export const isMissing = (cell: string): boolean => cell.length < 40 && MISSING.test(bare(cell));

/** Unlike "1st_time", "2-10 keV" and "10^6 M☉", which start with a digit too. */
export function isMeasurement(cell: string): boolean {
  if (!/\d/.test(cell)) return false;
  const text = bare(cell);
  if (/^\(?[×x]?(10\^|1e)[+-]?\d+ ?[a-zμ]|^1 ?\/ ?s/i.test(text) || /^\(×?10\^/.test(text))
    return false;
  return /^[(<>≤≥≲≳≈= ]*[+-]?[.,]?\d[\d.,]*([ed][+-]?\d+)? ?($|[±+()^_×%:]|-[\d.]+ ?\+|[kmμun]?Hz\b|[a-z]{1,3}$)/i.test(
    text,
  );
}

/** A cell's leading number, with no unit: enough to check a reading against. */
export function roughValue(cell: string): number | undefined {
  if (isMissing(cell)) return undefined;
  const [, digits] = /^[(≈ ]*([+-]?\d*[.,]?\d+(?:e[+-]?\d+)?)/i.exec(bare(cell)) ?? [];
  return digits ? Number(digits.replace(",", ".")) : undefined;
}

/** "± 4" or "+6/-5", set apart from its value. */
export const isErrorAlone = (cell: string): boolean =>
  /^(±|\+\/-) ?[\d.]|^[_^]?\+[\d.]+[ /_]*-[\d.]|^[_^]?-[\d.]+[ /^]*\+[\d.]/.test(
    plainText(cell.slice(0, 200)).replace(/[{}]/g, "").trim(),
  );

export const holdsError = (cell: string): boolean =>
  /\d.*(±|\+[/ -]*[\d.]|\([\d.]+\))/.test(bare(cell).replace(/e[+-]/gi, "e"));

/** "(1) (2) (3)" under a heading. Without brackets it could be data, unless it is long. */
export function isColumnNumbers(cells: string[]): boolean {
  const filled = cells.filter(Boolean).map(bare);
  const isCounted = (pattern: RegExp): boolean =>
    filled.every((cell, index) => Number(pattern.exec(cell)?.[1]) === index + 1);
  return (
    (filled.length > 1 && isCounted(/^[([](\d+)[)\]]$/)) ||
    (filled.length > 3 && isCounted(/^(\d+)$/))
  );
}

/** The row of types that astropy, polars and R's tibbles print under a heading. */
export const isDataTypes = (cells: string[]): boolean =>
  cells.some(Boolean) &&
  cells.every((cell) =>
    /^(|(str|bytes|u?int|float|[fiu])\d+(\[[\d,]+\])?|bool|object|Time|str|<(dbl|int|chr|lgl|fct)>)$/.test(
      cell,
    ),
  ) &&
  cells.some((cell) => /^(u?int|float)\d|^f64|^<dbl>/.test(cell));

/** One file has one convention, so 17,3 in one cell settles what 1,200 means in another. */
export const usesDecimalComma = (cells: string[]): boolean =>
  cells.some(hasDecimalComma) &&
  !cells.some((cell) => /\.(\d{1,2}|\d{4,})(?!\d)|(?<!\d)0\.\d/.test(cell));
