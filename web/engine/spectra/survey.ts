// One pass over a light curve's values, to check them against what a light curve can be.

import type { Interval } from "../../domain/basicTypes.ts";
import { counted } from "../../domain/rounding.ts";
import type { Warning } from "../../domain/types.ts";
import { columnsProblem, HOW_TO_CHOOSE } from "../../read/spectrum/choices.ts";
import type { Series } from "../../read/spectrum/content.ts";

export interface Survey {
  /** Runs of zeros that stand for gaps. */
  gaps: Interval[];
  isMeanSubtracted: boolean;
  warnings: Warning[];
}

interface Zeros {
  times: Interval;
  rows: number;
}

/** A run of zeros is a gap only if so many rows on each side of it have none. */
const BRIGHT_ROWS = 6;

class Tally {
  rows = 0;
  missing = 0;
  repeated = 0;
  rising = 0;
  negative = 0;
  sum = 0;
  squares = 0;
  /** The rows that are not zero, and the squares of the steps between them. */
  filled = 0;
  stepSquares = 0;
  zeroRuns = 0;
  /** The runs that lie between bright stretches, or between one and an end. */
  readonly isolated: Zeros[] = [];
  #run: Zeros | undefined;
  #sinceZero = BRIGHT_ROWS;
  #last = { time: Number.NaN, value: 0 };

  add(time: number, value: number): void {
    if (!Number.isFinite(time + value)) {
      this.missing++;
      return;
    }
    const last = this.#last;
    this.rows++;
    this.sum += value;
    this.squares += value * value;
    if (time === last.time) this.repeated++;
    if (value > last.value) this.rising++;
    if (value < 0) this.negative++;
    if (value === 0) this.#addZero(time);
    else {
      this.filled++;
      if (last.value !== 0) this.stepSquares += (value - last.value) ** 2;
      if (++this.#sinceZero === BRIGHT_ROWS) this.endRun();
    }
    last.time = time;
    last.value = value;
  }

  #addZero(time: number): void {
    if (this.#sinceZero > 0) {
      this.zeroRuns++;
      this.#run = this.#sinceZero >= BRIGHT_ROWS ? { times: [time, time], rows: 0 } : undefined;
    }
    this.#sinceZero = 0;
    if (!this.#run) return;
    this.#run.times[1] = time;
    this.#run.rows++;
  }

  endRun(): void {
    if (this.#run) this.isolated.push(this.#run);
    this.#run = undefined;
  }
}

/** The runs that are too long for chance, given how seldom a zero follows any other value. */
function gapsIn({ isolated, zeroRuns, filled, sum, stepSquares, rows }: Tally): Zeros[] {
  const seen = (zeroRuns + 1) / (filled + 1);
  // Where zeros are rare, the noise tells how many counts a bin holds, and so how rare they should be.
  const counts = (sum / filled) ** 2 / (stepSquares / filled / 2);
  const chance = seen < 0.1 ? Math.min(seen, Math.exp(-counts / 2)) : seen;
  return isolated.filter((run) => rows * chance ** run.rows < 1e-4);
}

export async function surveyed(series: Series, step: number): Promise<Survey> {
  const tally = new Tally();
  for await (const { times, values } of series.chunks())
    for (let row = 0; row < times.length; row++)
      tally.add(times[row] as number, values?.[row] as number);
  tally.endRun();
  const { rows, missing, repeated, rising, negative, sum, squares } = tally;
  if (rows > 20 && rising > 0.98 * rows)
    throw columnsProblem(
      "ambiguous",
      `Its ${series.holds} rise from every row to the next, as times or dates do. ${HOW_TO_CHOOSE}.`,
    );
  if (repeated > rows / 50)
    throw columnsProblem(
      "ambiguous",
      `${counted(repeated)} of its ${counted(rows)} rows have the same time as the row before. Save the times with more decimals, or give one band or detector a file.`,
    );
  const isMeanSubtracted =
    negative > 0 && sum / Math.sqrt(rows * squares) < Math.max(4 / Math.sqrt(rows), 0.02);
  const gaps = gapsIn(tally);
  const zeros = gaps.reduce((total, run) => total + run.rows, 0);
  const messages = {
    "left-out":
      missing > 0 &&
      `${counted(missing)} of ${counted(rows + missing)} rows are left out, since they are blank, flagged as bad or barely exposed.`,
    "zero-gaps":
      zeros > 0 &&
      `${counted(zeros)} of ${counted(rows)} rows are zeros, which so bright a source cannot give. They are left out as gaps.`,
    "repeated-times":
      repeated > 0 &&
      `${counted(repeated)} of ${counted(rows)} rows have the same time as the row before, and are averaged with it.`,
    "mean-subtracted":
      isMeanSubtracted &&
      "The mean of this light curve has been subtracted, so it has no fractional rms.",
  };
  return {
    gaps: gaps.map(({ times: [first, last] }) => [first - step / 2, last + step / 2]),
    isMeanSubtracted,
    warnings: Object.entries(messages).flatMap(([code, message]) =>
      message ? { code, message } : [],
    ),
  };
}
