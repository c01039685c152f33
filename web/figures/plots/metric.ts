// A typed metric's three frequencies against radius, beside Kerr's.

import { motionOf } from "../../domain/models.ts";
import { capitalised } from "../../domain/phrases.ts";
import { QPOS } from "../../domain/quantities.ts";
import { DEFAULTS } from "../../domain/resolvedSettings.ts";
import { significant, trimmed } from "../../domain/rounding.ts";
import { axisTitle, shortNameOf } from "../../domain/terms.ts";
import type { MetricOrbits } from "../../engine/metricOrbits.ts";
import {
  type Figure,
  type Layer,
  layersTable,
  logSpan,
  type Panel,
  rectangle,
  segment,
  wide,
} from "../figure.ts";
import { QPO_STYLE } from "./qpoStyle.ts";

export const usualNameOf = ({ own }: MetricOrbits): string =>
  own.spin === 0 ? "Schwarzschild" : "Kerr";

export function metricFigure(orbits: MetricOrbits): Figure {
  const { own, kerr } = orbits;
  const { isco, horizon } = own.sizes;
  const usual = usualNameOf(orbits);
  const all = [own, kerr].flatMap((one) => QPOS.flatMap((qpo) => one?.curves[qpo] ?? []));
  // Whole decades keep the axis still under a slider. A frequency that passes through zero is cut off.
  const { min, max } = logSpan(all, 0);
  const top = 10 ** Math.ceil(Math.log10(max));
  const y = {
    title: "Frequency (Hz)",
    min: Math.max(10 ** Math.floor(Math.log10(min)), top / 1e5),
    max: top,
    log: true,
  };
  const shown = [...QPOS].reverse().filter((qpo) => own.curves[qpo].some((value) => value > 0));
  const horizonLayers: Layer[] = [
    {
      kind: "area",
      rings: [rectangle(0, horizon, y.min, y.max)],
      tone: "ink",
      opacity: 0.25,
      name: "Horizon",
      legend: true,
    },
  ];
  const panel: Panel = {
    x: { title: axisTitle("radius"), min: 0, max: own.curves.radius.at(-1) as number },
    y,
    layers: [
      {
        kind: "area",
        rings: [rectangle(horizon, isco, y.min, y.max)],
        tone: "muted",
        opacity: 0.12,
      },
      ...(horizon > 0 ? horizonLayers : []),
      {
        kind: "line",
        path: segment(isco, y.min, isco, y.max),
        tone: "muted",
        width: 1,
        name: "ISCO",
      },
      {
        kind: "text",
        x: isco,
        y: y.min,
        offset: [6, -12],
        align: "left",
        text: "ISCO",
        tone: "muted",
      },
      ...shown.flatMap((qpo, index): Layer[] =>
        kerr
          ? [
              {
                kind: "line",
                path: { x: kerr.curves.radius, y: kerr.curves[qpo] },
                tone: "muted",
                width: 1.2,
                name: index ? `${usual}, ${shortNameOf(qpo)}` : usual,
                legend: index === 0,
              },
            ]
          : [],
      ),
      ...shown.map(
        (qpo): Layer => ({
          kind: "line",
          path: { x: own.curves.radius, y: own.curves[qpo] },
          tone: qpo,
          dash: QPO_STYLE[qpo].dash,
          name: `${capitalised(shortNameOf(qpo))} (${motionOf(DEFAULTS, qpo)})`,
          legend: true,
        }),
      ),
    ],
  };
  return {
    title: "Frequencies of the metric",
    sentence: `The metric's frequencies for a mass of ${trimmed(own.mass)} M☉ and a spin of ${trimmed(own.spin)}, from its ISCO at ${significant(isco, 3)} GM/c² outwards.${kerr ? ` The thin lines are ${usual}'s.` : ""}`,
    panels: [panel],
    height: wide,
    table: () => layersTable(panel),
  };
}
