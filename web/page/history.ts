// Keeps the work in the address, so that Reload, Back and bookmarks bring it back.
import { readHash, tooLongForLink, writeHash } from "../work/link.ts";
import type { Loaded, Work } from "../work/work.ts";

// Safari throws after 100 changes in 30 seconds, so after a burst they are spaced out.
const BURST = 15;
const SPACING_MS = 400;
/** Typing after this long a pause starts a new step for Back. */
const PAUSE_MS = 3000;

let earliest = 0;
let lastEdit = 0;
let waiting: { work: Work; push: boolean } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

export function readAddress(): Loaded {
  const { work, problems } = readHash(location.hash);
  const kept = (["table", "spectrum"] as const).filter(
    (name) => typeof history.state?.[name] === "string",
  );
  return {
    work: { ...work, ...Object.fromEntries(kept.map((name) => [name, history.state[name]])) },
    problems:
      problems.length > 0 ? ["This link is damaged; the rest of it was loaded.", ...problems] : [],
  };
}

function flush(): void {
  clearTimeout(timer);
  timer = undefined;
  if (!waiting) return;
  const { work, push } = waiting;
  waiting = undefined;
  earliest = Math.max(earliest, performance.now() - BURST * SPACING_MS) + SPACING_MS;
  // What is too long for a link still survives Reload, beside the address.
  for (const state of [
    Object.fromEntries(tooLongForLink(work).map((name) => [name, work[name]])),
    null,
  ]) {
    try {
      history[push ? "pushState" : "replaceState"](
        state,
        "",
        location.href.replace(/#.*/, "") + writeHash(work),
      );
      return;
    } catch {
      // Too large, or a frame that forbids it. The page works without.
    }
  }
}

export function writeAddress(work: Work, isStep: boolean): void {
  const now = performance.now();
  const afterPause = window.parent === window && (lastEdit === 0 || now - lastEdit > PAUSE_MS);
  waiting = { work, push: isStep || afterPause || !!waiting?.push };
  lastEdit = isStep ? 0 : now;
  // A long table is slow to store, so the page is drawn first.
  const wait = Math.max(earliest - now, tooLongForLink(work).length > 0 ? 100 : 0);
  if (wait === 0) flush();
  else timer ??= setTimeout(flush, wait);
}

export function followAddress(show: (loaded: Loaded) => void): void {
  addEventListener("popstate", () => {
    waiting = undefined;
    lastEdit = 0;
    show(readAddress());
  });
  addEventListener("beforeunload", flush);
}
