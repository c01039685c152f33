// The standalone page, on its own or in an iframe.
import styles from "built:styles";
import { render } from "preact";
import { warmUp } from "../engine/workers/pool.ts";
import type { Loaded } from "../work/work.ts";
import { App } from "./App.tsx";
import { isBackground, serveTask } from "./background/worker.ts";
import type { Host, Move } from "./context.ts";
import { followAddress, readAddress, writeAddress } from "./history.ts";

const TOO_LARGE =
  "This work is too large for your browser to bring back after Reload or Back. Save it with the JSON export.";

function reportHeights(root: HTMLElement): void {
  let reported = 0;
  const report = (): void => {
    const height = Math.ceil(root.getBoundingClientRect().height);
    if (height !== reported) window.parent.postMessage({ type: "precess-height", height }, "*");
    reported = height;
  };
  new ResizeObserver(report).observe(root);
  // Browsers hold back resize events from a frame that is scrolled out of sight.
  new MutationObserver(report).observe(root, { subtree: true, childList: true, attributes: true });
}

function start(): void {
  const framed = window.parent !== window;
  // Taken before anything is drawn, while the document is still the file.
  const pristine = document.documentElement.cloneNode(true) as HTMLElement;
  const root = document.getElementById("precess") as HTMLElement;
  const host: Host = {
    pageUrl: location.href.replace(/#.*/, ""),
    source: () => `<!doctype html>\n${pristine.outerHTML}`,
    onTheme({ page }) {
      document.documentElement.style.background = page;
    },
    onResult(result) {
      if (framed) window.parent.postMessage({ type: "precess-result", result }, "*");
    },
    onAnswer(answer) {
      if (framed) window.parent.postMessage({ type: "precess-answer", ...answer }, "*");
    },
  };
  function show(loaded: Loaded): void {
    const onChange = ({ work, problems }: Loaded, move: Move): void => {
      const isKept = work === loaded.work || writeAddress(work, move);
      show({ work, problems: isKept ? problems : [...new Set([...problems, TOO_LARGE])] });
    };
    render(<App loaded={loaded} onChange={onChange} host={host} />, root);
  }
  show(readAddress());
  followAddress(show);
  if (framed) reportHeights(root);
}

if (isBackground) serveTask();
else {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`body{margin:0}#not-running{display:none}${styles}`);
  document.adoptedStyleSheets = [sheet];
  warmUp();
  // The script is in the head, so that the notice for when it is blocked never flashes.
  addEventListener("DOMContentLoaded", start);
}
