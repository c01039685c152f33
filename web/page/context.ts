// What every view can reach. Work flows down from here, and edits flow back up.
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { FitResult, Posterior, Result } from "../domain/types.ts";
import type { Palette } from "../figures/palette.ts";
import type { Work } from "../work/work.ts";

/** A question of the lesson was answered. The choices count from 0. */
export interface Answered {
  step: string;
  choice: number;
  correct: boolean;
}

/** The page or element that the calculator lives in. */
export interface Host {
  /** The standalone page, for links and snippets. */
  pageUrl: string;
  /** The standalone page's own HTML; an element has none. */
  source?: () => string;
  onTheme?(palette: Palette): void;
  onResult(result: Result | FitResult | Posterior): void;
  onAnswer(answer: Answered): void;
}

/** An edit is typing or dragging. A step is deliberate, and Back undoes it. An amendment is the page's own. */
export type Move = "edit" | "step" | "amend";

/** The work, and every way to change it. */
export interface Editor {
  work: Work;
  edit(change: Partial<Work>): void;
  step(change: Partial<Work>): void;
  /** A step to another view, whose answer then takes the focus. */
  handOver(change: Partial<Work>): void;
  /** It holds true from a hand-over until its answer has come into view. */
  arriving: { current: boolean };
  /** Opens a saved result, a table or spectra. */
  open(files: File[]): void;
  /** It is not yet known what the files hold. */
  isOpening: boolean;
  /** The name of a file that `work` shows on trial. The user's own work is as it was. */
  onTrial: string | undefined;
  /** Stores what was read. A file on trial then replaces what was there. */
  accept(change: Partial<Work>): void;
  /** Ends a trial with nothing changed, and says why. */
  refuse(problems: string[]): void;
}

export interface Session extends Editor {
  announce(message: string): void;
  palette: Palette;
  host: Host;
}

export const SessionContext = createContext<Session>(undefined as never);

export const useSession = (): Session => useContext(SessionContext);

/** Whether the result around a control belongs to earlier inputs, so that nothing may be taken from it. */
export const Stale = createContext(false);
