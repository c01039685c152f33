// npm run bench
import { cmakeBuild } from "./cmake.js";
import { setUp } from "./setup.js";
import { run } from "./shell.js";

setUp("bench");
await import("./build.js");
await (await import("./bundle.js")).bundleInternals();
cmakeBuild("bench", ["-DPRECESS_BENCH=ON"], "native_bench");
run(process.execPath, ["tests/bench/run.js", ...process.argv.slice(2)], { toStdout: true });
