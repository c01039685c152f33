// Files can be combined only on one clock.

import { listed, quoted } from "../../domain/phrases.ts";
import type { Chunk, Series } from "../../read/spectrum/content.ts";
import { type Epoch, secondsBetween, shiftedBy } from "../../read/spectrum/dates.ts";
import { spectrumProblem } from "../../read/spectrum/problem.ts";

export function refuseToCombine(why: string): never {
  throw spectrumProblem(
    "ambiguous",
    `These files cannot be combined, since ${why}. Read each on its own.`,
  );
}

function countedFrom(epoch: Epoch | undefined, series: Series): Series {
  const seconds = secondsBetween(series.epoch, epoch);
  if (seconds === 0) return series;
  const shifted = (chunk: Chunk): Chunk => ({
    ...chunk,
    times: chunk.times.map((time) => time + seconds),
  });
  const message =
    "The files count their times from different values of MJDREF, and were brought to one.";
  return {
    ...series,
    epoch,
    goodTimes: series.goodTimes && shiftedBy(series.goodTimes, seconds),
    opening: shifted(series.opening),
    warnings: [...series.warnings, { code: "shifted-clock", message }],
    async *chunks(selectedBy) {
      for await (const chunk of series.chunks(selectedBy)) yield shifted(chunk);
    },
  };
}

/** Another epoch is a shift, which can be undone. A barycentric correction changes with time, and cannot. */
export function onOneClock(files: Series[]): Series[] {
  const kinds = [
    ["telescope", (values: string) => `they come from ${values}, whose clocks differ`],
    ["reference", (values: string) => `only some are barycentred (their TIMEREF is ${values})`],
    ["system", (values: string) => `their clocks differ (their TIMESYS is ${values})`],
  ] as const;
  for (const [keyword, why] of kinds) {
    const values = [...new Set(files.flatMap((file) => file[keyword]?.toUpperCase() ?? []))];
    if (values.length > 1) refuseToCombine(why(listed(values.map(quoted))));
  }
  const epoch = files.find((file) => file.epoch)?.epoch;
  return files.map((file) => countedFrom(epoch, file));
}
