// npm run format
import { biome, checkWith, cppFiles } from "./lint.js";
import { setUp } from "./setup.js";

setUp("test");
await checkWith("clang-format", [["-i", ...cppFiles()]]);
biome("check", "--write", ".");
