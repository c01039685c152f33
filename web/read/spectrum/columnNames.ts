// What the columns of a spectrum, a light curve or an event list hold, by their headings.

import type { ColumnChoices, TimingColumn, TimingRole } from "../../domain/spectrumTypes.ts";
import { findUnit, secondsIn } from "../../domain/units.ts";
import { plainText } from "../plainText.ts";
import { columnsProblem, UNITS_OF } from "./choices.ts";

const FREQUENCY = "(?:f|freq|frequency|frequencies|fourierfrequency|nu|ν)";
const POWER = "(?:(?:leahy|rms)?(?:powers?|psd|pds|power(?:spectral)?density)|pow|p|pf|leahy)";
const ERROR = "(?:err|errors?|unc|uncertainty|sigma)";

export type ColumnName = Exclude<TimingRole, "other">;

/** Of two that match, the earlier pattern's column is taken. */
const NAMES: Record<ColumnName, string[]> = {
  time: [
    "time|times|t|barytime|timebinstart|timejd1",
    "(?:bary|mid|obs|rel|elapsed)time|time(?:mid|rel|offset)|tt0|tmid|date|dateobs|epoch",
  ],
  timeRest: ["timejd2"],
  rate: [
    "pdcsapflux",
    "rate1?|countrate|ctrate|netrate|cps",
    "flux|sapflux|normali[sz]edflux|intensity",
  ],
  counts: ["counts?|cts"],
  channel: ["pi", "pha", "channel|chan"],
  energy: ["energy|energies|photonenergy"],
  frequency: [FREQUENCY],
  low: [`${FREQUENCY}(?:lo|low|min)`],
  high: [`${FREQUENCY}(?:hi|high|max)`],
  halfWidth: [`xaxe|halfwidth|${FREQUENCY}${ERROR}`],
  above: [`${FREQUENCY}(?:${ERROR}plus|perr)`],
  below: [`${FREQUENCY}(?:${ERROR}minus|nerr)`],
  power: [POWER],
  cospectrum: [`(?:${POWER}|cross(?:spectrum|power)?)real|cospectrum|cospectral${POWER}|cpds`],
  error: [
    `(?:${POWER}|cospectrum)${ERROR}(?:real)?|epower|dp`,
    ERROR,
    `${POWER}?(?:${ERROR}(?:plus|hi|high)|perr)`,
  ],
  lowerError: [`${POWER}?(?:${ERROR}(?:minus|lo|low)|nerr)`],
  start: ["(?:t|time|bin|mjd|met)?(?:start|begin)|starttime|t(?:ime)?lo(?:w)?"],
  stop: ["(?:t|time|bin|mjd|met)?(?:stop|end)|(?:stop|end)time|t(?:ime)?(?:hi|high|max)"],
  averaged: ["m"],
  joined: ["k"],
};

const PATTERNS = Object.entries(NAMES).map(
  ([kind, sources]) => [kind, sources.map((source) => new RegExp(`^(?:${source})$`))] as const,
);

const keyOf = (text: string): string =>
  text
    .toLowerCase()
    .replace(/\+$/, "plus")
    .replace(/-$/, "minus")
    .replace(/[^\p{L}\d]/gu, "");

const isKnown = (text: string): boolean =>
  PATTERNS.some(([, patterns]) => patterns.some((pattern) => pattern.test(keyOf(text))));
const isUnit = (text: string): boolean => !!secondsIn(text) || !!findUnit(text, "frequency");

interface Named {
  key: string;
  /** Its name was cut in two to find a unit in it. */
  isSplit?: boolean;
  /** As stated, and perhaps not understood. */
  unit: string | undefined;
}

/** "Time (MJD)", "freq_mHz", "t/ks", "Time in days", "Time since trigger [s]" or "BJD - 2457000". */
function lineNamed(line: string): Named {
  const [, before = line, inside, after = ""] = /^(.*?)[([](.*)[)\]](.*)$/.exec(line) ?? [];
  const name = `${before} ${after}`
    .replace(/(?<=\w) +(since|from|after)\b.*|[ _]*- *\d[\d,. ]*$/i, "")
    .trim();
  const unit = inside?.trim() || undefined;
  if (isKnown(name)) return { key: keyOf(name), unit: unit ?? /^mjd/i.exec(name)?.[0] };
  // A column may be named by its unit alone, but "h" and "a" are seldom times.
  if (name.length > 1 && secondsIn(name.replace(/[ _-](obs|mid|start)$/i, "")))
    return { key: "epoch", unit: unit ?? name.replace(/[ _-](obs|mid|start)$/i, "") };
  for (const { index, 0: gap } of name.matchAll(/[\s_/,]+(in +)?|(?<=[a-z])(?=[A-Z])/g)) {
    const [first, rest] = [name.slice(0, index), name.slice(index + gap.length)];
    if (isKnown(first) && (isUnit(rest) || /\/|in /.test(gap)))
      return { key: keyOf(first), unit: unit ?? rest, isSplit: true };
    if (/^(times?|t)$/i.test(first) && /^(frames?|bins|ticks|samples|steps|cadences?)$/i.test(rest))
      return { key: "time", unit: rest };
  }
  return { key: keyOf(name), unit };
}

/** A unit may also stand on the line below its name, which then has the last word. */
function nameOf(lines: string[]): Named {
  const texts = lines.map((line) => plainText(line.slice(0, 200)).replace(/[{}]/g, ""));
  const named = texts.map(lineNamed);
  const at = Math.max(
    named.findIndex(({ key }) => isKnown(key)),
    0,
  );
  const below = texts[at + 1]?.replace(/^[([](.*)[)\]]$/, "$1");
  return {
    key: "",
    ...named[at],
    unit: below && !/^-+$/.test(below) ? below : named[at]?.unit,
  };
}

export type ByName<C> = Partial<Record<ColumnName, C & Pick<Named, "unit">>>;

/** A column's place in its table, and the lines of its heading. */
export interface Placed {
  index: number;
  lines: string[];
}

/** The column of each kind, with its unit. */
export function byName<C extends { lines: string[] }>(columns: C[]): ByName<C> {
  const all = columns.map((column) => ({ ...column, ...nameOf(column.lines) }));
  // Beside a TIME_MAX, TIME_MIN is the start of a bin and not a time in minutes.
  const hasMax = all.some(({ key }) => /^t(ime)?max$/.test(key));
  const named = all
    .map((column) =>
      hasMax && /^t(ime)?[ _]?min\b/i.test(column.lines[0] ?? "")
        ? { ...column, ...nameOf(column.lines.map((line) => line.replace(/min/i, "start"))) }
        : column,
    )
    .sort((one, other) => Number(!!one.isSplit) - Number(!!other.isSplit));
  return Object.fromEntries(
    PATTERNS.flatMap(([kind, patterns]) => {
      const column = patterns
        .map((pattern) => named.find(({ key }) => pattern.test(key)))
        .find(Boolean);
      return column ? [[kind, column]] : [];
    }),
  );
}

const OF_A_SPECTRUM =
  /^(frequency|low|high|halfWidth|above|below|power|cospectrum|error|lowerError|averaged|joined)$/;

export const isSpectrum = ({ power, cospectrum, frequency, low, high }: ByName<unknown>): boolean =>
  !!(power ?? cospectrum) && !!(frequency ?? (low && high));

export const areGoodTimes = ({ start, stop, ...rest }: ByName<unknown>): boolean =>
  !!start && !!stop && Object.keys(rest).length === 0;

/** Where the user gives the first of these, the others would only get in its way. */
const RIVALS: Partial<Record<TimingRole, ColumnName[]>> = {
  time: ["frequency", "low"],
  start: ["time", "frequency", "low"],
  rate: ["counts", "power", "cospectrum"],
  counts: ["rate", "power", "cospectrum"],
  power: ["cospectrum"],
  cospectrum: ["power"],
};

/** The columns that are used, once the user's choices have replaced what the file says. */
export function chosen<C extends Placed>(
  named: ByName<C>,
  all: C[],
  { columns = [], units = [] }: ColumnChoices,
): ByName<C> {
  const most = Math.max(...all.map(({ index }) => index + 1), 0);
  if ([columns, units].some((list) => list.slice(most).some(Boolean)))
    throw columnsProblem(
      "out-of-range",
      `The file has only ${most} column${most > 1 ? "s" : ""} of numbers.`,
    );
  const rivals = columns.flatMap((role) => (role && RIVALS[role]) || []);
  const entries = [
    ...Object.entries(named).filter(
      ([name, { index }]) => !columns[index] && !rivals.includes(name as ColumnName),
    ),
    ...all.flatMap((column) => {
      const role = columns[column.index];
      return role && role !== "other"
        ? [[role, { ...column, unit: nameOf(column.lines).unit }] as const]
        : [];
    }),
  ].map(
    ([name, column]) => [name, { ...column, unit: units[column.index] ?? column.unit }] as const,
  );
  const given: ByName<C> = Object.fromEntries(entries);
  const isCurve = !!(given.rate ?? given.counts);
  const unused = [
    ...(given.time ? ["start", "stop"] : []),
    ...(given.rate ? ["counts"] : []),
    ...(given.power ? ["cospectrum"] : []),
    ...(isCurve && (given.time ?? given.start) ? ["channel", "energy"] : []),
  ];
  return Object.fromEntries(
    entries.filter(
      ([name]) => OF_A_SPECTRUM.test(name) === isSpectrum(given) && !unused.includes(name),
    ),
  );
}

/** Each column with its role and unit, as a result states them. */
export function described(
  headings: string[],
  used: ByName<Pick<Placed, "index">>,
  timeUnit: string | undefined,
): TimingColumn[] {
  return headings.map((heading, index) => {
    const [name = "other", column] =
      Object.entries(used).find(([, one]) => one.index === index) ?? [];
    const role = name as TimingRole;
    const [usual] = UNITS_OF[role] ?? [];
    const perTime = timeUnit && `1/${timeUnit}`;
    const unit =
      usual === "s"
        ? (timeUnit ?? column?.unit)
        : (column?.unit ?? (usual === "Hz" ? perTime : undefined));
    return {
      heading,
      role,
      ...(usual && { unit: unit ?? usual, ...(!unit && { isUnitAssumed: true }) }),
    };
  });
}
