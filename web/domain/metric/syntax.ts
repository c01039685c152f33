// The statements of a metric, by recursive descent. docs/metrics.md gives the language.

import { quoted } from "../phrases.ts";
import { mistake, strayProblem, type Token, tokensOf } from "./tokens.ts";

export type Operator = "+" | "-" | "*" | "/" | "^";

export type Expression =
  | { kind: "number"; text: string }
  | { kind: "name"; name: Token }
  | { kind: "call"; name: string; argument: Expression }
  | { kind: "negative"; argument: Expression }
  | { kind: "binary"; operator: Operator; left: Expression; right: Expression };

export type Statement =
  | { kind: "definition"; name: Token; formula: Expression }
  | { kind: "range"; name: Token; low: Expression; high: Expression };

export const FUNCTIONS = "sqrt exp log ln sin cos tan atan sinh cosh tanh erf abs".split(" ");

export const MOST = { characters: 10_000, depth: 50, operations: 1000 };

/** Other programs write these as Sin[x] or ArcTan[x]. */
const functionMeant = (name: string): string | undefined =>
  FUNCTIONS.find((known) => known === name.toLowerCase().replace(/^arc/, "a"));

class Parser {
  readonly #tokens: Token[];
  #at = 0;
  #depth = 0;
  #operations = 0;

  constructor(text: string) {
    this.#tokens = tokensOf(text);
  }

  statements(): Statement[] {
    const statements: Statement[] = [];
    for (; this.#at < this.#tokens.length; this.#at++) {
      if (this.#next.kind !== "end") statements.push(this.#statement());
      if (this.#next.kind !== "end") throw this.#unexpected();
    }
    return statements;
  }

  get #next(): Token {
    return this.#tokens[this.#at] as Token;
  }

  #take<Sign extends string>(...signs: Sign[]): Sign | undefined {
    const sign = signs.find((one) => one === this.#next.text);
    if (sign) this.#at++;
    return sign;
  }

  #statement(): Statement {
    const first = this.#next;
    const [, named, variable] = /^(\p{L}[\p{L}\d_]*) ?([([][^=]*[)\]]) *=/u.exec(first.rest) ?? [];
    if (named) throw mistake(first, `Leave out ${variable}, and write ${named} = …`);
    const low = this.#sum();
    if (low.kind === "name" && this.#take("="))
      return { kind: "definition", name: low.name, formula: this.#sum() };
    if (!this.#take("<") && this.#next.kind !== "end" && this.#next.text !== "=")
      throw this.#unexpected();
    const name = this.#next;
    if (name.kind === "name") this.#at++;
    if (name.kind === "name" && this.#take("<"))
      return { kind: "range", name, low, high: this.#sum() };
    throw mistake(
      first,
      "A line defines a name, as in f = 1 - 2/r, or gives both ends of a parameter's range, as in 0 < g < 0.7.",
    );
  }

  #counted(expression: Expression): Expression {
    if (++this.#operations <= MOST.operations) return expression;
    throw mistake(this.#next, "A metric may have at most 1,000 operations.");
  }

  #chain(operators: Operator[], operand: () => Expression): Expression {
    let left = operand();
    for (let operator = this.#take(...operators); operator; operator = this.#take(...operators))
      left = this.#counted({ kind: "binary", operator, left, right: operand() });
    return left;
  }

  #sum(): Expression {
    return this.#chain(["+", "-"], () => this.#chain(["*", "/"], () => this.#signed()));
  }

  /** A power binds before a sign, and from the right. */
  #signed(): Expression {
    if (++this.#depth > MOST.depth)
      throw mistake(
        this.#next,
        `Brackets, signs and powers may be nested only ${MOST.depth} deep.`,
      );
    const sign = this.#take("+", "-");
    let found = sign ? this.#signed() : this.#atom();
    if (sign === "-") found = this.#counted({ kind: "negative", argument: found });
    if (!sign && this.#take("^"))
      found = this.#counted({ kind: "binary", operator: "^", left: found, right: this.#signed() });
    this.#depth--;
    return found;
  }

  #atom(): Expression {
    const token = this.#next;
    const { kind, text } = token;
    if (kind === "end")
      throw mistake(token, "The formula stops short. A number, a name or a bracket must follow.");
    this.#at++;
    if (kind === "number") {
      if (!Number.isFinite(Number(text))) throw mistake(token, `${quoted(text)} is too large.`);
      return { kind, text };
    }
    if (text === "(") return this.#bracketed(token);
    if (kind !== "name") throw strayProblem(token);
    const opening = this.#next;
    if (FUNCTIONS.includes(text) && this.#take("("))
      return this.#counted({ kind: "call", name: text, argument: this.#bracketed(opening) });
    const meant = functionMeant(text);
    if (meant && (meant === text || /^[([]/.test(opening.text))) {
      const [, power = "", argument = "r"] =
        /^(\^\d+)?[([{]?([^()[\]{}\s]+)/.exec(opening.rest) ?? [];
      throw mistake(
        token,
        `A function is in lower case, with round brackets around its argument. Write ${meant}(${argument})${power}.`,
      );
    }
    return { kind, name: token };
  }

  #bracketed(opening: Token): Expression {
    const inside = this.#sum();
    if (this.#take(")")) return inside;
    throw this.#next.kind === "end"
      ? mistake(opening, "This bracket is never closed.")
      : this.#unexpected();
  }

  #unexpected(): Error {
    const [before, token] = [this.#tokens[this.#at - 1] as Token, this.#next];
    if (token.text === ")") return mistake(token, "This bracket was never opened.");
    if (token.kind === "sign" && token.text !== "(") return strayProblem(token);
    const mend = `A product needs its *. Write ${before.text}*${token.rest.split(/[\s;]/)[0]}.`;
    const isCall = before.kind === "name" && before.text.length > 2 && token.text === "(";
    return isCall
      ? mistake(
          before,
          `${quoted(before.text)} is not a function. The functions are ${FUNCTIONS.join(", ")}. ${mend}`,
        )
      : mistake(token, mend);
  }
}

export const statementsOf = (text: string): Statement[] => new Parser(text).statements();
