// The three frequencies against radius.

import type { Interval } from "../../domain/basicTypes.ts";
import { motionOf } from "../../domain/models.ts";
import { capitalised } from "../../domain/phrases.ts";
import { givesLimits, QPOS } from "../../domain/quantities.ts";
import { significant } from "../../domain/rounding.ts";
import { axisTitle, shortNameOf } from "../../domain/terms.ts";
import type { Quantity, Result, Solution } from "../../domain/types.ts";
import { outerEnds } from "../../write/statements.ts";
import {
  type Axis,
  type Figure,
  type Layer,
  layersTable,
  logSpan,
  type Panel,
  rectangle,
  segment,
  wide,
  within,
} from "../figure.ts";
import type { Shown } from "../shown.ts";
import { intervalOf, QPO_STYLE } from "./qpoStyle.ts";

export function radialFigure(result: Result, shown: Shown<Solution>): Figure | undefined {
  const { solution } = shown;
  const curves = solution?.plots?.radial;
  if (!solution || !curves) return undefined;
  // A limit's point is its boundary, which has errors of its own.
  const rangeOf = (quantity: Quantity): Interval => {
    const stated = [...shown.headline, ...shown.predicted].find((one) => one.quantity === quantity);
    return stated && !givesLimits(result.method)
      ? outerEnds(stated.ci68)
      : [solution[quantity].p16, solution[quantity].p84];
  };
  const { radius } = solution;
  const { terms } = shown;
  const inner = curves.radius[0] as number;
  const outer = curves.radius.at(-1) as number;
  const log = outer > 12 * inner;
  const x: Axis = {
    title: axisTitle("radius", terms),
    min: inner * (log ? 0.5 : 0.78),
    max: outer,
    log,
  };
  const highest = result.plots?.oneSigma.maxTypeC;
  const y: Axis = {
    title: "Frequency (Hz)",
    ...logSpan([...QPOS.flatMap((qpo) => curves[qpo]), highest?.value ?? 0], 0.05),
  };

  const qpoLayers = [...QPOS].reverse().flatMap((qpo): Layer[] => {
    const { dash, shape } = QPO_STYLE[qpo];
    const short = shortNameOf(qpo, terms);
    const measured =
      result.method !== "spin-limit" &&
      shown.summary.quantities[qpo]?.kind === "given" &&
      result.plots?.oneSigma[qpo];
    const { value } = solution[qpo];
    const yRange = measured ? intervalOf(measured) : within(rangeOf(qpo), y);
    const point = {
      x: radius.value,
      y: value,
      xRange: within(rangeOf("radius"), x),
      yRange,
    };
    return [
      {
        kind: "line",
        path: { x: curves.radius, y: curves[qpo] },
        tone: qpo,
        dash,
        name: `${capitalised(short)} (${motionOf(result.options, qpo)})`,
        legend: true,
      },
      {
        kind: "points",
        points: value > 0 ? [point] : [],
        tone: qpo,
        shape,
        hollow: !measured,
        name: `${measured ? "Measured" : "Predicted"} ${short}`,
      },
    ];
  });
  const limit: Layer[] = highest
    ? [
        {
          kind: "line",
          path: segment(x.min, highest.value, x.max, highest.value),
          tone: "muted",
          width: 1,
          name: terms.labels.maxTypeC,
          legend: true,
        },
      ]
    : [];
  const panel: Panel = {
    x,
    y,
    layers: [
      {
        kind: "area",
        rings: [rectangle(x.min, inner, y.min, y.max)],
        tone: "muted",
        opacity: 0.2,
      },
      {
        kind: "line",
        path: segment(inner, y.min, inner, y.max),
        tone: "muted",
        width: 1,
        name: capitalised(terms.edge),
      },
      {
        kind: "text",
        x: inner,
        y: y.min,
        offset: [6, -12],
        align: "left",
        text: capitalised(terms.edge),
        tone: "muted",
      },
      ...limit,
      ...qpoLayers,
      {
        kind: "points",
        points: [],
        tone: "ink",
        name: "Measured",
        legend: result.method !== "spin-limit",
      },
      {
        kind: "points",
        points: [],
        tone: "ink",
        hollow: true,
        name: "Predicted",
        legend: result.method !== "triplet",
      },
    ],
  };
  return {
    title: "Frequencies by radius",
    sentence: `The model's three frequencies for this mass and spin, from the ${terms.edge} at ${significant(inner, 3)} GM/c² outwards. The QPOs line up at ${significant(radius.value, 3)} GM/c². Error bars are 1σ, and may be smaller than their markers.`,
    panels: [panel],
    height: wide,
    table: () => layersTable(panel),
  };
}
