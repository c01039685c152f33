// The options of `readSpectrum`, and a spectrum that comes back from a program or a saved file.

import { PrecessError } from "../../domain/errors.ts";
import { plain } from "../../domain/rounding.ts";
import type { Bins, SpectrumSettings } from "../../domain/spectrumTypes.ts";
import { spectrumProblem } from "./source.ts";

export const SPECTRUM_SETTINGS = {
  segment: "Segment",
  resolution: "Time resolution",
  rebin: "Rebinning",
  channels: "Channels",
};

type Setting = keyof typeof SPECTRUM_SETTINGS;

export const settingProblem = (name: Setting, reason: string): PrecessError =>
  new PrecessError("out-of-range", name, SPECTRUM_SETTINGS[name], reason);

export function checkSpectrumSettings({
  segment,
  resolution,
  rebin,
  channels,
}: SpectrumSettings): void {
  const isTime = (value: unknown): boolean =>
    value === undefined || (typeof value === "number" && value > 0 && value < 1e9);
  if (!isTime(segment)) throw settingProblem("segment", "Give a length in seconds, such as 16.");
  if (!isTime(resolution))
    throw settingProblem("resolution", "Give a time bin in seconds, such as 1/2048.");
  if (rebin !== undefined && !(typeof rebin === "number" && rebin >= 0.001 && rebin <= 0.2))
    throw settingProblem(
      "rebin",
      "Give a share of the frequency from 0.001 to 0.2, such as 0.02 or 2%.",
    );
  if (
    channels !== undefined &&
    !(Array.isArray(channels) && channels.length === 2 && channels[0] <= channels[1])
  )
    throw settingProblem("channels", "Give the first and last channel, such as 30-1000.");
}

function typedNumber(text: string): number {
  const [top = "", bottom = "1"] = text.replace(",", ".").replace(/ *s$/, "").split("/");
  return top.endsWith("%") ? Number(top.slice(0, -1)) / 100 : Number(top) / Number(bottom);
}

/** As typed: "1/2048", "2%", "30-1000". */
export function readSpectrumSettings(
  typed: Partial<Record<Setting, string | undefined>>,
): SpectrumSettings {
  const read = <T>(name: Setting, parse: (text: string) => T): T | undefined =>
    typed[name]?.trim() ? parse(typed[name].trim()) : undefined;
  const settings = {
    segment: read("segment", typedNumber),
    resolution: read("resolution", typedNumber),
    rebin: read("rebin", typedNumber),
    channels: read(
      "channels",
      (text) =>
        text.split(/ *(?:[-–:,]|to) */).map((end) => Number(end || undefined)) as [number, number],
    ),
  };
  checkSpectrumSettings(settings);
  return settings;
}

/** Enough for a constant and a few Lorentzians. */
const FEWEST_BINS = 12;
const MOST_BINS = 20_000;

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
      `Its bins overlap at ${plain(bins.low[clash] as number, 4)} Hz. Give one spectrum a file.`,
    );
}
