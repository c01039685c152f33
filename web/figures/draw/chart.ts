// One panel as a Chart.js chart.
import {
  Chart,
  type ChartConfiguration,
  type ChartDataset,
  Legend,
  type LegendItem,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  type Scale,
  ScatterController,
  Title,
  Tooltip,
} from "chart.js";
import { wrapped } from "../../domain/phrases.ts";
import { trimmed } from "../../domain/rounding.ts";
import { type Axis, isCrowded, type Layer, span } from "../figure.ts";
import { FONT, faded, type Palette } from "../palette.ts";
import { isLabelled, type Placed } from "./layout.ts";
import { marksPlugin } from "./marks.ts";
import type { Ticks } from "./ticks.ts";

Chart.register(
  ScatterController,
  LineElement,
  PointElement,
  LinearScale,
  LogarithmicScale,
  Legend,
  Title,
  Tooltip,
);

type Datum = { x: number; y: number; name?: string };
export type PanelChart = Chart<"scatter", Datum[]>;
type Configuration = ChartConfiguration<"scatter", Datum[]>;

/** A crowd gets a tooltip for one point in each cell of a coarse grid. */
function pointsToName(layer: Layer): Datum[] {
  const CELLS = 30;
  if (layer.kind === "line") {
    const { x, y } = layer.path;
    const every = Math.ceil(x.length / CELLS ** 2);
    return x.flatMap((at, index) => (index % every ? [] : { x: at, y: y[index] as number }));
  }
  if (layer.kind !== "points") return [];
  const [column, row] = (["x", "y"] as const).map((axis) => {
    const { min, max } = span(
      layer.points.map((point) => point[axis]),
      1e-6,
    );
    return (point: Datum) => Math.floor((CELLS * (point[axis] - min)) / (max - min));
  }) as [(point: Datum) => number, (point: Datum) => number];
  return [
    ...new Map(layer.points.map((point) => [CELLS * column(point) + row(point), point])).values(),
  ];
}

function datasetsOf(
  layer: Layer,
  palette: Palette,
  pointedAt: boolean,
): ChartDataset<"scatter", Datum[]>[] {
  const colour = palette[layer.tone];
  const shared = { label: layer.name ?? "", borderColor: colour, backgroundColor: colour, clip: 0 };
  if (layer.kind !== "points" || isCrowded(layer)) {
    // The marks plugin draws these; their points are for the tooltip, and cost time until then.
    const data = pointedAt && layer.name ? pointsToName(layer) : [];
    return data.length > 0
      ? [{ ...shared, data, pointRadius: 0, pointHoverRadius: 3, pointHitRadius: 8 }]
      : [];
  }
  const pointRadius =
    (layer.small || layer.points.length > 60 ? 2 : 4) + (layer.shape === "triangle" ? 1 : 0);
  return [
    {
      ...shared,
      data: layer.points,
      pointStyle: layer.shape ?? "circle",
      pointRadius,
      pointRotation: layer.inverted ? 180 : 0,
      pointHoverRadius: pointRadius + 1,
      borderWidth: 1.5,
      ...(layer.hollow && { backgroundColor: palette.surface }),
    },
  ];
}

function legendItem(layer: Layer, palette: Palette): LegendItem {
  const colour = palette[layer.tone];
  const item = {
    text: layer.name ?? "",
    fontColor: palette.ink,
    strokeStyle: colour,
    fillStyle: colour,
    lineWidth: 1.5,
  };
  if (layer.kind === "area")
    return { ...item, pointStyle: "rect", fillStyle: faded(colour, layer.opacity), lineWidth: 0.5 };
  if (layer.kind === "points")
    return {
      ...item,
      pointStyle: isCrowded(layer) ? "rect" : (layer.shape ?? "circle"),
      rotation: layer.inverted ? 180 : 0,
      ...(layer.hollow && { fillStyle: palette.surface }),
    };
  return {
    ...item,
    pointStyle: "line",
    lineWidth: 2.5,
    lineDash:
      layer.kind === "line" ? (layer.dash ?? []).map((length) => Math.min(length, 4.5)) : [],
  };
}

function scaleOf(
  axis: Axis,
  { title, ticks }: Ticks,
  { fontSize }: Placed,
  palette: Palette,
  fit: (scale: Scale) => void,
): object {
  const font = { family: FONT, size: fontSize };
  const labelled = isLabelled(axis);
  return {
    type: axis.log ? "logarithmic" : "linear",
    min: axis.min,
    max: axis.max,
    title: { display: labelled, text: title, color: palette.ink, font, padding: 2 },
    ticks: {
      display: labelled,
      color: palette.muted,
      font: { ...font, size: fontSize - 1 },
      autoSkip: false,
      maxRotation: 0,
      padding: 3,
      callback: (_: number, index: number) => ticks[index]?.label,
    },
    grid: {
      display: axis.show !== "none",
      drawOnChartArea: false,
      tickLength: 4,
      tickColor: palette.edge,
    },
    border: { display: axis.show !== "none", color: palette.edge },
    afterBuildTicks(scale: Scale) {
      scale.ticks = axis.show === "none" ? [] : ticks.map(({ value }) => ({ value }));
    },
    afterFit(scale: Scale) {
      Object.assign(scale, { paddingLeft: 0, paddingRight: 0, paddingTop: 0, paddingBottom: 0 });
      fit(scale);
    },
  };
}

/** A line breaks between words, and between two unequal errors if it must. */
function titleLines({ panel, width, height, margin, fontSize }: Placed): string[] {
  const fits = (line: string): boolean =>
    0.52 * fontSize * line.length <= width - margin.left - margin.right + 8;
  const linesOf = (text = ""): string[] =>
    wrapped(
      text
        .split(/(?<![±=≤≥×]) (?![=≤≥×])/)
        .flatMap((word) => (fits(word) ? word : word.split(/\/(?=−)|(?<=[=≤≥]) /))),
      fits,
    );
  const whole = linesOf([panel.title, panel.note].filter(Boolean).join(". "));
  const legendLines = width > 24 * fontSize ? 2.5 : 5;
  return 1.2 * fontSize * (whole.length + legendLines) < height ? whole : linesOf(panel.title);
}

export function configurationOf(
  placed: Placed,
  palette: Palette,
  pixelRatio: number,
  pointedAt = false,
): Configuration {
  const { panel, margin, fontSize } = placed;
  const font = { family: FONT, size: fontSize };
  const listed = panel.layers.filter(({ legend }) => legend);
  const isKey = panel.x.show === "none" && panel.y.show === "none";
  const describe = (axis: Axis, value: number | null): string[] =>
    axis.title ? [`${axis.title}: ${trimmed(value ?? 0, 5)}`] : [];
  const options = {
    responsive: false,
    maintainAspectRatio: false,
    animation: false,
    parsing: false,
    devicePixelRatio: pixelRatio,
    layout: { autoPadding: false, padding: { top: margin.top, right: margin.right } },
    interaction: { mode: "nearest", intersect: false },
    scales: {
      x: scaleOf(panel.x, placed.x, placed, palette, (scale) =>
        Object.assign(scale, { height: margin.bottom }),
      ),
      y: scaleOf(panel.y, placed.y, placed, palette, (scale) =>
        Object.assign(scale, { width: margin.left }),
      ),
    },
    plugins: {
      // A function, so that Chart.js does not wrap the layers in its option proxies.
      marks: { get: () => ({ placed, palette }) },
      title: {
        display: !!(panel.title || panel.note),
        // Chart.js would squeeze a title that is too long.
        text: titleLines(placed),
        color: palette.ink,
        font: { ...font, weight: "normal" },
        padding: { top: 0, bottom: 4 },
        fullSize: isKey,
        align: isKey ? "end" : "center",
      },
      legend: {
        display: listed.length > 0,
        position: isKey && !panel.note ? "right" : "top",
        align: panel.note ? "end" : "start",
        maxWidth: placed.width,
        fullSize: placed.width < 520,
        onClick: () => {},
        labels: {
          font,
          usePointStyle: true,
          boxHeight: fontSize * 0.62,
          padding: 12,
          generateLabels: () => listed.map((layer) => legendItem(layer, palette)),
        },
      },
      tooltip: {
        displayColors: false,
        titleFont: font,
        bodyFont: font,
        filter: (_: unknown, index: number) => index === 0,
        callbacks: {
          title: ([item]: { dataset: { label: string }; raw: Datum }[]) =>
            [item?.dataset.label, item?.raw.name].filter(Boolean).join(", "),
          label: ({ parsed }: { parsed: Datum }) => [
            ...describe(panel.x, parsed.x),
            ...describe(panel.y, parsed.y),
          ],
        },
      },
    },
  };
  return {
    type: "scatter",
    data: { datasets: panel.layers.flatMap((layer) => datasetsOf(layer, palette, pointedAt)) },
    options: options as unknown as Configuration["options"],
    plugins: [marksPlugin],
  };
}

export function createChart(
  canvas: HTMLCanvasElement,
  placed: Placed,
  configuration: Configuration,
): PanelChart {
  Object.assign(canvas, { width: placed.width, height: placed.height });
  return new Chart(canvas, configuration);
}

export function updateChart(
  chart: PanelChart,
  placed: Placed,
  { data, options = {} }: Configuration,
): void {
  // Reusing the dataset objects lets Chart.js keep its elements.
  const { datasets } = chart.data;
  chart.data.datasets = data.datasets.map((next, index) => {
    const old = datasets[index];
    return old && old.pointStyle === next.pointStyle ? Object.assign(old, next) : next;
  });
  chart.options = options;
  if (chart.width !== placed.width || chart.height !== placed.height)
    chart.resize(placed.width, placed.height);
  chart.update("none");
}
