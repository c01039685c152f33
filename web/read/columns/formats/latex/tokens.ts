// LaTeX as TeX reads it: commands, groups and characters, with the author's own macros expanded.

import { FileProblem } from "../../../files/problem.ts";
import { symbolOf } from "../../../plainText.ts";

export interface Token {
  /** A character, a run of plain ones, or a command with its backslash. "{" is a whole group. */
  text: string;
  line: number;
  group?: Token[];
}

const DEEPEST = 100;

const PIECE = /%[^\n]*\n?[ \t]*|\\[a-zA-Z]+|\\.|#\d|\s+|[\d.]+|./gsu;

function tokensOf(source: string): Token[] {
  const open: Token[][] = [[]];
  let line = 1;
  for (const [text] of source.matchAll(PIECE)) {
    const tokens = open.at(-1) as Token[];
    if (text === "{" && open.length < DEEPEST) {
      const group: Token[] = [];
      tokens.push({ text, line, group });
      open.push(group);
    } else if (text === "}" && open.length > 1) open.pop();
    else if (!text.startsWith("%"))
      tokens.push({
        text: /^[ \t\n]+$/.test(text) ? (text.includes("\n") ? "\n" : " ") : text,
        line,
      });
    if (!text.includes("\n")) continue;
    line += text.split("\n").length - 1;
  }
  return open[0] as Token[];
}

export const isSpace = ({ text }: Token): boolean => text === " " || text === "\n";

/** Steps through tokens, and takes commands' arguments from them. */
export class Cursor {
  #at = 0;

  constructor(private readonly tokens: Token[]) {}

  next(): Token | undefined {
    return this.tokens[this.#at++];
  }

  /** Takes the next token that is not a space, if it is this one. */
  takes(text: string): boolean {
    let at = this.#at;
    while (this.tokens[at] && isSpace(this.tokens[at] as Token)) at++;
    if (this.tokens[at]?.text !== text) return false;
    this.#at = at + 1;
    return true;
  }

  /** A group, or else one token. */
  argument(): Token[] {
    let token = this.next();
    while (token && isSpace(token)) token = this.next();
    return token ? (token.group ?? [token]) : [];
  }

  /** An argument in brackets, if one follows at once. */
  optional(open = "[", close = "]"): Token[] | undefined {
    if (this.tokens[this.#at]?.text !== open) return undefined;
    const length = this.tokens
      .slice(this.#at, this.#at + 200)
      .findIndex(({ text }) => text === close);
    if (length < 0) return undefined;
    this.#at += length + 1;
    return this.tokens.slice(this.#at - length, this.#at - 1);
  }

  /** By a signature: m is a required argument, o an optional one, p one in parentheses, and s a star. Gives the required ones. */
  arguments(signature: string): Token[][] {
    return [...signature].flatMap((kind) => {
      if (kind === "s") this.takes("*");
      else if (kind !== "m") this.optional(kind === "p" ? "(" : "[", kind === "p" ? ")" : "]");
      return kind === "m" ? [this.argument()] : [];
    });
  }
}

export const sourceOf = (tokens: Token[] = []): string =>
  tokens
    .map(({ text, group }) => (group ? sourceOf(group) : text))
    .join("")
    .trim();

/** Macros may use one another this deeply, and add this many tokens in all. */
const DEEPEST_MACRO = 8;
const MOST_EXPANDED = 2e6;

/** The tokens, with \newcommand and \def applied. A symbol that Precess knows keeps its meaning. */
export function expanded(source: string): Token[] {
  const macros = new Map<string, { count: number; body: Token[] }>();
  let budget = MOST_EXPANDED;
  const filled = (body: Token[], values: Token[][], line: number): Token[] =>
    body.flatMap(({ text, group }) => {
      if (--budget < 0)
        throw new FileProblem("too-large", "This LaTeX's macros expand without end.");
      const value = /^#\d$/.test(text) ? values[Number(text[1]) - 1] : undefined;
      return value
        ? filled(value, [], line)
        : { text, line, ...(group && { group: filled(group, values, line) }) };
    });
  function expand(tokens: Token[], depth: number): Token[] {
    const cursor = new Cursor(tokens);
    const out: Token[] = [];
    for (let token = cursor.next(); token; token = cursor.next()) {
      const macro = depth < DEEPEST_MACRO ? macros.get(token.text) : undefined;
      if (/^\\((re)?newcommand|providecommand|def)$/.test(token.text)) {
        const name = sourceOf(cursor.arguments("sm")[0]);
        let count = Number(sourceOf(cursor.optional()));
        while (cursor.takes(`#${count + 1}`)) count++;
        const [body = []] = cursor.arguments("om");
        if (name.startsWith("\\") && !symbolOf(name.slice(1)))
          macros.set(name, { count: Math.min(count || 0, 9), body });
      } else if (macro) {
        for (const made of expand(
          filled(macro.body, cursor.arguments("m".repeat(Math.max(macro.count, 0))), token.line),
          depth + 1,
        ))
          out.push(made);
      } else out.push(token.group ? { ...token, group: expand(token.group, depth) } : token);
    }
    return out;
  }
  return expand(tokensOf(source), 0);
}
