// A power spectrum, from its columns of numbers.

import { quoted } from "../../domain/phrases.ts";
import { counted } from "../../domain/rounding.ts";
import type { Warning } from "../../domain/types.ts";
import { findUnit, secondsIn, sizeOf } from "../../domain/units.ts";
import { columnsProblem, HOW_TO_CHOOSE } from "./choices.ts";
import type { ByName, ColumnName } from "./columnNames.ts";
import type { Powers, RawBins } from "./content.ts";
import { dateOf, type Keywords } from "./dates.ts";
import { COMPLEX } from "./numberColumns.ts";
import { spectrumProblem } from "./problem.ts";
import { unitProblem } from "./timeUnit.ts";

export type NumberColumns = ByName<{ values: Float64Array }>;

/** Stingray says how its powers are normalised, and a unit may. */
function rmsScaleOf(keywords: Keywords, unit = "", hertz: number): number | null {
  const rate =
    Number(keywords("nphots")) / (Number(keywords("segment_size")) || 1 / Number(keywords("df")));
  // Beside frequencies in another unit, the power could be for each Hz or for each of those.
  const isRms =
    /rms/i.test(unit) && (/(\/ ?|[\s)])Hz/.test(unit) || (hertz === 1 && !/hz/i.test(unit)));
  const scale =
    { leahy: 1 / rate, frac: 1, abs: 1 / rate ** 2 }[keywords("norm")?.toLowerCase() ?? ""] ??
    Number(isRms);
  return scale > 0 && Number.isFinite(scale) ? scale : null;
}

function hertzIn(unit: string | undefined, timeUnit: string | undefined): number {
  const found = unit ? findUnit(unit, "frequency") : undefined;
  if (found && !found.period) return sizeOf(found);
  if (timeUnit || !unit) return 1 / (secondsIn(timeUnit ?? "s") as number);
  throw unitProblem(
    `The file's frequencies are in ${quoted(unit)}, which Precess does not know as a unit of frequency. Change it to µHz, mHz, Hz, kHz or c/d, or give the time unit whose cycles they count.`,
  );
}

/** Only a two-sided transform has negative frequencies, and then as many as positive ones. */
function checkFrequencies(values: Float64Array): void {
  const [negative = 0, positive = 0] = [-1, 1].map(
    (sign) => values.filter((value) => sign * value > 0).length,
  );
  // The lower edge of a bin at zero frequency may be negative.
  if (negative > 1 && Math.abs(negative - positive) > 1)
    throw columnsProblem(
      "ambiguous",
      `${counted(negative)} of its frequencies are negative, so they may be the times of a light curve. ${HOW_TO_CHOOSE}.`,
    );
}

export function powersOf(
  columns: NumberColumns,
  format: string,
  keywords: Keywords,
  timeUnit: string | undefined,
): Powers {
  const { frequency, low, cospectrum, power = cospectrum } = columns;
  const isCospectrum = !columns.power || power?.unit === COMPLEX;
  const values = power?.values ?? new Float64Array(0);
  const axis = frequency ?? low;
  if (axis?.values.length !== values.length)
    throw spectrumProblem(
      "ambiguous",
      "It has several powers for each frequency, as for energy bands. Give one spectrum a file.",
    );
  checkFrequencies(axis.values);
  const hertz = hertzIn(axis.unit, timeUnit);
  /** One number may serve every bin. */
  const readerOf = (name: ColumnName, scale = 1): ((row: number) => number) | undefined => {
    const own = columns[name]?.values;
    return own && ((row) => scale * (own[own.length === 1 ? 0 : row] ?? Number.NaN));
  };
  const [centre = () => Number.NaN, from, to, half, above = half, below = half] = (
    ["frequency", "low", "high", "halfWidth", "above", "below"] as const
  ).map((name) =>
    readerOf(name, columns[name]?.unit ? hertzIn(columns[name].unit, timeUnit) : hertz),
  );
  const [error, lowerError = error, averaged, joined] = (
    ["error", "lowerError", "averaged", "joined"] as const
  ).map((name) => readerOf(name));
  const step = hertz * Number(keywords("df"));
  // A bin that is given by its centre alone reaches halfway to the next.
  function halfWidth(row: number): number {
    if (step > 0 && joined) return (step * joined(row)) / 2;
    const before = Math.abs(centre(row - 1) - centre(row)) || Infinity;
    const after = Math.abs(centre(row + 1) - centre(row)) || Infinity;
    const [least, most] = [Math.min(before, after), Math.max(before, after)];
    return (most < 1.5 * least ? (least + most) / 2 : least) / 2;
  }
  const hasErrors = !!columns.error && !columns.error.values.every(Number.isNaN);
  const usualAveraged = Number(keywords("m")) || 0;
  const { bins, warnings } = soundBins(
    {
      low: values.map(
        (_, row) => from?.(row) ?? centre(row) - Math.abs(below?.(row) ?? halfWidth(row)),
      ),
      high: values.map((_, row) => to?.(row) ?? centre(row) + (above?.(row) ?? halfWidth(row))),
      power: values,
      error: values.map((_, row) =>
        hasErrors && error && lowerError
          ? (error(row) + (lowerError === error ? error(row) : Math.abs(lowerError(row)))) / 2
          : 0,
      ),
      averaged: values.map((_, row) => (isCospectrum ? 0 : (averaged?.(row) ?? usualAveraged))),
    },
    hasErrors,
  );
  if (isCospectrum)
    warnings.push({
      code: "cospectrum",
      message:
        "This is a cross spectrum. Its real part, the cospectrum, is fitted with weights from its errors.",
    });
  return {
    kind: "powers",
    format,
    bins,
    warnings,
    rmsScale: rmsScaleOf(keywords, power?.unit, hertz),
    mjd: dateOf(keywords),
    usesTimeUnit: !!timeUnit && findUnit(axis.unit ?? "", "frequency")?.period !== false,
  };
}

/** In rising order, and without the bad ones. Zero frequency is the mean, and no power. */
export function soundBins(
  raw: RawBins,
  hasErrors: boolean,
): { bins: RawBins; warnings: Warning[] } {
  const at = (name: keyof RawBins, row: number): number => raw[name][row] as number;
  const positive = new Uint32Array(raw.low.length)
    .map((_, row) => row)
    .filter((row) => !(at("low", row) + at("high", row) <= 0));
  const good = positive.filter(
    (row) =>
      Number.isFinite(
        at("low", row) +
          at("high", row) +
          at("power", row) +
          at("error", row) +
          at("averaged", row),
      ) &&
      at("high", row) > at("low", row) &&
      (!hasErrors || at("error", row) > 0),
  );
  if (good.some((row, index) => index > 0 && at("low", row) < at("low", good[index - 1] as number)))
    good.sort((a, b) => at("low", a) - at("low", b));
  const column = (name: keyof RawBins): Float64Array =>
    new Float64Array(good.length).map((_, index) => at(name, good[index] as number));
  const dropped = positive.length - good.length;
  const message = `${counted(dropped)} of ${counted(positive.length)} bins are left out: they are flagged as bad, or lack a number, a width or an error.`;
  return {
    bins: {
      low: column("low").map((edge) => Math.max(edge, 0)),
      high: column("high"),
      power: column("power"),
      error: column("error"),
      averaged: column("averaged"),
    },
    warnings: dropped > 0 ? [{ code: "bad-bins", message }] : [],
  };
}
