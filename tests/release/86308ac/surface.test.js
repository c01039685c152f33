import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import * as library from "precess";
import { observe } from "./surface.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

test("the library and the command offer all that 86308ac did", async () => {
  const today = await observe(library, here("../../../dist/cli.js"));
  for (const [call, facts] of Object.entries(JSON.parse(readFileSync(here("surface.json"))))) {
    const lost = facts.filter((fact) => !today[call].includes(fact));
    assert.deepEqual(lost, [], call);
  }
});

test("the types hold every name and field that those of 86308ac did", () => {
  const flags = "--ignoreConfig --noEmit --strict --target es2022 --module nodenext".split(" ");
  const tsc = here("../../../node_modules/typescript/bin/tsc");
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags, here("holds.ts")]);
  assert.equal(status, 0, String(stdout));
});
