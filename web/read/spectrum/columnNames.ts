// What the columns of a spectrum, a light curve or an event list hold, by their headings.

import { findUnit, secondsIn } from "../../domain/units.ts";
import { plainText } from "../plainText.ts";

const FREQUENCY = "(?:f|freq|frequency|frequencies|fourierfrequency|nu|ν)";
const POWER = "(?:(?:leahy|rms)?(?:powers?|psd|pds|power(?:spectral)?density)|pow|p|pf|leahy)";
const ERROR = "(?:err|errors?|unc|uncertainty|sigma)";

/** Of two that match, the earlier pattern's column is taken. */
const NAMES = {
  time: [
    "time|times|t|barytime|timebinstart",
    "(?:bary|mid|obs|rel|elapsed)time|time(?:mid|rel|offset)|tt0|tmid|date|dateobs|epoch",
  ],
  rate: [
    "pdcsapflux",
    "rate1?|countrate|ctrate|netrate|cps",
    "flux|sapflux|normali[sz]edflux|intensity",
  ],
  counts: ["counts?|cts"],
  channel: ["pi", "pha", "channel|chan"],
  frequency: [FREQUENCY],
  low: [`${FREQUENCY}(?:lo|low|min)`],
  high: [`${FREQUENCY}(?:hi|high|max)`],
  halfWidth: [`xaxe|halfwidth|${FREQUENCY}${ERROR}`],
  above: [`${FREQUENCY}(?:${ERROR}plus|perr)`],
  below: [`${FREQUENCY}(?:${ERROR}minus|nerr)`],
  power: [POWER],
  error: [`${POWER}${ERROR}|epower|dp`, ERROR, `${POWER}?(?:${ERROR}(?:plus|hi|high)|perr)`],
  lowerError: [`${POWER}?(?:${ERROR}(?:minus|lo|low)|nerr)`],
  start: ["t?start"],
  stop: ["t?stop|t?end"],
  averaged: ["m"],
  joined: ["k"],
};

export type ColumnName = keyof typeof NAMES;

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
  if (isKnown(name)) return { key: keyOf(name), unit };
  // A column may be named by its unit alone, but "h" and "a" are seldom times.
  if (name.length > 1 && secondsIn(name.replace(/[ _-](obs|mid|start)$/i, "")))
    return { key: "epoch", unit: unit ?? name.replace(/[ _-](obs|mid|start)$/i, "") };
  for (const { index, 0: gap } of name.matchAll(/[\s_/,]+(in +)?|(?<=[a-z])(?=[A-Z])/g)) {
    const [first, rest] = [name.slice(0, index), name.slice(index + gap.length)];
    if (isKnown(first) && (isUnit(rest) || /\/|in /.test(gap)))
      return { key: keyOf(first), unit: unit ?? rest };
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
    key: named[at]?.key ?? "",
    unit: below && !/^-+$/.test(below) ? below : named[at]?.unit,
  };
}

export type ByName<C> = Partial<Record<ColumnName, C & Pick<Named, "unit">>>;

/** The column of each kind, with its unit. `lines` are those of its heading. */
export function byName<C extends { lines: string[] }>(columns: C[]): ByName<C> {
  const named = columns.map((column) => ({ ...column, ...nameOf(column.lines) }));
  return Object.fromEntries(
    PATTERNS.flatMap(([kind, patterns]) => {
      const column = patterns
        .map((pattern) => named.find(({ key }) => pattern.test(key)))
        .find(Boolean);
      return column ? [[kind, column]] : [];
    }),
  );
}
