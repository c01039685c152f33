// From the WebAssembly and web/ to dist/.
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import * as esbuild from "esbuild";
import temml from "temml";
import { glyphs } from "./glyphs.js";
import { noticesFor } from "./notices.js";
import { packageScript, ROOT } from "./shell.js";
import { publishTypes } from "./types.js";

/** @param {string} path */
const read = (path) => readFileSync(join(ROOT, path), "utf8");
/** @param {string} name @param {string} text */
const write = (name, text) => writeFileSync(join(ROOT, "dist", name), text);

const { version } = JSON.parse(read("package.json"));

/** Deflated before base 64, which makes the page quicker to parse. @param {Uint8Array} bytes */
const packed = (bytes) => deflateSync(bytes).toString("base64");

/** @type {Record<string, () => Promise<string> | string>} Text modules, as in web/engine/built.d.ts. */
const TEXTS = {
  wasm: () => packed(readFileSync(join(ROOT, "build/wasm/precess.wasm"))),
  // Inflated only when a PDF is first saved, so that the page opens no slower for them.
  glyphs: () => packed(Buffer.from(glyphs())),
  worker: () => compile("web/engine/workers/worker.ts", { format: "iife" }),
  version: () => version,
  styles: () => compile("web/page/styles/index.css", {}),
};

/**
 * Temml's MathML as nested [tag, attributes, ...children], so that the page sets no markup from a
 * string, which Trusted Types would refuse.
 * @param {string} markup
 */
function treeOf(markup) {
  /** @type {unknown[][]} */
  const open = [[]];
  for (const [, closes, tag, attributes = "", text] of markup.matchAll(
    /<(\/?)(\w+)([^>]*)>|([^<]+)/g,
  )) {
    const pairs = [...attributes.matchAll(/([\w-]+)="([^"]*)"/g)].map((pair) => pair.slice(1));
    const element = [tag, Object.fromEntries(pairs)];
    if (closes) open.pop();
    else open.at(-1)?.push(text ?? element);
    if (tag && !closes && !attributes.endsWith("/")) open.push(element);
  }
  return open[0]?.[0];
}

function equations() {
  const sources = Object.entries(JSON.parse(read("web/page/about/equations.json")));
  const typeset = (/** @type {string} */ tex) =>
    treeOf(temml.renderToString(tex, { displayMode: true, throwOnError: true }));
  return JSON.stringify(Object.fromEntries(sources.map(([name, tex]) => [name, typeset(tex)])));
}

/** @param {boolean} forNode @returns {esbuild.Plugin} */
const builtModules = (forNode) => ({
  name: "built",
  setup(build) {
    build.onResolve({ filter: /^built:thread$/ }, () => ({
      path: join(ROOT, `web/engine/workers/thread.${forNode ? "node" : "browser"}.ts`),
    }));
    // fflate's browser build serves Node too, and needs no `require`.
    build.onResolve({ filter: /^fflate$/ }, () => ({
      path: packageScript("fflate/esm/browser.js"),
    }));
    build.onResolve({ filter: /^built:/ }, ({ path }) => ({
      path: path.slice("built:".length),
      namespace: "built",
    }));
    build.onLoad({ filter: /./, namespace: "built" }, async ({ path }) => {
      // In a function of its own, whose source the workers are given, so that it is carried once.
      if (path === "glue")
        return {
          contents: `export default function(){var module,exports;${read("build/wasm/precess.js")};return Module}`,
        };
      if (path === "equations") return { contents: equations(), loader: "json" };
      return { contents: await TEXTS[path]?.(), loader: "text" };
    });
  },
});

/** @param {string} entry @param {esbuild.BuildOptions} options */
const build = (entry, options) =>
  esbuild.build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    legalComments: "none",
    target: ["es2022", "chrome111", "firefox115", "safari16.4"],
    // Deno refuses Node's modules without their prefix, which esbuild drops for these targets.
    supported: { "node-colon-prefix-import": true, "node-colon-prefix-require": true },
    // A host's AMD loader must not see the libraries inside.
    define: { define: "undefined" },
    plugins: [builtModules(options.platform === "node")],
    ...options,
  });

/** @param {string} entry @param {esbuild.BuildOptions} options @returns {Promise<string>} */
export const compile = async (entry, options) =>
  (await build(entry, options)).outputFiles?.[0]?.text ?? "";

/** @type {Promise<string> | undefined} */
let listed;

/** The page holds every library that any other bundle does. */
function notices() {
  listed ??= build("web/page/main.tsx", { metafile: true, minify: false }).then(({ metafile }) =>
    noticesFor(version, Object.keys(metafile?.inputs ?? {})),
  );
  return listed;
}

/**
 * A classic script is read in its host's encoding, and faster in ASCII. esbuild leaves regular expressions as they are.
 * @param {string} script
 */
const inAscii = (script) =>
  script.replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** @returns {Promise<esbuild.BuildOptions>} In one named function, whose source a worker can run too. */
const asOneFunction = async () => ({
  format: "esm", // which adds no wrapper of its own for the browser to parse twice
  banner: { js: `${await notices()}\n(function precessScript(){"use strict";` },
  footer: { js: "})();" },
});

/** The calculator as one file. A draft is made quickly, and its script can be read. */
export async function page({ draft = false } = {}) {
  const main = await compile("web/page/main.tsx", { ...(await asOneFunction()), minify: !draft });
  const script = inAscii(main).replaceAll("<!--", "\\x3c!--");
  return read("web/page/index.html")
    .replace("<!-- hash -->", `sha256-${createHash("sha256").update(script).digest("base64")}`)
    .replace("<!-- script -->", () => `<script>${script}</script>`);
}

export async function bundle() {
  rmSync(join(ROOT, "dist"), { recursive: true, force: true });
  mkdirSync(join(ROOT, "dist"));
  const banner = { js: await notices() };
  /** @type {esbuild.BuildOptions} Left readable, for those who step into the library. */
  const library = { format: "esm", minify: false, banner };
  write("precess.js", await compile("web/index.ts", library));
  write("precess.node.js", await compile("web/index.ts", { ...library, platform: "node" }));
  write(
    "cli.js",
    `#!/usr/bin/env node\n${await compile("web/cli/main.ts", { ...library, platform: "node" })}`,
  );
  chmodSync(join(ROOT, "dist/cli.js"), 0o755);
  publishTypes();
  write("embed.js", inAscii(await compile("web/page/embed.tsx", await asOneFunction())));
  write("index.html", await page());
  copyFileSync(join(ROOT, "web/page/course.html"), join(ROOT, "dist/course.html"));
  console.error("Built dist/");
}

/** The one script that the Python package carries. */
export async function bundleForPython() {
  const banner = { js: await notices() };
  writeFileSync(
    join(ROOT, "build/engine.mjs"),
    await compile("web/python/main.ts", { format: "esm", platform: "node", banner }),
  );
}

/** Private modules, for the tests and the benchmark. */
export async function bundleInternals() {
  const options = /** @type {const} */ ({ format: "esm", platform: "node", minify: false });
  writeFileSync(
    join(ROOT, "build/internals.js"),
    await compile("tests/support/internals.js", options),
  );
}
