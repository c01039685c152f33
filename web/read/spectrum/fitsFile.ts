// FITS: events, light curves, both halves of an XSPEC pair, and the spectra of Stingray and powspec.

import { joined } from "../../domain/bytes.ts";
import { intersected, united } from "../../domain/intervals.ts";
import type { Interval } from "../../domain/likelihoodTypes.ts";
import {
  BLOCK,
  columnsOf,
  type FitsColumn,
  type Header,
  paddedSize,
  readHeader,
} from "../files/fits.ts";
import { asciiOf } from "../files/text.ts";
import type { Channels, Chunk, Content, Series } from "./content.ts";
import { byName, powersOf, secondsIn } from "./namedColumns.ts";
import { cutShort, type Reader, type Source, spectrumProblem } from "./source.ts";

interface Extension {
  header: Header;
  name: string;
  columns: FitsColumn[];
  /** Where its rows start in the file. */
  start: number;
  /** Its rows, if they are few enough to keep. */
  rows?: DataView | undefined;
}

/** Longer tables are read again in pieces of this size, so that memory does not grow with them. */
const PIECE_BYTES = 1 << 21;
const MOST_KEPT_BYTES = 100_000_000;
const MOST_HEADER_BLOCKS = 1000;

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

async function nextHeader(reader: Reader): Promise<Header | undefined> {
  const blocks = [await reader.read(BLOCK)];
  if (!/^(SIMPLE {2}|XTENSION)=/.test(asciiOf(blocks[0] as Uint8Array, 0, 9))) return undefined;
  while (!readHeader(blocks.at(-1) as Uint8Array)) {
    if (blocks.push(await reader.read(BLOCK)) > MOST_HEADER_BLOCKS || blocks.at(-1)?.length === 0)
      throw cutShort("FITS file");
  }
  return readHeader(joined(blocks));
}

async function extensionsOf(source: Source): Promise<Extension[]> {
  const reader = source.open();
  const extensions: Extension[] = [];
  let at = 0;
  for (let header = await nextHeader(reader); header; header = await nextHeader(reader)) {
    const { dataSize } = header;
    const name = (header.text("EXTNAME") ?? "").toUpperCase();
    const columns = header.isTable ? columnsOf(header).filter(({ numeric }) => numeric) : [];
    const keeps =
      columns.length > 0 &&
      !byName(columns).time &&
      !name.includes("MATRIX") &&
      dataSize < MOST_KEPT_BYTES;
    const rows = keeps ? await reader.read(dataSize) : undefined;
    if (rows ? rows.length < dataSize : !(await reader.skip(dataSize))) throw cutShort("FITS file");
    await reader.skip(paddedSize(header) - header.size - dataSize);
    if (header.count("NAXIS1") * header.count("NAXIS2") > dataSize && header.isTable)
      throw cutShort("FITS file");
    extensions.push({ header, name, columns, start: at + header.size, rows: rows && viewOf(rows) });
    at += paddedSize(header);
  }
  return extensions;
}

function valuesIn(
  { header, columns, rows }: Extension,
  name: string | undefined,
): Float64Array | undefined {
  const column = columns.find((one) => one.name.toUpperCase() === name?.toUpperCase());
  return rows && column?.numbers(rows, header.count("NAXIS1"), header.count("NAXIS2"));
}

/** Seconds in the unit of a time column, and the offset that the header adds to it. */
function clockOf(
  header: Header,
  column: FitsColumn | undefined,
): { seconds: number; zero: number; step: number } {
  const perHeader = secondsIn(header.text("TIMEUNIT") ?? column?.unit);
  const zero =
    header.number("TIMEZERO") ??
    (header.number("TIMEZERI") ?? 0) + (header.number("TIMEZERF") ?? 0);
  return {
    seconds: column?.unit ? secondsIn(column.unit) : perHeader,
    zero: zero * perHeader,
    step: Math.max(header.number("TIMEDEL") ?? 0, 0) * perHeader,
  };
}

/** A file may list good times more than once, as for each detector. Only those in every list are good. */
function goodTimesIn(extensions: Extension[]): Interval[] | undefined {
  const lists = extensions.flatMap((extension) => {
    const [starts, stops] = ["START", "STOP"].map((name) => valuesIn(extension, name));
    if (!/^(STD|SRC_)?GTI/.test(extension.name) || !starts?.length || !stops) return [];
    const { seconds, zero } = clockOf(extension.header, extension.columns[0]);
    return [
      Array.from(
        starts,
        (start, row): Interval => [zero + seconds * start, zero + seconds * (stops[row] as number)],
      ),
    ];
  });
  return lists.length > 0 ? lists.map(united).reduce(intersected) : undefined;
}

/** A bin with less of its time exposed is mostly guesswork. */
const LEAST_EXPOSED = 0.1;

function seriesIn(source: Source, extension: Extension, all: Extension[]): Series {
  const { header, columns, start } = extension;
  const { time, rate, counts } = byName(columns);
  const named = (name: string): FitsColumn | undefined =>
    columns.find((column) => column.name.toUpperCase() === name);
  const [value, channel, exposed] = [rate ?? counts, named("PI") ?? named("PHA"), named("FRACEXP")];
  const { seconds, zero, step } = clockOf(header, time);
  const offset = zero + (0.5 - (header.number("TIMEPIXR") ?? 0.5)) * step;
  const [size, rows] = [header.count("NAXIS1"), header.count("NAXIS2")];
  const perPiece = Math.ceil(PIECE_BYTES / size);
  async function* chunks(withChannels: boolean): AsyncGenerator<Chunk> {
    const reader = source.open();
    await reader.skip(start);
    for (let done = 0; done < rows; done += perPiece) {
      const count = Math.min(perPiece, rows - done);
      const view = viewOf(await reader.read(count * size));
      const times = (time as FitsColumn).numbers(view, size, count);
      for (let row = 0; row < count; row++) times[row] = offset + seconds * (times[row] as number);
      const shares = value && exposed?.numbers(view, size, count);
      yield {
        times,
        values: value
          ?.numbers(view, size, count)
          .map((number, row) => ((shares?.[row] ?? 1) < LEAST_EXPOSED ? Number.NaN : number)),
        channels: withChannels ? channel?.numbers(view, size, count) : undefined,
      };
    }
  }
  return {
    kind: "series",
    format: value ? "a FITS light curve" : "FITS events",
    holds: rate ? "rates" : counts ? "counts" : "events",
    rows,
    step,
    goodTimes: goodTimesIn(all),
    hasChannels: !value && !!channel,
    chunks,
  };
}

function channelsIn(extension: Extension): Channels | undefined {
  const { header } = extension;
  const [channels, low, high, counts, rates, errors, quality] = [
    "CHANNEL",
    "E_MIN",
    "E_MAX",
    "COUNTS",
    "RATE",
    "STAT_ERR",
    "QUALITY",
  ].map((name) => valuesIn(extension, name));
  if (channels && low && high) return { kind: "response", channels, first: low, second: high };
  const powers = rates ?? counts;
  if (!channels || !powers) return undefined;
  if (!errors)
    throw spectrumProblem(
      "unsupported-file",
      "This has no STAT_ERR column, so it is an energy spectrum and not a power spectrum. Give the events or a light curve.",
    );
  const exposure = (!rates && header.number("EXPOSURE")) || 1;
  return {
    kind: "spectrum",
    channels,
    first: powers.map((power, row) => (quality?.[row] ? Number.NaN : power / exposure)),
    second: errors.map((error) => error / exposure),
    response: header.text("RESPFILE"),
  };
}

export async function fitsContent(source: Source): Promise<Content> {
  const extensions = await extensionsOf(source);
  const timed = extensions.filter(({ columns }) => byName(columns).time);
  const series = timed.find(({ name }) => /^(EVENTS|XTE_SE|RATE)$/.test(name)) ?? timed[0];
  if (series && !series.name.startsWith("XTE_SA")) return seriesIn(source, series, extensions);
  for (const extension of extensions) {
    const columns = byName(
      extension.columns.flatMap(({ name, unit }) => {
        const values = valuesIn(extension, name);
        return values ? { name, unit, values } : [];
      }),
    );
    if (columns.power && columns.frequency)
      return powersOf(columns, "a FITS spectrum", (key) =>
        extension.header.text(key.toUpperCase()),
      );
    const half = channelsIn(extension);
    if (half) return half;
  }
  throw spectrumProblem(
    "unsupported-file",
    series
      ? "This is binned RXTE data. Extract a light curve from it first."
      : "This FITS file has no table of events, rates or powers. It may be an image, or cut short.",
  );
}
