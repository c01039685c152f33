// A metric's statements as mathematics. One layout serves LaTeX and the page's MathML.

import { forwardModelOf, type Physics } from "../domain/forwardModels.ts";
import { GREEK_LETTERS } from "../domain/greek.ts";
import type { Expression, Statement } from "../domain/metric/syntax.ts";
import { listed } from "../domain/phrases.ts";
import { escapeLatex } from "./latexText.ts";

export interface Notation<T> {
  /** A name of one letter is set in italics, and a longer one upright. */
  name(text: string): T;
  number(text: string): T;
  sign(text: string): T;
  row(parts: T[]): T;
  brackets(inside: T, opening: string, closing: string): T;
  fraction(top: T, bottom: T): T;
  power(base: T, exponent: T): T;
  index(base: T, index: T): T;
  root(inside: T): T;
}

/** A part needs brackets where its rank is below the one that its place asks for. */
const RANKS = { "+": 1, "-": 1, negative: 1, "*": 2, "/": 3, "^": 4, call: 4, name: 5, number: 5 };

function rankOf(one: Expression): number {
  if (one.kind === "number" && /[e-]/i.test(one.text)) return RANKS["*"];
  return RANKS[one.kind === "binary" ? one.operator : one.kind];
}

const inGreek = (name: string): string =>
  GREEK_LETTERS.get(name) ??
  name.replace(/theta|phi/g, (word) => GREEK_LETTERS.get(word) as string);

function nameIn<T>(n: Notation<T>, typed: string): T {
  const [, rate] = /^(?:Omega|Ω)_(r|theta|θ)2$/.exec(typed) ?? [];
  if (rate) return n.power(nameIn(n, `Omega_${rate}`), n.number("2"));
  const [, base = "", index] =
    /^(.+?)(?:_(.+)|(?<=\D)(\d+))?$/u.exec(typed.normalize("NFKC"))?.filter(Boolean) ?? [];
  const letters =
    index && /^(g|Ω)$/.test(inGreek(base)) ? [...inGreek(index)] : [inGreek(index ?? "")];
  const symbol = n.name(GREEK_LETTERS.get(base) ?? base);
  return index ? n.index(symbol, n.row(letters.map(n.name))) : symbol;
}

function numberIn<T>(n: Notation<T>, text: string): T {
  const [digits = "", exponent] = text.split(/e/i);
  const signed = (number: string): T => n.number(number.replace("-", "−").replace("+", ""));
  return exponent
    ? n.row([signed(digits), n.sign("×"), n.power(n.number("10"), signed(exponent))])
    : signed(digits);
}

const startsWithDigit = (one: Expression): boolean =>
  one.kind === "number" || (one.kind === "binary" && startsWithDigit(one.left));

function laidOut<T>(n: Notation<T>, one: Expression, least = 0): T {
  if (rankOf(one) < least) return n.brackets(laidOut(n, one), "(", ")");
  if (one.kind === "number") return numberIn(n, one.text);
  if (one.kind === "name") return nameIn(n, one.name.text);
  if (one.kind === "negative") return n.row([n.sign("−"), laidOut(n, one.argument, RANKS["*"])]);
  if (one.kind === "call") {
    const inside = laidOut(n, one.argument);
    if (one.name === "sqrt") return n.root(inside);
    if (one.name === "abs") return n.brackets(inside, "|", "|");
    // Both log and ln are the natural logarithm.
    return n.row([n.name(one.name === "log" ? "ln" : one.name), n.brackets(inside, "(", ")")]);
  }
  const { operator, left, right } = one;
  if (operator === "/") return n.fraction(laidOut(n, left), laidOut(n, right));
  if (operator === "^")
    return n.power(
      laidOut(n, left, left.kind === "call" && left.name !== "sqrt" ? 0 : RANKS.name),
      laidOut(n, right),
    );
  const sign = operator === "*" ? (startsWithDigit(right) ? "⋅" : " ") : operator.replace("-", "−");
  return n.row([
    laidOut(n, left, left.kind === "negative" ? 0 : RANKS[operator]),
    n.sign(sign),
    laidOut(n, right, RANKS["*"]),
  ]);
}

export function typeset<T>(n: Notation<T>, statement: Statement): T {
  const name = nameIn(n, statement.name.text);
  return n.row(
    statement.kind === "range"
      ? [laidOut(n, statement.low), n.sign("<"), name, n.sign("<"), laidOut(n, statement.high)]
      : [name, n.sign("="), laidOut(n, statement.formula)],
  );
}

const SIGNS: Record<string, string> = { "−": "-", "×": "\\times", "⋅": "\\cdot", " ": "\\," };

const LATEX: Notation<string> = {
  name(text) {
    const letters = [...text].map((letter) => {
      const escaped = escapeLatex(letter);
      return /^\$.*\$$/.test(escaped)
        ? `{${escaped.slice(1, -1)}}`
        : /^\w$/.test(escaped)
          ? escaped
          : `\\mbox{${escaped}}`;
    });
    return letters.length > 1 ? `\\mathrm{${letters.join("")}}` : letters.join("");
  },
  number: (text) => text.replace("−", "-"),
  sign: (text) => SIGNS[text] ?? text,
  row: (parts) => parts.join(" "),
  brackets: (inside, opening, closing) => `\\left${opening}${inside}\\right${closing}`,
  fraction: (top, bottom) => `\\frac{${top}}{${bottom}}`,
  power: (base, exponent) => `{${base}}^{${exponent}}`,
  index: (base, index) => `${base}_{${index}}`,
  root: (inside) => `\\sqrt{${inside}}`,
};

/** Gives the sentence that states a typed metric, if there is one. */
export function metricLatex(physics: Physics): string[] {
  const statements = (physics.metric && forwardModelOf(physics).metric?.statements) || [];
  const formulas = (statements as Statement[]).map((statement) => `$${typeset(LATEX, statement)}$`);
  return formulas.length > 0
    ? [`In units with $G = c = M = 1$, the metric is given by ${listed(formulas)}.`]
    : [];
}
