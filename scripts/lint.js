import { execFile, execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { findLlvmTool } from "./find.js";
import { fail, filesUnder, outputOf, packageScript, ROOT, run } from "./shell.js";

export const cppFiles = () =>
  ["src", "tests"].flatMap(filesUnder).filter((file) => /\.[ch]pp$/.test(file));

/** @param {string[]} args */
export const biome = (...args) =>
  run(process.execPath, [packageScript("@biomejs/biome/bin/biome"), ...args]);

/** The bindings need Emscripten's headers, so they are checked with its flags. @param {string} file */
function tidyArguments(file) {
  if (!file.startsWith(join("src", "bindings"))) return ["-p", "build/native", "--quiet", file];
  const flags = execFileSync("em++", ["--cflags"], { encoding: "utf8" }).trim().split(/\s+/);
  const needed = flags.filter((flag, index) => flag !== "-mllvm" && flags[index - 1] !== "-mllvm");
  return ["-p", "build/wasm", "--quiet", ...needed.map((flag) => `--extra-arg=${flag}`), file];
}

/** Other versions format differently and find other faults, which are then only advice. */
const TESTED_LLVM = 14;

/**
 * Runs clang-format or clang-tidy once for each list of arguments.
 * @param {string} name @param {string[][]} runs
 */
export async function checkWith(name, runs) {
  const program = findLlvmTool(name) ?? name;
  const version = /version (\d+)/.exec(outputOf(program, ["--version"]) ?? "")?.[1];
  const report =
    version && Number(version) !== TESTED_LLVM
      ? (/** @type {string} */ text) =>
          console.error(
            `${text} This is advice: the checks are strict at version ${TESTED_LLVM} alone.`,
          )
      : fail;
  const pending = runs.values();
  /** @type {string[]} */
  const faults = [];
  async function work() {
    for (const args of pending) {
      await promisify(execFile)(program, args, { cwd: ROOT, maxBuffer: 1e8 }).catch((error) =>
        faults.push(`${error.stdout}${error.stderr}`),
      );
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (faults.length) report(`${faults.join("")}${name} found faults.`);
}

/** Needs build/native and build/wasm to be configured. */
export async function lint() {
  biome("check", "--error-on-warnings", ".");
  run(process.execPath, [packageScript("typescript/bin/tsc")]);
  await checkWith("clang-format", [["--dry-run", "--Werror", ...cppFiles()]]);
  await checkWith(
    "clang-tidy",
    cppFiles()
      .filter((file) => file.endsWith(".cpp"))
      .map(tidyArguments),
  );
}
