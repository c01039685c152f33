// The compiled WebAssembly, and the calling thread's own copy of it for quick calls.
import glue from "built:glue";
import base64 from "built:wasm";
import { fromBase64, joined } from "../domain/bytes.ts";
import { PrecessError } from "../domain/errors.ts";
import { type Core, instantiate } from "./core.ts";

let compiled: Promise<WebAssembly.Module> | undefined;
let core: Promise<Core> | undefined;

/** By streams alone: a Response or a Blob would wait for the page's first drawing. */
async function inflated(): Promise<Uint8Array<ArrayBuffer>> {
  const { readable, writable } = new DecompressionStream("deflate");
  const writer = writable.getWriter();
  writer.write(fromBase64(base64));
  writer.close();
  const reader = readable.getReader();
  const pieces: Uint8Array[] = [];
  for (let next = await reader.read(); !next.done; next = await reader.read())
    pieces.push(next.value);
  return joined(pieces);
}

async function compile(): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(await inflated());
  } catch {
    const reason =
      "Precess needs WebAssembly with SIMD, which is unavailable here. Use a current browser " +
      "with WebAssembly switched on. A site's content security policy must allow 'wasm-unsafe-eval'.";
    throw new PrecessError("no-webassembly", "", "", reason);
  }
}

export function compiledModule(): Promise<WebAssembly.Module> {
  compiled ??= compile();
  return compiled;
}

export function localCore(): Promise<Core> {
  core ??= compiledModule().then((module) => instantiate(glue, module));
  return core;
}
