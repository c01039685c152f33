// A power spectrum in the form that XSPEC reads (OGIP/92-007): powers by channel in one file, and
// the channels' frequencies, written as keV, in its response.

import { PrecessError } from "../../domain/errors.ts";
import { quoted } from "../../domain/phrases.ts";
import type { Channels, Opened, Powers } from "./content.ts";
import { dateOf } from "./dates.ts";
import { type Extension, keywordsOf, valuesIn } from "./fitsExtensions.ts";
import { soundBins } from "./powers.ts";
import { spectrumProblem } from "./problem.ts";

const energySpectrum = (why: string): string =>
  `This is an energy spectrum, and not a power spectrum: ${why}. Give the events or a light curve.`;

/** That of a power spectrum has one element in each row that is not zero. */
function spreadsIn(extensions: Extension[]): boolean | undefined {
  const matrix = extensions.find(({ name }) => name.includes("MATRIX"));
  if (!matrix) return undefined;
  const elements = valuesIn(matrix, "MATRIX");
  return (
    !elements || elements.filter((element) => element > 0).length > matrix.header.count("NAXIS2")
  );
}

export function channelsIn(extension: Extension, all: Extension[]): Channels | undefined {
  const { header } = extension;
  const [channels, low, high, counts, rates, errors, quality] = [
    "CHANNEL",
    "E_MIN",
    "E_MAX",
    "COUNTS",
    "RATE",
    "STAT_ERR",
    "QUALITY",
  ].map((name) => valuesIn(extension, name));
  if (channels && low && high)
    return { kind: "response", channels, first: low, second: high, spreads: spreadsIn(all) };
  const powers = rates ?? counts;
  if (!channels || !powers) return undefined;
  const exposure = header.number("EXPOSURE") || 1;
  const isPoisson = (error: number, row: number): boolean => {
    const count = (powers[row] as number) * (rates ? exposure : 1);
    return count < 1 || Math.abs((error * (rates ? exposure : 1)) / Math.sqrt(count) - 1) < 1e-3;
  };
  if (
    !errors ||
    (errors.every(isPoisson) && powers.some((power) => power * (rates ? exposure : 1) > 1))
  )
    throw spectrumProblem(
      "unsupported-file",
      energySpectrum("its errors are those of counted photons"),
    );
  if (header.count("NAXIS2") > 1 && powers.length > header.count("NAXIS2"))
    throw spectrumProblem(
      "ambiguous",
      "Each of its rows holds a spectrum. Give one spectrum a file.",
    );
  const divisor = rates ? 1 : exposure;
  return {
    kind: "spectrum",
    channels,
    first: powers.map((power, row) => (quality?.[row] ? Number.NaN : power / divisor)),
    second: errors.map((error) => error / divisor),
    mjd: dateOf(keywordsOf(extension, all)),
    response: header.text("RESPFILE"),
    telescope: header.text("TELESCOP")?.replace(/^(unknown|none|n\/?a)$/i, ""),
  };
}

const baseName = (path = ""): string => path.replace(/.*[/\\]/, "").replace(/\.gz$/, "");
export const stemOf = (name: string): string => baseName(name).replace(/\.[^.]*$/, "");

/** The one that it names, the one named like it, or the only one of its length. */
function responseFor(
  { name, content }: Opened<Channels>,
  responses: Opened<Channels>[],
): Channels | undefined {
  const fitting = responses.filter(
    (response) => response.content.channels.length === content.channels.length,
  );
  const isSame = (other: Opened<Channels>): boolean =>
    other.content.first.every((edge, row) => edge === fitting[0]?.content.first[row]);
  return (
    fitting.find((response) => name && stemOf(response.name) === stemOf(name)) ??
    fitting.find(
      (response) => response.name && baseName(response.name) === baseName(content.response),
    ) ??
    (fitting.every(isSame) ? fitting[0] : undefined)
  )?.content;
}

export function paired(
  spectrum: Opened<Channels>,
  responses: Opened<Channels>[],
): Powers | PrecessError {
  const { name, content } = spectrum;
  const problem = (reason: string): PrecessError =>
    new PrecessError("insufficient", "file", name ? quoted(name) : "Spectrum", reason);
  const response = responseFor(spectrum, responses);
  const fromTelescope = `it names the telescope ${quoted(content.telescope ?? "")}`;
  if (!response) {
    const wanted =
      content.response && !/^none$/i.test(content.response)
        ? ` (${quoted(baseName(content.response))})`
        : "";
    const doubt = content.telescope
      ? ` It may be an energy spectrum instead, since ${fromTelescope}.`
      : "";
    return problem(
      `This XSPEC spectrum's frequencies are in its response${wanted}, which must have its ${content.channels.length} channels. Give both files at once.${doubt}`,
    );
  }
  if (response.spreads)
    return problem(energySpectrum("its response spreads each photon over several channels"));
  // Channels count from 0 or 1, so they are matched in order.
  const { first: low, second: high } = response;
  const perHertz = (values: Float64Array): Float64Array =>
    values.map((value, row) => value / ((high[row] as number) - (low[row] as number)));
  const { bins, warnings } = soundBins(
    {
      low,
      high,
      power: perHertz(content.first),
      error: perHertz(content.second),
      averaged: low.map(() => 0),
    },
    true,
  );
  if (content.telescope)
    warnings.push({
      code: "uncertain-role",
      message: `This may be an energy spectrum, since ${fromTelescope}. Its keV are read as Hz, so a spectral line would pass for a QPO.`,
    });
  return {
    kind: "powers",
    format: "an XSPEC pair",
    bins,
    warnings,
    rmsScale: null,
    mjd: content.mjd,
  };
}
