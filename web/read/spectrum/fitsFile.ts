// FITS: events, light curves, both halves of an XSPEC pair, and the spectra of Stingray and powspec.

import { listed, quoted } from "../../domain/phrases.ts";
import { counted } from "../../domain/rounding.ts";
import type { Source } from "../files/source.ts";
import { columnsProblem, HOW_TO_CHOOSE, hasChoices } from "./choices.ts";
import { chosen, described, isSpectrum } from "./columnNames.ts";
import type { Content, Powers, ReadingOptions, Series } from "./content.ts";
import { commonGoodTimes, goodTimeLists, holdsGoodTimes } from "./fitsClock.ts";
import { type Extension, extensionsOf, keywordsOf, valuesIn } from "./fitsExtensions.ts";
import { isSeries, seriesIn } from "./fitsSeries.ts";
import { type NumberColumns, powersOf } from "./powers.ts";
import { spectrumProblem } from "./problem.ts";
import { channelsIn } from "./xspecPair.ts";

function powersIn(extension: Extension, all: Extension[], timeUnit: string | undefined): Powers {
  const { header, named } = extension;
  const columns: NumberColumns = Object.fromEntries(
    Object.entries(named).flatMap(([kind, { name, unit }]) => {
      const values = valuesIn(extension, name);
      return values ? [[kind, { unit, values }]] : [];
    }),
  );
  const powers = (columns.power ?? columns.cospectrum)?.values;
  if (!powers)
    throw spectrumProblem("too-large", "Its spectrum is over the limit of 100 MB. Rebin it.");
  if (header.count("NAXIS2") > 1 && powers.length > header.count("NAXIS2"))
    throw spectrumProblem(
      "ambiguous",
      "Each of its rows holds several powers. Give one spectrum a file.",
    );
  return powersOf(columns, "a FITS spectrum", keywordsOf(extension, all), timeUnit);
}

const namesIn = ({ columns }: Extension): string => columns.map(({ name }) => name).join();

/** Such as the quadrants of one detector, in extensions whose names differ only by a number. */
const areSiblings = (one: Extension, other: Extension): boolean =>
  namesIn(one) === namesIn(other) && one.name.replace(/\d/g, "") === other.name.replace(/\d/g, "");

/** Events in several like extensions are all read. Of anything else, one is read and the rest are named. */
async function contentIn(
  source: Source,
  table: Extension,
  others: Extension[],
  all: Extension[],
  timeUnit: string | undefined,
): Promise<Powers | Series> {
  const content = isSpectrum(table.named)
    ? powersIn(table, all, timeUnit)
    : await seriesIn(source, table, all, timeUnit);
  const siblings: Series[] = [];
  const unread: string[] = [];
  for (const other of others) {
    const rows = other.header.count("NAXIS2");
    if (rows > 1 && "holds" in content && content.holds === "events" && areSiblings(table, other))
      siblings.push(await seriesIn(source, { ...other, named: table.named }, all, timeUnit));
    else if (rows > 1) unread.push(`${quoted(other.name)} (${counted(rows)} rows)`);
  }
  const said = [
    siblings.length > 0 && `The events of ${siblings.length + 1} extensions are used together.`,
    unread.length > 0 &&
      `The extension ${quoted(table.name)} is read. These also hold data, and are left out: ${listed(unread.slice(0, 8))}${unread.length > 8 ? ", among others" : ""}.`,
  ];
  content.warnings.push(
    ...said.flatMap((message) => (message ? { code: "other-tables", message } : [])),
  );
  return "holds" in content ? { ...content, siblings } : content;
}

export async function fitsContent(source: Source, options: ReadingOptions): Promise<Content> {
  const { timeUnit } = options;
  const all = await extensionsOf(source);
  const timed = all.filter((one) => isSeries(one) && !isSpectrum(one.named));
  const data = timed.length > 0 ? timed : all.filter(({ named }) => isSpectrum(named));
  const main = timed.find(({ name }) => /^(EVENTS|XTE_SE|RATE)$/.test(name)) ?? data[0];
  for (const extension of main ? [] : all) {
    const channels = channelsIn(extension, all);
    if (channels) return channels;
  }
  const table = main ?? all.find((one) => one.columns.length > 0 && !holdsGoodTimes(one));
  const lists = main ? [] : goodTimeLists(all, timeUnit);
  if (lists[0] && !(table && hasChoices(options))) {
    const { epoch } = lists[0];
    return { kind: "goodTimes", epoch, intervals: commonGoodTimes(lists, epoch).goodTimes ?? [] };
  }
  const nothing = "This FITS file has no table of events, rates or powers.";
  if (!table)
    throw spectrumProblem("unsupported-file", `${nothing} It may be an image, or cut short.`);

  const named = chosen(
    table.named,
    table.columns.filter(({ numeric }) => numeric),
    options,
  );
  const headerUnit = table.header.text("TIMEUNIT") || undefined;
  const stated = {
    ...named,
    ...(named.time && { time: { ...named.time, unit: named.time.unit ?? headerUnit } }),
  };
  options.onColumns(
    described(
      table.columns.map(({ name }) => name),
      stated,
      timeUnit,
    ),
  );
  if (!isSpectrum(named) && !isSeries({ ...table, named }))
    throw columnsProblem("insufficient", `${nothing} ${HOW_TO_CHOOSE}.`);
  const at = all.indexOf(table);
  const { rows } =
    isSpectrum(named) && !table.rows ? ((await extensionsOf(source, at))[at] as Extension) : table;
  // Tables of housekeeping have times too, but neither rates nor the columns of the data.
  const others = data.filter(
    (one) =>
      one !== table &&
      !one.name.startsWith("EXPOSU") &&
      (namesIn(one) === namesIn(table) ||
        !!(one.named.rate ?? one.named.counts ?? one.named.channel ?? one.named.power)),
  );
  return contentIn(source, { ...table, named, rows }, others, all, timeUnit);
}
