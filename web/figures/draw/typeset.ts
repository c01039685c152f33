// A label as runs of text, with real subscripts, powers and italic symbols.
import { exponentIn } from "../../domain/rounding.ts";

export interface Run {
  text: string;
  /** Of the font's size. */
  scale: number;
  /** Above the baseline, in ems. */
  rise: number;
  italic: boolean;
}

/** What print has a symbol for. */
const SYMBOLIC: [RegExp, string][] = [
  [/ν_([φθr])/g, "ν_{$1}"],
  [/M☉/g, "M_{⊙}"],
  [/\(orbital\)/g, "(ν_{φ})"],
  [/\(periastron\)/g, "(ν_{per})"],
  [/\(nodal\)/g, "(ν_{nod})"],
];

const PIECES =
  /(_\{[^}]*\}|[⁻⁰¹²³⁴-⁹]+|\bM(?=_\{⊙)|ν(?=_\{)|GM\/c|cJ\/GM|\b[Marjq](?=[₀-₉]* [=≤≥] )|^[Marjq](?=[₀-₉]*(?: \(|$)))/;

export function typeset(label: string): Run[] {
  const marked = SYMBOLIC.reduce(
    (text, [pattern, symbol]) => text.replace(pattern, symbol),
    label.normalize("NFC").replace(/[₀-₉]+/g, (digits) => `_{${digits.normalize("NFKC")}}`),
  );
  return marked.split(PIECES).flatMap((text, index): Run[] => {
    if (index % 2 === 0) return text ? [{ text, scale: 1, rise: 0, italic: false }] : [];
    if (text.startsWith("_"))
      return [{ text: text.slice(2, -1), scale: 0.72, rise: -0.2, italic: false }];
    if (/^[⁻⁰¹²³⁴-⁹]/.test(text))
      return [{ text: exponentIn(text).replace("-", "−"), scale: 0.72, rise: 0.38, italic: false }];
    return [{ text, scale: 1, rise: 0, italic: true }];
  });
}
