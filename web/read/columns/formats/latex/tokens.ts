// LaTeX as TeX reads it: commands, groups and characters. They are taken from the source one at a
// time, so that a long table takes no more memory than its text.

export interface Token {
  /** A character, a run of digits or spaces, or a command with its backslash. "{" is a whole group. */
  text: string;
  /** What a group holds. */
  group?: string;
}

const PIECE = /\\[a-zA-Z]+|\\.|#\d|[ \t\n]+|[\d.]+|./suy;
const SPACES = /[ \t\n]*/y;

/** The index of the first `close` outside any group, or −1. */
function indexOfClose(source: string, close: string, from: number, to: number): number {
  for (let [at, depth] = [from, 0]; at < to; at++) {
    const character = source[at];
    if (character === close && depth === 0) return at;
    if (character === "\\") at++;
    else depth += character === "{" ? 1 : character === "}" ? -1 : 0;
  }
  return -1;
}

/** In characters. A bracket that closes no sooner is text. */
const LONGEST_OPTION = 400;

/** Steps through part of a source, and takes commands' arguments from it. */
export class Cursor {
  constructor(
    readonly source: string,
    public at = 0,
    private readonly end = source.length,
  ) {}

  next(): Token | undefined {
    if (this.at >= this.end) return undefined;
    PIECE.lastIndex = this.at;
    const text = PIECE.exec(this.source)?.[0] ?? " ";
    this.at += text.length;
    if (text !== "{") return { text };
    const [from, close] = [this.at, indexOfClose(this.source, "}", this.at, this.end)];
    this.at = close < 0 ? this.end : close + 1;
    return { text, group: this.source.slice(from, close < 0 ? this.end : close) };
  }

  #afterSpaces(): number {
    SPACES.lastIndex = this.at;
    return this.at + (SPACES.exec(this.source)?.[0].length ?? 0);
  }

  /** Takes this text, if it comes next after any spaces. */
  takes(text: string): boolean {
    const at = this.#afterSpaces();
    if (at >= this.end || !this.source.startsWith(text, at)) return false;
    this.at = at + text.length;
    return true;
  }

  /** What a group holds, or else one token. */
  argument(): string {
    this.at = this.#afterSpaces();
    const token = this.next();
    return token?.group ?? token?.text ?? "";
  }

  /** An argument in brackets, if one follows. After spaces, only one that matches `spaced` counts. */
  optional(open = "[", close = "]", spaced = /^/): string | undefined {
    const at = this.#afterSpaces();
    if (this.source[at] !== open) return undefined;
    const end = indexOfClose(this.source, close, at + 1, Math.min(at + LONGEST_OPTION, this.end));
    const inside = this.source.slice(at + 1, end);
    if (end < 0 || (at > this.at && !spaced.test(inside))) return undefined;
    this.at = end + 1;
    return inside;
  }

  /**
   * By a signature: m is a required argument, o an optional one, l an optional length, p an optional
   * one in parentheses, and s a star. Gives the required ones.
   */
  arguments(signature: string): string[] {
    return [...signature].flatMap((kind) => {
      if (kind === "s") this.takes("*");
      else if (kind === "p") this.optional("(", ")", /^[lr]/);
      else if (kind === "l")
        this.optional("[", "]", /^ *[-+]?[\d.]* *(pt|e[mx]|[cm]m|in|\\[a-z]+) *$/);
      else if (kind === "o") this.optional();
      return kind === "m" ? [this.argument()] : [];
    });
  }
}
