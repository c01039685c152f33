// Keeps the work in the address, so that Reload, Back and bookmarks bring it back.
import { differences, picked } from "../work/change.ts";
import { readHash, tooLongForLink, writeHash } from "../work/link.ts";
import type { Loaded, Work } from "../work/work.ts";
import type { Move } from "./context.ts";

// Safari throws after 100 changes in 30 seconds, so after a burst they are spaced out.
const BURST = 15;
const SPACING_MS = 400;
/** Typing after this long a pause starts a new step for Back. */
const PAUSE_MS = 3000;
/** A long table is slow to store, so the page is drawn first. */
const DRAWING_MS = 100;

let earliest = 0;
let lastEdit = 0;
/** What the present entry of the history holds. */
let written: Work | undefined;
let waiting: Work | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/**
 * A browser ignores changes to its history once a reload or Back has begun. So typing that waits to
 * be written is kept at once in the tab's storage, under the id of its entry.
 */
function unwritten<T>(use: (storage: Storage, key: string) => T): T | undefined {
  try {
    return history.state?.id && use(sessionStorage, `precess ${history.state.id}`);
  } catch {
    return undefined; // the storage is full, or a frame forbids it
  }
}

export function readAddress(): Loaded {
  const { work, problems } = readHash(location.hash);
  const kept = ["table", "spectrum"].filter((name) => typeof history.state?.[name] === "string");
  written = { ...work, ...picked(history.state, kept) };
  return {
    work: { ...written, ...unwritten((storage, key) => JSON.parse(storage.getItem(key) ?? "{}")) },
    problems:
      problems.length > 0 ? ["This link is damaged; the rest of it was loaded.", ...problems] : [],
  };
}

/** Returns false if the browser kept the address, but refused what is too long for one. */
function write(work: Work, isNewEntry: boolean): boolean {
  clearTimeout(timer);
  [timer, waiting, written] = [undefined, undefined, work];
  earliest = Math.max(earliest, performance.now() - BURST * SPACING_MS) + SPACING_MS;
  if (!isNewEntry) unwritten((storage, key) => storage.removeItem(key));
  function stores(names: string[]): boolean {
    try {
      history[isNewEntry ? "pushState" : "replaceState"](
        { id: Math.random(), ...picked(work, names) },
        "",
        location.href.replace(/#.*/, "") + writeHash(work),
      );
      return true;
    } catch {
      return false;
    }
  }
  // Some frames forbid every change, and the page works without.
  return stores(tooLongForLink(work)) || !stores([]);
}

/** Returns false if the work is too large to outlast a reload. */
export function writeAddress(work: Work, move: Move): boolean {
  const now = performance.now();
  const isPaused = lastEdit === 0 || now - lastEdit > PAUSE_MS;
  // In a frame, steps would pile up in the host's Back button.
  const isNewEntry = window.parent === window && (move === "step" || (move === "edit" && isPaused));
  if (move !== "amend") lastEdit = move === "step" ? 0 : now;
  if (isNewEntry && waiting) write(waiting, false);
  const wait = Math.max(earliest - now, tooLongForLink(work).length > 0 ? DRAWING_MS : 0);
  const mayWait =
    move === "edit" &&
    !isNewEntry &&
    wait > 0 &&
    unwritten((storage, key) => {
      storage.setItem(key, JSON.stringify(differences(written as Work, work)));
      return true;
    });
  if (!mayWait) return write(work, isNewEntry);
  waiting = work;
  timer ??= setTimeout(() => waiting && write(waiting, false), wait);
  return true;
}

export function followAddress(show: (loaded: Loaded) => void): void {
  addEventListener("popstate", () => {
    clearTimeout(timer);
    [timer, waiting, lastEdit] = [undefined, undefined, 0];
    show(readAddress());
  });
  // A write during a slow reload makes Chromium drop all that the entry holds.
  addEventListener("beforeunload", () => {
    clearTimeout(timer);
    timer = undefined;
  });
}
