import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { scratchFolder } from "../support/common.js";
import { commands, precess } from "./commands.js";
import { writeData } from "./data.js";

test("the tutorial's commands print what it shows, and save its figures", async () => {
  const folder = scratchFolder();
  await writeData(folder);
  assert.equal(commands().length, 9);
  for (const { words, printed } of commands()) assert.equal(precess(words, folder), printed, words);
  for (const name of ["corner", "radii", "models", "deformation", "tracks", "posterior"])
    assert.match(readFileSync(join(folder, `${name}.pdf`), "latin1"), /^%PDF/);
});
