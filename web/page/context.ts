// What every view can reach. Work flows down from here, and edits flow back up.
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { FitResult, Result } from "../domain/types.ts";
import type { MeasuredFile } from "../engine/spectra/findQpos.ts";
import type { Palette } from "../figures/palette.ts";
import type { Work } from "../work/work.ts";

/** The page or element that the calculator lives in. */
export interface Host {
  /** The standalone page, for links and snippets. */
  pageUrl: string;
  /** The standalone page's own HTML; an element has none. */
  source?: () => string;
  onTheme?(palette: Palette): void;
  onResult(result: Result | FitResult): void;
}

export interface Dropped {
  files: File[];
  /** What they gave, and with which options. */
  read?: { options: string; results: MeasuredFile[] };
}

export interface Session {
  work: Work;
  /** For typing and dragging. */
  edit(change: Partial<Work>): void;
  /** For a deliberate move, which Back undoes. */
  step(change: Partial<Work>): void;
  /** Opens a saved result, a table or spectra. */
  open(files: File[]): void;
  /** The spectra that were last opened. They cannot be stored, and are read again when an option changes. */
  dropped: Dropped | undefined;
  forgetFiles(): void;
  announce(message: string): void;
  palette: Palette;
  host: Host;
}

export const SessionContext = createContext<Session>(undefined as never);

export const useSession = (): Session => useContext(SessionContext);
