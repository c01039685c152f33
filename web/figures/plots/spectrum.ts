// A power spectrum with its fit, and the residuals below it.

import { capitalised } from "../../domain/phrases.ts";
import { QPOS } from "../../domain/quantities.ts";
import { plain } from "../../domain/rounding.ts";
import type { Component, MeasuredSpectrum } from "../../domain/spectrumTypes.ts";
import type { Path } from "../../domain/types.ts";
import { findingSentence, ROLE_WORDS, sourceSentence } from "../../write/spectrum.ts";
import {
  type Axis,
  type Figure,
  type Layer,
  logSpan,
  type Panel,
  rectangle,
  wide,
} from "../figure.ts";
import { QPO_STYLE } from "./qpoStyle.ts";

export interface SpectrumLook {
  /** Frequency × power, without the constant, shows where the variance lies. */
  weighted: boolean;
  /** In Hz. */
  from?: number | undefined;
  to?: number | undefined;
}

function componentLayers(component: Component, path: Path, top: Path): Layer[] {
  const { role, status, centroid } = component;
  const qpo = QPOS.find((name) => name === role);
  const tone = qpo ?? "muted";
  const name =
    status === "noise"
      ? "Broad noise"
      : `${capitalised(role === "none" ? status : ROLE_WORDS[role])}${status === "candidate" && role !== "none" ? "?" : ""}`;
  const peak = top.x.findIndex((x) => x >= centroid.value);
  const label: Layer[] =
    status !== "noise" && peak >= 0
      ? [
          {
            kind: "text",
            x: centroid.value,
            y: top.y[peak] as number,
            text: `${plain(centroid.value, 3)}${status === "candidate" ? "?" : ""}`,
            tone,
            offset: [0, -22],
            backed: true,
          },
        ]
      : [];
  return [
    {
      kind: "line",
      path,
      tone,
      width: qpo ? 1.5 : 1,
      dash: qpo ? (QPO_STYLE[qpo].dash.length ? QPO_STYLE[qpo].dash : [10, 3, 2, 3]) : [4, 4],
      name,
      legend: !!qpo,
    },
    ...label,
  ];
}

export function spectrumFigure(
  measured: MeasuredSpectrum,
  { weighted, from = 0, to = Infinity }: SpectrumLook,
): Figure {
  const {
    spectrum: { bins, rmsScale },
    components,
    level,
    pulls,
  } = measured;
  const middles = bins.low.map((low, bin) => (low + (bins.high[bin] as number)) / 2);
  const inView = middles.flatMap((middle, bin) => (middle >= from && middle <= to ? bin : []));
  const shown = inView.length > 2 ? inView : [...middles.keys()];
  const xs = shown.map((bin) => middles[bin] as number);
  const constant = weighted ? 0 : level;
  const pathOf = (powerIn: (bin: number) => number): Path => ({
    x: xs,
    y: shown.map(
      (bin, index) => powerIn(bin) * (weighted ? (xs[index] as number) * (rmsScale ?? 1) : 1),
    ),
  });
  const dataAt = (sigmas: number): Path =>
    pathOf(
      (bin) =>
        (bins.power[bin] as number) - level + constant + sigmas * (bins.error[bin] as number),
    );
  const total = pathOf((bin) =>
    components.reduce((sum, { curve }) => sum + (curve[bin] as number), constant),
  );
  const [data, below, above] = [dataAt(0), dataAt(-1), dataAt(1)];
  // What lies far under the fit's peak, or under the errors, is not worth the room.
  const highest = Math.max(...data.y, ...total.y);
  const floor = Math.max(
    highest / (weighted ? 300 : 1e7),
    Math.min(
      ...(level > 0 && !weighted
        ? data.y.filter((y) => y > 0)
        : above.y.map((y, index) => (y - (data.y[index] as number)) / 2)),
    ),
  );
  const x: Axis = { title: "Frequency (Hz)", ...logSpan(xs, 0.015) };
  const range = logSpan([floor, highest], 0.04);
  const y: Axis = {
    title: weighted ? `Frequency × power${rmsScale ? " (rms²)" : ""}` : "Power",
    ...range,
    max: range.max * (range.max / range.min) ** 0.12,
  };
  const main: Panel = {
    x: { ...x, show: "ticks" },
    y,
    layers: [
      {
        kind: "area",
        rings: [{ x: [...xs, ...[...xs].reverse()], y: [...below.y, ...[...above.y].reverse()] }],
        tone: "muted",
        opacity: 0.18,
      },
      { kind: "line", path: data, tone: "edge", width: 0.9, name: "Data", legend: true },
      { kind: "line", path: total, tone: "ink", width: 1.75, name: "Fit", legend: true },
      ...components.flatMap((component) =>
        componentLayers(
          component,
          pathOf((bin) => (component.curve[bin] as number) + constant),
          total,
        ),
      ),
    ],
  };
  const residuals = shown.map((bin) => pulls[bin] as number);
  const reach = 1.1 * Math.max(3, ...residuals.map(Math.abs));
  const lower: Panel = {
    x,
    y: { title: "Pull (σ)", min: -reach, max: reach },
    row: 1,
    layers: [
      { kind: "area", rings: [rectangle(x.min, x.max, -1, 1)], tone: "accent", opacity: 0.1 },
      { kind: "line", path: { x: xs, y: residuals }, tone: "edge", width: 0.9, name: "Pull" },
    ],
  };
  return {
    title: "Power spectrum",
    sentence: `${sourceSentence(measured.spectrum)} ${findingSentence(measured)} The band is the data's 1σ error, and ${weighted ? "the constant is taken out" : "each component stands on the constant"}.`,
    panels: [main, lower],
    rowWeights: [3.4, 1],
    height: (width) => wide(width) + 40,
    table: () => ({
      head: ["Frequency (Hz)", y.title, "Error", "Fit", "Pull (σ)"],
      rows: xs.map((at, index) => [
        at,
        data.y[index],
        (above.y[index] as number) - (data.y[index] as number),
        total.y[index],
        residuals[index],
      ]),
    }),
  };
}
