// npm run tutorial, or npm run tutorial -- figures
import { setUp } from "./setup.js";
import { run } from "./shell.js";

const wanted = process.argv.slice(2);
setUp(wanted.includes("figures") ? "test" : "build");
await import("./build.js");
run(process.execPath, ["tests/tutorial/run.js", ...wanted], { toStdout: true });
