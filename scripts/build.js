// npm run build
import { cmakeBuild, EMSCRIPTEN } from "./cmake.js";
import { setUp } from "./setup.js";

setUp("build");
cmakeBuild("wasm", EMSCRIPTEN, "precess");
// Imported only now, since set-up may have just installed esbuild.
await (await import("./bundle.js")).bundle();
