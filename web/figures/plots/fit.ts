// A joint fit's QPOs against one another, with the model's curves.

import { motionOf } from "../../domain/models.ts";
import { capitalised } from "../../domain/phrases.ts";
import { QPOS } from "../../domain/quantities.ts";
import { trimmed } from "../../domain/rounding.ts";
import { axisTitle, shortNameOf, termsOf } from "../../domain/terms.ts";
import type { FitResult, FitSolution, Qpo } from "../../domain/types.ts";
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

export function correlationFigure(
  result: FitResult,
  solution: FitSolution | undefined,
): Figure | undefined {
  const curves = solution?.plots?.radial;
  const measured = result.plots?.oneSigma;
  if (!curves || !measured || solution.spin.value === 0) return undefined;
  const points = Object.fromEntries(
    QPOS.map((qpo) => [qpo, { seen: [] as Point[], pulls: [] as Point[] }]),
  ) as Record<Qpo, Record<"seen" | "pulls", Point[]>>;
  const terms = termsOf(result.options);
  const { fast } = terms;
  let worst = 2.2;
  for (const [index, { model, pulls }] of solution.observations.entries()) {
    const observation = measured[index] ?? {};
    const { typeC, label: name = `observation ${index + 1}` } = observation;
    // An observation with no type-C stands at the one that the fit gives it.
    const x = typeC?.value ?? model.typeC;
    for (const qpo of QPOS) {
      const [seen, pull = 0] = [observation[qpo], pulls[qpo]];
      if (!seen) continue;
      points[qpo].seen.push({
        x,
        y: seen.value,
        xRange: typeC && intervalOf(typeC),
        yRange: intervalOf(seen),
        name,
      });
      points[qpo].pulls.push({ x, y: pull, name });
      worst = Math.max(worst, Math.abs(pull));
    }
  }
  const marks = (qpo: Qpo, residual: boolean): Layer => ({
    kind: "points",
    points: points[qpo][residual ? "pulls" : "seen"],
    tone: qpo,
    shape: QPO_STYLE[qpo].shape,
    name: `${capitalised(shortNameOf(qpo, terms))} QPO`,
    legend: !residual,
  });

  const highs = ["upper", "lower"] as const;
  const seen = points.upper.seen.concat(points.lower.seen);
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
    x: { ...x, show: "ticks" },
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
          name: `Model ${qpo} (${motionOf(result.options, qpo)})`,
          legend: true,
        }),
      ),
      ...highs.map((qpo) => marks(qpo, false)),
    ],
  };
  const pullAxis: Axis = { title: "Pull (σ)", min: -1.15 * worst, max: 1.15 * worst };
  const residuals: Panel = {
    x,
    y: pullAxis,
    row: 1,
    layers: [
      { kind: "area", rings: [rectangle(x.min, x.max, -1, 1)], tone: "accent", opacity: 0.1 },
      beyondIsco(pullAxis),
      { kind: "line", path: segment(x.min, 0, x.max, 0), tone: "muted", width: 1 },
      ...QPOS.map((qpo) => marks(qpo, true)),
    ],
  };
  main.layers.push({
    ...marks("typeC", false),
    points: [],
    name: `${capitalised(shortNameOf("typeC", terms))} pull`,
  } as Layer);
  return {
    title: "Frequency correlation",
    sentence: `The ${fast} QPOs against the ${shortNameOf("typeC", terms)} frequency, with the model's curves, which end at the ${terms.edge}. Below, each measurement's distance from the model in σ${solution.scatter > 0 ? `, which includes a scatter of ${trimmed(100 * solution.scatter, 3)}% that the error bars do not` : ""}.`,
    panels: [main, residuals],
    rowWeights: [3, 1],
    height: (width) => wide(width) + 90,
    table: () => layersTable(main),
  };
}
