// Text as LaTeX that needs no package.

import { listed, quoted } from "../domain/phrases.ts";
import { exponentIn } from "../domain/rounding.ts";
import type { Warning } from "../domain/types.ts";
import { letterLatex } from "./latexLetters.ts";

/** A warning that an export cannot show some characters, if there are any. */
export function lostLetters(characters: Iterable<string>, why: string): Warning[] {
  const named = [...new Set(characters)].slice(0, 12).map(quoted);
  return named.length > 0
    ? [{ code: "missing-letters", message: `${why}: ${listed(named)}.` }]
    : [];
}

const SPECIAL: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "$<$",
  ">": "$>$",
  "|": "$|$",
  "[": "{[}",
  "*": "{*}",
  "±": "$\\pm$",
  "×": "$\\times$",
  "−": "$-$",
  "–": "--",
  "—": "---",
  "☉": "$_\\odot$",
  "°": "$^\\circ$",
  "’": "'",
  "‘": "`",
  "“": "``",
  "”": "''",
  "≤": "$\\leq$",
  "≥": "$\\geq$",
  "…": "\\dots{}",
};

/** A user's text, as text. A character that pdfLaTeX cannot set is shown by its code. */
export function escapeLatex(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .normalize("NFC")
    .replace(/(⁻?[⁰¹²³⁴-⁹]+)|([₀-₉]+)|./gu, (character, power, index) => {
      if (index) return `$_{${index.normalize("NFKC")}}$`;
      if (power) return `$^${power.length > 1 ? `{${exponentIn(power)}}` : exponentIn(power)}$`;
      if ("&%$#_{}".includes(character)) return `\\${character}`;
      return (
        SPECIAL[character] ??
        (/[ -~]/.test(character) ? character : letterLatex(character)) ??
        `{[}U+${character.codePointAt(0)?.toString(16).toUpperCase()}]`
      );
    });
}

export const lostInLatex = (latex: string): Warning[] =>
  lostLetters(
    [...latex.matchAll(/\{\[\}U\+([\dA-F]{2,5})\]/g)].map(([, code = ""]) =>
      String.fromCodePoint(Number.parseInt(code, 16)),
    ),
    "LaTeX needs a package to set these characters, so the export gives their Unicode numbers",
  );

const DIGITS = String.raw`\d+(?:\.\d+)?`;
const VALUE = String.raw`−?${DIGITS}(?: ± ${DIGITS}| \+${DIGITS}/−${DIGITS})?`;
const POWER = "10[⁻⁰¹²³⁴-⁹]+";
const NUMBER = new RegExp(
  String.raw`((?<![\w.,-])(?:[≤≥] )?(?:${POWER}|\(${VALUE}\) × ${POWER}|${VALUE}(?: × ${POWER})?)σ?(?![\d%-]|[.,]\d))`,
);

const mathOf = (number: string): string =>
  number
    .replace(/ \+([\d.]+)\/−([\d.]+)/, "^{+$1}_{-$2}")
    .replace("σ", "\\sigma")
    .replace(/[⁻⁰¹²³⁴-⁹]+/, (power) => `^{${exponentIn(power)}}`)
    .replace(
      /[−±×≤≥]/g,
      (sign) =>
        ({ "−": "-", "±": "\\pm", "×": "\\times", "≤": "\\leq", "≥": "\\geq" })[sign] as string,
    );

/** Precess's own words, with each number and its errors set as mathematics. */
export const proseLatex = (text: string): string =>
  text
    .split(NUMBER)
    .map((part, index) => (index % 2 ? `$${mathOf(part)}$` : escapeLatex(part)))
    .join("")
    .replace(
      /\$\\nu\$\\_(?:\$(\\\w+)\$|(max)|r)/g,
      (_, greek, max) => `$\\nu_{${greek ?? (max ? "\\mathrm{max}" : "r")}}$`,
    )
    .replace(/(?<!\\)\$\$/g, " ");
