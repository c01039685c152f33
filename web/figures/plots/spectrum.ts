// A power spectrum with its fit, and the residuals below it.

import { capitalised } from "../../domain/phrases.ts";
import { QPOS } from "../../domain/quantities.ts";
import { trimmed } from "../../domain/rounding.ts";
import type { Component, MeasuredSpectrum } from "../../domain/spectrumTypes.ts";
import type { Path } from "../../domain/types.ts";
import { findingSentence, ROLE_WORDS, sourceSentence } from "../../write/spectrum.ts";
import {
  type Axis,
  type Figure,
  type Layer,
  logSpan,
  type Panel,
  type Point,
  rectangle,
  wide,
  within,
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
      ? role === "none"
        ? "Broad noise"
        : capitalised(ROLE_WORDS[role])
      : `${capitalised(role === "none" ? status : ROLE_WORDS[role])}${qpo ? " QPO" : ""}${status === "candidate" && role !== "none" ? "?" : ""}`;
  const peak = top.x.findIndex((x) => x >= centroid.value);
  const label: Layer[] =
    status !== "noise" && peak >= 0
      ? [
          {
            kind: "text",
            x: centroid.value,
            y: top.y[peak] as number,
            text: `${trimmed(centroid.value, 3)}${status === "candidate" ? "?" : ""}`,
            tone,
            offset: [0, -26],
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

/** Up to this many of the fit's own bins are drawn as they are, as when zoomed in. */
const MOST_OWN_BINS = 60;
/** In σ: a signal below the first is consistent with zero, and gets a limit at the second. */
const [DETECTED, LIMIT] = [1.5, 2];

export function spectrumFigure(
  measured: MeasuredSpectrum,
  { weighted, from = 0, to = Infinity }: SpectrumLook,
): Figure {
  const { spectrum, components, level, pulls, rebinned, powerLaw } = measured;
  const { bins, rmsScale } = spectrum;
  const own = bins.low.map((low, bin) => ({
    low,
    high: bins.high[bin] as number,
    signal: (bins.power[bin] as number) - level,
    error: bins.error[bin] as number,
    pull: pulls[bin] as number,
  }));
  const middleOf = ({ low, high }: (typeof own)[0]): number => (low + high) / 2;
  const inView = own.flatMap((one, bin) =>
    middleOf(one) >= from && middleOf(one) <= to ? bin : [],
  );
  const shown = inView.length > 2 ? inView : [...own.keys()];
  const fine = shown.map((bin) => own[bin] as (typeof own)[0]);
  const xs = fine.map(middleOf);
  const x: Axis = { title: "Frequency (Hz)", ...logSpan(xs, 0.015) };
  const isRebinned = fine.length > MOST_OWN_BINS && rebinned.length < own.length;
  const drawn = isRebinned
    ? rebinned.filter((bin) => middleOf(bin) >= x.min && middleOf(bin) <= x.max)
    : fine;

  const constant = weighted ? 0 : Math.max(level, 0);
  const heightOf = (signal: number, at: number): number =>
    (signal + constant) * (weighted ? at * (rmsScale ?? 1) : 1);
  const pathOf = (signalIn: (bin: number) => number): Path => ({
    x: xs,
    y: shown.map((bin, index) => heightOf(signalIn(bin), xs[index] as number)),
  });
  const total = pathOf((bin) =>
    components.reduce((sum, { curve }) => sum + (curve[bin] as number), powerLaw?.curve[bin] ?? 0),
  );
  const marks = drawn.map((bin) => {
    const at = middleOf(bin);
    const [height, error] = [heightOf(bin.signal, at), heightOf(bin.error - constant, at)];
    const isLimit = height < DETECTED * error;
    return {
      bin,
      at,
      height,
      error,
      isLimit,
      y: isLimit ? Math.max(height, 0) + LIMIT * error : height,
    };
  });
  const range = logSpan(
    [
      ...marks.flatMap(({ y, error, isLimit }) =>
        isLimit ? [0.7 * y, y] : [y - error, y + error],
      ),
      Math.max(...total.y),
    ],
    0.04,
  );
  const y: Axis = {
    title: weighted ? `Frequency × power${rmsScale ? " (rms²)" : ""}` : "Power",
    ...range,
    max: range.max * (range.max / range.min) ** 0.12, // room for the peaks' labels
  };
  const pointsOf = (limits: boolean): Point[] =>
    marks
      .filter(({ isLimit }) => isLimit === limits)
      .map(({ bin, at, y: height, error }) => ({
        x: at,
        y: height,
        xRange: within([bin.low, bin.high], x),
        ...(!limits && { yRange: [height - error, height + error] }),
      }));
  const limits = pointsOf(true);
  const parts = components.flatMap((component) =>
    componentLayers(
      component,
      pathOf((bin) => component.curve[bin] as number),
      total,
    ),
  );
  const main: Panel = {
    x: { ...x, show: "ticks" },
    y,
    layers: [
      {
        kind: "points",
        points: pointsOf(false),
        tone: "ink",
        small: true,
        name: "Data",
        legend: true,
      },
      {
        kind: "points",
        points: limits,
        tone: "muted",
        shape: "triangle",
        inverted: true,
        hollow: true,
        small: true,
        name: "Upper limit",
        legend: limits.length > 0,
      },
      { kind: "line", path: total, tone: "accent", width: 1.75, name: "Fit", legend: true },
      ...(powerLaw
        ? [
            {
              kind: "line" as const,
              path: pathOf((bin) => powerLaw.curve[bin] as number),
              tone: "muted" as const,
              width: 1,
              dash: [1, 3],
              name: "Power law",
              legend: true,
            },
          ]
        : []),
      ...parts.filter(({ kind }) => kind !== "text"),
      ...parts.filter(({ kind }) => kind === "text"),
    ],
  };
  const reach = 1.1 * Math.max(3, ...drawn.map(({ pull }) => Math.abs(pull)));
  const lower: Panel = {
    x,
    y: { title: "Pull (σ)", min: -reach, max: reach },
    row: 1,
    layers: [
      { kind: "area", rings: [rectangle(x.min, x.max, -1, 1)], tone: "accent", opacity: 0.1 },
      {
        kind: "points",
        points: marks.map(({ at, bin }) => ({ x: at, y: bin.pull })),
        tone: "ink",
        small: true,
        name: "Pull",
      },
    ],
  };
  const sentences = [
    sourceSentence(spectrum),
    weighted ? "The constant noise level is subtracted." : "The constant noise level is included.",
    `Error bars are 1σ${limits.length > 0 ? `, and triangles are ${LIMIT}σ upper limits` : ""}.`,
    isRebinned && "Bins are joined for this plot alone.",
    findingSentence(measured),
  ];
  return {
    title: "Power spectrum",
    sentence: sentences.filter(Boolean).join(" "),
    panels: [main, lower],
    rowWeights: [3.4, 1],
    height: (width) => wide(width) + 20,
    table: () => ({
      head: ["From (Hz)", "To (Hz)", y.title, "Error", "Upper limit", "Pull (σ)"],
      rows: marks.map(({ bin, height, error, isLimit, y: limit }) => [
        bin.low,
        bin.high,
        height,
        error,
        isLimit ? limit : undefined,
        bin.pull,
      ]),
    }),
  };
}
