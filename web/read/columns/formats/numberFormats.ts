// How a workbook shows a number (ECMA-376, section 18.8.31). Every digit is kept, but the format may
// add a unit or a sign, or make it a date or a per cent.

import { numberText } from "../../files/binaryNumbers.ts";

export type NumberFormat = (value: number) => string;

const DAYS_FROM_1900_TO_1904 = 1462;

function dateText(days: number): string {
  const time = new Date(Date.UTC(1899, 11, 30) + Math.round(days * 86_400_000));
  return time.toJSON()?.replace(/T00:00:00.000Z|(\.000)?Z/, "") ?? numberText(days);
}

/** Text in quotation marks or after a backslash, a colour or locale, padding, or any one character. */
const PIECE = /"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|General|E[+-]|./gis;

export function numberFormat(
  id: string,
  code: string | undefined,
  isFrom1904: boolean,
): NumberFormat {
  // Each piece of the section for positive numbers is text to print, or else part of the number's pattern.
  const pieces = [...(code ?? "").matchAll(PIECE)];
  const end = pieces.findIndex(([piece]) => piece === ";");
  let [before, pattern, after] = ["", "", ""];
  for (const [piece, ...literals] of pieces.slice(0, end < 0 ? undefined : end)) {
    const literal =
      literals.find((text) => text !== undefined) ??
      (/^[^\w#?.,%@[*:/]$/.test(piece) ? piece : undefined);
    if (literal === undefined)
      pattern += /^[[_*]/.test(piece) ? "" : piece.replace(/General/i, "0");
    else if (pattern) after += literal;
    else before += literal;
  }
  if (/^(9|10)$/.test(id) || pattern.includes("%")) return (value) => `${numberText(100 * value)}%`;
  if (/^(1[4-9]|2[0-2]|4[57])$/.test(id) || /[dyhs]/i.test(pattern))
    return (days) => dateText(days + (isFrom1904 ? DAYS_FROM_1900_TO_1904 : 0));
  // Each comma at the end divides by a thousand, as in 0.0,"kHz".
  const scale = /\p{L}/u.test(after)
    ? 1000 ** (pattern.length - pattern.replace(/,+$/, "").length)
    : 1;
  return (value) => `${before}${numberText(value / scale)}${after}`;
}
