// npm run build. Given the word `solver`, it builds the C++ alone.
import { buildSolver } from "./cmake.js";
import { setUp } from "./setup.js";

setUp("build");
buildSolver();
// Imported only now, since set-up may have just installed esbuild.
if (process.argv[2] !== "solver") await (await import("./bundle.js")).bundle();
