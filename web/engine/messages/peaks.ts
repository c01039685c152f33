// What is doubtful about a spectrum's peaks, as sentences.

import { listed } from "../../domain/phrases.ts";
import { QPOS } from "../../domain/quantities.ts";
import { counted, shifted, significant, trimmed } from "../../domain/rounding.ts";
import type {
  Component,
  Doubt,
  FoundQpos,
  PeakRole,
  Pulsation,
  Spectrum,
} from "../../domain/spectrumTypes.ts";
import { suitedUnit } from "../../domain/suitedUnits.ts";
import type { Qpo, Warning } from "../../domain/types.ts";
import type { FittedSpectrum } from "../core.ts";

/** "17.3 Hz", "1.65 mHz". */
export function hertzText(value: number, figures = 3): string {
  const { unit, power } = suitedUnit("typeC", value);
  return `${significant(shifted(value, power), figures)} ${unit}`;
}

/** Below this, in Hz, a QPO may well be a heavier black hole's. */
const SLOWEST_TYPE_C = 0.1;

export const rmsText = (rms: number): string => `${trimmed(100 * rms, 2)}%`;

/** The range that was searched, and how strong a QPO could have been missed in it. */
export function nothingFound(
  { upperLimits }: Pick<FoundQpos, "upperLimits">,
  { bins, rmsScale }: Spectrum,
): string {
  const searched = `No QPO is detected from ${hertzText(bins.high[2] as number)} to ${hertzText(bins.high.at(-1) as number)}.`;
  if (rmsScale === null)
    return `${searched} A limit on its rms would need the spectrum's normalisation.`;
  // A limit above 100% says nothing.
  const limits = upperLimits.filter(({ rms }) => rms < 1);
  const [best, ...rest] = [...limits].sort((a, b) => a.rms - b.rms);
  if (!best) return `${searched} The data are too few to limit its rms.`;
  const limit = ({ rms, from, to }: typeof best): string =>
    `below ${rmsText(rms)} from ${hertzText(from)} to ${hertzText(to)}`;
  const isWhole =
    upperLimits.indexOf(limits.at(-1) ?? best) - upperLimits.indexOf(limits[0] ?? best) <
    limits.length;
  const overall = {
    rms: rest.at(-1)?.rms ?? 0,
    from: limits[0]?.from ?? 0,
    to: limits.at(-1)?.to ?? 0,
  };
  return `${searched} At 3σ, the rms of a QPO with Q = 8 is ${rest.length > 0 && isWhole ? `${limit(overall)}, and ` : ""}${limit(best)}.`;
}

function coherentSentences(pulsations: Pulsation[]): string {
  const starts = pulsations.flatMap(({ harmonic }, index) => (harmonic === 1 ? index : []));
  const named = starts.slice(0, 5).map((start, index) => {
    const more = (starts[index + 1] ?? pulsations.length) - start - 1;
    const hertz = pulsations[start]?.frequency.value ?? 0;
    return `${hertzText(hertz, 4)}${more > 0 ? ` (with ${more} harmonic${more > 1 ? "s" : ""})` : ""}`;
  });
  if (starts.length > 5) named.push(`${starts.length - 5} more frequencies`);
  return named.length > 0
    ? `There is a coherent signal at ${listed(named)}, as from a pulsar or from the instrument. It is far too narrow to be a QPO, and is left out of the fit.`
    : "";
}

function simulatedSentence({ centroid, simulated, doubt }: Component): string[] {
  if (!simulated) return [];
  const { simulations, asGood, significance } = simulated;
  const verdict = doubt === "simulation" ? " So it is a candidate, and not a detection." : "";
  return [
    `In ${counted(simulations)} simulations of the fit without the peak at ${hertzText(centroid.value)}, ${asGood > 0 ? counted(asGood) : "none"} showed one as strong. That is ${asGood > 0 ? "" : "at least "}${significance.toFixed(1)}σ.${verdict}`,
  ];
}

/** A peak that fails its simulations has a sentence of its own. */
const DOUBTS: Record<Exclude<Doubt, "simulation">, (peak: Component) => string> = {
  edge: () => "It lies at the edge of the range.",
  pulsation: () => "It lies around a coherent signal.",
  "dead-time": () => "It lies where dead time could have made it.",
  instrument: () => "It lies where the telescope's dither could have made it.",
  flare: ({ timeShare }) =>
    `The source varies at that frequency for only about ${trimmed(100 * timeShare, 1)}% of the time, as in a flare. Counting that time alone, noise could give as much.`,
  segment: () => "It does not show in segments of half the length, so it may be leaked power.",
};

function doubtSentences(components: Component[]): string[] {
  return Object.entries(DOUBTS).flatMap(([doubt, reasonFor]) => {
    const peaks = components.filter((one) => one.doubt === doubt);
    const places = listed(peaks.map(({ centroid }) => hertzText(centroid.value)));
    return peaks[0]
      ? `What is at ${places} looks significant, but is a candidate and not a detection. ${reasonFor(peaks[0])}`
      : [];
  });
}

/** Time bins that take less of a power than this change its rms by under 3%. */
const LEAST_NOTED_LOSS = 0.06;

export function peakWarnings(
  components: Component[],
  { poor, mayBeTypeB, isStar, chiSquare, dof, upperLimits }: FittedSpectrum,
  spectrum: Spectrum,
): Warning[] {
  const where = ({ centroid }: Component): string => hertzText(centroid.value);
  const withRole = (role: PeakRole): Component | undefined =>
    components.find((one) => one.role === role);
  const suggested = (role: PeakRole): Component | undefined =>
    withRole(role)?.givenRole ? undefined : withRole(role);
  const [typeC, lower, upper] = QPOS.map(suggested);
  const lone = (!withRole("lower") && upper) || (!withRole("upper") && lower);
  const dimmed = components.findLast(
    ({ status, rms, binningShare }) =>
      status === "detection" && rms && binningShare < 1 - LEAST_NOTED_LOSS,
  );
  const subharmonic = components.find(
    ({ role, status }) => role === "subharmonic" && status === "detection",
  );
  const weak = components.filter(
    ({ status, role }) => status !== "detection" && QPOS.includes(role as Qpo),
  );
  const candidates = components.filter(
    (one) => one.status === "candidate" && !one.doubt && !weak.includes(one),
  );
  const drifting = [withRole("typeC"), ...components].find(
    (one) => one?.drift && one.status === "detection",
  );
  const unresolved = components.filter(
    ({ isUnresolved, status }) => isUnresolved && status === "detection",
  );
  const messages = {
    "no-qpo":
      components.every(({ status }) => status !== "detection") &&
      nothingFound({ upperLimits }, spectrum),
    coherent: coherentSentences(spectrum.coherent ?? []),
    candidate:
      candidates.length > 0 &&
      `The peak${candidates.length > 1 ? "s" : ""} at ${listed(candidates.map(where))} ${candidates.length > 1 ? "are candidates and not detections" : "is a candidate and not a detection"}: noise could give as much somewhere in this range.`,
    artefact: doubtSentences(components).join(" "),
    simulated: components.flatMap(simulatedSentence).join(" "),
    drift:
      drifting &&
      `The QPO at ${where(drifting)} drifts between ${listed((drifting.drift ?? []).map((hertz) => hertzText(hertz)))}, so its centroid is a mean and its width is too great. Choose a time range to measure it at one time.`,
    unresolved:
      unresolved.length > 0 &&
      `The peak at ${listed(unresolved.map(where))} is no wider than one frequency bin, so it could be strictly periodic, as from a pulsar. Precess suggests no role for it. Longer data, or less rebinning, would tell.`,
    "binning-loss":
      dimmed &&
      `The time bins lower the rms at ${where(dimmed)} by ${trimmed(100 * (1 - Math.sqrt(dimmed.binningShare)), 2)}%. Every rms is corrected for that, but the plotted powers are not.`,
    "neutron-star":
      isStar &&
      "No black hole has shown a QPO above 500 Hz, so the roles are suggested for a neutron star. Its slow QPO takes the place of the type-C.",
    "weak-peak":
      weak.length > 0 &&
      `What is at ${listed(weak.map(where))} is used as you asked, but is not a detected QPO.`,
    "type-b":
      typeC &&
      mayBeTypeB &&
      `The QPO at ${where(typeC)} lies on weak noise, so it may be a type-B, which the model does not explain.`,
    "slow-qpo":
      typeC &&
      typeC.centroid.value < SLOWEST_TYPE_C &&
      `The QPO at ${where(typeC)} is slow for a type-C. Around a heavy black hole it may be a high-frequency QPO.`,
    harmonic:
      typeC &&
      subharmonic &&
      `The QPO at ${where(typeC)} is taken as the type-C since it is the tallest, but it may be the harmonic of that at ${where(subharmonic)}.`,
    "lone-high":
      lone &&
      `The lone high-frequency QPO at ${where(lone)} is taken as the ${lone.role}, but could be the ${lone === upper ? "lower" : "upper"}.`,
    "poor-fit":
      poor &&
      `The Lorentzians describe this spectrum poorly (χ² = ${trimmed(chiSquare, 4)} on ${dof} degrees of freedom), so the errors may be too small.`,
  };
  return Object.entries(messages).flatMap(([code, message]) => (message ? { code, message } : []));
}
