// The package's types: the declarations that web/index.ts reaches, and no private ones.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { packageScript, ROOT, run } from "./shell.js";

export function publishTypes() {
  const emitted = join(ROOT, "build/types");
  rmSync(emitted, { recursive: true, force: true });
  run(process.execPath, [packageScript("typescript/bin/tsc"), "-p", "tsconfig.types.json"]);
  const reached = new Set(["index.d.ts"]);
  for (const file of reached) {
    cpSync(join(emitted, file), join(ROOT, "dist/types", file));
    for (const [, path] of readFileSync(join(emitted, file), "utf8").matchAll(/"(\.[^"]*)\.ts"/g))
      reached.add(join(dirname(file), `${path}.d.ts`));
  }
}
