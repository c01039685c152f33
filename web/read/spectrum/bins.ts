// Checks a spectrum that comes back from a program or a saved file.

import { attempt } from "../../domain/errors.ts";
import { trimmed } from "../../domain/rounding.ts";
import type { Bins, Checks, Dynamical } from "../../domain/spectrumTypes.ts";
import { spectrumProblem } from "./problem.ts";

/** Enough for a constant and a few Lorentzians. */
const FEWEST_BINS = 12;
const MOST_BINS = 20_000;

const areNumbers = (values: unknown, count: number): boolean =>
  Array.isArray(values) &&
  values.length === count &&
  values.every((value) => Number.isFinite(value) && value >= 0);

export const isSoundDynamical = ({ edges, segments, powers }: Dynamical): boolean =>
  edges?.length > 1 &&
  areNumbers(edges, edges.length) &&
  Array.isArray(powers) &&
  areNumbers(segments, powers.length) &&
  powers.every((column) => areNumbers(column, edges.length - 1));

/** Those that are damaged, or too short to fit, are left out. */
export function soundChecks({ halves, timeShares }: Partial<Checks> = {}): Checks {
  return {
    halves: Array.isArray(halves)
      ? halves.filter((bins) => attempt(() => checkBins(bins)) === undefined)
      : [],
    timeShares: Array.isArray(timeShares)
      ? timeShares.filter((one) => areNumbers([one?.frequency, one?.share], 2))
      : [],
  };
}

export function checkBins(bins: Bins | undefined): void {
  const columns = [bins?.low, bins?.high, bins?.power, bins?.error, bins?.averaged];
  const count = bins?.low?.length ?? 0;
  if (
    !bins ||
    !columns.every(
      (column) => Array.isArray(column) && column.length === count && column.every(Number.isFinite),
    )
  )
    throw spectrumProblem("malformed", "Give a spectrum as readSpectrum returns it.");
  if (count < FEWEST_BINS)
    throw spectrumProblem(
      "insufficient",
      `It has ${count} frequency bins, and a fit needs ${FEWEST_BINS}.`,
    );
  if (count > MOST_BINS)
    throw spectrumProblem("too-large", "It has over the limit of 20,000 bins. Rebin it.");
  if (bins.error.some((error) => !(error > 0)))
    throw spectrumProblem(
      "insufficient",
      "It has powers of zero or less, and no errors. Give the errors, or the spectrum with its noise left in.",
    );
  const clash = bins.low.findIndex(
    (low, bin) =>
      !(
        low >= 0 &&
        (bins.high[bin] as number) > low &&
        (bin === 0 || low > (bins.low[bin - 1] as number))
      ),
  );
  if (clash >= 0)
    throw spectrumProblem(
      "malformed",
      `Its bins overlap at ${trimmed(bins.low[clash] as number, 4)} Hz. Give one spectrum a file.`,
    );
}
