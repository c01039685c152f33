// QPOs and broad components against the type-C, with the model's curves.

import { TRACK_OF } from "../../domain/broad.ts";
import { motionOf } from "../../domain/models.ts";
import { capitalised } from "../../domain/phrases.ts";
import { BROAD, SEEN } from "../../domain/quantities.ts";
import { trimmed } from "../../domain/rounding.ts";
import { axisTitle, shortNameOf, termsOf } from "../../domain/terms.ts";
import type { Broad, FitResult, FitSolution, Qpo, Settings } from "../../domain/types.ts";
import type { Tracks } from "../../engine/radii.ts";
import {
  type Axis,
  type Figure,
  type Layer,
  layersTable,
  logSpan,
  type Panel,
  type Point,
  rectangle,
  segment,
  wide,
} from "../figure.ts";
import { intervalOf, QPO_STYLE } from "./qpoStyle.ts";

/** `fitted` are the observations' pulls, and the type-Cs of those that have none. */
export function tracksFigure(
  { curves, observations }: Tracks,
  options: Settings,
  fitted?: FitSolution,
): Figure | undefined {
  if (!curves.typeC.some((value) => value > 0)) return undefined;
  const points = Object.fromEntries(
    SEEN.map((name) => [name, { seen: [] as Point[], pulls: [] as Point[] }]),
  ) as Record<Qpo | Broad, Record<"seen" | "pulls", Point[]>>;
  const terms = termsOf(options);
  const { fast } = terms;
  let worst = 2.2;
  for (const [index, observation] of observations.entries()) {
    const { model, pulls } = fitted?.observations[index] ?? {};
    const { typeC, label: name = `observation ${index + 1}` } = observation;
    // An observation with no type-C stands at the one that the fit gives it.
    const x = typeC?.value ?? model?.typeC;
    for (const one of SEEN) {
      const [seen, pull] = [observation[one], pulls?.[one]];
      if (!seen || x === undefined) continue;
      points[one].seen.push({
        x,
        y: seen.value,
        xRange: typeC && intervalOf(typeC),
        yRange: intervalOf(seen),
        name,
      });
      if (pull !== undefined) points[one].pulls.push({ x, y: pull, name });
      worst = Math.max(worst, Math.abs(pull ?? 0));
    }
  }
  const marks = (name: Qpo | Broad, residual: boolean): Layer => {
    const qpo = TRACK_OF[name as Broad] ?? name;
    const short = shortNameOf(qpo, terms);
    return {
      kind: "points",
      points: points[name][residual ? "pulls" : "seen"],
      tone: qpo,
      shape: QPO_STYLE[qpo].shape,
      hollow: qpo !== name,
      name: qpo === name ? `${capitalised(short)} QPO` : `Broad ${short}`,
      legend: !residual && points[name].seen.length > 0,
    };
  };

  const highs = ["upper", "lower"] as const;
  const plotted = [...highs, ...BROAD];
  const seen = plotted.flatMap((name) => points[name].seen);
  if (!fitted && seen.length === 0) return undefined;
  const atIsco = curves.typeC[0] as number;
  const x: Axis = {
    title: axisTitle("typeC", terms),
    ...logSpan([...curves.typeC, ...seen.map((point) => point.x)], 0.04),
  };
  const y: Axis = {
    title: `${fast === "kHz" ? fast : capitalised(fast)} QPO (Hz)`,
    ...logSpan([...curves.upper, ...curves.lower, ...seen.map((point) => point.y)], 0.06),
  };
  const beyondIsco = (axis: Axis): Layer => ({
    kind: "area",
    // A star's slow QPO may peak outside the inner edge.
    rings: [rectangle(Math.max(...curves.typeC), x.max, axis.min, axis.max)],
    tone: "muted",
    opacity: 0.2,
  });
  const main: Panel = {
    x: fitted ? { ...x, show: "ticks" } : x,
    y,
    layers: [
      beyondIsco(y),
      {
        kind: "text",
        x: atIsco,
        y: y.min,
        offset: [-6, -12],
        align: "right",
        text: capitalised(terms.edge),
        tone: "muted",
      },
      ...highs.map(
        (qpo): Layer => ({
          kind: "line",
          path: { x: curves.typeC, y: curves[qpo] },
          tone: qpo,
          dash: QPO_STYLE[qpo].dash,
          name: `Model ${qpo} (${motionOf(options, qpo)})`,
          legend: true,
        }),
      ),
      ...plotted.map((name) => marks(name, false)),
    ],
  };
  const hasBroad = BROAD.some((name) => points[name].seen.length > 0);
  const figure = {
    title: "Frequency correlation",
    sentence: `The ${fast} QPOs against the ${shortNameOf("typeC", terms)} frequency, with the model's curves${fitted ? "" : " for this mass and spin"}, which end at the ${terms.edge}.${hasBroad ? " Hollow markers are broad components." : ""}`,
    table: () => layersTable(main),
  };
  if (!fitted) return { ...figure, panels: [main], height: wide };
  const pullAxis: Axis = { title: "Pull (σ)", min: -1.15 * worst, max: 1.15 * worst };
  const residuals: Panel = {
    x,
    y: pullAxis,
    row: 1,
    layers: [
      { kind: "area", rings: [rectangle(x.min, x.max, -1, 1)], tone: "accent", opacity: 0.1 },
      beyondIsco(pullAxis),
      { kind: "line", path: segment(x.min, 0, x.max, 0), tone: "muted", width: 1 },
      ...SEEN.map((name) => marks(name, true)),
    ],
  };
  main.layers.push({
    ...marks("typeC", false),
    points: [],
    name: `${capitalised(shortNameOf("typeC", terms))} pull`,
    legend: true,
  } as Layer);
  const scatters = [fitted.scatter, fitted.broadScatter]
    .filter(Boolean)
    .map((share) => `${trimmed(100 * share, 3)}%`);
  return {
    ...figure,
    sentence: `${figure.sentence} Below, each measurement's distance from the model in σ${scatters.length > 0 ? `, which includes a scatter of ${scatters.join(" or ")} that the error bars do not` : ""}.`,
    panels: [main, residuals],
    rowWeights: [3, 1],
    height: (width) => wide(width) + 90,
  };
}

export function correlationFigure(
  result: FitResult,
  solution: FitSolution | undefined,
): Figure | undefined {
  const [curves, observations] = [solution?.plots?.radial, result.plots?.oneSigma];
  return curves && observations && tracksFigure({ curves, observations }, result.options, solution);
}
