// What the columns of a table with no heading are, judged by its first rows of numbers.

import type { ColumnName } from "./columnNames.ts";

/** No spectrum starts at so many Hz, and every mission's clock and every date does. */
export const LEAST_CLOCK = 1e4;

const meanOf = (values: number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** The standard deviation as a share of the mean. */
function spreadOf(values: number[]): number {
  const mean = meanOf(values);
  return Math.sqrt(meanOf(values.map((value) => (value / mean - 1) ** 2)));
}

/** Each row's second number ends a bin that its first begins. */
const areEdges = (rows: number[][]): boolean =>
  rows.every(([low = 0, high = 0], row) => {
    const next = rows[row + 1]?.[0] ?? Infinity;
    return high > low && high - next <= 0.05 * (high - low);
  });

function looksLikePowers(axis: number[], values: number[], errors: number[]): boolean {
  const steps = axis.slice(1).map((value, row) => value - (axis[row] as number));
  const [head, tail] = [
    values.slice(0, Math.ceil(values.length / 10)),
    values.slice(values.length >> 1),
  ];
  const shares = errors.map((error, row) => error / (values[row] as number));
  return (
    // Its bins widen, its errors follow its powers, or it has Leahy's noise level.
    meanOf(steps.slice(-5)) > 2 * meanOf(steps.slice(0, 5)) ||
    (errors.length > 0 && spreadOf(shares) < 0.2 * spreadOf(values)) ||
    Math.abs(meanOf(tail) / 2 - 1) < 0.1 ||
    // Or it starts at its lowest frequency, and either falls or scatters as a periodogram does.
    (Math.abs((axis[0] as number) / (steps[0] as number) - 1) < 0.01 &&
      (meanOf(head) > 2 * Math.abs(meanOf(tail)) ||
        (spreadOf(tail) > 0.7 && Math.min(...tail) > 0)))
  );
}

/** It is undefined if they could be a spectrum as well as a light curve. */
export function rolesByNumbers(rows: number[][], isTimed: boolean): ColumnName[] | undefined {
  const count = rows[0]?.length ?? 0;
  const [axis = [], values = [], errors = []] = [0, 1, 2].map((index) =>
    rows.flatMap((row) => row[index] ?? []).filter(Number.isFinite),
  );
  if (count === 1) return ["time"];
  const [first = 0] = axis;
  const isClock = isTimed || first > LEAST_CLOCK || first < 0;
  if (count > 2 && areEdges(rows))
    return isClock
      ? ["start", "stop", "rate"]
      : (["low", "high", "power", "error"] as const).slice(0, count);
  // XRONOS and QDP put half of the bin's width after the time.
  const hasHalfWidth =
    count > 3 &&
    values.every(
      (value, row) =>
        row === 0 ||
        (value > 0 &&
          value <= 0.6 * Math.abs((axis[row] as number) - (axis[row - 1] as number)) + 1e-12),
    );
  if (isClock) return hasHalfWidth ? ["time", "halfWidth", "rate"] : ["time", "rate"];
  if (count > 3) return ["frequency", "halfWidth", "power", "error"];
  const areCounts = values.every(Number.isInteger) && errors.length === 0;
  if (!areCounts && looksLikePowers(axis, values, errors))
    return (["frequency", "power", "error"] as const).slice(0, count);
  return areCounts ? ["time", "counts"] : undefined;
}
