// The licences of the bundled libraries ask that their notices travel with them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./shell.js";

/** The page is ASCII, and an escape in a comment would stay one. @param {string[]} path */
const read = (...path) =>
  readFileSync(join(ROOT, ...path), "utf8")
    .replace(/[“”]/g, '"')
    .replaceAll("ö", "oe")
    .replaceAll("©", "(c)");

/** @param {string} name */
function licenceOf(name) {
  const files = readdirSync(join(ROOT, "node_modules", name));
  return read("node_modules", name, files.find((file) => /^licen[cs]e/i.test(file)) ?? "LICENSE");
}

/** @param {string} name */
const isMit = (name) => JSON.parse(read("node_modules", name, "package.json")).license === "MIT";

/**
 * A comment for the top of a bundle. The MIT terms are given once, and any others in full.
 * @param {string} version @param {string[]} inputs the paths of the files that are bundled
 */
export function noticesFor(version, inputs) {
  const names = inputs.flatMap((path) => /^node_modules\/((@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
  const packages = [...new Set(names)].sort();
  const holders = packages.filter(isMit).flatMap((name) =>
    licenceOf(name)
      .match(/^Copyright.*/gm)
      ?.map((line) => `${name}: ${line}`),
  );
  return [
    `/*! Precess ${version}`,
    read("LICENSE"),
    "Bundled under the same terms:",
    ...holders,
    // The code of these two is inside the WebAssembly and its loader.
    "Emscripten: Copyright (c) 2010-2014 Emscripten authors, see AUTHORS file.",
    "musl: Copyright (c) 2005-2020 Rich Felker, et al.",
    "Built with Eigen (MPL-2.0; source at eigen.tuxfamily.org).",
    ...packages.filter((name) => !isMit(name)).map((name) => `${name}: ${licenceOf(name)}`),
    "Letters in PDF figures are from the DejaVu fonts:",
    `${licenceOf("dejavu-fonts-ttf")}*/`,
  ].join("\n");
}
