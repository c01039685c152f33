export type ErrorCode =
  | "malformed"
  | "ambiguous"
  | "out-of-range"
  | "out-of-order"
  | "insufficient"
  | "inside-isco"
  | "unsupported-file"
  | "too-large"
  | "no-webassembly";

/** Input that cannot be used. `field` names the input or option, and `message` starts with it. */
export class PrecessError extends Error {
  override readonly name = "PrecessError";
  readonly code: ErrorCode;
  readonly field: string;
  /** The message without the field's name, for showing beside the field. */
  readonly reason: string;

  constructor(code: ErrorCode, field: string, label: string, reason: string) {
    super(label ? `${label}: ${reason}` : reason);
    this.code = code;
    this.field = field;
    this.reason = reason;
  }
}

/** Runs `read`, and returns a PrecessError instead of throwing it. */
export function attempt<T>(read: () => T): T | PrecessError {
  try {
    return read();
  } catch (error) {
    if (error instanceof PrecessError) return error;
    throw error;
  }
}

/** Passes a PrecessError on as a value, so that one bad file does not stop the others. */
export const orProblem = <T>(work: Promise<T>): Promise<T | PrecessError> =>
  work.catch((error) =>
    error instanceof PrecessError && error.code !== "no-webassembly"
      ? error
      : Promise.reject(error),
  );
