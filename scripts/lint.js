import { execFile, execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { fail, filesUnder, packageScript, ROOT, run } from "./shell.js";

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

async function tidy() {
  const pending = cppFiles()
    .filter((file) => file.endsWith(".cpp"))
    .values();
  async function work() {
    for (const file of pending) {
      await promisify(execFile)("clang-tidy", tidyArguments(file), {
        cwd: ROOT,
        maxBuffer: 1e8,
      }).catch((error) => fail(`${error.stdout}${error.stderr}clang-tidy failed on ${file}`));
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
}

/** Needs build/native and build/wasm to be configured. */
export async function lint() {
  biome("check", "--error-on-warnings", ".");
  run(process.execPath, [packageScript("typescript/bin/tsc")]);
  run("clang-format", ["--dry-run", "--Werror", ...cppFiles()]);
  await tidy();
}
