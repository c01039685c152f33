// The plots that each kind of result has, by their names in links.

import type { Result, Solution } from "../domain/types.ts";
import type { Figure } from "./figure.ts";
import { cornerFigure } from "./plots/corner.ts";
import { massSpinFigure } from "./plots/massSpin.ts";
import { radialFigure } from "./plots/radial.ts";
import { rootFigure } from "./plots/root.ts";
import type { Shown } from "./shown.ts";

export type Figures = Record<string, Figure | undefined>;

/** With no answer there is the root's alone. */
export function solveFigures(result: Result, shown: Shown<Solution> | undefined): Figures {
  const root =
    shown?.solution || result.solutions.length === 0
      ? rootFigure(result, shown?.solution)
      : undefined;
  if (!shown) return { root };
  const [corner, radius] = [cornerFigure(shown), radialFigure(result, shown)];
  return result.method === "radius"
    ? { radius, corner }
    : { corner, plane: massSpinFigure(result, shown), radius, root };
}
