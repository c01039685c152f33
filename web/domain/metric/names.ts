// Which names a metric may use, and what to say of the others.

import type { PrecessError } from "../errors.ts";
import { quoted } from "../phrases.ts";
import { LABELS } from "../quantities.ts";
import { didYouMean } from "../spelling.ts";
import type { Statement } from "./syntax.ts";
import { mistake, type Token } from "./tokens.ts";

const GREEK: Record<string, string> = {
  θ: "theta",
  ϑ: "theta",
  φ: "phi",
  ϕ: "phi",
  π: "pi",
  Ω: "Omega",
};

/** The language's own names may be written with Greek letters too, as in g_θθ. */
export const spellingOf = (name: string): string =>
  /^([θϑπ]$|g_|Ω_|Omega_)/.test(name)
    ? name.replace(/./gu, (letter) => GREEK[letter] ?? letter)
    : name;

const MEANINGS = new Map([
  ["r", "the radius"],
  ["a", "the spin"],
  ["theta", "the polar angle"],
  ["M", "the mass, which is 1 in these units"],
  ["pi", "a constant"],
]);

/** A parameter stands under its own name in inputs and results, beside these. */
const FIELDS_BESIDE =
  /^(deformation\d|direction|accepted|rejected|checks|plots|allowed|bounds|radiusErrors|observations|label|name|parameters|chiSquare|dof|pValue|scatter|linearised|pulls|toJSON|then)$/;

const LONGEST_NAME = 30;

export function checkNewName(
  token: Token,
  taken: Map<string, unknown>,
  isParameter: boolean,
): void {
  const { text } = token;
  const meaning = MEANINGS.get(spellingOf(text));
  if (meaning) throw mistake(token, `${text} is ${meaning}. Choose another name.`);
  if (taken.has(spellingOf(text)))
    throw mistake(token, `${quoted(text)} has been defined already.`);
  if (text.length > LONGEST_NAME)
    throw mistake(token, `A name may have at most ${LONGEST_NAME} letters.`);
  if (isParameter && (text in LABELS || FIELDS_BESIDE.test(text)))
    throw mistake(
      token,
      `${quoted(text)} already names a part of Precess's results. Choose another name.`,
    );
}

function mendOf(name: string, known: string[]): string {
  if (name === "e") return " Write exp(x) for a power of e.";
  const first = known.find((one) => name.startsWith(one) && known.includes(name.slice(one.length)));
  if (first) return ` Did you mean ${first}*${name.slice(first.length)}?`;
  return (
    didYouMean(name, known) ||
    ` To make it a parameter, give its range first, as in 0 < ${name} < 1.`
  );
}

export function unknownName(token: Token, known: string[], statements: Statement[]): PrecessError {
  const later = statements.find(({ name }) => name.text === token.text)?.name;
  return mistake(
    token,
    later
      ? `${quoted(token.text)} is defined on line ${later.line}, and can be used only after that.`
      : `${quoted(token.text)} has not been defined.${mendOf(token.text.slice(0, LONGEST_NAME), known)}`,
  );
}
