// A file that is read in pieces, and inflated on the way if it is gzipped.

import { joined } from "../../domain/bytes.ts";
import type { BlobLike, SpectrumFile } from "../../domain/spectrumTypes.ts";
import { gunzipper, isGzip, ZIPPED_PIECE } from "./archive.ts";
import { FileProblem } from "./problem.ts";

export interface Source {
  /** Reads from the start. */
  open(): Reader;
  /** As stored. */
  size: number;
}

export interface Reader {
  /** Fewer bytes only at the end. It may be called again before it has answered. */
  read(count: number): Promise<Uint8Array>;
  /** Whether there was that much to skip. */
  skip(count: number): Promise<boolean>;
}

/** About a thousand million events. */
const MOST_SPECTRUM_BYTES = 2e10;

const tooLarge = (): FileProblem =>
  new FileProblem(
    "too-large",
    "This is over the limit of 20 GB. Split the observation, or keep fewer columns.",
  );

type Slicer = (from: number, to: number) => Promise<Uint8Array> | Uint8Array;

function rawReader(slice: Slicer, size: number): Reader {
  let at = 0;
  return {
    async read(count) {
      const from = Math.min(at, size);
      at += count;
      return slice(from, Math.min(at, size));
    },
    async skip(count) {
      at += count;
      return at <= size;
    },
  };
}

function gzipReader(zipped: Reader, size: number): Reader {
  const inflate = gunzipper();
  const ready: Uint8Array[] = [];
  let unread = size;
  async function next(): Promise<Uint8Array | undefined> {
    while (ready.length === 0 && unread > 0) {
      unread -= ZIPPED_PIECE;
      ready.push(...inflate(await zipped.read(ZIPPED_PIECE), unread <= 0));
    }
    return ready.shift();
  }
  let spare: Uint8Array = new Uint8Array(0);
  let total = 0;
  async function take(count: number, use: (piece: Uint8Array) => void): Promise<boolean> {
    for (let wanted = count; wanted > 0; ) {
      if (spare.length === 0) {
        const value = await next();
        if (!value) return false;
        spare = value;
        total += value.length;
        if (total > MOST_SPECTRUM_BYTES) throw tooLarge();
      }
      const piece = spare.subarray(0, wanted);
      spare = spare.subarray(piece.length);
      wanted -= piece.length;
      use(piece);
    }
    return true;
  }
  let last: Promise<unknown> = Promise.resolve();
  return {
    async read(count) {
      const taken: Uint8Array[] = [];
      last = last.then(() => take(count, (piece) => taken.push(piece)));
      await last;
      return joined(taken);
    },
    skip: (count) => take(count, () => {}),
  };
}

export async function sourceOf(
  file: SpectrumFile,
  signal: AbortSignal | undefined,
): Promise<Source> {
  const bytes =
    typeof file === "string"
      ? new TextEncoder().encode(file)
      : file instanceof ArrayBuffer
        ? new Uint8Array(file)
        : ArrayBuffer.isView(file)
          ? file
          : undefined;
  const blob = file as BlobLike;
  if (!bytes && typeof blob?.slice !== "function")
    throw new FileProblem("malformed", "Give the file as bytes, text or a Blob.");
  const size = bytes?.length ?? blob.size;
  if (size > MOST_SPECTRUM_BYTES) throw tooLarge();
  const slice: Slicer = async (from, to) => {
    signal?.throwIfAborted();
    return bytes
      ? bytes.subarray(from, to)
      : new Uint8Array(await blob.slice(from, to).arrayBuffer());
  };
  const zipped = isGzip(await rawReader(slice, size).read(2));
  return {
    size,
    open: () => (zipped ? gzipReader(rawReader(slice, size), size) : rawReader(slice, size)),
  };
}
