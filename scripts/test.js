// npm test, or npm test -- STAGE… for some stages alone.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { cmakeBuild, EMSCRIPTEN, TESTS } from "./cmake.js";
import { lint } from "./lint.js";
import { setUp } from "./setup.js";
import { fail, filesUnder, packageScript, run } from "./shell.js";

const NATIVE = [TESTS, "-DPRECESS_SANITIZE=ON", "-DPRECESS_BENCH=ON"];
const LOUD = { toStdout: true };

/** Node leaves one core idle unless it is told, which it can be from 20.10. */
const EVERY_CORE = /^v20\.\d\./.test(process.version)
  ? []
  : [`--test-concurrency=${availableParallelism()}`];

/** @param {string} name @param {string[]} settings */
function catch2(name, settings) {
  cmakeBuild(name, settings, "core_tests");
  const cores = String(availableParallelism());
  run("ctest", ["--test-dir", join("build", name), "--output-on-failure", "-j", cores], LOUD);
}

/** @param {string[]} folders */
function nodeTests(...folders) {
  const files = folders.flatMap(filesUnder).filter((file) => file.endsWith(".test.js"));
  run(process.execPath, ["--test", "--test-reporter=spec", ...EVERY_CORE, ...files], LOUD);
}

/** @type {Record<string, () => unknown>} */
const STAGES = {
  native: () => catch2("native", NATIVE),
  wasm: () => catch2("wasm", [...EMSCRIPTEN, TESTS]),
  async library() {
    await (await import("./bundle.js")).bundleInternals();
    nodeTests("tests/web", "tests/scripts", "tests/project", "tests/release", "tests/tutorial");
  },
  browser: () =>
    run(
      process.execPath,
      [packageScript("@playwright/test/cli.js"), "test", "--config", "tests"],
      LOUD,
    ),
  package: () => nodeTests("tests/package"),
  lint() {
    cmakeBuild("native", NATIVE, "core");
    return lint();
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
if (wanted.some((name) => !STAGES[name])) fail(`The stages are ${Object.keys(STAGES).join(", ")}.`);
setUp("test");
await import("./build.js");
for (const name of wanted) {
  console.log(`\n== ${name}`);
  await STAGES[name]?.();
}
console.log(`\nPassed: ${wanted.join(", ")}`);
