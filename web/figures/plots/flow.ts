import { trimmed } from "../../domain/rounding.ts";
import { isFlow, type Physics } from "../../domain/spacetimes.ts";
import type { Settings } from "../../domain/types.ts";
import type { Figure } from "../figure.ts";

/** A flow's figure states what was assumed of it, as the title of its main panel or its key. */
export function withFlowTitle(figure: Figure | undefined, physics: Physics): Figure | undefined {
  if (!figure || !isFlow(physics)) return figure;
  const { innerEdge, thickness, slope } = physics as Settings;
  const edge =
    { isco: "the ISCO", "bending-wave": `bending waves (h/r ${thickness})` }[innerEdge] ??
    `${innerEdge} GM/c²`;
  const free = figure.panels.length > 2 ? figure.panels.length - 1 : 0;
  const title = `Flow from ${edge}, slope ${trimmed(slope)}`;
  return {
    ...figure,
    panels: figure.panels.map((panel, index) =>
      index === free && !panel.title ? { ...panel, title } : panel,
    ),
  };
}
