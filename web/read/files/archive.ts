// Gzip and zip. Both unpack in small pieces, so that a file that swells past the limit is refused at once.

import { Gunzip, Unzip, UnzipInflate } from "fflate";
import { joined } from "../../domain/bytes.ts";
import { crc32 } from "./crc32.ts";
import { checkSize, damaged } from "./problem.ts";
import { asciiOf } from "./text.ts";

/** Deflate swells a piece at most a thousandfold. */
const PIECE = 8192;

/** `open` makes a stream, and passes each piece that comes out of it to `keep`. */
function unpack(
  bytes: Uint8Array,
  kind: string,
  open: (keep: (piece: Uint8Array, pieces: Uint8Array[]) => void) => Gunzip | Unzip,
): void {
  let size = 0;
  const stream = open((piece, pieces) => {
    size += piece.length;
    pieces.push(piece);
  });
  for (let start = 0; start < bytes.length; start += PIECE) {
    try {
      stream.push(bytes.subarray(start, start + PIECE), start + PIECE >= bytes.length);
    } catch {
      throw damaged(kind);
    }
    checkSize(size, " once unpacked");
  }
}

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export function gunzip(bytes: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  unpack(bytes, "gzip file", (keep) => new Gunzip((piece) => keep(piece, pieces)));
  const whole = joined(pieces);
  // fflate checks no sum, and a changed bit can unpack to other digits. Joined gzip files have a sum each.
  const trailer = new DataView(bytes.buffer, bytes.byteOffset + Math.max(bytes.length - 8, 0));
  const lastLength = bytes.length < 18 ? Infinity : trailer.getUint32(4, true);
  if (
    lastLength > whole.length ||
    crc32(whole.subarray(whole.length - lastLength)) !== trailer.getUint32(0, true)
  )
    throw damaged("gzip file");
  return whole;
}

/** The wanted files of a zip archive, by name. */
export function unzip(bytes: Uint8Array, kind: string, wanted: RegExp): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array[]>();
  unpack(bytes, kind, (keep) => {
    const stream = new Unzip((file) => {
      if (!wanted.test(file.name)) return;
      const pieces: Uint8Array[] = [];
      files.set(file.name, pieces);
      file.ondata = (error, piece) => {
        if (error) throw error;
        keep(piece, pieces);
      };
      file.start();
    });
    stream.register(UnzipInflate);
    return stream;
  });
  const unpacked = new Map([...files].map(([name, pieces]) => [name, joined(pieces)]));
  // Each file's sum is in the directory at the archive's end, 16 bytes into its entry.
  const text = asciiOf(bytes, 0, bytes.length);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (const [name, content] of unpacked) {
    let at = text.lastIndexOf(name);
    while (at > 46 && !text.startsWith("PK\x01\x02", at - 46)) at = text.lastIndexOf(name, at - 1);
    if (at <= 46 || view.getUint32(at - 30, true) !== crc32(content)) throw damaged(kind);
  }
  if (!text.includes("PK\x05\x06")) throw damaged(kind);
  return unpacked;
}
