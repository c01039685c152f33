// Brings LaTeX and typographic text down to plain characters.
import { SUPERSCRIPTS } from "../domain/rounding.ts";

const COMMANDS: Record<string, string> = {
  pm: "±",
  times: "×",
  cdot: "×",
  mu: "μ",
  upmu: "μ",
  micro: "μ",
  odot: "☉",
  sun: "☉",
  Msun: "M☉",
  msun: "M☉",
  sim: "≈",
  approx: "≈",
  simeq: "≈",
};

const STYLES =
  /\\(?:math(?:rm|bf|it)|text(?:rm|bf|it)?|mbox|rm|it|bf|left|right|ensuremath|quad|phn|phd)(?![a-zA-Z])/g;

/** Keeps ^, _ and braces, whose meaning depends on where they stand. */
export function plainText(text: string): string {
  if (/^[\w.,+±-]+( +[\w.,+±-]+)* *$/.test(text)) return text.replace(/ +/g, " ").trim(); // most cells
  return text
    .replace(
      /[⁺⁻]?[⁰¹²³⁴-⁹][⁰¹²³⁴-⁹.·]*/g,
      (run) =>
        `^${[...run].map((c) => (SUPERSCRIPTS.includes(c) ? SUPERSCRIPTS.indexOf(c) : c === "·" ? "." : c)).join("")}`,
    )
    .replace(/(\d)(?:\\,|[\u2009\u202f\u00a0'’])(?=\d{3}(?!\d))/g, "$1")
    .normalize("NFKC")
    .replace(/[\u200b-\u200f\u2060\ufeff]/g, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replaceAll("{,}", ",")
    .replaceAll("\\%", "%")
    .replace(STYLES, " ")
    .replace(/\\([a-zA-Z]+)/g, (command, name: string) =>
      Object.hasOwn(COMMANDS, name) ? (COMMANDS[name] as string) : command,
    )
    .replace(/\\[,;:! ()]|[$~]/g, " ")
    .replace(/\s+/g, " ")
    .trim();
}
