// A spectrum, a light curve or events from any grid of cells: text, ECSV, QDP, a workbook and so on.

import type { Interval } from "../../domain/basicTypes.ts";
import { attempt, PrecessError } from "../../domain/errors.ts";
import { united } from "../../domain/intervals.ts";
import { quoted } from "../../domain/phrases.ts";
import type { Warning } from "../../domain/types.ts";
import { type LazyGrid, opened } from "../columns/grid.ts";
import { gridsOf, OPENING_LINES } from "../columns/gridsOf.ts";
import type { HeadedGrid } from "../columns/headedGrid.ts";
import { upright } from "../columns/layout.ts";
import { meritOf, mostMerited, type Sought } from "../columns/merit.ts";
import type { Unpacked } from "../files/unpack.ts";
import { columnsProblem, HOW_TO_CHOOSE, hasChoices } from "./choices.ts";
import {
  areGoodTimes,
  type ByName,
  byName,
  type ColumnName,
  chosen,
  described,
  isSpectrum,
  type Placed,
} from "./columnNames.ts";
import type { Content, Powers, ReadingOptions } from "./content.ts";
import { epochOf, type Keywords } from "./dates.ts";
import { gridSeries, savedGoodTimes, withLoneColumnChecked } from "./gridSeries.ts";
import { isNumbers, type NumberColumn, numberColumns } from "./numberColumns.ts";
import { type NumberColumns, powersOf } from "./powers.ts";
import { spectrumProblem } from "./problem.ts";
import { secondsInUnit } from "./timeUnit.ts";
import { LEAST_CLOCK, rolesByNumbers } from "./unnamedColumns.ts";

export const NOTHING_FOUND = "No power spectrum, light curve or events were found in it.";

/** Times with an unknown column beside them may be a light curve, and so are not taken for events. */
const isSeries = (
  { time, start, rate, counts, channel, energy, timeRest }: ByName<unknown>,
  columns: number,
): boolean =>
  (rate ?? counts)
    ? !!(time ?? start) || columns === 1
    : !!time && (!!(channel ?? energy) || columns === (timeRest ? 2 : 1));

const TIMING_COLUMNS: Sought = (headings) => {
  const named = byName(headings);
  return [Number(isSpectrum(named) || !!named.time), Object.keys(named).length];
};

const HEADED_ROWS = 200;
const openingOf = (grid: LazyGrid): HeadedGrid =>
  upright(opened(grid, HEADED_ROWS, OPENING_LINES), TIMING_COLUMNS);

interface Reading {
  opening: HeadedGrid;
  columns: ByName<Placed>;
  /** The columns were told by their places and their numbers, and not by their names. */
  isAssumed: boolean;
  /** Those leave two readings. */
  isInDoubt?: boolean;
}

const placesIn = ({ headings }: HeadedGrid, rename = (line: string) => line): Placed[] =>
  headings.map(({ lines }, index) => ({ lines: lines.map(rename), index }));

function readingOf(headed: HeadedGrid, isTimed: boolean): Reading {
  const places = placesIn(headed);
  const named = byName(places);
  if (isSpectrum(named) || areGoodTimes(named) || isSeries(named, places.length))
    return { opening: headed, columns: named, isAssumed: false };
  if (headed.format === "QDP") {
    const first = Number(headed.rows[0]?.cells[0]);
    const [x, y] =
      isTimed || named.time || first > LEAST_CLOCK || first < 0
        ? ["time", "rate"]
        : ["freq", "power"];
    const columns = byName(
      placesIn(headed, (line) => line.replace(/^Vector 1\b/, x).replace(/^Vector 2\b/, y)),
    );
    // Counts against any other axis, such as an energy, are no light curve.
    const isTiming = isSpectrum(columns) || columns.time;
    return {
      opening: headed,
      columns: isTiming ? columns : {},
      isAssumed: !named.time && !named.frequency,
    };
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
  const numbers = opening.rows
    .filter(isNumbers)
    .map(({ cells }) =>
      cells.filter(Boolean).map((cell) => Number(cell.replace(",", ".").replace(/d/i, "e"))),
    );
  const names = isHeadless && numbers.length > 0 ? rolesByNumbers(numbers, isTimed) : [];
  const columns = Object.fromEntries(
    (names ?? []).map((name, index) => [name, { index, lines: [], unit: named[name]?.unit }]),
  );
  return { opening, columns, isAssumed: true, isInDoubt: !names };
}

function unreadable({ opening, isInDoubt }: Reading): PrecessError {
  if (isInDoubt)
    return columnsProblem(
      "ambiguous",
      `Its columns have no heading, and could be a light curve or a power spectrum. ${HOW_TO_CHOOSE}, as time,rate or frequency,power.`,
    );
  const advice = `${NOTHING_FOUND} Head its columns freq and power, or time and rate.`;
  return opening.rows.filter(isNumbers).length > opening.rows.length / 2
    ? columnsProblem(
        "insufficient",
        `${advice} Or say what each holds, in the Columns menus or with --columns.`,
      )
    : spectrumProblem("insufficient", advice);
}

async function contentOf(
  grid: LazyGrid,
  reading: Reading,
  options: ReadingOptions,
): Promise<Content> {
  const { opening } = reading;
  // A choice of columns is about the data, and not about a list of good times that came with them.
  const isByHand = hasChoices(options) && !areGoodTimes(reading.columns);
  const isAssumed = reading.isAssumed && !(isByHand && options.columns?.some(Boolean));
  const start =
    isByHand && reading.isAssumed
      ? { ...byName(placesIn(opening)), ...reading.columns }
      : reading.columns;
  const placed = chosen(start, placesIn(opening), isByHand ? options : {});
  const headings = opening.headings.map(({ text }) => text);
  const tell = (used: ByName<Pick<Placed, "index">>): void =>
    options.onColumns(described(headings, used, options.timeUnit));
  const isPowers = isSpectrum(placed);
  const isUsable =
    isPowers || areGoodTimes(placed) || !!(placed.time ?? placed.rate ?? placed.counts);
  if (isUsable || unreadable(reading).field === "columns") tell(placed);
  if (!isUsable) throw unreadable(reading);

  const wanted = Object.entries(placed);
  const read = await numberColumns(
    grid,
    opening,
    wanted.map(([, { index }]) => index),
    options.signal,
  );
  const filled: ByName<{ values: Float64Array; index: number }> = {};
  for (const [name, { index, unit }] of wanted) {
    const { values, errors, unit: own } = read.get(index) as NumberColumn;
    filled[name as ColumnName] = { index, values, unit: options.units?.[index] ?? own ?? unit };
    if (errors && name === "power") filled.error = { index: -1, values: errors.values, unit };
  }
  const columns = withLoneColumnChecked(filled, isAssumed);
  tell(columns);
  const keywords: Keywords = (key) => {
    const value = grid.keywords?.[key] ?? grid.keywords?.[key.toUpperCase()];
    return typeof value === "string" ? value : undefined;
  };
  if (areGoodTimes(columns)) {
    const seconds = secondsInUnit(options.timeUnit, columns.start?.unit) ?? 1;
    const intervals = Array.from(
      columns.start?.values ?? [],
      (time, row): Interval => [seconds * time, seconds * (columns.stop?.values[row] as number)],
    );
    return { kind: "goodTimes", intervals: united(intervals) };
  }
  const { low, high, time = columns.start } = columns;
  const isFlx2xsp = isAssumed && !!low && !!high;
  const label = options.timeUnit ?? `${headings[time?.index ?? -1]} ${time?.unit}`;
  const content = isPowers
    ? gridPowers(grid, columns, isFlx2xsp, keywords, options.timeUnit)
    : gridSeries(columns, options, {
        epoch: epochOf(keywords, label),
        goodTimes: savedGoodTimes(grid.keywords?.gti),
      });
  if (isAssumed && !isFlx2xsp && Object.keys(columns).length > 1)
    content.warnings.push({
      code: "uncertain-role",
      message: `The columns have no heading, and are read as ${isPowers ? "a power spectrum" : "a light curve"} from their numbers. ${HOW_TO_CHOOSE}, if that is wrong.`,
    });
  return content;
}

function gridPowers(
  { format }: LazyGrid,
  columns: NumberColumns,
  isFlx2xsp: boolean,
  keywords: Keywords,
  timeUnit: string | undefined,
): Powers {
  const { low, high, power, error } = columns;
  // Its powers and errors are times the width.
  for (const column of isFlx2xsp ? [power, error] : [])
    column?.values.set(
      column.values.map(
        (value, row) => value / ((high?.values[row] as number) - (low?.values[row] as number)),
      ),
    );
  const named = isFlx2xsp ? "flx2xsp text" : /separated|aligned/.test(format) ? "text" : format;
  return powersOf(columns, named, keywords, timeUnit);
}

/** Of several grids, the first that holds a spectrum or times is read. */
export async function gridContent(
  file: Unpacked["content"],
  options: ReadingOptions,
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
          Number(Object.keys(reading.columns).length > 0 || !!reading.isInDoubt),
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
