import { type ErrorCode, PrecessError } from "../../domain/errors.ts";

/** A file that cannot be used as a whole. */
export class FileProblem extends PrecessError {
  constructor(code: ErrorCode, reason: string) {
    super(code, "file", "Table", reason);
  }
}

export const damaged = (kind: string): FileProblem =>
  new FileProblem("malformed", `This ${kind} is cut short or damaged. Download or save it again.`);

export const MOST_BYTES = 20_000_000;

export function checkSize(bytes: number, most = MOST_BYTES, when = ""): void {
  if (bytes > most)
    throw new FileProblem(
      "too-large",
      `This is over the limit of ${most / 1e6} MB for its format${when}. Remove unused columns, or split the file.`,
    );
}
