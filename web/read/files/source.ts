// A file that is read in pieces, and inflated on the way if it is gzipped.

import { joined } from "../../domain/bytes.ts";
import { type ErrorCode, PrecessError } from "../../domain/errors.ts";
import type { BlobLike, SpectrumFile } from "../../domain/spectrumTypes.ts";
import { isGzip } from "../files/inflate.ts";
import { damaged } from "../files/problem.ts";

export const spectrumProblem = (code: ErrorCode, reason: string): PrecessError =>
  new PrecessError(code, "file", "Spectrum", reason);

export const cutShort = (kind: string): PrecessError =>
  spectrumProblem("malformed", damaged(kind).reason);

export interface Source {
  name: string;
  /** Reads from the start. */
  open(): Reader;
  /** As stored. */
  size: number;
}

export interface Reader {
  /** Fewer bytes only at the end. */
  read(count: number): Promise<Uint8Array>;
  /** Whether there was that much to skip. */
  skip(count: number): Promise<boolean>;
}

/** About a thousand million events. */
const MOST_SPECTRUM_BYTES = 2e10;

const tooLarge = (): PrecessError =>
  spectrumProblem(
    "too-large",
    "This is over the limit of 20 GB. Split the observation, or keep fewer columns.",
  );

type Slicer = (from: number, to: number) => Promise<Uint8Array> | Uint8Array;

function plainReader(slice: Slicer, size: number): Reader {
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

/** Deflate swells a piece at most a thousandfold. */
const ZIPPED_PIECE = 65_536;

function gzipReader(zipped: Reader): Reader {
  const pieces = new ReadableStream<BufferSource>({
    async pull(controller) {
      const piece = await zipped.read(ZIPPED_PIECE);
      if (piece.length > 0) controller.enqueue(piece as Uint8Array<ArrayBuffer>);
      else controller.close();
    },
  })
    .pipeThrough(new DecompressionStream("gzip"))
    .getReader();
  let spare: Uint8Array = new Uint8Array(0);
  let total = 0;
  async function take(count: number, use: (piece: Uint8Array) => void): Promise<boolean> {
    for (let wanted = count; wanted > 0; ) {
      if (spare.length === 0) {
        const { value } = await pieces.read().catch(() => Promise.reject(cutShort("gzip file")));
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
  return {
    async read(count) {
      const taken: Uint8Array[] = [];
      await take(count, (piece) => taken.push(piece));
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
    throw spectrumProblem("malformed", "Give the file as bytes, text or a Blob.");
  const size = bytes?.length ?? blob.size;
  if (size > MOST_SPECTRUM_BYTES) throw tooLarge();
  const slice: Slicer = async (from, to) => {
    signal?.throwIfAborted();
    return bytes
      ? bytes.subarray(from, to)
      : new Uint8Array(await blob.slice(from, to).arrayBuffer());
  };
  const zipped = isGzip(await plainReader(slice, size).read(2));
  return {
    name: (!bytes && blob.name) || "",
    size,
    open: () => (zipped ? gzipReader(plainReader(slice, size)) : plainReader(slice, size)),
  };
}
