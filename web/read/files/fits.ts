// The headers of a FITS file (FITS Standard 4.0, section 4).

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
  let last = "";
  for (let at = 0; at + CARD <= bytes.length; at += CARD) {
    const card = asciiOf(bytes, at, CARD);
    if (card.trimEnd() === "END") return new Header(cards, Math.ceil((at + CARD) / BLOCK) * BLOCK);
    const [, keyword, text, bare] =
      /^(?:HIERARCH )?([\w.-]+) *= *(?:'((?:[^']|'')*)'|([^/]*))/.exec(card) ?? [];
    const more = /^CONTINUE +'((?:[^']|'')*)'/.exec(card)?.[1];
    if (keyword) {
      last = keyword.toUpperCase();
      cards.set(last, (text?.replaceAll("''", "'") ?? bare ?? "").trim());
    } else if (more !== undefined && cards.get(last)?.endsWith("&"))
      cards.set(last, cards.get(last)?.slice(0, -1) + more.replaceAll("''", "'").trimEnd());
  }
  return undefined;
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
