// The extensions of a FITS file that is read in pieces.

import { joined } from "../../domain/bytes.ts";
import { BLOCK, type Header, paddedSize, readHeader } from "../files/fits.ts";
import { columnsOf, type FitsColumn } from "../files/fitsColumns.ts";
import { damaged } from "../files/problem.ts";
import type { Reader, Source } from "../files/source.ts";
import { asciiOf } from "../files/text.ts";
import { type ByName, byName, type Placed } from "./columnNames.ts";
import type { Keywords } from "./dates.ts";

export interface Extension {
  header: Header;
  name: string;
  columns: (FitsColumn & Placed)[];
  /** Those that hold numbers, by what their names say. */
  named: ByName<FitsColumn & Placed>;
  /** Where its rows start in the file. */
  start: number;
  /** Its rows, if they are few enough to keep. */
  rows?: DataView | undefined;
}

/** Longer tables, and all tables of times, are read again in pieces. */
const MOST_KEPT_BYTES = 100_000_000;
const MOST_HEADER_BLOCKS = 1000;

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

async function nextHeader(reader: Reader): Promise<Header | undefined> {
  const blocks = [await reader.read(BLOCK)];
  if (!/^(SIMPLE {2}|XTENSION)=/.test(asciiOf(blocks[0] as Uint8Array, 0, 9))) return undefined;
  while (!readHeader(blocks.at(-1) as Uint8Array)) {
    if (blocks.push(await reader.read(BLOCK)) > MOST_HEADER_BLOCKS || blocks.at(-1)?.length === 0)
      throw damaged("FITS file");
  }
  return readHeader(joined(blocks));
}

/** The rows of the extension at `keptAt` are kept even if its names say that it holds times. */
export async function extensionsOf(source: Source, keptAt?: number): Promise<Extension[]> {
  const reader = source.open();
  const extensions: Extension[] = [];
  let at = 0;
  for (let header = await nextHeader(reader); header; header = await nextHeader(reader)) {
    const { dataSize } = header;
    const name = (header.text("EXTNAME") ?? "").toUpperCase();
    const columns = (header.isTable ? columnsOf(header) : []).map((column, index) => ({
      ...column,
      index,
      lines: [column.name, ...(column.unit ? [`[${column.unit}]`] : [])],
    }));
    const named = byName(columns.filter(({ numeric }) => numeric));
    const keeps =
      columns.some(({ numeric }) => numeric) &&
      (!named.time || extensions.length === keptAt || header.count("NAXIS2") === 1) &&
      dataSize < MOST_KEPT_BYTES;
    const rows = keeps ? await reader.read(dataSize) : undefined;
    if (rows ? rows.length < dataSize : !(await reader.skip(dataSize))) throw damaged("FITS file");
    await reader.skip(paddedSize(header) - header.size - dataSize);
    if (header.count("NAXIS1") * header.count("NAXIS2") > dataSize && header.isTable)
      throw damaged("FITS file");
    extensions.push({
      header,
      name,
      columns,
      named,
      start: at + header.size,
      rows: rows && viewOf(rows),
    });
    at += paddedSize(header);
  }
  return extensions;
}

/** An extension's keywords, or else those of the primary header. */
export const keywordsOf =
  ({ header }: Extension, all: Extension[]): Keywords =>
  (key) =>
    header.text(key.toUpperCase()) || all[0]?.header.text(key.toUpperCase()) || undefined;

export function valuesIn(
  { header, columns, rows }: Extension,
  name: string | undefined,
): Float64Array | undefined {
  const column = columns.find(
    (one) => one.numeric && one.name.toUpperCase() === name?.toUpperCase(),
  );
  return rows && column?.numbers(rows, header.count("NAXIS1"), header.count("NAXIS2"));
}
