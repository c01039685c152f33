import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findCmakePackage } from "./find.js";
import { fail, outputOf, ROOT, run } from "./shell.js";

/**
 * Configures and builds in build/NAME.
 * @param {string} name @param {string[]} settings @param {string[]} targets
 */
export function cmakeBuild(name, settings, ...targets) {
  const folder = join("build", name);
  // A build folder remembers its project's path, and is useless once that has moved.
  const cache = join(ROOT, folder, "CMakeCache.txt");
  const here = `CMAKE_HOME_DIRECTORY:INTERNAL=${ROOT.replaceAll("\\", "/").replace(/\/$/, "")}\n`;
  if (existsSync(cache) && !readFileSync(cache, "utf8").includes(here))
    rmSync(join(ROOT, folder), { recursive: true });
  const packages = ["Eigen3", ...(settings.includes(TESTS) ? ["Catch2"] : [])];
  const places = packages.map((library) => `-D${library}_DIR=${findCmakePackage(library)}`);
  run("cmake", ["-S", ".", "-B", folder, "-G", "Ninja", ...places, ...settings], { quiet: true });
  run("cmake", ["--build", folder, "--target", ...targets]);
}

export const TESTS = "-DPRECESS_TESTS=ON";

export const EMSCRIPTEN = [
  `-DCMAKE_TOOLCHAIN_FILE=${join(ROOT, "emscripten.cmake")}`,
  // Emscripten would prefer the system's `nodejs`, which may be older than the Node in use.
  `-DCMAKE_CROSSCOMPILING_EMULATOR=${process.execPath}`,
];

/** Builds the solver, and writes the names of its models and operations for web/ to import. */
export function buildSolver() {
  cmakeBuild("wasm", EMSCRIPTEN, "precess", "catalogue");
  const names = outputOf(process.execPath, ["build/wasm/catalogue.js"]);
  if (!names) fail("The list of models and operations could not be made.");
  writeFileSync(join(ROOT, "web/domain/catalogue.built.ts"), names);
}
