// From a file as it is stored to what it holds. Gzip, zip and encodings are undone here, for every reader.

import { attempt, PrecessError } from "../../domain/errors.ts";
import { gunzip, isGzip, isZip, unzip } from "./archive.ts";
import { isFits } from "./fits.ts";
import { checkSize, FileProblem } from "./problem.ts";
import { decode } from "./text.ts";

/** A workbook's parts, by their paths. */
export type Workbook = Map<string, Uint8Array>;

export interface Unpacked {
  /** Its name within an archive; otherwise empty. */
  name: string;
  /** Bytes are FITS. */
  content: string | Uint8Array | Workbook;
}

const REFUSED: [starts: string[], advice: string][] = [
  [
    ["\xd0\xcf\x11\xe0"],
    "This is an old Excel workbook (.xls). Choose Save As, then .xlsx or CSV; or copy the cells and paste them.",
  ],
  [["%PDF-"], "This is a PDF. Copy the table's rows and paste them, or save them as CSV."],
  [["BZh91AY", "\xfd7zXZ"], "This file is compressed with bzip2 or xz. Unpack it first."],
  [["\xff\xfe\0\0"], "This file is in UTF-32. Save it as UTF-8."],
];

const unsupported = (reason: string): FileProblem => new FileProblem("unsupported-file", reason);

export function checkKind(start: string): void {
  const advice = REFUSED.find(([starts]) => starts.some((each) => start.startsWith(each)))?.[1];
  if (advice) throw unsupported(advice);
}

function membersOf(archive: Workbook, most: number): Unpacked[] {
  if (archive.has("mimetype") || archive.has("[Content_Types].xml"))
    throw unsupported(
      "This is a document or a workbook other than .xlsx. Choose Save As, then .xlsx or CSV.",
    );
  // The members share the limit, since each may swell again.
  const packed = [...archive.values()].filter((bytes) => isGzip(bytes) || isZip(bytes));
  const members = [...archive].flatMap(([name, bytes]) => {
    const inner = attempt(() =>
      unpack(bytes, packed.includes(bytes) ? most / packed.length : most, false),
    );
    if (!(inner instanceof PrecessError)) return inner.map(({ content }) => ({ name, content }));
    if (inner.code === "unsupported-file") return [];
    throw inner;
  });
  if (members.length === 0)
    throw unsupported("This zip archive holds no text, FITS file or workbook.");
  return members;
}

/** One file, or those of a zip archive. `most` is the limit in bytes, before and after unpacking. */
export function unpack(file: Uint8Array | string, most: number, mayBeArchive = true): Unpacked[] {
  checkSize(file.length, most);
  if (typeof file === "string") {
    checkKind(file);
    if (file.startsWith("SIMPLE  =") || file.startsWith("PK\x03\x04"))
      throw unsupported(
        "This is a FITS file or a workbook, read as text. Give its bytes, or open it as a file.",
      );
    return [{ name: "", content: decode(file) }];
  }
  const bytes = isGzip(file) ? gunzip(file, most) : file;
  checkKind(String.fromCharCode(...bytes.subarray(0, 16)));
  if (!isZip(bytes)) return [{ name: "", content: isFits(bytes) ? bytes : decode(bytes) }];
  const archive = unzip(bytes, most);
  if (archive.has("xl/workbook.xml")) return [{ name: "", content: archive }];
  if (!mayBeArchive)
    throw new FileProblem("malformed", "This zip archive holds another. Unpack it first.");
  return membersOf(archive, most);
}
