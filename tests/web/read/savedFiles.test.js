import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { casesIn, checkFile } from "../../support/checkFile.js";
import { inProject, output, python, scratchFolder } from "../../support/common.js";

const FOLDER = inProject("tests/files");

for (const [name, wanted] of casesIn(FOLDER)) test(name, () => checkFile(FOLDER, name, wanted));

test("files near the limits on size are read in a heap of 512 MB", () => {
  const folder = scratchFolder();
  python(
    `import sys\nsys.argv = ["", ${JSON.stringify(folder)}]\n${readFileSync(join(FOLDER, "make_large.py"), "utf8")}`,
  );
  const script = `
    import { casesIn, checkFile } from ${JSON.stringify(pathToFileURL(inProject("tests/support/checkFile.js")))};
    for (const [name, wanted] of casesIn(process.argv[1])) await checkFile(process.argv[1], name, wanted);`;
  output(process.execPath, [
    "--max-old-space-size=512",
    "--input-type=module",
    "-e",
    script,
    folder,
  ]);
});
