// Gzip and zip. Both unpack in small pieces, so that a file that swells past a limit is refused at once.

import { Gunzip, Unzip, UnzipInflate } from "fflate";
import { joined } from "../../domain/bytes.ts";
import { crc32 } from "./crc32.ts";
import { checkSize, damaged } from "./problem.ts";
import { asciiOf } from "./text.ts";

/** Deflate swells a piece at most a thousandfold. */
export const ZIPPED_PIECE = 32_768;

const ONCE_UNPACKED = " once unpacked";

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;
export const isZip = (bytes: Uint8Array): boolean => asciiOf(bytes, 0, 4) === "PK\x03\x04";

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Gives a function that takes a gzip file piece by piece, and returns what each unpacks to. */
export function gunzipper(): (piece: Uint8Array, isLast: boolean) => Uint8Array[] {
  const TRAILER = 8;
  const pieces: Uint8Array[] = [];
  let [sum, tail] = [0, new Uint8Array(0)];
  // Tapes and some archives pad a file with zeros, so those are held back until more data follow.
  let zeros = 0;
  const stream = new Gunzip((piece) => {
    sum = crc32(piece, sum);
    pieces.push(piece);
  });
  stream.onmember = () => {
    sum = 0; // joined gzip files have a sum each
  };
  function push(piece: Uint8Array, isLast: boolean): void {
    try {
      stream.push(piece, isLast);
    } catch {
      throw damaged("gzip file");
    }
    tail = joined([tail, piece.subarray(-TRAILER)]).slice(-TRAILER);
  }
  /** fflate checks no sum, and a changed bit can unpack to other digits. The trailer may end in zeros of its own. */
  function finish(): void {
    for (let own = 0; own <= Math.min(zeros, TRAILER); own++) {
      const trailer = joined([tail, new Uint8Array(own)]).slice(-TRAILER);
      if (trailer.length < TRAILER || viewOf(trailer).getUint32(0, true) !== sum) continue;
      push(new Uint8Array(own), true);
      return;
    }
    throw damaged("gzip file");
  }
  return (piece, isLast) => {
    const end = piece.findLastIndex(Boolean) + 1;
    if (end > 0) push(joined([new Uint8Array(zeros), piece.subarray(0, end)]), false);
    zeros = (end > 0 ? 0 : zeros) + piece.length - end;
    if (isLast) finish();
    return pieces.splice(0);
  };
}

function inPieces(bytes: Uint8Array, push: (piece: Uint8Array, isLast: boolean) => void): void {
  for (let start = 0; start < bytes.length; start += ZIPPED_PIECE)
    push(bytes.subarray(start, start + ZIPPED_PIECE), start + ZIPPED_PIECE >= bytes.length);
}

export function gunzip(bytes: Uint8Array, most: number): Uint8Array {
  const inflate = gunzipper();
  const pieces: Uint8Array[] = [];
  let size = 0;
  inPieces(bytes, (piece, isLast) => {
    for (const made of inflate(piece, isLast)) {
      pieces.push(made);
      size += made.length;
    }
    checkSize(size, most, ONCE_UNPACKED);
  });
  return joined(pieces);
}

/** The check sums in the directory at an archive's end (APPNOTE 4.3.12). */
function listedSums(bytes: Uint8Array): Set<number> {
  const view = viewOf(bytes);
  const [END, ENTRY] = [0x06054b50, 0x02014b50];
  let end = bytes.length - 22;
  while (end >= 0 && view.getUint32(end, true) !== END) end--;
  const sums = new Set<number>();
  for (let at = end - 46; at >= 0; at--)
    if (view.getUint32(at, true) === ENTRY) sums.add(view.getUint32(at + 16, true));
  return sums;
}

/** Folders, pictures, and what macOS adds. */
const UNWANTED = /\/$|(^|\/)(__MACOSX\/|\.[^/]*$)|\.(png|jpe?g|gif|emf|pdf|bin)$/i;

/** The files of a zip archive, by name. */
export function unzip(bytes: Uint8Array, most: number): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array[]>();
  let size = 0;
  const stream = new Unzip((file) => {
    if (UNWANTED.test(file.name)) return;
    const pieces: Uint8Array[] = [];
    files.set(file.name, pieces);
    file.ondata = (error, piece) => {
      if (error) throw error;
      size += piece.length;
      pieces.push(piece);
    };
    file.start();
  });
  stream.register(UnzipInflate);
  const problem = damaged("workbook or zip file");
  inPieces(bytes, (piece, isLast) => {
    try {
      stream.push(piece, isLast);
    } catch {
      throw problem;
    }
    checkSize(size, most, ONCE_UNPACKED);
  });
  const unpacked = new Map([...files].map(([name, pieces]) => [name, joined(pieces)]));
  const sums = listedSums(bytes);
  if (sums.size === 0 || [...unpacked.values()].some((content) => !sums.has(crc32(content))))
    throw problem;
  return unpacked;
}
