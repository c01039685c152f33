import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { cssVariables, DARK, LIGHT } from "../figures/palette.ts";
import type { Loaded } from "../work/work.ts";
import { AboutView } from "./about/AboutView.tsx";
import { Footer, Header } from "./Chrome.tsx";
import { type Host, type Move, type Session, SessionContext } from "./context.ts";
import { ExploreView } from "./explore/ExploreView.tsx";
import { useMedia, usePrinting } from "./hooks.ts";
import { LessonView } from "./lesson/LessonView.tsx";
import { MetricView } from "./metric/MetricView.tsx";
import { SolveView } from "./solve/SolveView.tsx";
import { SpectrumView } from "./spectrum/SpectrumView.tsx";
import { TableView } from "./table/TableView.tsx";
import { useEditor } from "./useEditor.ts";

const VIEWS: Record<string, () => JSX.Element> = {
  solve: SolveView,
  table: TableView,
  spectrum: SpectrumView,
  metric: MetricView,
  explore: ExploreView,
  lesson: LessonView,
  about: AboutView,
};

interface Props {
  loaded: Loaded;
  onChange(next: Loaded, move: Move): void;
  host: Host;
}

export function App({ loaded, onChange, host }: Props): JSX.Element {
  const editor = useEditor(loaded, onChange);
  const [{ work }, { problems }] = [editor, loaded];
  const prefersDark = useMedia("(prefers-color-scheme: dark)");
  const printing = usePrinting();
  const palette =
    !printing && (work.theme === "auto" ? prefersDark : work.theme === "dark") ? DARK : LIGHT;
  useLayoutEffect(() => host.onTheme?.(palette), [host, palette]);
  const [announcement, announce] = useState("");
  const [dragging, setDragging] = useState(false);
  const session: Session = { ...editor, palette, host, announce };

  function drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setDragging(event.type === "dragover");
    if (event.type === "drop") session.open([...event.dataTransfer.files]);
  }

  const View = VIEWS[work.view] ?? SolveView;
  const isAlone = work.alone === "true";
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
        <div class={isAlone ? "sheet alone" : "sheet"}>
          {!isAlone && <Header />}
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
          {!isAlone && <Footer />}
        </div>
      </div>
    </SessionContext.Provider>
  );
}
