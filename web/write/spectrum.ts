// A spectrum's fit in words, for every output.

import { seenAmong } from "../domain/broad.ts";
import { listed, quoted } from "../domain/phrases.ts";
import { counted, roundQuoted, shifted, textOf, trimmed } from "../domain/rounding.ts";
import type {
  FoundQpos,
  MeasuredSpectrum,
  PeakRole,
  Spectrum,
  TimingColumn,
} from "../domain/spectrumTypes.ts";
import { type SuitedUnit, scaledQuoted, suitedUnit } from "../domain/suitedUnits.ts";
import { headingOf } from "../domain/terms.ts";
import { hertzText, nothingFound, rmsText } from "../engine/messages/peaks.ts";
import type { MeasuredFile } from "../engine/spectra/findQpos.ts";
import { TIMING_ROLES } from "../read/spectrum/choices.ts";
import type { GridCell, GridRow, ResultGrid } from "./grids.ts";
import { escapeLatex, proseLatex } from "./latexText.ts";

export const ROLE_WORDS: Record<PeakRole, string> = {
  none: "none",
  typeC: "type-C",
  lower: "lower",
  upper: "upper",
  broadLower: "broad lower",
  broadUpper: "broad upper",
  harmonic: "harmonic",
  subharmonic: "subharmonic",
};

const rolesAreSuggested = (isStar?: boolean): string =>
  `The roles are suggestions${isStar ? "" : " for a stellar-mass black hole"}, so please check them.`;

const withError = (value: number, error: number): GridCell => ({
  text: textOf(roundQuoted({ value, plus: error, minus: error }, 3)),
  key: value,
});

const sigmaCell = (sigmas: number): GridCell => ({ text: `${sigmas.toFixed(1)}σ`, key: sigmas });

/** One unit for a whole spectrum's frequencies. */
function unitFor({ bins }: Spectrum): SuitedUnit {
  return suitedUnit("typeC", (bins.high.at(-1) as number) / 10);
}

const segmentsText = (count: number, seconds: number): string =>
  `${counted(count)} segment${count > 1 ? "s" : ""} of ${trimmed(seconds, 4)} s`;

/** Says which columns were read as what. */
function columnsSentence(columns: TimingColumn[] = []): string {
  const used = columns.flatMap(({ heading, role, unit, isUnitAssumed }) => {
    const name = /^Column \d+$/.test(heading) ? heading.toLowerCase() : quoted(heading);
    const inUnit = unit ? ` in ${unit}${isUnitAssumed ? " (assumed)" : ""}` : "";
    return role === "other" ? [] : `${name} as the ${TIMING_ROLES[role]}${inUnit}`;
  });
  return used.length > 0 ? ` Precess read ${listed(used)}.` : "";
}

/** Says how much of the data the segments leave out, if they leave out any. */
function useSentence(timing: Spectrum["timing"]): string {
  const { segment = 0, segments = 0, goodTime = 0, rows = 0, rowsUsed = 0 } = timing ?? {};
  const parts = [
    segment * segments < 0.999 * goodTime &&
      `${trimmed(segment * segments, 4)} of the ${trimmed(goodTime, 4)} s of good time`,
    rowsUsed < rows && `${counted(rowsUsed)} of the ${counted(rows)} rows`,
  ].filter((part) => part !== false);
  return parts.length > 0 ? ` They hold ${listed(parts)}.` : "";
}

export function sourceSentence({
  name,
  format,
  columns,
  timing,
  bins,
  rmsScale,
}: Spectrum): string {
  const range = `${bins.low.length} bins up to ${hertzText(bins.high.at(-1) as number)}`;
  const averaging =
    timing &&
    `${segmentsText(timing.segments, timing.segment)} in time bins of ${trimmed(timing.resolution, 3)} s${rmsScale ? `, at ${trimmed(timing.rate, 3)} counts/s` : ""}${timing.energy ? ` from ${timing.energy.join(" to ")} keV` : timing.channels ? ` in channels ${timing.channels.join(" to ")}` : ""}${timing.times ? `, between ${timing.times.join(" and ")} s from the start` : ""}`;
  const slower = (timing?.slower ?? []).map(({ segment, segments, below }) =>
    below > (bins.high.at(-1) as number)
      ? ` For the fit they are joined into ${segmentsText(segments, segment)}.`
      : ` Below ${hertzText(below)} they are joined into ${segmentsText(segments, segment)}.`,
  );
  return `The spectrum${name && ` of ${name}`} is from ${format}, and has ${range}.${averaging ? ` It is the mean of ${averaging}.` : ""}${useSentence(timing)}${slower.join("")}${columnsSentence(columns)}`;
}

export function findingSentence(measured: MeasuredSpectrum): string {
  const { qpos } = measured;
  const named = qpos.map(({ centroid, role }) => {
    const { unit, power } = suitedUnit("typeC", centroid.value);
    return `${textOf(roundQuoted(scaledQuoted(centroid, power)))} ${unit}${role === "none" ? "" : ` (${ROLE_WORDS[role]})`}`;
  });
  return qpos.length > 0
    ? `${qpos.length > 1 ? `There are ${qpos.length} QPOs,` : "There is one QPO,"} at ${listed(named)}.`
    : nothingFound(measured, measured.spectrum);
}

export const spectrumNotes = ({ spectrum, warnings, qpos, isStar }: MeasuredSpectrum): string[] => [
  ...warnings.map(({ message }) => message),
  ...(qpos.length > 0 ? [rolesAreSuggested(isStar)] : []),
  ...(spectrum.rmsScale === null && !spectrum.timing && qpos.length > 0
    ? ["The file does not give its normalisation, so there is no rms."]
    : []),
];

export const spectrumDetails = ({ chiSquare, dof, powerLaw, upperLimits }: FoundQpos): string[] => [
  ...(powerLaw
    ? [
        `The continuum includes a power law, which falls as the frequency to the power −${powerLaw.index.toFixed(1)}.`,
      ]
    : []),
  ...(upperLimits.length > 2
    ? [
        `The limits on the rms are ${listed(upperLimits.map(({ from, rms }) => `${rms < 1 ? rmsText(rms) : "none"} from ${hertzText(from)}`))}.`,
      ]
    : []),
  `The fit has χ² = ${trimmed(chiSquare, 4)} on ${dof} degrees of freedom.`,
  "Q is the centroid over the full width at half maximum (FWHM). The significance after trials allows for searching the whole range.",
];

/** Broad noise is no result, and may be left out. */
export function componentsGrid(measured: MeasuredSpectrum, withNoise = true): ResultGrid {
  const { spectrum } = measured;
  const components = measured.components.filter(
    ({ status, role }) => withNoise || status !== "noise" || role !== "none",
  );
  const { unit, power } = unitFor(spectrum);
  const hasRms = spectrum.rmsScale !== null;
  const rows = components.map((one): GridRow => {
    const { centroid, rms, rmsError, quality, nuMax } = one;
    const cells = [
      { text: one.status },
      { text: ROLE_WORDS[one.role] },
      { text: textOf(roundQuoted(scaledQuoted(centroid, power))), key: centroid.value },
      withError(shifted(one.width, power), shifted(one.widthError, power)),
      { text: quality.toFixed(1), key: quality },
      withError(shifted(nuMax, power), shifted(one.nuMaxError, power)),
      ...(hasRms ? [withError(100 * (rms ?? 0), 100 * (rmsError ?? 0))] : []),
      sigmaCell(one.significance),
      sigmaCell(one.significanceAfterTrials),
    ];
    return { cells, notes: [] };
  });
  return {
    head: [
      "Kind",
      "Role",
      `Centroid (${unit})`,
      `FWHM (${unit})`,
      "Q",
      `ν_max (${unit})`,
      ...(hasRms ? ["rms (%)"] : []),
      "One trial",
      "After trials",
    ],
    rows,
    notes: [sourceSentence(spectrum), ...spectrumNotes(measured)],
    details: spectrumDetails(measured),
  };
}

/** One row a file. */
export function filesGrid(files: (MeasuredFile & { id: string })[]): ResultGrid {
  const names = seenAmong(files.flatMap(({ measured }) => measured?.input ?? []));
  return {
    head: ["File", ...names.map((name) => headingOf(name))],
    rows: files.map(({ id, name, measured, error }) => ({
      cells: [
        { text: name, value: id, typed: true },
        ...(measured
          ? names.map((one) => {
              const found = measured.input[one];
              return { text: found ? textOf(roundQuoted(found)) : "–", key: found?.value };
            })
          : []),
      ],
      problem: error?.reason,
      notes: measured?.warnings.map(({ message }) => message) ?? [],
    })),
    notes: [rolesAreSuggested(files.some(({ measured }) => measured?.isStar))],
  };
}

export function spectrumMethods(measured: MeasuredSpectrum): string {
  const { spectrum, components, version } = measured;
  const statistic = spectrum.bins.averaged.every((count) => count > 0)
    ? "by maximum likelihood, for powers that follow a gamma distribution"
    : "with weights from the file's errors";
  return [
    `Using Precess ${version} \\citep{Precess}, we fitted the power spectrum with a constant${measured.powerLaw ? ", a power law" : ""} and ${components.length} Lorentzian${components.length === 1 ? "" : "s"}, each integrated over the bins, ${statistic}.`,
    components.some(({ asked }) => asked)
      ? "Components that we chose ourselves were tested as single trials."
      : "",
    "A component with $Q>2$ counts as a QPO if it exceeds $3\\sigma$ after trials, which count the peaks of its width and of its $Q$ that the searched range could hold. Errors are at 68\\%.",
    escapeLatex(sourceSentence(spectrum)),
    proseLatex(
      `${measured.qpos.length > 0 ? `${findingSentence(measured)} ` : ""}${measured.warnings.map(({ message }) => message).join(" ")}`,
    ),
  ]
    .filter(Boolean)
    .join(" ")
    .trim();
}
