import { PrecessError } from "../../domain/errors.ts";
import { checkOption, SPECTRUM_SETTING_NAMES } from "../../domain/settings.ts";
import type { Spectrum, SpectrumFile, SpectrumOptions } from "../../domain/spectrumTypes.ts";
import { checkBins } from "../../read/spectrum/bins.ts";
import { checkChoices } from "../../read/spectrum/choices.ts";
import type { Content, Opened } from "../../read/spectrum/content.ts";
import type { Observation } from "../../read/spectrum/observations.ts";
import { spectrumProblem } from "../../read/spectrum/problem.ts";
import { unknownOptions } from "../../read/unknownNames.ts";
import type { Rebinning } from "../core.ts";
import { localCore } from "../load.ts";
import { allowanceOf } from "../workers/allowance.ts";
import { submit } from "../workers/pool.ts";
import { averaged } from "./averaging.ts";

const USUAL_REBIN = 0.01;

/** Bins that the user chose are used as they are. */
const rebinningOf = ({ rebin }: SpectrumOptions, usual = USUAL_REBIN): Rebinning => ({
  share: rebin ?? usual,
  resolvesPeaks: rebin === undefined,
});

/** A spectrum with no more bins than this was binned by its maker, and is left so. */
const ALREADY_BINNED = 1000;

async function spectrumOf(
  { name, content }: Observation,
  options: SpectrumOptions,
): Promise<Spectrum> {
  if (content instanceof PrecessError) throw content;
  if (Array.isArray(content))
    return { name, ...(await averaged(content, options, rebinningOf(options))) };
  const { format, rmsScale, mjd } = content;
  const rebin = rebinningOf(options, content.bins.low.length > ALREADY_BINNED ? USUAL_REBIN : 0);
  const { bins, coherent, averaging } = (
    await submit("prepareSpectrum", [content.bins, rebin], allowanceOf(options))
  ).value;
  const used = ["rebin", ...(content.usesTimeUnit ? ["timeUnit"] : [])];
  const unused = SPECTRUM_SETTING_NAMES.filter(
    (option) => options[option] !== undefined && !used.includes(option),
  );
  const warnings = [
    ...content.warnings,
    ...(averaging === "scatter"
      ? [
          {
            code: "no-error",
            message:
              "The file gives no errors, so they are taken from the scatter between neighbouring bins.",
          },
        ]
      : []),
    ...unused.map((option) => ({
      code: "unused-option",
      message: `The option ${option} was not used: this file is a spectrum already.`,
    })),
  ];
  return {
    name,
    format,
    bins,
    rmsScale,
    ...(mjd && { mjd }),
    ...(coherent.length > 0 && { coherent }),
    warnings,
  };
}

export interface Readable extends Pick<Observation, "id" | "name" | "columns"> {
  read(options: SpectrumOptions): Promise<Spectrum>;
}

/** Each observation among some files, ready to be read. */
export async function openObservations(
  files: SpectrumFile[],
  options: SpectrumOptions,
  combine: boolean,
): Promise<Readable[]> {
  for (const name of SPECTRUM_SETTING_NAMES)
    if (options[name] !== undefined) checkOption(name, options[name]);
  checkChoices(options);
  // The parsers are set up only now, so that the page opens no slower for them.
  const { observationsIn, openSpectrumFile } = await import("../../read/spectrum/observations.ts");
  const opened: Opened<Content | PrecessError>[] = [];
  for (const [index, file] of files.entries())
    opened.push(...(await openSpectrumFile(file, options, String(index))));
  return observationsIn(opened, combine).map((observation) => ({
    id: observation.id,
    name: observation.name,
    columns: observation.columns,
    async read(settings) {
      const spectrum = await spectrumOf(observation, settings);
      checkBins(spectrum.bins);
      const { columns } = observation;
      return { ...spectrum, ...(columns && { columns }) };
    },
  }));
}

/** Reads a power spectrum, or makes one from a light curve or events. Several files are one observation: an XSPEC pair, or events or light curves with any good times. */
export async function readSpectrum(
  file: SpectrumFile | SpectrumFile[],
  options: SpectrumOptions = {},
): Promise<Spectrum> {
  const [first, second] = await openObservations(
    Array.isArray(file) ? file : [file],
    options,
    true,
  );
  const spectrum = await (first as Exclude<typeof first, undefined>).read(options);
  if (second) {
    await second.read(options); // which may say what is wrong with it
    throw spectrumProblem("ambiguous", "These are several observations. Read each on its own.");
  }
  const known = [...SPECTRUM_SETTING_NAMES, "columns", "units", "workers", "signal", "onProgress"];
  return { ...spectrum, warnings: [...spectrum.warnings, ...unknownOptions(options, known)] };
}

export async function simulatedSpectrum(exposure: number, seed: number): Promise<Spectrum> {
  const { bins, rate, segment } = (await localCore()).simulateSpectrum(
    exposure,
    seed,
    2 * USUAL_REBIN,
  );
  const resolution = 0.5 / Math.round(bins.high.at(-1) as number);
  return {
    name: "Simulated GRO J1655-40",
    format: "a simulation",
    bins,
    rmsScale: 1 / rate,
    timing: { segment, segments: Math.floor(exposure / segment), resolution, rate },
    warnings: [],
  };
}
