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
  ...{ lt: "<", le: "≤", leq: "≤", lesssim: "≲", la: "≲", textless: "<" },
  ...{ gt: ">", ge: "≥", geq: "≥", gtrsim: "≳", ga: "≳", textgreater: ">" },
  ...{
    nu: "ν",
    phi: "φ",
    varphi: "φ",
    theta: "θ",
    sigma: "σ",
    delta: "δ",
    Delta: "Δ",
    Gamma: "Γ",
    chi: "χ",
    ell: "l",
  },
  ...{ ast: "*", star: "*", dagger: "†", dag: "†", ddagger: "‡", ddag: "‡", textpm: "±" },
  ...{ dots: "…", ldots: "…", cdots: "…", nodata: "…", textemdash: "—", textendash: "–" },
};

/** The character that a LaTeX command stands for. */
export const symbolOf = (command: string): string | undefined =>
  Object.hasOwn(COMMANDS, command) ? COMMANDS[command] : undefined;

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
    .replace(/[ªᵃ-ᵛᶜᶠʰʲʳˢˡⁱⁿ]+/g, "^$&")
    .normalize("NFKC")
    .replace(/[\u200b-\u200f\u2060\ufeff]/g, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replaceAll("{,}", ",")
    .replaceAll("\\%", "%")
    .replace(STYLES, " ")
    .replace(/\\([a-zA-Z]+)/g, (command, name: string) => symbolOf(name) ?? command)
    .replace(/\\[,;:! ()]|[$~]/g, " ")
    .replace(/\s+/g, " ")
    .trim();
}

/** Raised letters and digits, daggers and stars: what points to a footnote. A raised sign is an error or a power. */
const NOTE_MARK =
  /(?:\{ ?\})?(?<!(?<![\d.])10 ?)\^ ?(?:\{ ?[([]?(?:[a-z\d*†‡§¶](?: ?, ?)?){1,4}[)\]]? ?\}|\(?[a-z\d*†‡§¶]\)?(?![\w.]))|\^ ?\{? ?[a-z] ?\}?(?!\w)|[†‡§¶]|(?<=[\d})] ?)\*+(?= ?$)|\[[a-z]\]$/g;

/** Takes plain text. */
export const withoutNoteMarks = (text: string): string => text.replace(NOTE_MARK, " ").trim();
