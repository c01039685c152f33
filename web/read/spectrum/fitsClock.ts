// The clock of a FITS table, and its good times (OGIP/93-003).

import type { Interval } from "../../domain/basicTypes.ts";
import { intersected, totalLength, united } from "../../domain/intervals.ts";
import { counted } from "../../domain/rounding.ts";
import type { Warning } from "../../domain/types.ts";
import { secondsIn } from "../../domain/units.ts";
import { type Epoch, epochOf, secondsBetween, shiftedBy } from "./dates.ts";
import { type Extension, keywordsOf, valuesIn } from "./fitsExtensions.ts";
import { secondsInUnit } from "./timeUnit.ts";

export interface Clock {
  /** The column's unit in seconds. It is undefined if there is none. */
  seconds: number | undefined;
  /** The offset that the header adds, and the width of a bin, in seconds. */
  zero: number;
  step: number;
  epoch: Epoch | undefined;
}

/** XRONOS counts its TIMEZERI in truncated Julian days, whatever MJDREF says. */
const MJD_OF_TJD_ZERO = 40_000;

export function clockOf(
  extension: Extension,
  all: Extension[],
  column: { name: string; unit: string | undefined } | undefined,
  timeUnit: string | undefined,
): Clock {
  const [{ header }, unit] = [extension, column?.unit];
  const headerUnit = header.text("TIMEUNIT") || undefined;
  const seconds = secondsInUnit(timeUnit, unit ?? headerUnit);
  // The keywords keep a unit of their own only where it differs from the column's.
  const isOwn = headerUnit && unit && secondsIn(headerUnit) !== secondsIn(unit);
  const perHeader = (isOwn ? secondsIn(headerUnit) : undefined) ?? seconds ?? 1;
  const whole = header.number("TIMEZERI");
  const zero = header.number("TIMEZERO") ?? (whole ?? 0) + (header.number("TIMEZERF") ?? 0);
  const epoch = epochOf(keywordsOf(extension, all), `${column?.name} ${unit}`);
  const isTruncated =
    header.text("TIMESYS") === "TJD" ||
    (whole &&
      headerUnit === "d" &&
      extension.columns.some(({ name }) => /^(XAX_E|RATE1)$/.test(name)));
  return {
    seconds,
    zero: zero * perHeader,
    step: Math.max(header.number("TIMEDEL") ?? 0, 0) * perHeader,
    epoch: isTruncated ? [MJD_OF_TJD_ZERO, 0] : epoch,
  };
}

export interface GoodTimeList {
  intervals: Interval[];
  epoch: Epoch | undefined;
  /** The CCD that it is for, if it is for one. */
  chip: number | undefined;
}

export const holdsGoodTimes = ({ name, header }: Extension): boolean =>
  /^(STD|SRC_)?GTI/.test(name) || header.text("HDUCLAS1") === "GTI";

/** `like` is the clock of the data, which a list follows where it says nothing of its own. */
export function goodTimeLists(
  all: Extension[],
  timeUnit: string | undefined,
  like?: Clock,
): GoodTimeList[] {
  return all.filter(holdsGoodTimes).flatMap((extension) => {
    const { named, header, name } = extension;
    const [starts, stops] = [named.start, named.stop].map((column) =>
      valuesIn(extension, column?.name),
    );
    if (!starts?.length || !stops) return [];
    const {
      seconds = like?.seconds ?? 1,
      zero,
      epoch,
    } = clockOf(extension, all, named.start, timeUnit);
    const intervals = Array.from(
      starts,
      (start, row): Interval => [zero + seconds * start, zero + seconds * (stops[row] as number)],
    );
    const numbered = /^STDGTI(\d\d)$/.exec(name)?.[1];
    const chip = header.number("CCD_ID") ?? (numbered ? Number(numbered) : undefined);
    return { intervals: united(intervals), epoch, chip };
  });
}

/** A CCD with a smaller share of the events does not hold the source. */
const LEAST_ON_A_CHIP = 0.1;

/**
 * Only the times in every list are good, but the lists of CCDs with few events do not count.
 * `chips` are those of the first events.
 */
export function commonGoodTimes(
  lists: GoodTimeList[],
  epoch: Epoch | undefined,
  chips?: Float64Array,
): { goodTimes: Interval[] | undefined; warnings: Warning[] } {
  const shareOn = (chip: number | undefined): number =>
    chips && chip !== undefined ? chips.filter((one) => one === chip).length / chips.length : 1;
  const wanted = lists.filter(({ chip }) => shareOn(chip) >= LEAST_ON_A_CHIP);
  const all = (wanted.length > 0 ? wanted : lists).map((list) =>
    shiftedBy(list.intervals, secondsBetween(list.epoch, epoch)),
  );
  if (all.length === 0) return { goodTimes: undefined, warnings: [] };
  const goodTimes = all.reduce(intersected);
  const [used, most] = [totalLength(goodTimes), totalLength(united(all.flat()))];
  const message = `The file has ${all.length} lists of good times. Only the times in all of them are used, which are ${counted(Math.round(used))} of ${counted(Math.round(most))} s.`;
  return { goodTimes, warnings: used < 0.98 * most ? [{ code: "left-out", message }] : [] };
}
