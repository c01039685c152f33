// An observation through time: its light curve, and its dynamical power spectrum.

import type { Interval } from "../../domain/basicTypes.ts";
import type { MeasuredSpectrum, Spectrum } from "../../domain/spectrumTypes.ts";
import type { Path } from "../../domain/types.ts";
import { type Axis, type Figure, type Layer, rectangle, span, wide } from "../figure.ts";

function timeAxis({ lightCurve }: Spectrum): Axis {
  const good = lightCurve?.goodTimes ?? [];
  return {
    title: "Time from the start (s)",
    ...span([good[0]?.[0] ?? 0, good.at(-1)?.[1] ?? 1], 0.01),
  };
}

export function lightCurveFigure(spectrum: Spectrum): Figure | undefined {
  if (!spectrum.lightCurve?.rates.length) return undefined;
  const { start, times, rates, goodTimes, leftOut } = spectrum.lightCurve;
  const range = span(rates, 0.08);
  const y: Axis = {
    title: spectrum.format.includes("event") ? "Count rate (counts/s)" : "Rate",
    ...range,
    ...(rates.every((rate) => rate >= 0) && { min: Math.max(range.min, 0) }),
  };
  const bands = (intervals: Interval[]): Path[] =>
    intervals.map(([from, to]) => rectangle(from, to, y.min, y.max));
  // The line is broken at each gap.
  const paths: Path[] = [];
  for (const [index, [from, to]] of times.entries()) {
    if (!(from - (times[index - 1]?.[1] ?? Number.NaN) < (to - from) / 2))
      paths.push({ x: [], y: [] });
    paths.at(-1)?.x.push(from, to);
    paths.at(-1)?.y.push(rates[index] as number, rates[index] as number);
  }
  const layers: Layer[] = [
    {
      kind: "area",
      rings: bands(goodTimes),
      tone: "accent",
      opacity: 0.1,
      name: "Good times",
      legend: true,
    },
    {
      kind: "area",
      rings: bands(leftOut),
      tone: "alert",
      opacity: 0.25,
      name: "Left out",
      legend: leftOut.length > 0,
    },
    ...paths.map((path): Layer => ({ kind: "line", path, tone: "ink", width: 1, name: "Rate" })),
  ];
  return {
    title: "Light curve",
    sentence: `The rate within the segments, counted from ${Number(start.toFixed(3))} s on the file's own clock.${leftOut.length > 0 ? " The marked stretches are left out of the spectrum." : ""}`,
    panels: [{ x: timeAxis(spectrum), y, layers }],
    height: (width) => 0.62 * wide(width),
    table: () => ({
      head: ["From (s)", "To (s)", y.title],
      rows: times.map((interval, index) => [...interval, rates[index]]),
    }),
  };
}

/** In σ, each with the opacity that is drawn from there up. */
const LEVELS = [
  [1.5, 0.15],
  [3, 0.4],
  [5, 0.7],
  [8, 1],
] as const;

/** The view reaches this factor beyond the slowest QPO and its harmonics, to each side. */
const MARGIN = 4;

export function dynamicalFigure(
  { spectrum, plots, qpos }: MeasuredSpectrum,
  { from, to }: { from?: number | undefined; to?: number | undefined } = {},
): Figure | undefined {
  if (!spectrum.dynamical || !plots) return undefined;
  const { edges, times } = spectrum.dynamical;
  const [least, most] = [edges[0] as number, edges.at(-1) as number];
  const centres = qpos.map(({ centroid }) => centroid.value).filter((hertz) => hertz > least);
  const wanted = [from ?? Math.min(...centres) / MARGIN, to ?? Math.max(...centres) * MARGIN].map(
    (hertz, end) => (Number.isFinite(hertz) ? hertz : ([least, most][end] as number)),
  );
  const [min = 0, max = 0] = wanted.map((hertz) => Math.min(Math.max(hertz, least), most));
  const y: Axis = {
    title: "Frequency (Hz)",
    log: true,
    ...(min < max ? { min, max } : { min: least, max: most }),
  };
  const cells = times.flatMap((interval, column) =>
    edges.slice(1).flatMap((high, band) => {
      const low = edges[band] as number;
      return high > y.min && low < y.max
        ? {
            interval,
            low,
            high,
            excess: plots.excesses[column * (edges.length - 1) + band] as number,
          }
        : [];
    }),
  );
  const layers = LEVELS.map(
    ([sigmas, opacity], level): Layer => ({
      kind: "area",
      rings: cells
        .filter(({ excess }) => excess >= sigmas && excess < (LEVELS[level + 1]?.[0] ?? Infinity))
        .map(({ interval, low, high }) => rectangle(...interval, low, high)),
      tone: "accent",
      opacity,
      name: `Over ${sigmas}σ`,
      legend: true,
    }),
  );
  const observed: Layer = {
    kind: "area",
    rings: times.map((interval) => rectangle(...interval, y.min, y.max)),
    tone: "muted",
    opacity: 0.06,
  };
  return {
    title: "Dynamical power spectrum",
    sentence:
      "How far the power of each stretch of time lies above the fitted continuum. A steady QPO is a level band, and one that drifts slopes or wanders.",
    panels: [{ x: timeAxis(spectrum), y, layers: [observed, ...layers] }],
    height: wide,
    table: () => ({
      head: ["From (s)", "To (s)", "From (Hz)", "To (Hz)", "Excess (σ)"],
      rows: cells.map(({ interval, low, high, excess }) => [...interval, low, high, excess]),
    }),
  };
}
