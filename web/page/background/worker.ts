// Work that grows with a table runs in a worker of its own, which is stopped when it is done. The
// worker runs the page's own script, so that the page need not carry any code twice.

import { type ErrorCode, PrecessError } from "../../domain/errors.ts";
import { type Message, receiver, send } from "./messages.ts";

/** The function that holds the whole script (scripts/bundle.js). */
declare const precessScript: () => void;

type Tasks = typeof import("./tasks.ts");
type Done<N extends keyof Tasks> = Awaited<ReturnType<Tasks[N]>>;

interface Request {
  name: keyof Tasks;
  args: unknown[];
}

/** A PrecessError would lose its fields on the way. */
type Reply =
  | { value: unknown }
  | { problem: { code: ErrorCode; field: string; reason: string; message: string } }
  | { crash: unknown };

/** The tasks and their parsers are set up only now, so that the page opens no slower for them. */
async function run({ name, args }: Request): Promise<unknown> {
  const tasks = await import("./tasks.ts");
  return (tasks[name] as (...values: unknown[]) => unknown)(...args);
}

export const isBackground = typeof document === "undefined";

export function serveTask(): void {
  self.onmessage = receiver(async (request: Request) => {
    const reply = await run(request).then(
      (value): Reply => ({ value }),
      (error): Reply =>
        error instanceof PrecessError
          ? { problem: { ...error, message: error.message } }
          : { crash: error },
    );
    await send(reply, (message) => self.postMessage(message));
  });
}

let scriptUrl: string | undefined;

/** Undefined where workers are blocked. */
function askWorker(request: Request, signal: AbortSignal | undefined): Promise<Reply | undefined> {
  scriptUrl ??= URL.createObjectURL(
    new Blob([`(${precessScript})()`], { type: "text/javascript" }),
  );
  let worker: Worker;
  try {
    worker = new Worker(scriptUrl);
  } catch {
    return Promise.resolve(undefined);
  }
  return new Promise<Reply | undefined>((resolve, reject) => {
    signal?.addEventListener("abort", () => reject(signal.reason));
    worker.onmessage = receiver(resolve);
    worker.onerror = (event) => {
      event.preventDefault();
      resolve(undefined);
    };
    const post = (message: Message): void => {
      signal?.throwIfAborted();
      worker.postMessage(message);
    };
    send(request, post).catch(reject);
  }).finally(() => worker.terminate());
}

/** Below these, starting a worker takes longer than the task. */
export const LONG = { rows: 100, characters: 20_000 };

/** Runs a task in a worker if it is long, and otherwise here. */
export async function runTask<N extends keyof Tasks>(
  name: N,
  args: Parameters<Tasks[N]>,
  { isLong, signal }: { isLong: boolean; signal?: AbortSignal | undefined },
): Promise<Done<N>> {
  const reply = isLong && (await askWorker({ name, args }, signal));
  if (!reply) return (await run({ name, args })) as Done<N>;
  if ("value" in reply) return reply.value as Done<N>;
  if ("crash" in reply) throw reply.crash;
  const { code, field, reason, message } = reply.problem;
  throw Object.assign(new PrecessError(code, field, "", reason), { message });
}
