import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { cssVariables, DARK, LIGHT } from "../figures/palette.ts";
import type { Loaded, Work } from "../work/work.ts";
import { AboutView } from "./about/AboutView.tsx";
import { LONG, runTask } from "./background/worker.ts";
import { Footer, Header } from "./Chrome.tsx";
import { type Dropped, type Host, type Session, SessionContext } from "./context.ts";
import { ExploreView } from "./explore/ExploreView.tsx";
import { useMedia, usePrinting } from "./hooks.ts";
import { SolveView } from "./solve/SolveView.tsx";
import { SpectrumView } from "./spectrum/SpectrumView.tsx";
import { TableView } from "./table/TableView.tsx";

const VIEWS: Record<string, () => JSX.Element> = {
  solve: SolveView,
  table: TableView,
  spectrum: SpectrumView,
  explore: ExploreView,
  about: AboutView,
};

interface Props {
  loaded: Loaded;
  onChange(next: Loaded, isStep: boolean): void;
  host: Host;
}

export function App({ loaded: { work, problems }, onChange, host }: Props): JSX.Element {
  const prefersDark = useMedia("(prefers-color-scheme: dark)");
  const printing = usePrinting();
  const palette =
    !printing && (work.theme === "auto" ? prefersDark : work.theme === "dark") ? DARK : LIGHT;
  useLayoutEffect(() => host.onTheme?.(palette), [host, palette]);
  const [announcement, announce] = useState("");
  const [dropped, setDropped] = useState<Dropped>();
  const [dragging, setDragging] = useState(false);

  // A file arrives later, and must not undo what was typed meanwhile.
  const latest = useRef(work);
  latest.current = work;
  const apply = (change: Partial<Work>, isStep: boolean, found: string[] = []): void =>
    onChange({ work: { ...latest.current, ...change }, problems: found }, isStep);
  const session: Session = {
    work,
    palette,
    host,
    announce,
    edit: (change) => apply(change, false),
    step: (change) => apply(change, true),
    dropped,
    forgetFiles: () => setDropped(undefined),
    async open(files) {
      const isLong = files.length === 1 && files.some(({ size }) => size > LONG.characters);
      const {
        change,
        problems: found,
        areSpectra,
      } = await runTask("openFiles", [files, work.view], { isLong });
      if (areSpectra || "spectrum" in change) setDropped(areSpectra ? { files } : undefined);
      apply(change, true, found);
    },
  };

  function drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setDragging(event.type === "dragover");
    if (event.type === "drop") session.open([...event.dataTransfer.files]);
  }

  const View = VIEWS[work.view] ?? SolveView;
  const Main = host.source ? "main" : "div";
  return (
    <SessionContext.Provider value={session}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the Open button does the same by keyboard */}
      <div
        class={`precess${host.source ? "" : " embedded"}${dragging ? " dragging" : ""}`}
        lang="en"
        style={cssVariables(palette)}
        onDragOver={drag}
        onDragLeave={drag}
        onDrop={drag}
      >
        <div class="sheet">
          <Header />
          <Main>
            {problems.length > 0 && (
              <div class="notice alert banner" role="alert">
                <p>{problems.slice(0, 8).join(" ")}</p>
                <button type="button" onClick={() => session.edit({})}>
                  Dismiss
                </button>
              </div>
            )}
            <View />
            <p class="unseen" role="status">
              {announcement}
            </p>
          </Main>
          <Footer />
        </div>
      </div>
    </SessionContext.Provider>
  );
}
