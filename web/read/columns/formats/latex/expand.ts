// The source that TeX would set: without comments or what is switched off, and with the author's own
// macros expanded. Every row stays on its line.

import { FileProblem } from "../../../files/problem.ts";
import { symbolOf } from "../../../plainText.ts";
import { Cursor } from "./tokens.ts";

interface Macro {
  /** For each argument, its default if it is optional. */
  defaults: (string | undefined)[];
  body: string;
}

/** Macros and conditions may lie this deep in one another, and groups this deep. */
const DEEPEST_MACRO = 12;
const DEEPEST_GROUP = 100;
/** In characters, and in lengths of the source. */
const MOST_ADDED = { least: 2e6, times: 5 };

const breaksIn = (text: string): number => text.split("\n").length - 1;

/** The rest of a definition, after the command that makes it. */
function definitionAt(cursor: Cursor, command: string): [name: string, macro: Macro] {
  const [name = ""] = cursor.arguments("sm");
  let defaults: Macro["defaults"] = [];
  if (command === "let") cursor.takes("=");
  else if (command.endsWith("def"))
    while (cursor.takes(`#${defaults.length + 1}`)) defaults.push(undefined);
  else if (command.includes("Document"))
    defaults = Array.from(cursor.argument().matchAll(/O\{([^{}]*)\}|[mo]/g), ([kind, usual]) =>
      kind === "m" ? undefined : (usual ?? ""),
    );
  else {
    const count = Math.min(Number(cursor.optional()) || 0, 9);
    const first = count > 0 ? cursor.optional() : undefined;
    defaults = Array.from({ length: count }, (_, index) => (index === 0 ? first : undefined));
  }
  return [name.trim(), { defaults, body: cursor.argument().replaceAll("\n", " ") }];
}

/** The two branches of the condition that was just opened. */
function branchesAt(cursor: Cursor): [whenTrue: string, whenFalse: string] {
  const { source, at } = cursor;
  const marks = /\\(?:newif\s*\\if[a-zA-Z]+|(if(?!thenelse|f\b)[a-zA-Z]*|else|fi)(?![a-zA-Z])|.)/gs;
  marks.lastIndex = at;
  let [depth, middle] = [0, -1];
  let mark = marks.exec(source);
  for (; mark; mark = marks.exec(source)) {
    const name = mark[1] ?? "";
    if (name === "else" && depth === 0) middle = mark.index;
    depth += name.startsWith("if") ? 1 : name === "fi" ? -1 : 0;
    if (depth < 0) break;
  }
  const end = mark?.index ?? source.length;
  cursor.at = end + (mark?.[0].length ?? 0);
  return middle < 0
    ? [source.slice(at, end), ""]
    : [source.slice(at, middle), source.slice(middle + "\\else".length, end)];
}

function checkDepth(source: string): void {
  for (let [at, depth] = [0, 0]; at < source.length; at++) {
    const character = source[at];
    if (character === "\\") at++;
    else depth = Math.max(depth + (character === "{" ? 1 : character === "}" ? -1 : 0), 0);
    if (depth > DEEPEST_GROUP)
      throw new FileProblem("malformed", "Too many of this LaTeX's braces are never closed.");
  }
}

const DEFINER =
  /^((re)?newcommand|providecommand|DeclareRobustCommand|(New|Renew|Provide|Declare)DocumentCommand|[gex]?def|let)$/;

/** A command must not run into a letter that follows it. */
const apart = (text: string): string => (/\\[a-zA-Z]+$/.test(text.slice(-40)) ? `${text} ` : text);

export function expanded(file: string): string {
  const macros = new Map<string, Macro>();
  const conditions = new Map(Object.entries({ iffalse: false, iftrue: true, ifmmode: true }));
  let budget = MOST_ADDED.least + MOST_ADDED.times * file.length;

  /** What a command and its arguments stand for, or undefined if they stay. */
  function replacement(name: string, cursor: Cursor, depth: number): string | undefined {
    const macro = macros.get(`\\${name}`);
    const [, switched, state] = /^(.+)(true|false)$/.exec(name) ?? [];
    const isTrue = name === "if" && cursor.takes("0") ? cursor.takes("0") : conditions.get(name);
    if (isTrue !== undefined) {
      const [first, second] = branchesAt(cursor);
      return isTrue
        ? expand(first, depth + 1)
        : "\n".repeat(breaksIn(first)) + expand(second, depth + 1);
    }
    if (macro) {
      const values = macro.defaults.map((usual) =>
        usual === undefined ? cursor.argument() : (cursor.optional() ?? usual),
      );
      const text = macro.body.replace(/(\\[a-zA-Z]+)?#(\d)/g, (_, before, digit) => {
        const value = values[Number(digit) - 1] ?? "";
        budget -= value.length;
        return budget < 0 ? "" : (before ? `${before} ` : "") + value;
      });
      budget -= macro.body.length + 1;
      if (budget < 0) throw new FileProblem("too-large", "This LaTeX's macros expand without end.");
      return apart(expand(text, depth + 1));
    }
    if (DEFINER.test(name)) {
      const [defined, made] = definitionAt(cursor, name);
      // A symbol that Precess knows keeps its meaning.
      if (!symbolOf(defined.slice(1))) macros.set(defined, made);
    } else if (name === "newif") conditions.set(cursor.argument().slice(1), false);
    else if (conditions.has(`if${switched}`)) conditions.set(`if${switched}`, state === "true");
    else if (name === "endinput" || (name === "end" && cursor.takes("{document}")))
      cursor.at = cursor.source.length;
    else if (name === "begin" && cursor.takes("{comment}")) {
      const end = cursor.source.indexOf("\\end{comment}", cursor.at);
      cursor.at = end < 0 ? cursor.source.length : end + "\\end{comment}".length;
    } else return undefined;
    return "";
  }

  function expand(source: string, depth: number): string {
    if (depth > DEEPEST_MACRO) return source;
    const commands = /\\(?:([a-zA-Z]+)|.)/gs;
    const pieces: string[] = [];
    let copied = 0;
    for (let match = commands.exec(source); match; match = commands.exec(source)) {
      const cursor = new Cursor(source, commands.lastIndex);
      const text = match[1] && replacement(match[1], cursor, depth);
      if (text === undefined) continue;
      const lost = breaksIn(source.slice(match.index, cursor.at)) - breaksIn(text);
      pieces.push(apart(source.slice(copied, match.index)) + text + "\n".repeat(Math.max(lost, 0)));
      copied = cursor.at;
      commands.lastIndex = cursor.at;
    }
    return pieces.join("") + source.slice(copied);
  }

  const source = expand(file.replace(/(?<!\\)((?:\\\\)*)%.*/g, "$1"), 0);
  checkDepth(source);
  return source;
}
