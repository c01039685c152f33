// Precess's own words for files that must be ASCII. Other characters are a user's, and stay.
import { exponentIn } from "../domain/rounding.ts";

const SPELLINGS: Record<string, string> = {
  "±": "+/-",
  "−": "-",
  "–": "-",
  "×": "x",
  "≤": "<=",
  "≥": ">=",
  "“": '"',
  "”": '"',
  "…": "...",
  "☉": "sun",
  "²": "^2",
  µ: "u",
  α: "alpha",
  β: "beta",
  χ: "chi",
  ν: "nu",
  φ: "phi",
  θ: "theta",
  σ: " sigma",
  Δ: "delta ",
};

export const inAscii = (text: string): string =>
  text
    .replace(
      /( × )?10([⁻⁰¹²³⁴-⁹]+)/g,
      (_, times, power) => `${times ? "" : 1}e${exponentIn(power)}`,
    )
    .replace(/[₀-₉]/g, (digit) => digit.normalize("NFKC"))
    .replace(/\P{ASCII}/gu, (character) => SPELLINGS[character] ?? character);
