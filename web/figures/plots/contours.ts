// Regions of two quantities: those of the draws, or the likelihood's where it gives the answer.
import type { Stated } from "../../domain/summaryTypes.ts";
import type { JointDensity } from "../../domain/types.ts";
import type { Layer } from "../figure.ts";
import type { Shown } from "../shown.ts";

export const isSampled = ({ summary }: Shown): boolean => summary.basis === "draws";

export const planesOf = (shown: Shown): JointDensity[] =>
  (isSampled(shown) ? shown.solution?.plots : shown.answer.plots)?.planes ?? [];

export const planeOf = (shown: Shown, x: Stated, y: Stated): JointDensity | undefined =>
  planesOf(shown).find((plane) => plane.x === x && plane.y === y);

/** The wider contour comes first, so that the narrower lies on top of it. `of` follows its share in its name. */
export function regionLayers(
  contours: JointDensity["contours"],
  of: string,
  legend: boolean,
): Layer[] {
  return [...contours].reverse().flatMap(({ share, rings }, depth): Layer[] => {
    const name = `${Math.round(100 * share)}% ${of}`;
    return [
      { kind: "area", rings, tone: "accent", opacity: depth ? 0.5 : 0.18, name, legend },
      ...rings.map((path): Layer => ({ kind: "line", path, tone: "accent", width: 1.1, name })),
    ];
  });
}

export const contourLayers = (
  shown: Shown,
  plane: JointDensity | undefined,
  legend: boolean,
): Layer[] =>
  regionLayers(plane?.contours ?? [], isSampled(shown) ? "of draws" : "confidence", legend);

export const contoursSentence = (shown: Shown): string =>
  `${isSampled(shown) ? "Contours enclose 68% and 95% of the draws." : "Contours are the 68% and 95% confidence regions, from the profile likelihood."}${shown.summary.ruledOut ? " This orbit is ruled out." : ""}`;
