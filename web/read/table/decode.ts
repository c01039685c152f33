// From a file's bytes to text with \n line ends.
import { type ErrorCode, PrecessError } from "../../domain/errors.ts";

export const MOST_BYTES = 20_000_000;

export const fileError = (code: ErrorCode, reason: string): PrecessError =>
  new PrecessError(code, "file", "Table", reason);

export function checkSize(bytes: number): void {
  if (bytes > MOST_BYTES)
    throw fileError(
      "too-large",
      "This is over the limit of 20 MB. Remove unused columns, or split the table.",
    );
}

const SAVE_AS_CSV =
  "In the spreadsheet program choose Save As, then CSV; or copy the cells and paste them.";

const SIGNATURES: [start: string, advice: string][] = [
  ["PK\x03\x04", `This is a workbook (.xlsx or .ods) or a zip archive. ${SAVE_AS_CSV}`],
  ["\xd0\xcf\x11\xe0", `This is an Excel workbook (.xls). ${SAVE_AS_CSV}`],
  [
    "SIMPLE  =",
    'This is a FITS file. Save its table as CSV or ECSV: in TOPCAT, or with astropy\'s Table.read("in.fits").write("out.ecsv").',
  ],
  ["%PDF-", "This is a PDF. Copy the table's rows and paste them, or save them as CSV."],
  ["\x1f\x8b", "This file is compressed with gzip. Unpack it first."],
  ["\xff\xfe\0\0", "This file is in UTF-32. Save it as UTF-8."],
];

function refuseKnownBinary(start: string): void {
  const advice = SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
  if (advice) throw fileError("unsupported-file", advice);
}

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

export function decode(file: Uint8Array | ArrayBuffer | string): string {
  const source = file instanceof ArrayBuffer ? new Uint8Array(file) : file;
  const isText = typeof source === "string";
  if (!isText && !ArrayBuffer.isView(source))
    throw fileError("malformed", "Give the file's bytes as a Uint8Array, or its text.");
  checkSize(source.length);
  refuseKnownBinary(isText ? source : String.fromCharCode(...source.subarray(0, 16)));
  const text = isText ? source : decodeBytes(source);
  if (text.includes("\0"))
    throw fileError("unsupported-file", "This is not a text file. Save the table as CSV.");
  // Joined files repeat the byte-order mark, and DOS programs end with Ctrl-Z.
  return text
    .replaceAll("\ufeff", "")
    .replaceAll("\x1a", "")
    .replace(/\r*\n|[\r\u0085\u2028\u2029]/g, "\n");
}
