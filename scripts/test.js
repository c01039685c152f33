// npm test. Further words choose `quick`, some stages, or some files of tests.
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join } from "node:path";
import { cmakeBuild, EMSCRIPTEN, TESTS } from "./cmake.js";
import { checkStyleAndTypes, tidy } from "./lint.js";
import { testPython } from "./python.js";
import { setUp } from "./setup.js";
import { fail, filesUnder, packageScript, run } from "./shell.js";

const NATIVE = [TESTS, "-DPRECESS_SANITIZE=ON", "-DPRECESS_BENCH=ON"];
const LOUD = { toStdout: true };

/** Node leaves one core idle unless it is told, which it can be from 20.10. */
const EVERY_CORE = /^v20\.\d\./.test(process.version)
  ? []
  : [`--test-concurrency=${availableParallelism()}`];

/** @param {string} folder */
const testsIn = (folder) => filesUnder(folder).filter((file) => file.endsWith(".test.js"));
/** @param {string[]} starts of paths within tests/ */
const allBut = (starts) =>
  testsIn("tests").filter((file) => !starts.some((start) => file.startsWith(join("tests", start))));

/** These simulate, fuzz, read very large files or start many programs, so `quick` leaves them out. */
const SLOW = [
  "package/",
  "release/",
  "tutorial/",
  "web/cli/observations",
  "web/cli/paper",
  "web/engine/beyondKerr",
  "web/engine/combinations",
  "web/engine/coverage",
  "web/engine/headlines",
  "web/engine/posterior",
  "web/engine/scatter",
  "web/engine/spectra",
  "web/engine/typedMetrics",
  "web/engine/unsteady",
  "web/engine/verdicts",
  "web/read/damagedFiles",
  "web/read/savedFiles",
];

/** @param {string} name @param {string[]} settings @param {string[]} choice */
function catch2(name, settings, ...choice) {
  cmakeBuild(name, settings, "core_tests");
  const options = ["--output-on-failure", "--no-tests=error", "-j", `${availableParallelism()}`];
  run("ctest", ["--test-dir", join("build", name), ...options, ...choice], LOUD);
}

/** @param {string[]} files */
function nodeTests(files) {
  run(process.execPath, ["--test", "--test-reporter=spec", ...EVERY_CORE, ...files], LOUD);
}

/** @param {string[]} choice */
function playwright(...choice) {
  const script = packageScript("@playwright/test/cli.js");
  run(process.execPath, [script, "test", "--config", "tests", ...choice], LOUD);
}

/** @type {Record<string, () => unknown>} */
const STAGES = {
  native: () => catch2("native", NATIVE),
  wasm: () => catch2("wasm", [...EMSCRIPTEN, TESTS]),
  library: () => nodeTests(allBut(["package/"])),
  browser: () => playwright(),
  package: () => nodeTests(testsIn("tests/package")),
  python: testPython,
  async lint() {
    await checkStyleAndTypes();
    cmakeBuild("native", NATIVE, "core");
    await tidy();
  },
};

async function quick() {
  await checkStyleAndTypes();
  nodeTests(allBut(SLOW));
  playwright("tests/web/page/solve.spec.js", "--grep", "follows an edit|bad input|800 kB");
}

/** @param {string} word @returns {() => unknown} */
function taskOf(word) {
  if (word === "quick") return quick;
  if (Object.hasOwn(STAGES, word)) return /** @type {() => unknown} */ (STAGES[word]);
  if (existsSync(word)) {
    if (word.endsWith(".test.js")) return () => nodeTests([word]);
    if (word.endsWith(".spec.js")) return () => playwright(word);
    if (word.endsWith("_test.cpp"))
      return () => catch2("native", NATIVE, "-R", `^${basename(word, ".cpp")}$`);
  }
  return fail(
    `There is no test called "${word}". Give quick, a stage (${Object.keys(STAGES).join(", ")}), or the path of a file that ends in .test.js, .spec.js or _test.cpp.`,
  );
}

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
const tasks = wanted.map((word) => ({ word, task: taskOf(word) }));
setUp("test");
await import("./build.js");
await (await import("./bundle.js")).bundleInternals();
run(process.execPath, ["tests/support/nativeMetrics.js"]);
for (const { word, task } of tasks) {
  console.log(`\n== ${word}`);
  await task();
}
console.log(`\nPassed: ${wanted.join(", ")}`);
