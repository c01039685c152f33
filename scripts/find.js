// Where this machine keeps the programs and libraries that Precess needs.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findProgram, outputOf, succeeds } from "./shell.js";

/** The first that answers to --version. Ubuntu's browsers may be stubs that only ask for a snap. @param {string[]} names */
const firstWorking = (names) => names.find((name) => succeeds(name, ["--version"]));

/** @param {string} variable @param {string[]} names @param {string[]} macPaths */
const browser = (variable, names, ...macPaths) =>
  process.env[variable] ??
  firstWorking([...names.flatMap((name) => findProgram(name) ?? []), ...macPaths]);

export const findChromium = () =>
  browser(
    "CHROMIUM",
    ["chromium", "chromium-browser", "google-chrome"],
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  );

/** This is Chromium without its window, in which the page's tests run faster. */
export const findHeadlessShell = () => browser("CHROMIUM", ["chromium-headless-shell"]);

export const findFirefox = () =>
  browser(
    "FIREFOX",
    ["firefox-esr", "firefox"],
    "/Applications/Firefox.app/Contents/MacOS/firefox",
  );

export const findWebKit = () => ["WebKitWebDriver", "xvfb-run", "xauth"].every(findProgram);

/**
 * Debian's python3-* packages serve its own interpreter alone.
 * @param {string} module or several, with commas between them, that one interpreter must have
 */
export const findPython = (module) =>
  ["/usr/bin/python3", "python3"].find((python) => succeeds(python, ["-c", `import ${module}`]));

/** Homebrew keeps LLVM off PATH. @param {string} name */
export function findLlvmTool(name) {
  const onPath = findProgram(name);
  const prefix = !onPath && outputOf("brew", ["--prefix", "llvm"]);
  return prefix ? firstWorking([join(prefix, "bin", name)]) : onPath;
}

/** @type {Map<string, string>} */
const packageFolders = new Map();

/**
 * The folder of a package's CMake files. CMake looks in lib64 and multiarch folders only once it
 * knows a native compiler, and the WebAssembly build never does, so the builds are told the answer.
 * @param {string} name
 */
export function findCmakePackage(name) {
  if (packageFolders.has(name)) return packageFolders.get(name);
  const folder = mkdtempSync(join(tmpdir(), "precess-"));
  const probe = (/** @type {string} */ language) => {
    writeFileSync(
      join(folder, "CMakeLists.txt"),
      `cmake_minimum_required(VERSION 3.21)\nproject(probe ${language})\nfind_package(${name} REQUIRED NO_MODULE)\nfile(WRITE found "\${${name}_DIR}")\n`,
    );
    return succeeds("cmake", ["-S", folder, "-B", join(folder, language), "-G", "Ninja"]);
  };
  // Building the page needs no native compiler, so the probe goes without one first.
  if (["NONE", "CXX"].some(probe))
    packageFolders.set(name, readFileSync(join(folder, "found"), "utf8"));
  rmSync(folder, { recursive: true });
  return packageFolders.get(name);
}
