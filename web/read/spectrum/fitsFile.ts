// FITS: events, light curves, both halves of an XSPEC pair, and the spectra of Stingray and powspec.

import type { Source } from "../files/source.ts";
import type { Content } from "./content.ts";
import { type Extension, extensionsOf, keywordsOf, valuesIn } from "./fitsExtensions.ts";
import { goodTimesIn, isSeries, seriesIn } from "./fitsSeries.ts";
import { type NumberColumns, powersOf } from "./powers.ts";
import { spectrumProblem } from "./problem.ts";
import { channelsIn } from "./xspecPair.ts";

function powersIn(
  extension: Extension,
  all: Extension[],
  timeUnit: string | undefined,
): Content | undefined {
  const { header, named } = extension;
  const columns: NumberColumns = Object.fromEntries(
    Object.entries(named).flatMap(([kind, { name, unit }]) => {
      const values = valuesIn(extension, name);
      return values ? [[kind, { unit, values }]] : [];
    }),
  );
  if (!columns.power || !(columns.frequency ?? (columns.low && columns.high))) return undefined;
  if (header.count("NAXIS2") > 1 && columns.power.values.length > header.count("NAXIS2"))
    throw spectrumProblem(
      "ambiguous",
      "Each of its rows holds several powers. Give one spectrum a file.",
    );
  return powersOf(columns, "a FITS spectrum", keywordsOf(extension, all), timeUnit);
}

export async function fitsContent(source: Source, timeUnit: string | undefined): Promise<Content> {
  const extensions = await extensionsOf(source);
  const timed = extensions.filter(
    (extension) => isSeries(extension) && !(extension.named.power && extension.named.frequency),
  );
  const series = timed.find(({ name }) => /^(EVENTS|XTE_SE|RATE)$/.test(name)) ?? timed[0];
  if (series) return seriesIn(source, series, extensions, timeUnit);
  for (const extension of extensions) {
    const content = powersIn(extension, extensions, timeUnit) ?? channelsIn(extension, extensions);
    if (content) return content;
  }
  const intervals = goodTimesIn(extensions, timeUnit, 1);
  if (intervals) return { kind: "goodTimes", intervals };
  throw spectrumProblem(
    "unsupported-file",
    "This FITS file has no table of events, rates or powers. It may be an image, or cut short.",
  );
}
