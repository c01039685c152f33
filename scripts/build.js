// npm run build
import { buildSolver } from "./cmake.js";
import { setUp } from "./setup.js";

setUp("build");
buildSolver();
// Imported only now, since set-up may have just installed esbuild.
await (await import("./bundle.js")).bundle();
