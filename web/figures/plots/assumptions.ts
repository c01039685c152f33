import { forwardModelOf, type Physics } from "../../domain/forwardModels.ts";
import type { Figure } from "../figure.ts";
import type { Shown } from "../shown.ts";

/**
 * A figure travels without its page. So the title of its main panel, or of its key, says if its
 * orbit is ruled out, and what its model assumes.
 */
export function withAssumptions(
  figure: Figure | undefined,
  physics: Physics,
  shown?: Shown,
): Figure | undefined {
  const said = [
    shown?.summary.ruledOut && "Ruled out",
    forwardModelOf(physics).figureTitle?.(physics),
  ];
  if (!figure || !said.some(Boolean)) return figure;
  const free = figure.panels.length > 2 ? figure.panels.length - 1 : 0;
  return {
    ...figure,
    panels: figure.panels.map((panel, index) =>
      index === free
        ? { ...panel, title: [...said, panel.title].filter(Boolean).join(". ") }
        : panel,
    ),
  };
}
