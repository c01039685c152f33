// Modules that the build supplies (scripts/bundle.js).

declare module "built:glue" {
  /** Gives Emscripten's loader. It uses nothing from outside itself. */
  const glue: import("./core.ts").Glue;
  export default glue;
}

/** The WebAssembly, deflated and in base 64. */
declare module "built:wasm" {
  const base64: string;
  export default base64;
}

/** The source of web/engine/workers/worker.ts, bundled as a classic script. */
declare module "built:worker" {
  const source: string;
  export default source;
}

/** thread.node.ts or thread.browser.ts. */
declare module "built:thread" {
  export const startThread: import("./workers/thread.ts").StartThread;
  export const processorCount: () => number;
}

declare module "built:version" {
  const version: string;
  export default version;
}
