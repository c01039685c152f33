// The text of a metric as tokens, each of which knows its place.

import { PrecessError } from "../errors.ts";
import { quoted } from "../phrases.ts";

export interface Place {
  line: number;
  column: number;
}

export interface Token extends Place {
  /** A statement ends at a semicolon or with its line. */
  kind: "number" | "name" | "sign" | "end";
  text: string;
  /** The rest of its line, from the token on, for a message that shows a mend. */
  rest: string;
}

export const mistake = ({ line, column }: Place, reason: string): PrecessError =>
  new PrecessError("malformed", "metric", "Metric", `Line ${line}, column ${column}: ${reason}`);

const TOKEN =
  /(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(?<name>\p{L}[\p{L}\d_₀-₉]*)|(?<raised>⁻?[⁰¹²³⁴-⁹]+)|\*\*|<=|\S/gu;

/** These come from papers and word processors. */
const SAME_AS: Record<string, string> = {
  "**": "^",
  "−": "-",
  "–": "-",
  "×": "*",
  "·": "*",
  "⋅": "*",
  "<=": "<",
  "≤": "<",
};

function adviceFor(sign: string): string {
  if ("[]{}".includes(sign)) return " Use round brackets.";
  if (sign === "\\") return " Write plain formulas, such as (1 - 2/r)^2, and not LaTeX.";
  if (sign === ",") return " Write decimals with a point, and give a function one argument.";
  if (sign === "√") return " Write sqrt(r).";
  return ">≥".includes(sign) ? " Write a range from low to high, as in 0 < g < 0.7." : "";
}

export const strayProblem = (token: Token): PrecessError =>
  mistake(token, `${quoted(token.text)} cannot stand here.${adviceFor(token.text)}`);

export const linesOf = (text: string): string[] =>
  text.split(/\r\n|[\r\n\u2028\u2029]/).map((line) => line.replace(/#.*/s, ""));

export function tokensOf(text: string): Token[] {
  return linesOf(text.replace(/[\ufeff\u200b]/g, "")).flatMap((code, index) => {
    const at = (kind: Token["kind"], text: string, start: number): Token => ({
      kind,
      text,
      line: index + 1,
      column: start + 1,
      rest: code.slice(start, start + 80),
    });
    const tokens = [...code.matchAll(TOKEN)].flatMap(({ 0: typed, index: start, groups = {} }) => {
      if (groups.raised) {
        const exponent = typed.normalize("NFKC").replace("−", "-");
        return [at("sign", "^", start), at("number", exponent, start)];
      }
      const kind = groups.number ? "number" : groups.name ? "name" : typed === ";" ? "end" : "sign";
      return at(kind, kind === "sign" ? (SAME_AS[typed] ?? typed) : typed, start);
    });
    return [...tokens, at("end", "", code.trimEnd().length)];
  });
}
