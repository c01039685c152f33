import { execFile, execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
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

/** What a build folder compiles: mostly a bundle to each folder of sources. @param {string} build */
function unitsOf(build) {
  /** @type {{ file: string }[]} */
  const commands = JSON.parse(readFileSync(join(ROOT, build, "compile_commands.json"), "utf8"));
  return commands.map(({ file }) => file);
}

/** These look no further than the file that is named, and so see nothing in a bundle. */
const OWN_FILE_CHECKS = "--checks=-*,misc-unused-using-decls,misc-unused-alias-decls";
const DECLARES_NAMES = /^\s*(using \w+::|namespace \w+ =)/m;

function tidyRuns() {
  // The bindings need Emscripten's headers, so they are checked with its flags.
  const flags = execFileSync("em++", ["--cflags"], { encoding: "utf8" }).trim().split(/\s+/);
  const needed = flags.filter((flag, index) => flag !== "-mllvm" && flags[index - 1] !== "-mllvm");
  const forWasm = ["-p", "build/wasm", ...needed.map((flag) => `--extra-arg=${flag}`)];
  const isBinding = (/** @type {string} */ file) => /bindings(_cxx\.cxx|.\w+\.cpp)$/.test(file);
  const runOf = (/** @type {string} */ file) => [
    ...(isBinding(file) ? forWasm : ["-p", "build/native"]),
    "--quiet",
    file,
  ];
  const declaring = cppFiles().filter(
    (file) => file.endsWith(".cpp") && DECLARES_NAMES.test(readFileSync(join(ROOT, file), "utf8")),
  );
  return [
    ...[...unitsOf("build/native"), ...unitsOf("build/wasm").filter(isBinding)].map(runOf),
    ...declaring.map((file) => [OWN_FILE_CHECKS, ...runOf(file)]),
  ];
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

export async function checkStyleAndTypes() {
  biome("check", "--error-on-warnings", ".");
  run(process.execPath, [packageScript("typescript/bin/tsc")]);
  await checkWith("clang-format", [["--dry-run", "--Werror", ...cppFiles()]]);
}

/** Needs build/native and build/wasm to be configured. */
export const tidy = () => checkWith("clang-tidy", tidyRuns());
