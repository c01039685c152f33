// The unit of a column of times or energies. It is stated, or given by the user, and never guessed.

import { PrecessError } from "../../domain/errors.ts";
import { quoted } from "../../domain/phrases.ts";
import { trimmed } from "../../domain/rounding.ts";
import { OPTIONS } from "../../domain/settings.ts";
import type { Warning } from "../../domain/types.ts";
import { secondsIn } from "../../domain/units.ts";

const HOW_TO_GIVE = "Give the time unit, such as s, ks, d or yr.";

export const unitProblem = (reason: string): PrecessError =>
  new PrecessError("ambiguous", "timeUnit", OPTIONS.timeUnit.label, reason);

/** Seconds in the unit that the user gave, or else in the one stated. Undefined if there is neither. */
export function secondsInUnit(
  given: string | undefined,
  stated: string | undefined,
): number | undefined {
  const unit = given ?? stated;
  const seconds = unit && secondsIn(unit);
  if (unit && !seconds)
    throw unitProblem(
      `The file's times are in ${quoted(unit)}, which Precess does not know as a unit. ${HOW_TO_GIVE}`,
    );
  return seconds || undefined;
}

/** The values that each kind of date has had since X-ray astronomy began, and will have for a while. */
const DATES: [least: number, most: number, name: string][] = [
  [37_000, 80_000, "MJD, in days"],
  [2.4e6, 2.5e6, "Julian dates, in days"],
  [1950, 2100, "years"],
];

const isNear = (value: number, other: number): boolean => Math.abs(value / other - 1) < 2e-4;

/** A bin that someone would choose: a number of two figures, or a power of two. */
const isRound = (step: number): boolean =>
  isNear(step, Number(step.toPrecision(2))) || isNear(step, 2 ** Math.round(Math.log2(step)));

/** The mean of the usual steps, which rounded times still give well. */
function usualStep(times: Float64Array): number {
  const steps = times
    .slice(1)
    .map((time, row) => time - (times[row] as number))
    .filter((step) => step > 0)
    .sort();
  const usual = steps.filter((step) => step < 1.5 * (steps[steps.length >> 1] as number));
  return usual.reduce((sum, step) => sum + step, 0) / usual.length;
}

/** In events a second: more than any X-ray detector counts. */
const MOST_EVENT_RATE = 1e5;

/** Times with no unit are seconds. This asks, or warns, if the first of them look like anything else. */
export function checkBareTimes(first: Float64Array, isEvents: boolean): Warning[] {
  const times = first.filter(Number.isFinite).sort();
  const step = usualStep(times);
  const date = DATES.find(
    ([least, most]) => (times[0] as number) >= least && (times.at(-1) as number) <= most,
  )?.[2];
  const isOdd = isEvents ? step < 1 / MOST_EVENT_RATE : !isRound(step);
  if (date && isOdd)
    throw unitProblem(`The file's times have no unit, and look like ${date}. ${HOW_TO_GIVE}`);
  // Bins of seconds are round, or else a detector's frames, whose clock runs into the millions.
  const isDays = isOdd && !isEvents && step < 0.1 && (times[0] as number) < 1e5;
  if (!date && !isDays) return [];
  const why = date
    ? `They look like ${date}`
    : `Their step would be ${trimmed(step * 86_400, 3)} s if they were days`;
  const message = `The file's times have no unit, and are read as seconds. ${why}. If so, every frequency is wrong: give the time unit.`;
  return [{ code: "uncertain-unit", message }];
}

const KEV_IN: Record<string, number> = { ev: 1e-3, kev: 1, mev: 1e3 };

/** In keV, no X-ray detector's usual event has more energy than this. */
const MOST_USUAL_ENERGY = 500;

/** The unit of a column of energies, in keV. It is undefined if that is in doubt. */
export function energyUnitOf(unit: string | undefined, first: Float64Array): number | undefined {
  if (unit) return KEV_IN[unit.toLowerCase()];
  return (first.slice().sort()[first.length >> 1] as number) < MOST_USUAL_ENERGY ? 1 : undefined;
}
