import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { StartThread } from "./thread.ts";

const PRELUDE = 'const port=require("node:worker_threads").parentPort;';

export const startThread: StartThread = (source, onReply, onDeath) => {
  // Inherited flags such as --input-type=module would change how the source is read.
  const worker = new Worker(PRELUDE + source, { eval: true, execArgv: [] });
  worker.on("message", onReply);
  worker.on("error", (error) => onDeath(String(error)));
  worker.on("exit", () => onDeath("the worker exited"));
  return {
    post: (request) => worker.postMessage(request),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    stop: () => void worker.terminate(),
  };
};

export const processorCount = availableParallelism;
