// The process behind the Python package. It answers one call at a time, and ends with its pipe.

import { UsageError } from "../cli/arguments.ts";
import { PrecessError } from "../domain/errors.ts";
import { CALLS, type Caller } from "./calls.ts";
import { inPythonNames, snakeCase } from "./keywords.ts";
import { received, send } from "./messages.ts";

interface Request {
  call: keyof typeof CALLS;
  arguments: unknown[];
}

function problemOf(error: unknown): Record<"message" | "field" | "code", string> {
  if (error instanceof PrecessError)
    return {
      message: inPythonNames(error.message),
      field: snakeCase(error.field),
      code: error.code,
    };
  if (error instanceof UsageError)
    return { message: error.message, field: "file", code: "unsupported-file" };
  return { message: String((error as Error).stack ?? error), field: "", code: "internal" };
}

async function answer({ call, arguments: given }: Request): Promise<void> {
  const warnings: { code: string; message: string }[] = [];
  let isRunning = true;
  const caller: Caller = {
    warn(more) {
      for (const one of more) {
        const { code, message } = typeof one === "string" ? { code: "table", message: one } : one;
        warnings.push({ code, message: inPythonNames(message) });
      }
    },
    onProgress: ({ done, total }) => isRunning && done < total && send({ progress: [done, total] }),
  };
  try {
    const value = await (CALLS[call] as (...values: unknown[]) => unknown)(caller, ...given);
    send({ value, warnings });
  } catch (error) {
    send({ error: problemOf(error), warnings });
  }
  isRunning = false;
}

// Reading goes on during a call, so that a closed pipe ends even a long one.
async function serve(): Promise<void> {
  for await (const request of received()) void answer(request as Request);
}

void serve();
