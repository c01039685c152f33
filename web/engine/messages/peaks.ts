// What is doubtful about a spectrum's peaks, as sentences.

import { listed } from "../../domain/phrases.ts";
import { QPOS } from "../../domain/quantities.ts";
import { plain, shifted, significant } from "../../domain/rounding.ts";
import type { Component, PeakRole } from "../../domain/spectrumTypes.ts";
import { suitedUnit } from "../../domain/suitedUnits.ts";
import type { Qpo, Warning } from "../../domain/types.ts";
import type { FittedSpectrum } from "../core.ts";

/** "17.3 Hz", "1.65 mHz". */
export function hertzText(value: number): string {
  const { unit, power } = suitedUnit("typeC", value);
  return `${significant(shifted(value, power), 3)} ${unit}`;
}

/** Below this, in Hz, a QPO may well be a heavier black hole's. */
const SLOWEST_TYPE_C = 0.1;

export function peakWarnings(
  components: Component[],
  { poor, mayBeTypeB, chiSquare, dof }: FittedSpectrum,
): Warning[] {
  const where = ({ centroid }: Component): string => hertzText(centroid.value);
  const withRole = (role: PeakRole): Component | undefined =>
    components.find((one) => one.role === role);
  const suggested = (role: PeakRole): Component | undefined =>
    withRole(role)?.givenRole ? undefined : withRole(role);
  const [typeC, upper] = [suggested("typeC"), suggested("upper")];
  const subharmonic = components.find(
    ({ role, status }) => role === "subharmonic" && status === "detection",
  );
  const weak = components.filter(
    ({ status, role }) => status !== "detection" && QPOS.includes(role as Qpo),
  );
  const candidates = components.filter((one) => one.status === "candidate" && !weak.includes(one));
  const messages = {
    "no-qpo": components.every(({ status }) => status !== "detection") && "No QPO is detected.",
    candidate:
      candidates.length > 0 &&
      `The peak${candidates.length > 1 ? "s" : ""} at ${listed(candidates.map(where))} ${candidates.length > 1 ? "are candidates and not detections" : "is a candidate and not a detection"}: noise could give as much somewhere in this range.`,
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
      upper &&
      !withRole("lower") &&
      `The lone high-frequency QPO at ${where(upper)} is taken as the upper, but could be the lower.`,
    "poor-fit":
      poor &&
      `The Lorentzians describe this spectrum poorly (χ² = ${plain(chiSquare, 4)} on ${dof} degrees of freedom), so the errors may be too small.`,
  };
  return Object.entries(messages).flatMap(([code, message]) => (message ? { code, message } : []));
}
