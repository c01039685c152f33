// The standalone page, on its own or in an iframe.
import styles from "built:styles";
import { render } from "preact";
import { warmUp } from "../engine/workers/pool.ts";
import type { Loaded } from "../work/work.ts";
import { App } from "./App.tsx";
import { isBackground, serveTask } from "./background/worker.ts";
import type { Host } from "./context.ts";
import { followAddress, readAddress, writeAddress } from "./history.ts";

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
  };
  function show(loaded: Loaded): void {
    const onChange = (next: Loaded, isStep: boolean): void => {
      // In a frame, steps would pile up in the host's Back button.
      writeAddress(next.work, isStep && !framed);
      show(next);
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
