// A figure on the page, with its sentence, its data and its downloads.
import { createContext, type JSX } from "preact";
import { useContext, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import {
  configurationOf,
  createChart,
  type PanelChart,
  updateChart,
} from "../../figures/draw/chart.ts";
import { type Placed, placePanels, xValueAt } from "../../figures/draw/layout.ts";
import { type Columns, toPdf } from "../../figures/draw/pdf.ts";
import { toSvg } from "../../figures/draw/svg.ts";
import { type Figure, isCrowded } from "../../figures/figure.ts";
import type { Palette } from "../../figures/palette.ts";
import { provenanceOf, type Recorded } from "../../write/provenance.ts";
import { useSession } from "../context.ts";
import { DataTable } from "../controls/DataTable.tsx";
import { Menu, type MenuItem } from "../controls/Menu.tsx";
import { Cautions } from "../controls/Outcome.tsx";
import { Prose } from "../controls/Prose.tsx";
import { download, fileName } from "../export/deliver.ts";
import { Closer, TextExport } from "../export/TextExport.tsx";
import { useWidth } from "../hooks.ts";
import { toPng } from "./png.ts";

/** The result behind the plots below, if any. Plots are saved only once it is complete. */
export const Provenance = createContext<{ complete: boolean; source?: Recorded }>({
  complete: true,
});

const OUT_OF_SIGHT_MS = 60;
/** In pixels. Less is an unsteady click. */
const LEAST_DRAG = 8;

const percentOf = (part: number, whole: number): string => `${(100 * part) / whole}%`;

function PanelCanvas({
  placed,
  palette,
  width,
  height,
}: {
  placed: Placed;
  palette: Palette;
  width: number;
  height: number;
}): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<PanelChart>();
  const [pointedAt, setPointedAt] = useState(false);
  const drawnIn = useRef(palette);
  useLayoutEffect(() => {
    const element = canvas.current as HTMLCanvasElement;
    function draw(): void {
      const configuration = configurationOf(placed, palette, devicePixelRatio, pointedAt);
      if (chart.current) updateChart(chart.current, placed, configuration);
      else chart.current = createChart(element, placed, configuration);
      drawnIn.current = palette;
    }
    // What is out of sight can wait, and so can a blank that is mostly so, or a crowd of points. A
    // new palette cannot: it may be for printing.
    const { top, bottom } = element.getBoundingClientRect();
    const isSeen = bottom > 0 && (chart.current ? top : (top + bottom) / 2) < innerHeight;
    const crowded = placed.panel.layers.some(isCrowded);
    if ((isSeen && !crowded) || drawnIn.current !== palette) return draw();
    const timer = setTimeout(draw, OUT_OF_SIGHT_MS * (crowded ? 1 + (placed.panel.row ?? 0) : 1));
    return () => clearTimeout(timer);
  }, [placed, palette, pointedAt]);
  useLayoutEffect(() => () => chart.current?.destroy(), []);
  // In per cent, so that the figure scales as a whole when printed.
  const box = {
    left: percentOf(placed.left, width),
    top: percentOf(placed.top, height),
    width: percentOf(placed.width, width),
    height: percentOf(placed.height, height),
  };
  return (
    <div style={box}>
      <canvas
        ref={canvas}
        onPointerEnter={() => setPointedAt(true)}
        onPointerLeave={({ pointerType }) => setPointedAt(pointerType === "touch")}
      />
    </div>
  );
}

function Extras({
  figure,
  compact,
  more,
}: {
  figure: Figure;
  compact: boolean;
  more: MenuItem[];
}): JSX.Element {
  const { complete, source } = useContext(Provenance);
  const [open, setOpen] = useState<"data" | "svg">();
  const data = useMemo(() => open === "data" && figure.table(), [open, figure]);
  const svg = useMemo(
    () => open === "svg" && complete && toSvg(figure, provenanceOf(source)),
    [open, figure, complete, source],
  );
  const name = fileName(figure.title);
  const [lost, setLost] = useState<string[]>([]);
  function savePdf(columns: Columns): void {
    const { bytes, warnings } = toPdf(figure, provenanceOf(source), columns);
    setLost(warnings.map(({ message }) => message));
    download(
      new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "application/pdf" }),
      `${name}.pdf`,
    );
  }
  const actions: Record<string, () => unknown> = {
    PDF: () => savePdf(1),
    ...(!compact && !figure.isWide && { "Wide PDF": () => savePdf(2) }),
    PNG: async () => download(await toPng(figure, provenanceOf(source)), `${name}.png`),
    SVG: () =>
      download(
        new Blob([toSvg(figure, provenanceOf(source))], { type: "image/svg+xml" }),
        `${name}.svg`,
      ),
    "SVG as text": () => setOpen("svg"),
    Data: () => setOpen("data"),
  };
  const bar = useRef<HTMLDivElement>(null);
  function close(): void {
    bar.current?.querySelector<HTMLElement>(".menu > button")?.focus();
    setOpen(undefined);
  }
  const items = Object.entries(actions).map(([text, onChoose]) => ({
    text,
    label: `${text}: ${figure.title}`,
    disabled: text !== "Data" && !complete,
    onChoose,
  }));
  return (
    <>
      <div ref={bar} class="actions plot-actions">
        {open && <Closer onClose={close} />}
        <Menu
          text="Download"
          label={`Download: ${figure.title}`}
          quiet
          items={[...items, ...more]}
        />
      </div>
      <Cautions texts={lost} />
      {data && compact && <p class="hint">{figure.sentence}</p>}
      {data && <DataTable label={figure.title} data={data} />}
      {svg && <TextExport label={`${figure.title} as SVG`} text={svg} />}
    </>
  );
}

export function Plot({
  figure,
  compact = false,
  bare = false,
  onPick,
  more = [],
}: {
  figure: Figure;
  /** Further downloads for its menu. */
  more?: MenuItem[];
  /** A click gives one place on the x axis, and a drag two. */
  onPick?: (from: number, to?: number) => void;
  compact?: boolean;
  /** It has no caption and no menu, and its letters are larger. */
  bare?: boolean;
}): JSX.Element {
  const { palette } = useSession();
  const frame = useRef<HTMLDivElement>(null);
  const room = useWidth(frame);
  const width = Math.min(room, compact ? Infinity : (figure.maxWidth ?? Infinity));
  const height = Math.round(figure.height(width));
  const fontSize =
    compact || width < 480
      ? width < 380 && !compact && !bare
        ? figure.panels.length > 4
          ? 10
          : 11
        : 12
      : bare
        ? 15
        : 13;
  const panels = useMemo(
    () => (width > 80 ? placePanels(figure, width, height, fontSize) : []),
    [figure, width, height, fontSize],
  );
  const pressedAt = useRef(0);
  function release({ clientX, currentTarget }: JSX.TargetedMouseEvent<HTMLElement>): void {
    const [placed] = panels as [Placed];
    const [from, to] = [pressedAt.current, clientX].map((x) =>
      xValueAt(placed, x - currentTarget.getBoundingClientRect().left),
    ) as [number, number];
    if (Math.abs(clientX - pressedAt.current) > LEAST_DRAG)
      onPick?.(Math.min(from, to), Math.max(from, to));
    else if (to > placed.panel.x.min && to < placed.panel.x.max) onPick?.(to);
  }
  const picking = onPick && {
    "data-picks": "",
    onPointerDown({ clientX }: PointerEvent) {
      pressedAt.current = clientX;
    },
    onClick: release,
  };
  return (
    <div class="plot" ref={frame}>
      <div
        class="panels"
        role="img"
        {...picking}
        aria-label={`${figure.title}. ${figure.sentence}`}
        style={width ? { maxWidth: width, aspectRatio: `${width} / ${height}` } : { height }}
      >
        {panels.map((placed, index) => (
          <PanelCanvas
            key={`${figure.title} ${index}`}
            placed={placed}
            palette={palette}
            width={width}
            height={height}
          />
        ))}
      </div>
      {!compact && !bare && (
        <p class="caption">
          <Prose text={figure.sentence} />
        </p>
      )}
      {!bare && <Extras figure={figure} compact={compact} more={more} />}
    </div>
  );
}
