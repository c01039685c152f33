import { type ErrorCode, PrecessError } from "../../domain/errors.ts";

export const spectrumProblem = (code: ErrorCode, reason: string): PrecessError =>
  new PrecessError(code, "file", "Spectrum", reason);
