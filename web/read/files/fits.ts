// The headers and table columns of a FITS file (FITS Standard 4.0, sections 4 and 7).

import { listText, NUMBER_TYPES, numberText } from "./binaryNumbers.ts";
import { damaged } from "./problem.ts";
import { asciiOf } from "./text.ts";

export const BLOCK = 2880;
const CARD = 80;

export const isFits = (bytes: Uint8Array): boolean => asciiOf(bytes, 0, 9) === "SIMPLE  =";

export class Header {
  constructor(
    private readonly cards: Map<string, string>,
    /** In bytes, with its padding. */
    readonly size: number,
  ) {}

  text(keyword: string): string | undefined {
    return this.cards.get(keyword);
  }

  number(keyword: string): number | undefined {
    const value = Number(this.cards.get(keyword)?.replace(/d/i, "e") || undefined);
    return Number.isFinite(value) ? value : undefined;
  }

  count(keyword: string, usual = 0): number {
    const value = this.cards.has(keyword) ? this.number(keyword) : usual;
    if (value === undefined || !Number.isInteger(value) || value < 0) throw damaged("FITS file");
    return value;
  }

  get isTable(): boolean {
    return /^(BIN|A3D)?TABLE$/.test(this.text("XTENSION") ?? "");
  }

  /** The bytes of data that follow, without their padding. */
  get dataSize(): number {
    const axes = Array.from({ length: Math.min(this.count("NAXIS"), 999) }, (_, axis) =>
      this.count(`NAXIS${axis + 1}`),
    );
    const values = axes.length > 0 ? axes.reduce((product, length) => product * length) : 0;
    return (Math.abs(this.number("BITPIX") ?? 8) / 8) * (values + this.count("PCOUNT"));
  }
}

/** The header at the start of some bytes, or undefined if they stop before its END. */
export function readHeader(bytes: Uint8Array): Header | undefined {
  const cards = new Map<string, string>();
  for (let at = 0; at + CARD <= bytes.length; at += CARD) {
    const card = asciiOf(bytes, at, CARD);
    if (card.trimEnd() === "END") return new Header(cards, Math.ceil((at + CARD) / BLOCK) * BLOCK);
    const [, keyword, text, bare] =
      /^(?:HIERARCH )?([\w.-]+) *= *(?:'((?:[^']|'')*)'|([^/]*))/.exec(card) ?? [];
    if (keyword)
      cards.set(keyword.toUpperCase(), (text?.replaceAll("''", "'") ?? bare ?? "").trim());
  }
  return undefined;
}

export interface FitsColumn {
  name: string;
  unit: string | undefined;
  /** Whether it holds numbers. */
  numeric: boolean;
  /** Its first number in each of `count` rows of `size` bytes, scaled. NaN where undefined. */
  numbers(view: DataView, size: number, count: number): Float64Array;
  text(view: DataView, row: number): string;
}

/** Longer lists in one cell are only described. */
const MOST_LISTED = 4;

const OTHER_SIZES: Record<string, number> = { L: 1, A: 1, X: 1 / 8, C: 8, M: 16, P: 8, Q: 16 };

const charactersAt = (view: DataView, at: number, length: number): string =>
  asciiOf(new Uint8Array(view.buffer, view.byteOffset + at, length), 0, length)
    .replace(/\0.*/s, "")
    .trim();

const everyRow =
  (numberAt: (view: DataView, row: number) => number): FitsColumn["numbers"] =>
  (view, size, count) =>
    new Float64Array(count).map((_, row) => numberAt(view, row * size));

/** Event times come by the hundred million, and a plain loop is several times as fast. */
const doublesAt =
  (offset: number): FitsColumn["numbers"] =>
  (view, size, count) => {
    const values = new Float64Array(count);
    for (let row = 0; row < count; row++) values[row] = view.getFloat64(offset + row * size);
    return values;
  };

function columnOf(header: Header, index: number, offset: number): FitsColumn & { end: number } {
  const key = (name: string): string => `${name}${index}`;
  const form = header.text(key("TFORM"))?.toUpperCase() ?? "";
  const [scale, zero] = [header.number(key("TSCAL")) ?? 1, header.number(key("TZERO")) ?? 0];
  const named = {
    name: header.text(key("TTYPE")) ?? "",
    unit: header.text(key("TUNIT")) || undefined,
  };
  const scaled = scale !== 1 || zero !== 0;

  if (header.text("XTENSION") === "TABLE") {
    const [, letter, width, decimals = "0"] = /^([AIFED])(\d+)(?:\.(\d+))?/.exec(form) ?? [];
    const start = header.count(key("TBCOL")) - 1;
    if (!letter || start < 0) throw damaged("FITS file");
    const field = (view: DataView, row: number): string => {
      const text = charactersAt(view, row + start, Number(width));
      return text === header.text(key("TNULL")) ? "" : text;
    };
    const number = (view: DataView, row: number): number => {
      const text = field(view, row).replace(/d/i, "e");
      // Digits with no point have the one that the format implies.
      return (
        zero +
        (scale * Number(text || undefined)) / (text.includes(".") ? 1 : 10 ** Number(decimals))
      );
    };
    const text = (view: DataView, row: number): string =>
      (letter !== "A" && numberText(number(view, row))) || field(view, row);
    return {
      ...named,
      numeric: letter !== "A",
      numbers: everyRow(number),
      text,
      end: start + Number(width),
    };
  }

  // What follows the letter, as in I2 or 1E3.2, is for display.
  const [, digits, letter = ""] = /^(\d*)([A-Z])/.exec(form) ?? [];
  const repeat = Number(digits || 1);
  const type = NUMBER_TYPES[letter];
  const size = type?.size ?? OTHER_SIZES[letter];
  if (!size) throw damaged("FITS file");
  const blank = header.number(key("TNULL"));
  const numberAt = (view: DataView, at: number): number => {
    const stored = type?.read(view, at);
    return stored === undefined || stored === blank ? Number.NaN : zero + scale * stored;
  };
  const text = (view: DataView, row: number): string => {
    if (letter === "A" || letter === "L") return charactersAt(view, row + offset, repeat);
    if (!type || repeat > MOST_LISTED) return `(${form})`;
    return listText(
      Array.from({ length: repeat }, (_, k) =>
        numberText(numberAt(view, row + offset + k * size), letter === "E" && !scaled),
      ),
    );
  };
  return {
    ...named,
    numeric: !!type && repeat > 0,
    numbers:
      letter === "D" && !scaled
        ? doublesAt(offset)
        : everyRow((view, row) => numberAt(view, row + offset)),
    text,
    end: offset + Math.ceil(repeat * size),
  };
}

export function columnsOf(header: Header): FitsColumn[] {
  let offset = 0;
  return Array.from({ length: Math.min(header.count("TFIELDS"), 999) }, (_, index) => {
    const { end, ...column } = columnOf(header, index + 1, offset);
    if (end > header.count("NAXIS1")) throw damaged("FITS file");
    offset = end;
    return column;
  });
}

export const paddedSize = (header: Header): number =>
  header.size + Math.ceil(header.dataSize / BLOCK) * BLOCK;

/** Each header of a whole file, with its data. */
export function* unitsOf(bytes: Uint8Array): Generator<{ header: Header; data: DataView }> {
  for (let at = 0; at === 0 || asciiOf(bytes, at, 8) === "XTENSION"; ) {
    const header = readHeader(bytes.subarray(at));
    if (!header || at + header.size + header.dataSize > bytes.length) throw damaged("FITS file");
    yield {
      header,
      data: new DataView(bytes.buffer, bytes.byteOffset + at + header.size, header.dataSize),
    };
    at += paddedSize(header);
  }
}
