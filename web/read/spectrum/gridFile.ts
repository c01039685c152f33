// A spectrum, a light curve or events from any grid of cells: text, ECSV, QDP, a workbook and so on.

import type { Interval } from "../../domain/basicTypes.ts";
import { attempt, PrecessError } from "../../domain/errors.ts";
import { united } from "../../domain/intervals.ts";
import { quoted } from "../../domain/phrases.ts";
import type { SpectrumOptions } from "../../domain/spectrumTypes.ts";
import type { Warning } from "../../domain/types.ts";
import { type LazyGrid, opened } from "../columns/grid.ts";
import { gridsOf, OPENING_LINES } from "../columns/gridsOf.ts";
import type { HeadedGrid } from "../columns/headedGrid.ts";
import { upright } from "../columns/layout.ts";
import { meritOf, mostMerited, type Sought } from "../columns/merit.ts";
import type { Unpacked } from "../files/unpack.ts";
import { bandWarnings, summedBands } from "./bands.ts";
import { type ByName, byName, type ColumnName } from "./columnNames.ts";
import { type Content, OPENING_ROWS, type Series } from "./content.ts";
import { epochOf, type Keywords } from "./dates.ts";
import { isNumbers, numberColumns } from "./numberColumns.ts";
import { type NumberColumns, powersOf } from "./powers.ts";
import { spectrumProblem } from "./problem.ts";
import { checkBareTimes, secondsInUnit } from "./timeUnit.ts";

export const NOTHING_FOUND =
  "No power spectrum, light curve or events were found in it. Head its columns freq and power, or time and rate.";

const isSpectrum = ({ power, frequency, low, high }: ByName<unknown>): boolean =>
  !!power && !!(frequency ?? (low && high));

const areGoodTimes = (named: ByName<unknown>): boolean =>
  !!named.start && !!named.stop && Object.keys(named).length === 2;

const TIMING_COLUMNS: Sought = (headings) => {
  const named = byName(headings);
  return [Number(isSpectrum(named) || !!named.time), Object.keys(named).length];
};

const HEADED_ROWS = 200;
const openingOf = (grid: LazyGrid): HeadedGrid =>
  upright(opened(grid, HEADED_ROWS, OPENING_LINES), TIMING_COLUMNS);

type Placed = ByName<{ index: number }>;

/** No spectrum starts at so many Hz, and every mission's clock and every date does. */
const LEAST_CLOCK = 1e4;

/** With no heading, the number of columns tells what they are. */
function byPosition({ rows }: HeadedGrid, isTimed: boolean): ColumnName[] {
  const numbers = rows.map(({ cells }) =>
    cells.filter(Boolean).map((cell) => Number(cell.replace(",", ".").replace(/d/i, "e"))),
  );
  const [first = []] = numbers;
  if (first.length === 1 || isTimed || (first[0] as number) > LEAST_CLOCK)
    return (["time", "rate"] as const).slice(0, first.length);
  if (first.length < 4) return (["frequency", "power", "error"] as const).slice(0, first.length);
  // The edges of flx2xsp meet; a centre and a half-width do not.
  const areEdges = numbers.every(([low = 0, high = 0]) => !(high <= low));
  return areEdges
    ? ["low", "high", "power", "error"]
    : ["frequency", "halfWidth", "power", "error"];
}

interface Reading {
  opening: HeadedGrid;
  columns: Placed;
  /** The columns were told by their places, and not their names. */
  isAssumed: boolean;
}

function readingOf(headed: HeadedGrid, isTimed: boolean): Reading {
  const placed = (rename: (line: string) => string): Placed =>
    byName(headed.headings.map(({ lines }, index) => ({ lines: lines.map(rename), index })));
  const named = placed((line) => line);
  if (
    isSpectrum(named) ||
    areGoodTimes(named) ||
    (named.time && (named.rate ?? named.counts ?? named.channel ?? headed.headings.length === 1))
  )
    return { opening: headed, columns: named, isAssumed: false };
  if (headed.format === "QDP") {
    const [x, y] =
      isTimed || named.time || Number(headed.rows[0]?.cells[0]) > LEAST_CLOCK
        ? ["time", "rate"]
        : ["freq", "power"];
    const columns = placed((line) => line.replace(/^Vector 1\b/, x).replace(/^Vector 2\b/, y));
    return { opening: headed, columns, isAssumed: !named.time && !named.frequency };
  }
  // A heading over edges is that of flx2xsp, and a row of words that names nothing may be a title.
  const isHeadless =
    named.low ??
    (Object.keys(named).length === 0 &&
      headed.headings.every(({ text }) => /^Column \d+$/.test(text)));
  const opening = {
    ...headed,
    rows: headed.rows.slice(Math.max(headed.rows.findIndex(isNumbers), 0)),
  };
  const names = isHeadless && opening.rows.some(isNumbers) ? byPosition(opening, isTimed) : [];
  const columns = Object.fromEntries(
    names.map((name, index) => [name, { index, unit: named[name]?.unit }]),
  );
  return { opening, columns, isAssumed: true };
}

/** One column is a list of events only if it looks like one. */
function checkLoneColumn(values: Float64Array, isUnnamed: boolean): void {
  const first = values.subarray(0, 2000).filter(Number.isFinite);
  const steps = first
    .slice(1)
    .map((value, row) => value - (first[row] as number))
    .sort();
  const [low = 0, high = 0] = [0.1, 0.9].map((share) => steps[Math.floor(share * steps.length)]);
  if (isUnnamed && low < 0)
    throw spectrumProblem(
      "ambiguous",
      "Its one column does not rise as times do. If these are rates, add a column of times, since the bin width is needed. If they are events, head them time.",
    );
  if (steps.length > 20 && low > 0 && high < 1.1 * low)
    throw spectrumProblem(
      "insufficient",
      "Its times are evenly spaced, as in a light curve, but it has no column of rates or counts.",
    );
}

function seriesOf(
  { time, rate, counts, channel }: NumberColumns,
  isAssumed: boolean,
  timeUnit: string | undefined,
): Omit<Series, "epoch"> {
  const stated = time as NonNullable<typeof time>;
  const given = (rate ?? counts)?.values;
  if (given && !given.some(Number.isFinite))
    throw spectrumProblem(
      "insufficient",
      `Its column of ${rate ? "rates" : "counts"} holds no numbers.`,
    );
  if (!given && !channel) checkLoneColumn(stated.values, isAssumed);
  const seconds = secondsInUnit(timeUnit, stated.unit);
  const times = stated.values.map((value) => value * (seconds ?? 1));
  const chunk = {
    times,
    values: given && summedBands(given, times.length),
    channels: channel?.values,
  };
  return {
    kind: "series",
    format: given ? "a light curve in text" : "event times in text",
    holds: rate ? "rates" : counts ? "counts" : "events",
    rows: times.length,
    step: 0,
    goodTimes: undefined,
    channelName: given ? undefined : channel && "channel",
    opening: {
      times: times.subarray(0, OPENING_ROWS),
      values: chunk.values?.subarray(0, OPENING_ROWS),
    },
    warnings: [
      ...(seconds ? [] : checkBareTimes(times.subarray(0, OPENING_ROWS), !given)),
      ...bandWarnings((given?.length ?? 0) / times.length),
    ],
    chunks: () => [chunk],
  };
}

async function contentOf(
  grid: LazyGrid,
  { opening, columns: placed, isAssumed }: Reading,
  options: SpectrumOptions,
): Promise<Content> {
  const isPowers = isSpectrum(placed);
  if (!isPowers && !placed.time && !areGoodTimes(placed))
    throw spectrumProblem("insufficient", NOTHING_FOUND);
  const wanted = Object.entries(placed).filter(
    ([name]) => isPowers !== /^(time|rate|counts|channel|start|stop)$/.test(name),
  );
  const read = await numberColumns(
    grid,
    opening,
    wanted.map(([, { index }]) => index),
    options.signal,
  );
  const columns: NumberColumns = {};
  for (const [name, { index, unit }] of wanted) {
    const {
      values,
      errors,
      unit: own,
    } = read.get(index) as NonNullable<ReturnType<typeof read.get>>;
    columns[name as ColumnName] = { values, unit: own ?? unit };
    if (errors && name === "power") columns.error = { values: errors.values, unit };
  }
  const keywords: Keywords = (key) => {
    const value = grid.keywords?.[key] ?? grid.keywords?.[key.toUpperCase()];
    return typeof value === "string" ? value : undefined;
  };
  const { start, stop } = columns;
  if (!isPowers && !columns.time && start && stop) {
    const seconds = secondsInUnit(options.timeUnit, start.unit) ?? 1;
    const intervals = Array.from(
      start.values,
      (time, row): Interval => [seconds * time, seconds * (stop.values[row] as number)],
    );
    return { kind: "goodTimes", intervals: united(intervals) };
  }
  if (!isPowers) {
    const label = [opening.headings[placed.time?.index ?? -1]?.text, columns.time?.unit];
    const series = {
      ...seriesOf(columns, isAssumed, options.timeUnit),
      epoch: epochOf(keywords, options.timeUnit ?? label.join(" ")),
    };
    const message = "The columns have no heading, and are read as times and any rates.";
    return isAssumed && columns.rate
      ? { ...series, warnings: [...series.warnings, { code: "uncertain-role", message }] }
      : series;
  }
  const { low, high } = columns;
  const isFlx2xsp = isAssumed && low && high;
  // Its powers and errors are times the width.
  for (const column of isFlx2xsp ? [columns.power, columns.error] : [])
    column?.values.set(
      column.values.map(
        (value, row) => value / ((high?.values[row] as number) - (low?.values[row] as number)),
      ),
    );
  const format = isFlx2xsp
    ? "flx2xsp text"
    : /separated|aligned/.test(grid.format)
      ? "text"
      : grid.format;
  const powers = powersOf(columns, format, keywords, options.timeUnit);
  if (isAssumed && !isFlx2xsp)
    powers.warnings.push({
      code: "uncertain-role",
      message: `The columns have no heading, and are read as frequency in Hz, ${columns.halfWidth ? "half-width, " : ""}power and any error. For a light curve, head them time and rate, or give the time unit.`,
    });
  return powers;
}

/** Of several grids, the first that holds a spectrum or times is read. */
export async function gridContent(
  file: Unpacked["content"],
  options: SpectrumOptions,
): Promise<Content> {
  const grids = gridsOf(file, (grid) =>
    meritOf(upright(grid, TIMING_COLUMNS), TIMING_COLUMNS),
  ).slice(0, 200);
  const readings = grids.map((grid) => ({
    grid,
    reading: attempt(() => readingOf(openingOf(grid), !!options.timeUnit)),
  }));
  const rankOf = ({ grid, reading }: (typeof readings)[0]): number[] =>
    reading instanceof PrecessError
      ? [0, 0, 0]
      : [
          Number(Object.keys(reading.columns).length > 0),
          Number(!grid.isHidden),
          Number(!reading.isAssumed),
        ];
  const { grid, reading } = mostMerited(readings, rankOf) as (typeof readings)[0];
  if (reading instanceof PrecessError) throw reading;
  const content = await contentOf(grid, reading, options);
  const others = readings.filter((other) => other.grid !== grid && rankOf(other)[0]);
  const warnings: Warning[] = [
    ...(others.length > 0
      ? [
          {
            code: "other-tables",
            message: `This file has ${others.length + 1} tables or groups of rows. Only ${grid.name ? quoted(grid.name) : "the first"} is read.`,
          },
        ]
      : []),
    ...reading.opening.cautions.map((message) => ({ code: "uncertain-cells", message })),
  ];
  return "warnings" in content
    ? { ...content, warnings: [...content.warnings, ...warnings] }
    : content;
}
