// Big-endian numbers, as FITS and VOTable store them.
import { shortened } from "../../domain/rounding.ts";

export interface NumberType {
  size: number;
  read(view: DataView, at: number): number;
}

/** By FITS's letters. */
export const NUMBER_TYPES: Record<string, NumberType> = {
  B: { size: 1, read: (view, at) => view.getUint8(at) },
  I: { size: 2, read: (view, at) => view.getInt16(at) },
  J: { size: 4, read: (view, at) => view.getInt32(at) },
  K: { size: 8, read: (view, at) => view.getInt32(at) * 2 ** 32 + view.getUint32(at + 4) },
  E: { size: 4, read: (view, at) => view.getFloat32(at) },
  D: { size: 8, read: (view, at) => view.getFloat64(at) },
};

/** The digits that were meant: single precision stores 17.3 as 17.299999237, and arithmetic leaves 0.30000000000000004. */
export function numberText(value: number, single = false): string {
  if (Number.isNaN(value)) return "";
  for (let figures = single ? 6 : 15; figures < 9; figures++) {
    const short = shortened(value, figures);
    if (Math.fround(short) === value) return String(short);
  }
  return String(Number.isInteger(value) ? value : shortened(value, 15));
}

/** Every digit of a 64-bit integer, which may be an identifier. */
export const longAt = (view: DataView, at: number): bigint => view.getBigInt64(at);

/** A cell that holds several numbers, such as a pair of errors. */
export const listText = (texts: string[]): string =>
  texts.length === 1 || texts.every((text) => !text) ? (texts[0] ?? "") : `(${texts.join(", ")})`;
