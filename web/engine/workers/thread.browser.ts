import type { StartThread } from "./thread.ts";

// A classic worker from a Blob is the one kind that starts from file:// and in a sandboxed frame.
let url: string | undefined;

export const startThread: StartThread = (source, onReply, onDeath) => {
  url ??= URL.createObjectURL(new Blob(["const port=self;", source], { type: "text/javascript" }));
  const worker = new Worker(url);
  worker.onmessage = (event) => onReply(event.data);
  worker.onmessageerror = () => onDeath("a message could not be read");
  worker.onerror = (event) => {
    event.preventDefault();
    onDeath(event.message ?? "the worker was blocked");
  };
  return {
    post: (request) => worker.postMessage(request),
    setBusy() {},
    stop: () => worker.terminate(),
  };
};

export const processorCount = (): number => globalThis.navigator?.hardwareConcurrency ?? 2;
