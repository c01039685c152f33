// From a file's bytes to text with \n line ends.
import { FileProblem } from "./problem.ts";

// Some Node releases decode Windows-1252 as Latin-1, and so lose these characters.
const WINDOWS_128_TO_159 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Without a byte-order mark, UTF-16 shows by the zero in one byte of most characters. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "UTF-16LE";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "UTF-16BE";
  const start = bytes.subarray(0, 400);
  const zeros = (parity: number): number =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > start.length / 4) return "UTF-16LE";
  return zeros(0) > start.length / 4 ? "UTF-16BE" : undefined;
}

function decodeBytes(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  // One stray byte does not make a UTF-8 file Windows-1252: the more common kind decides.
  const utf8 = new TextDecoder().decode(bytes);
  const invalid = utf8.length - utf8.replaceAll("\ufffd", "").length;
  if (invalid === 0 || invalid < utf8.replace(/[\p{ASCII}\ufffd]+/gu, "").length) return utf8;
  return new TextDecoder("windows-1252")
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (c) => WINDOWS_128_TO_159[c.charCodeAt(0) - 128] as string);
}

export function decode(file: Uint8Array | string): string {
  const text = typeof file === "string" ? file : decodeBytes(file);
  if (text.includes("\0"))
    throw new FileProblem(
      "unsupported-file",
      "This is not a text file, FITS file or workbook. Save the table as CSV.",
    );
  // Joined files repeat the byte-order mark, and DOS programs end with Ctrl-Z.
  return text
    .replaceAll("\ufeff", "")
    .replaceAll("\x1a", "")
    .replace(/\r{0,9}\n|[\r\u0085\u2028\u2029]/g, "\n");
}

/** Each byte as one character, for signatures and ASCII headers. */
export const asciiOf = (bytes: Uint8Array, from: number, length: number): string =>
  LATIN.decode(bytes.subarray(from, from + length));

const LATIN = new TextDecoder("latin1");
