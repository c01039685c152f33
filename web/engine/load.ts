// The compiled WebAssembly, and the calling thread's own copy of it for quick calls.
import base64 from "built:wasm";
import { PrecessError } from "../domain/errors.ts";
import type { Geometry } from "../domain/types.ts";
import { joined } from "../read/files/inflate.ts";
import { type Core, instantiate } from "./core.ts";

let compiled: Promise<WebAssembly.Module> | undefined;
let core: Promise<Core> | undefined;

function decoded(): Uint8Array<ArrayBuffer> {
  const { fromBase64 } = Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> };
  if (fromBase64) return fromBase64(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** By streams alone: a Response or a Blob would wait for the page's first drawing. */
async function inflated(): Promise<Uint8Array<ArrayBuffer>> {
  const { readable, writable } = new DecompressionStream("deflate");
  const writer = writable.getWriter();
  writer.write(decoded());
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
  core ??= compiledModule().then(instantiate);
  return core;
}

export async function geometry(mass: number, spin: number): Promise<Geometry> {
  return (await localCore()).geometry(mass, spin);
}
