// Text: flx2xsp, QDP, Stingray's ECSV, and plain columns of a spectrum, a light curve or event times.

import { ecsvGrids } from "../table/formats/ecsv.ts";
import { headingTextOf } from "../table/headingText.ts";
import type { Content } from "./content.ts";
import { byName, type ColumnName, type NumberColumn, powersOf, secondsIn } from "./namedColumns.ts";
import { numberColumns } from "./numberColumns.ts";
import { spectrumProblem } from "./source.ts";

const NOT_A_SPECTRUM =
  "No power spectrum, light curve or events were found in it. Head its columns freq and power, or time and rate.";

/** With no heading, the number of columns tells what they are. */
function unnamed(columns: number[][]): Partial<Record<ColumnName, NumberColumn>> {
  const [first = [], second = []] = columns;
  // The edges of flx2xsp meet; a centre and a half-width do not.
  const areEdges = columns.length > 3 && first.every((low, row) => (second[row] as number) > low);
  // No spectrum reaches so many Hz, and every mission's clock does.
  const areTimes = (first[0] as number) > 1e5;
  const names: ColumnName[] =
    columns.length === 1 || areTimes
      ? ["time", "rate"]
      : areEdges
        ? ["low", "high", "power", "error"]
        : columns.length > 3
          ? ["frequency", "halfWidth", "power", "error"]
          : ["frequency", "power", "error"];
  const perHertz = (values: number[]): number[] =>
    values.map((value, row) => value / ((second[row] as number) - (first[row] as number)));
  return Object.fromEntries(
    columns
      .slice(0, names.length)
      .map((values, index) => [
        names[index],
        { values: names[0] === "low" && index > 1 ? perHertz(values) : values },
      ]),
  );
}

export function textContent(text: string): Content {
  const { heading, columns, hasMore } = numberColumns(text);
  const declared = ecsvGrids(text.slice(0, 50_000))[0]?.declared;
  const headed = byName(
    columns.map((values, index) => {
      const name = heading[index] ?? "";
      return {
        name,
        values,
        unit: declared?.[index]?.unit ?? (/^mjd$/i.test(name) ? "d" : headingTextOf(name).unit),
      };
    }),
  );
  const isNamed = headed.time ?? (headed.frequency && headed.power);
  // A heading over edges is that of flx2xsp, whose powers are times the width.
  const named =
    isNamed || (headed.low && headed.high && headed.power)
      ? headed
      : heading.length === 0 || headed.low
        ? unnamed(columns)
        : {};
  const { time, rate, counts, channel } = named;
  if (time) {
    const values = rate ?? counts ?? (columns.length > 1 && !channel ? undefined : null);
    if (values === undefined) throw spectrumProblem("insufficient", NOT_A_SPECTRUM);
    if (values && !Array.from(values.values).some(Number.isFinite))
      throw spectrumProblem(
        "insufficient",
        `Its column of ${rate ? "rates" : "counts"} holds no numbers.`,
      );
    const seconds = secondsIn(time.unit);
    const chunk = {
      times: Float64Array.from(time.values, (value) => value * seconds),
      values: values ? Float64Array.from(values.values) : undefined,
      channels: channel && Float64Array.from(channel.values),
    };
    return {
      kind: "series",
      format: values ? "a light curve in text" : "event times in text",
      holds: rate ? "rates" : counts ? "counts" : "events",
      rows: time.values.length,
      step: 0,
      goodTimes: undefined,
      hasChannels: !!channel,
      chunks: () => [chunk],
    };
  }
  if (!named.power) throw spectrumProblem("insufficient", NOT_A_SPECTRUM);
  const meta = (key: string): string | undefined =>
    declared && new RegExp(`^#.*[{ ]${key}: *['"]?([^\\s,}'"]+)`, "m").exec(text)?.[1];
  const powers = powersOf(
    named,
    declared
      ? "ECSV"
      : named.low && named !== headed
        ? "flx2xsp text"
        : /^\s*READ/im.test(text)
          ? "QDP"
          : "text",
    meta,
  );
  if (hasMore && powers.format === "QDP" && /^\s*NO\b.*\n\s*[\d.]/im.test(text))
    powers.warnings.push({
      code: "other-tables",
      message: "Only the first of this file's groups of rows is read.",
    });
  if (named !== headed && columns.length < 4)
    powers.warnings.push({
      code: "uncertain-role",
      message:
        "The columns have no heading, and are read as frequency in Hz, power and any error. For a light curve, head them time and rate.",
    });
  return powers;
}
