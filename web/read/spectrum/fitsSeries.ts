// Events and light curves in FITS (OGIP/93-003), with their good times.

import type { Interval } from "../../domain/basicTypes.ts";
import { intersected, united } from "../../domain/intervals.ts";
import { secondsIn } from "../../domain/units.ts";
import type { Header } from "../files/fits.ts";
import type { FitsColumn } from "../files/fitsColumns.ts";
import { damaged } from "../files/problem.ts";
import type { Source } from "../files/source.ts";
import { bandWarnings, summedBands } from "./bands.ts";
import { type Chunk, OPENING_ROWS, type Series } from "./content.ts";
import { epochOf } from "./dates.ts";
import { type Extension, keywordsOf, valuesIn, viewOf } from "./fitsExtensions.ts";
import { missionOf } from "./missions.ts";
import { spectrumProblem } from "./problem.ts";
import { checkBareTimes, secondsInUnit } from "./timeUnit.ts";

/** Rows are read in pieces of this size, so that memory does not grow with them. */
const PIECE_BYTES = 1 << 20;
const PIECES_AHEAD = 3;

interface Clock {
  /** In the column's unit. Undefined if it has none. */
  seconds: number | undefined;
  /** The offset that the header adds, and the width of a bin, in seconds. */
  zero: number;
  step: number;
}

function clockOf(header: Header, unit: string | undefined, timeUnit: string | undefined): Clock {
  const headerUnit = header.text("TIMEUNIT") || undefined;
  const seconds = secondsInUnit(timeUnit, unit ?? headerUnit);
  // The keywords keep a unit of their own only where it differs from the column's.
  const isOwn = headerUnit && unit && secondsIn(headerUnit) !== secondsIn(unit);
  const perHeader = (isOwn ? secondsIn(headerUnit) : undefined) ?? seconds ?? 1;
  const zero =
    header.number("TIMEZERO") ??
    (header.number("TIMEZERI") ?? 0) + (header.number("TIMEZERF") ?? 0);
  return {
    seconds,
    zero: zero * perHeader,
    step: Math.max(header.number("TIMEDEL") ?? 0, 0) * perHeader,
  };
}

/** A file may list good times more than once, as for each detector. Only those in every list are good. */
export function goodTimesIn(
  extensions: Extension[],
  timeUnit: string | undefined,
  usual: number,
): Interval[] | undefined {
  const lists = extensions.flatMap((extension) => {
    const [starts, stops] = [extension.named.start, extension.named.stop].map((column) =>
      valuesIn(extension, column?.name),
    );
    const isGti =
      /^(STD|SRC_)?GTI/.test(extension.name) || extension.header.text("HDUCLAS1") === "GTI";
    if (!isGti || !starts?.length || !stops) return [];
    const { seconds = usual, zero } = clockOf(
      extension.header,
      extension.columns[0]?.unit,
      timeUnit,
    );
    return [
      Array.from(
        starts,
        (start, row): Interval => [zero + seconds * start, zero + seconds * (stops[row] as number)],
      ),
    ];
  });
  return lists.length > 0 ? lists.map(united).reduce(intersected) : undefined;
}

/** An even light curve may leave out its times, and give TIMEZERO and TIMEDEL. */
export const isSeries = ({ header, named }: Extension): boolean =>
  !!named.time ||
  (!!(named.rate ?? named.counts) && !named.channel && (header.number("TIMEDEL") ?? 0) > 0);

/** A bin with less of its time exposed is mostly guesswork. */
const LEAST_EXPOSED = 0.1;

export async function seriesIn(
  source: Source,
  extension: Extension,
  all: Extension[],
  timeUnit: string | undefined,
): Promise<Series> {
  const { header, columns, named, start, rows: kept } = extension;
  const { time, rate, counts, channel } = named;
  const value: FitsColumn | undefined = rate ?? counts;
  const exposed = columns.find(({ name }) => name.toUpperCase() === "FRACEXP");
  const quality = columns.find(({ name }) => /^(SAP_)?QUALITY$/i.test(name));
  const stated = keywordsOf(extension, all);
  const harmless = missionOf(stated("TELESCOP"))?.harmlessFlags ?? 0;
  const packsTimes = columns.some((_, index) =>
    /TIME/i.test(header.text(`1CTYP${index + 1}`) ?? ""),
  );
  if (extension.name.startsWith("XTE_SA") || packsTimes)
    throw spectrumProblem(
      "unsupported-file",
      "Each of its rows holds several time bins, as in binned RXTE data. Extract a light curve from it first.",
    );
  const { seconds, zero, step } = clockOf(header, time?.unit, timeUnit);
  const offset = zero + (0.5 - (header.number("TIMEPIXR") ?? 0.5)) * step;
  const [size, rows] = [header.count("NAXIS1"), header.count("NAXIS2")];
  const perPiece = Math.ceil(PIECE_BYTES / size);
  let bands = 1;

  function chunkOf(
    view: DataView,
    first: number,
    count: number,
    withChannels: boolean,
    spare?: Float64Array,
  ): Chunk {
    const given = value?.numbers(view, size, count);
    const length = rows === 1 ? (given?.length ?? 1) : count;
    const times =
      time?.numbers(view, size, count, spare) ??
      new Float64Array(length).map((_, row) => first + row);
    const unit = time ? (seconds ?? 1) : step;
    if (offset !== 0 || unit !== 1)
      for (let row = 0; row < times.length; row++)
        times[row] = offset + unit * (times[row] as number);
    bands = (given?.length ?? 0) / times.length;
    const [shares, flags] = [exposed, quality].map(
      (column) => given && column?.numbers(view, size, count),
    );
    const isBad = (row: number): boolean =>
      (shares?.[(row * shares.length) / times.length] ?? 1) < LEAST_EXPOSED ||
      ((flags?.[row] ?? 0) & ~harmless) !== 0;
    return {
      times,
      values:
        given &&
        summedBands(given, times.length).map((number, row) => (isBad(row) ? Number.NaN : number)),
      channels: withChannels ? channel?.numbers(view, size, count) : undefined,
    };
  }
  async function* chunks(withChannels: boolean, most = perPiece): AsyncGenerator<Chunk> {
    if (kept) return yield chunkOf(kept, 0, rows, withChannels);
    const reader = source.open();
    await reader.skip(start);
    const countAt = (done: number): number => Math.min(most, rows - done);
    const spare = new Float64Array(countAt(0));
    // The next pieces are fetched while one is used.
    const fetching: Promise<Uint8Array>[] = [];
    for (let [done, asked] = [0, 0]; done < rows; done += most) {
      for (; asked < rows && asked <= done + (done > 0 ? PIECES_AHEAD * most : 0); asked += most) {
        fetching.push(reader.read(countAt(asked) * size));
        fetching.at(-1)?.catch(() => {}); // it is awaited in its turn
      }
      const bytes = (await fetching.shift()) as Uint8Array;
      if (bytes.length < countAt(done) * size) throw damaged("FITS file");
      yield chunkOf(viewOf(bytes), done, countAt(done), withChannels, spare);
    }
  }
  const { value: first } = await chunks(false, Math.min(OPENING_ROWS, perPiece)).next();
  return {
    kind: "series",
    format: value ? "a FITS light curve" : "FITS events",
    holds: rate ? "rates" : counts ? "counts" : "events",
    rows: rows === 1 ? first.times.length : rows,
    step,
    goodTimes: goodTimesIn(all, timeUnit, seconds ?? 1),
    epoch: epochOf(stated, time && `${time.name} ${time.unit ?? ""}`),
    channelName: value ? undefined : channel?.name.toLowerCase(),
    telescope: stated("TELESCOP"),
    detector: ["INSTRUME", "DETNAM"].map(stated).join(" ").trim(),
    liveShare: header.number("DEADC"),
    allowsForGaps: !!exposed,
    warnings: [
      ...(seconds || !first ? [] : checkBareTimes(first.times, !value)),
      ...bandWarnings(bands),
    ],
    opening: first ?? { times: new Float64Array(0) },
    chunks,
  };
}
