// Text as LaTeX that needs no package.
import { exponentIn } from "../domain/rounding.ts";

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
  α: "$\\alpha$",
  β: "$\\beta$",
  γ: "$\\gamma$",
  μ: "$\\mu$",
  µ: "$\\mu$",
  ν: "$\\nu$",
  σ: "$\\sigma$",
  χ: "$\\chi$",
  Δ: "$\\Delta$",
  "≤": "$\\leq$",
  "≥": "$\\geq$",
  "…": "\\dots{}",
};

/** A user's text, as text. Characters that pdfLaTeX has no glyph for are shown by their code. */
export function escapeLatex(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .normalize("NFC")
    .replace(/(⁻?[⁰¹²³⁴-⁹]+)|./gu, (character, power) => {
      if (power) return `$^${power.length > 1 ? `{${exponentIn(power)}}` : exponentIn(power)}$`;
      if ("&%$#_{}".includes(character)) return `\\${character}`;
      const printable = /[ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]/.test(character);
      return (
        SPECIAL[character] ??
        (printable ? character : `{[}U+${character.codePointAt(0)?.toString(16).toUpperCase()}]`)
      );
    });
}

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
    .join("");
