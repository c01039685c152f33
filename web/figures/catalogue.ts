// The plots that each kind of result has, by their names in links.

import { forwardModelOf } from "../domain/forwardModels.ts";
import { BROAD, SEEN } from "../domain/quantities.ts";
import type { FitSolution, Result, Solution } from "../domain/types.ts";
import { accountOf } from "../write/account.ts";
import type { AnyResult } from "../write/statements.ts";
import type { Figure } from "./figure.ts";
import { withAssumptions } from "./plots/assumptions.ts";
import { cornerFigure } from "./plots/corner.ts";
import { correlationFigure, tracksFigure } from "./plots/fit.ts";
import { marginalFigure } from "./plots/marginals.ts";
import { massSpinFigure } from "./plots/massSpin.ts";
import { deformationFigure, massSpinContours } from "./plots/plane.ts";
import { radialFigure } from "./plots/radial.ts";
import { rootFigure } from "./plots/root.ts";
import { type Shown, shownOf } from "./shown.ts";

export type Figures = Record<string, Figure | undefined>;

const titled = (figures: Figures, { options }: AnyResult, shown: Shown | undefined): Figures =>
  Object.fromEntries(
    Object.entries(figures).map(([name, figure]) => [
      name,
      withAssumptions(figure, options, shown),
    ]),
  );

function regionFigures(shown: Shown, { options, kerrTest }: AnyResult): Figures {
  const { mainPlane, kerrDeformation, deformations } = forwardModelOf(options);
  // A typed metric is known to be Kerr's at zero only from its test.
  const ofKerr = kerrDeformation ?? (kerrTest && deformations.length === 1 ? () => 0 : undefined);
  const all = {
    plane: massSpinContours(shown),
    deformation: deformationFigure(shown, ofKerr),
    ...(deformations.length > 1 && { corner: cornerFigure(shown) }),
  };
  return { [mainPlane]: all[mainPlane], ...all };
}

/** One observation's broad components are shown on its tracks. */
function broadFigures({ input, plots, options }: Result, { solution }: Shown<Solution>): Figures {
  const curves = solution?.plots?.radial;
  if (!curves || !plots || !BROAD.some((name) => input[name])) return {};
  const seen = Object.fromEntries(
    SEEN.flatMap((name) => (input[name] ? [[name, plots.oneSigma[name]]] : [])),
  );
  return { correlation: tracksFigure({ curves, observations: [seen] }, options) };
}

/** With no answer there is only the plot of the root. */
export function solveFigures(result: Result, shown: Shown<Solution> | undefined): Figures {
  const root =
    shown?.solution || result.solutions.length === 0
      ? rootFigure(result, shown?.solution)
      : undefined;
  if (!shown) return { root };
  const [corner, radius] = [cornerFigure(shown), radialFigure(result, shown)];
  const broad = broadFigures(result, shown);
  if (result.method === "radius") return titled({ radius, corner, ...broad }, result, shown);
  if (forwardModelOf(result.options).hasDraws)
    return titled(
      { plane: massSpinFigure(result, shown), corner, radius, root, ...broad },
      result,
      shown,
    );
  return titled({ ...regionFigures(shown, result), corner, radius, ...broad }, result, shown);
}

export const fitFigures = (
  result: AnyResult,
  shown: Shown<FitSolution> | undefined,
  correlation: Figure | undefined,
): Figures => titled({ correlation, ...(shown && regionFigures(shown, result)) }, result, shown);

/** Gives the figures of the answer that leads, with its cards' plots. */
export function figuresOf(result: AnyResult): Figures {
  const shown = shownOf(result, accountOf(result));
  const cards =
    shown?.headline.map((statement) => [
      `${statement.quantity}-distribution`,
      marginalFigure(shown, statement),
    ]) ?? [];
  const own =
    result.method === "joint-fit"
      ? fitFigures(
          result,
          shown as Shown<FitSolution>,
          correlationFigure(result, shown?.solution as FitSolution),
        )
      : solveFigures(result, shown as Shown<Solution>);
  return { ...own, ...Object.fromEntries(cards) };
}
