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

/** What XML or HTML says of itself, if that is neither UTF-8 nor Windows-1252. */
function declaredEncoding(bytes: Uint8Array): TextDecoder | undefined {
  const name = /<(?:\?xml|meta)[^<>]*(?:encoding|charset)=["']?([\w-]+)/i.exec(
    asciiOf(bytes, 0, 1024),
  )?.[1];
  try {
    const decoder = new TextDecoder(name);
    return /^(utf|windows-1252)/.test(decoder.encoding) ? undefined : decoder;
  } catch {
    return undefined;
  }
}

function decodeBytes(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  // One stray byte does not make a UTF-8 file Windows-1252: the more common kind decides.
  const utf8 = new TextDecoder().decode(bytes);
  const invalid = utf8.length - utf8.replaceAll("\ufffd", "").length;
  if (invalid === 0 || invalid < utf8.replace(/[\p{ASCII}\ufffd]+/gu, "").length) return utf8;
  const declared = declaredEncoding(bytes);
  if (declared) return declared.decode(bytes);
  return new TextDecoder("windows-1252")
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (c) => WINDOWS_128_TO_159[c.charCodeAt(0) - 128] as string);
}

const PIECE = 1 << 18;
// biome-ignore lint/suspicious/noControlCharactersInRegex: Ctrl-Z is sought
const UNTIDY = /[\ufeff\x1a\r\u0085\u2028\u2029]/;

/** Joined files repeat the byte-order mark, and DOS programs end with Ctrl-Z. */
const tidied = (text: string): string =>
  text
    .replaceAll("\ufeff", "")
    .replaceAll("\x1a", "")
    .split(/\r{0,9}\n|[\r\u0085\u2028\u2029]/)
    .join("\n");

export function decode(file: Uint8Array | string): string {
  const text = typeof file === "string" ? file : decodeBytes(file);
  if (text.includes("\0"))
    throw new FileProblem(
      "unsupported-file",
      "This is not a text file, FITS file or workbook. Save it as CSV or FITS.",
    );
  if (!UNTIDY.test(text)) return text;
  // In pieces, since millions of replacements at once would take many times the text's memory.
  const pieces: string[] = [];
  for (let at = 0; at < text.length; ) {
    const end = text.indexOf("\n", at + PIECE) + 1 || at + 2 * PIECE;
    pieces.push(tidied(text.slice(at, end)));
    at = end;
  }
  return pieces.join("");
}

/** Each line with its number from 1. A long file's lines are never all held at once. */
export function* linesOf(text: string): Generator<[line: string, number: number]> {
  for (let [at, number] = [0, 1]; at <= text.length; number++) {
    const found = text.indexOf("\n", at);
    const end = found < 0 ? text.length : found;
    yield [text.slice(at, end), number];
    at = end + 1;
  }
}

/** Each byte as one character, for signatures and ASCII headers. */
export const asciiOf = (bytes: Uint8Array, from: number, length: number): string =>
  LATIN.decode(bytes.subarray(from, from + length));

const LATIN = new TextDecoder("latin1");
