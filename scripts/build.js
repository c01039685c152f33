// npm run build. The word `solver` builds the C++ alone, and `python` the Python package's script.
import { buildSolver } from "./cmake.js";
import { setUp } from "./setup.js";

setUp("build");
buildSolver();
if (process.argv[2] !== "solver") {
  // Imported only now, since set-up may have just installed esbuild.
  const { bundle, bundleForPython } = await import("./bundle.js");
  await (process.argv[2] === "python" ? bundleForPython() : bundle());
}
