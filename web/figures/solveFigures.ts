import type { Result, Solution } from "../domain/types.ts";
import type { Figure } from "./figure.ts";
import { cornerFigure } from "./plots/distributions.ts";
import { massSpinFigure } from "./plots/massSpin.ts";
import { radialFigure } from "./plots/radial.ts";
import { rootFigure } from "./plots/root.ts";

/** The plots of a solution, by their names in links. With no solution there is the root's alone. */
export const solveFigures = (
  result: Result,
  solution: Solution | undefined,
): Record<string, Figure | undefined> => ({
  ...(solution?.plots && {
    corner: cornerFigure(solution.plots, solution, !!solution.allowed),
    plane: massSpinFigure(result, solution),
    radius: radialFigure(result, solution),
  }),
  root: rootFigure(result, solution),
});
