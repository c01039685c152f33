// The columns of a FITS table, binary or ASCII (FITS Standard 4.0, section 7).

import { listText, longAt, NUMBER_TYPES, numberText } from "./binaryNumbers.ts";
import type { Header } from "./fits.ts";
import { damaged, FileProblem } from "./problem.ts";
import { asciiOf } from "./text.ts";

export interface FitsColumn {
  name: string;
  unit: string | undefined;
  /** Where it starts in a row of a binary table, in bytes. */
  offset: number;
  /** Whether it holds numbers. */
  numeric: boolean;
  /** All its numbers in `count` rows of `size` bytes, scaled. A cell may hold several. NaN where undefined.
   * They may be written into `spare`, which has room for one a row. */
  numbers(view: DataView, size: number, count: number, spare?: Float64Array): Float64Array;
  /** The cell of the row that starts at this byte. */
  text(view: DataView, row: number): string;
}

type Reading = Pick<FitsColumn, "numeric" | "numbers" | "text"> & { end: number };

/** Gives the value of one of a column's keywords. */
type Keyword = (name: string) => string | undefined;

/** Longer lists in one cell are only described. */
const MOST_LISTED = 4;

const OTHER_SIZES: Record<string, number> = { L: 1, A: 1, X: 1 / 8, C: 8, M: 16 };
const DESCRIPTOR_TYPES: Record<string, string> = { P: "J", Q: "K" };

const bytesAt = (view: DataView, at: number, length: number): Uint8Array =>
  new Uint8Array(view.buffer, view.byteOffset + at, length);

const charactersAt = (view: DataView, at: number, length: number): string =>
  asciiOf(bytesAt(view, at, length), 0, length)
    .replace(/\0.*/s, "")
    .trim();

const numberOf = (text: string | undefined): number =>
  Number(text?.replace(/d/i, "e") || undefined);
const scalingOf = (keyword: Keyword): [scale: number, zero: number] => [
  numberOf(keyword("TSCAL") ?? "1"),
  numberOf(keyword("TZERO") ?? "0"),
];

function asciiColumn(keyword: Keyword): Reading {
  const [, letter, width, decimals = "0"] =
    /^([AIFED])(\d+)(?:\.(\d+))?/i.exec(keyword("TFORM")?.toUpperCase() ?? "") ?? [];
  const start = Number(keyword("TBCOL")) - 1;
  if (!letter || !Number.isInteger(start) || start < 0) throw damaged("FITS file");
  const [scale, zero] = scalingOf(keyword);
  const field = (view: DataView, row: number): string => {
    const text = charactersAt(view, row + start, Number(width));
    return text === keyword("TNULL") ? "" : text;
  };
  const number = (view: DataView, row: number): number => {
    const text = field(view, row);
    // Digits with no point have the one that the format implies.
    return zero + (scale * numberOf(text)) / (text.includes(".") ? 1 : 10 ** Number(decimals));
  };
  const isAsWritten = letter === "A" || (letter === "I" && scale === 1 && zero === 0);
  return {
    numeric: letter !== "A",
    numbers: (view, size, count) =>
      new Float64Array(count).map((_, row) => number(view, row * size)),
    text: (view, row) => (!isAsWritten && numberText(number(view, row))) || field(view, row),
    end: start + Number(width),
  };
}

/** `heap` is where arrays of varying length start, in bytes from the first row. */
function binaryColumn(keyword: Keyword, offset: number, heap: number): Reading {
  const form = keyword("TFORM")?.toUpperCase() ?? "";
  // What follows the letter, as in I2 or 1E3.2, is for display.
  const [, digits, varying = "", letter = ""] = /^(\d*)([PQ]?)([A-Z])/.exec(form) ?? [];
  const repeat = Number(digits || 1);
  const [type, descriptor] = [NUMBER_TYPES[letter], NUMBER_TYPES[DESCRIPTOR_TYPES[varying] ?? ""]];
  const size = type?.size ?? OTHER_SIZES[letter];
  if (!size) throw damaged("FITS file");
  const [scale, zero] = scalingOf(keyword);
  const isScaled = scale !== 1 || zero !== 0;
  const blank = /[BIJK]/.test(letter) ? numberOf(keyword("TNULL")) : Number.NaN;

  function placeOf(view: DataView, row: number): [at: number, length: number] {
    if (!descriptor || repeat === 0) return [row + offset, repeat];
    const [length = 0, from = 0] = [0, descriptor.size].map((step) =>
      descriptor.read(view, row + offset + step),
    );
    if (length >= 0 && from >= 0 && heap + from + length * (size as number) <= view.byteLength)
      return [heap + from, length];
    throw new FileProblem(
      "unsupported-file",
      "Its cells are arrays of varying length, or it is damaged. Save it with one number in each cell.",
    );
  }
  function numberAt(view: DataView, at: number): number {
    const stored = type?.read(view, at) ?? Number.NaN;
    return stored === blank ? Number.NaN : zero + scale * stored;
  }
  function textAt(view: DataView, at: number): string {
    const value = numberAt(view, at);
    if (letter !== "K" || scale !== 1 || !Number.isInteger(zero) || Number.isNaN(value))
      return numberText(value, letter === "E" && !isScaled);
    return String(longAt(view, at) + BigInt(zero));
  }
  return {
    numeric: !!type && repeat > 0,
    numbers(view, rowSize, count, spare) {
      if (repeat === 1 && !descriptor) {
        // Event times come by the hundred million, and a simple loop is several times as fast.
        const values = spare?.subarray(0, count) ?? new Float64Array(count);
        if (letter === "D" && !isScaled)
          for (let row = 0; row < count; row++)
            values[row] = view.getFloat64(offset + row * rowSize);
        else
          for (let row = 0; row < count; row++)
            values[row] = numberAt(view, offset + row * rowSize);
        return values;
      }
      const places = Array.from({ length: count }, (_, row) => placeOf(view, row * rowSize));
      const total = places.reduce((sum, [, length]) => sum + length, 0);
      if (total > view.byteLength) throw damaged("FITS file");
      const values = new Float64Array(total);
      let filled = 0;
      for (const [at, length] of places)
        for (let k = 0; k < length; k++) values[filled++] = numberAt(view, at + k * size);
      return values;
    },
    text(view, row) {
      const [at, length] = placeOf(view, row);
      if (letter === "A" || letter === "L") return charactersAt(view, at, length);
      if (letter === "X")
        return Array.from(bytesAt(view, at, Math.ceil(length / 8)), (byte) =>
          byte.toString(2).padStart(8, "0"),
        )
          .join("")
          .slice(0, length);
      if (!type || length > MOST_LISTED) return `(${form})`;
      return listText(Array.from({ length }, (_, k) => textAt(view, at + k * size)));
    },
    end: offset + Math.ceil(repeat * (descriptor ? 2 * descriptor.size : size)),
  };
}

export function columnsOf(header: Header): FitsColumn[] {
  if (header.text("ZTABLE") === "T")
    throw new FileProblem(
      "unsupported-file",
      "Its table is tile-compressed. Run funpack on it first.",
    );
  const heap = header.count("THEAP", header.count("NAXIS1") * header.count("NAXIS2"));
  let offset = 0;
  return Array.from({ length: Math.min(header.count("TFIELDS"), 999) }, (_, index) => {
    const keyword: Keyword = (name) => header.text(`${name}${index + 1}`);
    const { end, ...reading } =
      header.text("XTENSION") === "TABLE"
        ? asciiColumn(keyword)
        : binaryColumn(keyword, offset, heap);
    if (end > header.count("NAXIS1")) throw damaged("FITS file");
    const column = {
      ...reading,
      offset,
      name: keyword("TTYPE") ?? "",
      unit: keyword("TUNIT") || undefined,
    };
    offset = end;
    return column;
  });
}
