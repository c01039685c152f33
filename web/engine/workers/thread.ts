// What the pool needs of a web worker or a worker thread.
import type { Reply, Request } from "./jobs.ts";

export interface Thread {
  post(request: Request): void;
  /** An idle thread must not keep a Node process alive. */
  setBusy(busy: boolean): void;
  stop(): void;
}

export type StartThread = (
  source: string,
  onReply: (reply: Reply) => void,
  onDeath: (cause: string) => void,
) => Thread;
