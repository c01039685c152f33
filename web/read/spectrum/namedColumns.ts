// Columns of numbers, from text or FITS, told apart by their names.

import { quoted } from "../../domain/phrases.ts";
import { counted } from "../../domain/rounding.ts";
import type { Bins } from "../../domain/spectrumTypes.ts";
import type { Warning } from "../../domain/types.ts";
import { BASE_UNIT, findUnit } from "../../domain/units.ts";
import { headingTextOf } from "../table/headingText.ts";
import type { Powers } from "./content.ts";
import { spectrumProblem } from "./source.ts";

const NAMES = {
  time: /^(time|t|mjd|met|times|barytime)$/,
  rate: /^(rate1?|countrate|ctrate|netrate|flux|cps)$/,
  counts: /^(counts?|cts)$/,
  channel: /^(pi|pha|channel)$/,
  frequency: /^(freq|frequency|frequencies|f|nu|ν)$/,
  low: /^(f|freq|frequency|nu)(lo|low|min)$/,
  high: /^(f|freq|frequency|nu)(hi|high|max)$/,
  halfWidth: /^(xaxe|(f|freq|frequency|nu)(err|error)|halfwidth)$/,
  power: /^((leahy|rms)?(power|powers|psd|pds)|pow|p|pf|leahy)$/,
  error: /^((power|psd|pds|pow|p)?(err|error|errors|unc|sigma)|epower|dp)$/,
  averaged: /^m$/,
  joined: /^k$/,
};

export type ColumnName = keyof typeof NAMES;

/** The first column of each kind. */
export function byName<C extends { name: string }>(columns: C[]): Partial<Record<ColumnName, C>> {
  const plainName = ({ name }: C): string =>
    headingTextOf(name)
      .name.replace(/[([].*/, "")
      .toLowerCase()
      .replace(/[^\p{L}\d]/gu, "");
  return Object.fromEntries(
    Object.entries(NAMES).map(([kind, pattern]) => [
      kind,
      columns.find((column) => pattern.test(plainName(column))),
    ]),
  );
}

export interface NumberColumn {
  unit?: string | undefined;
  values: ArrayLike<number>;
}

/** Seconds in a unit of time. */
export function secondsIn(unit: string | undefined): number {
  const found = findUnit(/^m?jd$/i.test(unit ?? "") ? "d" : (unit ?? "s"), "frequency");
  return found?.period ? found.factor * 10 ** found.power : 1;
}

/** Stingray says how its powers are normalised, and a unit may. */
function rmsScaleOf(meta: (key: string) => string | undefined, unit = ""): number | null {
  const rate = Number(meta("nphots")) / (Number(meta("segment_size")) || 1 / Number(meta("df")));
  const scale =
    { leahy: 1 / rate, frac: 1, abs: 1 / rate ** 2 }[meta("norm")?.toLowerCase() ?? ""] ??
    (/rms/i.test(unit) ? 1 : 0);
  return scale > 0 && Number.isFinite(scale) ? scale : null;
}

/** `meta` looks up the file's keywords. */
export function powersOf(
  columns: Partial<Record<ColumnName, NumberColumn>>,
  format: string,
  meta: (key: string) => string | undefined,
): Powers {
  const { frequency, low, power } = columns;
  const unit = (frequency ?? low)?.unit;
  const found = unit ? findUnit(unit, "frequency") : BASE_UNIT;
  if (!found || found.period)
    throw spectrumProblem(
      "malformed",
      `${quoted(unit ?? "")} is not a unit of frequency. Use µHz, mHz, Hz or kHz.`,
    );
  const hertz = found.factor * 10 ** found.power;
  const at = (name: ColumnName, row: number): number | undefined => columns[name]?.values[row];
  const step = Number(meta("df"));
  // A bin that is given by its centre alone reaches halfway to the next.
  const halfWidth = (row: number): number => {
    const gaps = [row - 1, row + 1].map((other) =>
      Math.abs((at("frequency", other) ?? Infinity) - (at("frequency", row) as number)),
    );
    const [least, most] = [Math.min(...gaps), Math.max(...gaps)];
    return (
      at("halfWidth", row) ??
      (step > 0 && columns.joined
        ? (step * (at("joined", row) as number)) / 2
        : (most < 1.5 * least ? (least + most) / 2 : least) / 2)
    );
  };
  const hasErrors = !!columns.error && !Array.from(columns.error.values).every(Number.isNaN);
  const rows = Array.from(power?.values ?? [], (value, row) => {
    const centre = at("frequency", row) as number;
    return [
      hertz * (at("low", row) ?? centre - halfWidth(row)),
      hertz * (at("high", row) ?? centre + halfWidth(row)),
      value,
      hasErrors ? (at("error", row) as number) : 0,
      at("averaged", row) ?? (Number(meta("m")) || 0),
    ];
  });
  return {
    kind: "powers",
    format,
    ...binsOf(rows, hasErrors),
    rmsScale: rmsScaleOf(meta, power?.unit),
  };
}

/** From rows of low, high, power, error and the number averaged. Zero frequency is the mean, and no power. */
export function binsOf(rows: number[][], hasErrors: boolean): { bins: Bins; warnings: Warning[] } {
  const positive = rows.filter(([low = 0, high = 0]) => !(low + high <= 0));
  const good = positive
    .filter(
      (row) =>
        row.every(Number.isFinite) &&
        (row[1] as number) > (row[0] as number) &&
        (!hasErrors || (row[3] as number) > 0),
    )
    .sort(([a = 0], [b = 0]) => a - b);
  const column = (index: number): number[] => good.map((row) => row[index] as number);
  const dropped = positive.length - good.length;
  return {
    bins: {
      low: column(0).map((edge) => Math.max(edge, 0)),
      high: column(1),
      power: column(2),
      error: column(3),
      averaged: column(4),
    },
    warnings:
      dropped > 0
        ? [
            {
              code: "bad-bins",
              message: `${counted(dropped)} of ${counted(positive.length)} bins are left out: they are flagged as bad, or lack a number, a width or an error.`,
            },
          ]
        : [],
  };
}
