// When data were taken, as a modified Julian date (MJD).

import type { Interval } from "../../domain/basicTypes.ts";

/** Looks up one of a file's keywords, in either case. */
export type Keywords = (key: string) => string | undefined;

export const SECONDS_A_DAY = 86_400;
const MJD_OF_1970 = 40_587;
export const MJD_OF_JD_ZERO = -2_400_000.5;

const numberIn = (keywords: Keywords, key: string): number | undefined => {
  const value = Number(keywords(key)?.replace(/d/i, "e") || undefined);
  return Number.isFinite(value) ? value : undefined;
};

/** The unit that a column of calendar dates is given once it has been read. */
export const UNIX_TIME = "s since 1970";

/** The MJD at which times are zero, as whole days and the rest, since one double would lose microseconds. */
export type Epoch = [days: number, rest: number];

/** The seconds to add to a time that is counted from one epoch, to count it from another. */
export const secondsBetween = (from: Epoch | undefined, to: Epoch | undefined): number =>
  from && to ? (from[0] - to[0] + (from[1] - to[1])) * SECONDS_A_DAY : 0;

export const shiftedBy = (intervals: Interval[], seconds: number): Interval[] =>
  intervals.map(([start, stop]) => [start + seconds, stop + seconds]);

/** `label` is the heading or unit of the times, which may name a kind of date. */
export function epochOf(keywords: Keywords, label = ""): Epoch | undefined {
  const [whole, days, rest] = ["mjdref", "mjdrefi", "mjdreff"].map((key) =>
    numberIn(keywords, key),
  );
  const less = Number(/JD[^-]*- *(\d[\d,.]*)/i.exec(label)?.[1]?.replaceAll(",", "") ?? 0);
  if (/(?<!since )mjd/i.test(label)) return [less, 0];
  if (/(?<![a-z])[bh]?jd/i.test(label)) return [MJD_OF_JD_ZERO + less, 0];
  if (label.includes(UNIX_TIME)) return [MJD_OF_1970, 0];
  if (days) return [days, rest ?? 0];
  return whole ? [whole, 0] : undefined;
}

/** The middle of an observation, for a file that has no times of its own. */
export function dateOf(keywords: Keywords): number | undefined {
  const [start, stop = start] = ["tstart", "tstop"].map((key) => numberIn(keywords, key));
  const epoch = epochOf(keywords);
  const perDay = keywords("timeunit") === "d" ? 1 : SECONDS_A_DAY;
  if (epoch && start && stop) return epoch[0] + epoch[1] + (start + stop) / 2 / perDay;
  const [, day, time = `T${keywords("time-obs") ?? "00:00"}`] =
    /^(\d{4}-\d\d-\d\d)(T[\d:.]+)?/.exec(keywords("date-obs") ?? "") ?? [];
  const parsed = MJD_OF_1970 + Date.parse(`${day}${time}Z`) / 1000 / SECONDS_A_DAY;
  return numberIn(keywords, "mjd-obs") ?? (day && Number.isFinite(parsed) ? parsed : undefined);
}
