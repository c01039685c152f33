// Latin, Greek and Cyrillic letters in LaTeX, from fonts that every installation has.

import { GREEK_LETTERS } from "../domain/greek.ts";

/** Each of these combining marks has a command in LaTeX's default encoding. */
const ACCENTS: Record<string, string> = {
  "\u0300": "`",
  "\u0301": "'",
  "\u0302": "^",
  "\u0303": "~",
  "\u0304": "=",
  "\u0306": "u",
  "\u0307": ".",
  "\u0308": '"',
  "\u030a": "r",
  "\u030b": "H",
  "\u030c": "v",
  "\u0323": "d",
  "\u0326": "textcommabelow",
  "\u0327": "c",
  "\u0331": "b",
};
const OGONEK = "\u0328";
const inT1 = (latex: string): string => `{\\fontencoding{T1}\\selectfont${latex}}`;

const named = (
  letters: string,
  names: string,
  spell: (name: string) => string,
): [string, string][] =>
  names.split(" ").map((name, index) => [letters[index] as string, spell(name)]);

const LETTERS = new Map([
  ...named("ŁłØøÆæŒœßıȷ", "L l O o AE ae OE oe ss i j", (name) => `{\\${name}}`),
  ...named("ĐđÐðÞþŊŋ", "DJ dj DH dh TH th NG ng", (name) => inT1(`\\${name}`)),
  ...[...GREEK_LETTERS].map(([name, letter]): [string, string] => [
    letter,
    `$\\${name.replace(/^eps/, "vareps")}$`,
  ]),
  ["µ", "$\\mu$"],
  ["ο", "$o$"],
  ...named("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "A B E Z H I K M N O P T X", (name) => name),
]);

/** The characters of the AMS Cyrillic font, wncyr10, by their places in it. */
const CYRILLIC =
  "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя".padEnd(65) +
  "АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ   ЬЪ абцдефгхијклмнопчрстувщшыз   ьъ";

const CYRILLIC_FONT = "\\usefont{U}{wncy}{m}{n}";

/** What LaTeX must read before any of these texts that holds Cyrillic. */
export const fontsFor = (texts: (string | null)[]): string =>
  texts.some((text) => text?.includes(CYRILLIC_FONT))
    ? "\\DeclareFontFamily{U}{wncy}{}\\DeclareFontShape{U}{wncy}{m}{n}{<->wncyr10}{}\n"
    : "";

/** That font's own accents. LaTeX's commands cannot put one on a letter of another font. */
const CYRILLIC_ACCENTS: Record<string, string> = {
  "": "",
  "\u0308": "\\accent32",
  "\u0306": "\\accent36",
  "\u0301": "\\accent38",
};

function cyrillicLetter(letter: string, marks = ""): string | undefined {
  const [place, accent] = [CYRILLIC.indexOf(letter), CYRILLIC_ACCENTS[marks]];
  if (place < 0 || accent === undefined) return undefined;
  return `{${CYRILLIC_FONT}${accent}\\symbol{${place}}}`;
}

// The font lacks the Ukrainian ghe, which is an ordinary one with its end turned up.
for (const [letter, base, height] of [
  ["Ґ", "Г", "1.55ex"],
  ["ґ", "г", "0.95ex"],
] as const)
  LETTERS.set(
    letter,
    `{${cyrillicLetter(base)}\\llap{\\rule[${height}]{0.04em}{0.4ex}\\kern0.04em}}`,
  );

const bareLetter = (letter: string): string | undefined =>
  /[A-Za-z]/.test(letter) ? letter : LETTERS.get(letter);

/** Undefined for any other character. */
export function letterLatex(character: string): string | undefined {
  const whole = cyrillicLetter(character) ?? bareLetter(character);
  const [base = "", ...marks] = character.normalize("NFD");
  if (whole || marks.length === 0) return whole;
  if (!marks.every((mark) => mark === OGONEK || mark in ACCENTS)) return undefined;
  // An accent above takes the place of the dot of an i.
  const isDotted = /[iі]/.test(base) && /[\u0300-\u030c]/.test(marks.join(""));
  const bare = bareLetter(isDotted ? "ı" : base);
  if (!bare) return cyrillicLetter(base, marks.join(""));
  if (bare.startsWith("$")) {
    const accents = marks.map((mark) => (mark === "\u0308" ? "\\ddot{" : "\\acute{")).join("");
    return `$${accents}${bare.slice(1, -1)}${"}".repeat(marks.length)}$`;
  }
  return marks.reduce(
    (latex, mark) => (mark === OGONEK ? inT1(`\\k{${latex}}`) : `\\${ACCENTS[mark]}{${latex}}`),
    bare.replace(/^\{(\\\w+)\}$/, "$1"),
  );
}
