// npm run dev: serves the page, and rebuilds and reloads it whenever a source file is saved.
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { statSync, watch } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { setUp } from "./setup.js";
import { filesUnder, ROOT } from "./shell.js";

const [HOST, USUAL_PORT] = ["127.0.0.1", 8141];
/** An editor writes a file in several steps, and a formatter writes many. */
const QUIET_MS = 100;
const RELOADER = `<script>new EventSource("/builds").onmessage = () => location.reload();</script>`;

setUp("build");
const { page } = await import("./bundle.js");

let html = "<p>The build failed. The terminal says why.</p>";
let solverIsStale = true;
/** @type {Set<import("node:http").ServerResponse>} */
const tabs = new Set();

/** In a process of its own, since a fault in the C++ ends that process. */
const solverBuilds = () =>
  spawnSync(process.execPath, ["scripts/build.js", "solver"], { cwd: ROOT, stdio: "inherit" })
    .status === 0;

/** esbuild has already printed the faults that it found. @param {Error} error */
function showUnlessPrinted(error) {
  if (!("errors" in error)) console.error(error);
}

async function rebuild() {
  const start = Date.now();
  solverIsStale &&= !solverBuilds();
  const built = !solverIsStale && (await page({ draft: true }).catch(showUnlessPrinted));
  if (!built) return console.log("The build failed, so the page is as it was.");
  html = built;
  for (const tab of tabs) tab.write("data: built\n\n");
  console.log(`Built the page in ${((Date.now() - start) / 1000).toFixed(1)} s.`);
}

let queue = rebuild();
/** @type {NodeJS.Timeout | undefined} */
let timer;
const watched = new Set();

/** Folder by folder, since Node 20's recursive watch loses a file that an editor replaces. */
function watchSources() {
  const folders = ["src", "web"].flatMap((top) => [top, ...filesUnder(top)]);
  for (const folder of folders) {
    const path = join(ROOT, folder);
    if (watched.has(folder) || !statSync(path, { throwIfNoEntry: false })?.isDirectory()) continue;
    watched.add(folder);
    watch(path, (_, file) => {
      if (/^[.#]|~$|\.built\.ts$/.test(file ?? "")) return;
      solverIsStale ||= folder.startsWith("src");
      clearTimeout(timer);
      timer = setTimeout(() => {
        queue = queue.then(rebuild).then(watchSources);
      }, QUIET_MS);
    });
  }
}

watchSources();
await queue;

const server = createServer((request, response) => {
  if (request.url === "/builds") {
    response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
    tabs.add(response.on("close", () => tabs.delete(response)));
  } else {
    response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(html + RELOADER);
  }
});
const listen = (/** @type {number} */ port) => once(server.listen(port, HOST), "listening");
await listen(USUAL_PORT).catch(() => listen(0));
const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
console.log(`Precess is at http://${HOST}:${port}/, and reloads when you save (Ctrl-C stops it)`);
