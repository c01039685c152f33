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

export function checkSize(bytes: number, when = ""): void {
  if (bytes > MOST_BYTES)
    throw new FileProblem(
      "too-large",
      `This is over the limit of 20 MB${when}. Remove unused columns, or split the table.`,
    );
}
