import { forwardModelOf, type Physics } from "../../domain/forwardModels.ts";
import type { Figure } from "../figure.ts";

/** A figure states what its model assumes, as the title of its main panel or its key. */
export function withAssumptions(figure: Figure | undefined, physics: Physics): Figure | undefined {
  const title = forwardModelOf(physics).figureTitle?.(physics);
  if (!figure || !title) return figure;
  const free = figure.panels.length > 2 ? figure.panels.length - 1 : 0;
  return {
    ...figure,
    panels: figure.panels.map((panel, index) =>
      index === free && !panel.title ? { ...panel, title } : panel,
    ),
  };
}
