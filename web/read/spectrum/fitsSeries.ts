// Events and light curves in FITS (OGIP/93-003).

import type { FitsColumn } from "../files/fitsColumns.ts";
import { damaged } from "../files/problem.ts";
import type { Source } from "../files/source.ts";
import { bandWarnings, summedBands } from "./bands.ts";
import { type Chunk, OPENING_ROWS, type Series } from "./content.ts";
import { type Epoch, epochOf, MJD_OF_JD_ZERO } from "./dates.ts";
import { clockOf, commonGoodTimes, goodTimeLists } from "./fitsClock.ts";
import {
  areUncorrected,
  columnLike,
  LEAST_EXPOSED,
  markerColumn,
  markerWarnings,
  statedFrame,
} from "./fitsConventions.ts";
import { type Extension, keywordsOf, viewOf } from "./fitsExtensions.ts";
import { missionOf } from "./missions.ts";
import { spectrumProblem } from "./problem.ts";
import { checkBareTimes, energyUnitOf } from "./timeUnit.ts";

/** Rows are read in pieces of this size, so that memory does not grow with them. */
const PIECE_BYTES = 1 << 20;
const PIECES_AHEAD = 3;

/** An even light curve may leave out its times, and give TIMEZERO and TIMEDEL. */
export const isSeries = ({ header, named }: Extension): boolean =>
  !!named.time ||
  (!!(named.rate ?? named.counts) &&
    (!!named.start || (!named.channel && (header.number("TIMEDEL") ?? 0) > 0)));

interface Piece {
  view: DataView;
  first: number;
  count: number;
}

async function* piecesOf(
  source: Source,
  extension: Extension,
  mostRows = Infinity,
): AsyncGenerator<Piece> {
  const { header, start, rows: kept } = extension;
  const [size, rows] = [header.count("NAXIS1"), header.count("NAXIS2")];
  if (kept) return yield { view: kept, first: 0, count: rows };
  const most = Math.min(Math.ceil(PIECE_BYTES / size), mostRows);
  const reader = source.open();
  await reader.skip(start);
  const countAt = (done: number): number => Math.min(most, rows - done);
  // The next pieces are fetched while one is used.
  const fetching: Promise<Uint8Array>[] = [];
  for (let [done, asked] = [0, 0]; done < rows; done += most) {
    for (; asked < rows && asked <= done + (done > 0 ? PIECES_AHEAD * most : 0); asked += most) {
      fetching.push(reader.read(countAt(asked) * size));
      fetching.at(-1)?.catch(() => {}); // it is awaited in its turn
    }
    const bytes = (await fetching.shift()) as Uint8Array;
    if (bytes.length < countAt(done) * size) throw damaged("FITS file");
    yield { view: viewOf(bytes), first: done, count: countAt(done) };
  }
}

export async function seriesIn(
  source: Source,
  extension: Extension,
  all: Extension[],
  timeUnit: string | undefined,
): Promise<Series> {
  const { header, columns, named } = extension;
  const { start, stop, time = start, rate, counts, channel, energy } = named;
  const value = rate ?? counts;
  const [exposed, quality] = [/^FRACEXP$/i, /^(SAP_)?QUALITY$/i].map(
    (name) => value && columnLike(extension, name),
  );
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
  const [size, rows] = [header.count("NAXIS1"), header.count("NAXIS2")];
  const opening: Piece | undefined = (await piecesOf(source, extension, OPENING_ROWS).next()).value;
  if (!opening) throw spectrumProblem("insufficient", "It has no rows.");
  const numbersIn = (
    column: FitsColumn | undefined,
    { view, count }: Piece = opening,
    spare?: Float64Array,
  ): Float64Array | undefined => column?.numbers(view, size, count, spare);

  const clock = clockOf(extension, all, time, timeUnit);
  const { seconds, zero, step } = clock;
  const offset = zero + (0.5 - (header.number("TIMEPIXR") ?? 0.5)) * step;
  // Astropy writes a time as two numbers, whose sum is a Julian date. The first day is taken off.
  const firstTimes = numbersIn(time);
  const firstDay = rows > 1 && firstTimes?.length === 2 * opening.count ? firstTimes[0] : undefined;
  const marker = markerColumn(extension);

  function timesIn(piece: Piece, length: number, spare?: Float64Array): Float64Array {
    const given = numbersIn(time, piece, spare);
    const ends = named.time ? undefined : numbersIn(stop, piece);
    const times =
      given && firstDay === undefined && !ends
        ? given
        : new Float64Array(length).map((_, row) => {
            if (!given) return piece.first + row;
            if (ends) return ((given[row] as number) + (ends[row] as number)) / 2;
            return (
              (given[2 * row] as number) - (firstDay as number) + (given[2 * row + 1] as number)
            );
          });
    const unit = time ? (seconds ?? 1) : step;
    if (offset !== 0 || unit !== 1)
      for (let row = 0; row < times.length; row++)
        times[row] = offset + unit * (times[row] as number);
    for (let row = 0; marker && row < times.length; row++)
      if (piece.view.getUint8(row * size + marker.offset) < 0x80) times[row] = Number.NaN;
    return times;
  }

  function chunkOf(piece: Piece, divides: boolean, spare?: Float64Array): Chunk {
    const given = numbersIn(value, piece);
    const times = timesIn(piece, rows === 1 ? (given?.length ?? 1) : piece.count, spare);
    const [shares, flags] = [exposed, quality].map((column) => numbersIn(column, piece));
    function usable(number: number, row: number): number {
      const share = shares?.[(row * shares.length) / times.length] ?? 1;
      const isBad = share < LEAST_EXPOSED || ((flags?.[row] ?? 0) & ~harmless) !== 0;
      return isBad ? Number.NaN : divides ? number / share : number;
    }
    return { times, values: given && summedBands(given, times.length).map(usable) };
  }

  const raw = chunkOf(opening, false);
  const shares = numbersIn(exposed);
  const divides =
    !!raw.values && shares?.length === raw.values.length && areUncorrected(raw.values, shares);
  const epoch: Epoch | undefined = firstDay ? [MJD_OF_JD_ZERO + firstDay, 0] : clock.epoch;
  // Good times that state no epoch are counted from the header's.
  const lists = goodTimeLists(all, timeUnit, clock).map((list) => ({
    ...list,
    epoch: list.epoch ?? epochOf(stated),
  }));
  const good = commonGoodTimes(lists, epoch, numbersIn(columnLike(extension, /^(CCDNR|CCD_ID)$/i)));
  const message =
    "Bins that were only partly exposed are low by that share, and so are divided by FRACEXP.";
  return {
    kind: "series",
    format: value ? "a FITS light curve" : "FITS events",
    holds: rate ? "rates" : counts ? "counts" : "events",
    rows: rows === 1 ? raw.times.length : rows,
    step: value ? step : Math.max(step, statedFrame(extension, all)),
    goodTimes: good.goodTimes,
    epoch,
    reference: stated("TIMEREF"),
    system: stated("TIMESYS"),
    channelName: channel?.name.toLowerCase(),
    energyUnit: energy && energyUnitOf(energy.unit, numbersIn(energy) as Float64Array),
    telescope: stated("TELESCOP"),
    detector: ["INSTRUME", "DETNAM"].map(stated).join(" ").trim(),
    liveShare: header.number("DEADC"),
    allowsForGaps: !!exposed,
    warnings: [
      ...(seconds ? [] : checkBareTimes(raw.times, !value)),
      ...bandWarnings((numbersIn(value)?.length ?? 0) / raw.times.length),
      ...markerWarnings(marker ? raw.times.filter(Number.isNaN).length / raw.times.length : 0),
      ...(divides ? [{ code: "partial-bins", message }] : []),
      ...good.warnings,
    ],
    opening: chunkOf(opening, divides),
    async *chunks(selectedBy) {
      let spare: Float64Array | undefined;
      for await (const piece of piecesOf(source, extension)) {
        spare ??= new Float64Array(piece.count);
        yield {
          ...chunkOf(piece, divides, spare),
          channels: selectedBy && numbersIn(named[selectedBy], piece),
        };
      }
    },
  };
}
