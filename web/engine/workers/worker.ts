// Runs in a web worker or a worker thread. Whichever starts it defines `port` and `glue` first.
import { type Core, type Glue, instantiate } from "../core.ts";
import { type Reply, type Request, runJob } from "./jobs.ts";

declare const port: {
  onmessage: (event: { data: Request }) => void;
  postMessage(reply: Reply, transfer?: ArrayBuffer[]): void;
};

declare const glue: Glue;

let core: Promise<Core>;

port.onmessage = async ({ data }) => {
  try {
    if ("module" in data) {
      core = instantiate(glue, data.module);
      await core;
      port.postMessage("ready");
      return;
    }
    const done = runJob(await core, data);
    port.postMessage(done, done.value instanceof Uint8Array ? [done.value.buffer] : []);
  } catch (error) {
    port.postMessage({ failure: String(error) });
  }
};
