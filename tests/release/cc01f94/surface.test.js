import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import * as library from "precess";
import { observe } from "./surface.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const released = JSON.parse(readFileSync(here("surface.json"), "utf8"));
const { bin } = JSON.parse(readFileSync(here("../../../package.json"), "utf8"));

test("the library and the command offer all that cc01f94 did", async () => {
  const today = await observe(library, here(`../../../${bin.precess}`));
  const lost = Object.entries(released).flatMap(([call, facts]) =>
    facts.filter((fact) => !today[call].includes(fact)).map((fact) => `${call}: ${fact}`),
  );
  assert.deepEqual(lost, []);
});

test("the package has the files that cc01f94 had", () => {
  const built = ["cli.js", "precess.js", "precess.node.js", "course.html", "embed.js"];
  for (const name of ["embed.js", "index.html", "package.json", ...built.map((b) => `dist/${b}`)])
    assert.ok(existsSync(fileURLToPath(import.meta.resolve(`precess/${name}`))), name);
});

test("the types hold every name and field that those of cc01f94 did", () => {
  const flags = "--ignoreConfig --noEmit --strict --target es2022 --module nodenext".split(" ");
  const { status, stdout } = spawnSync(
    process.execPath,
    [here("../../../node_modules/typescript/bin/tsc"), ...flags, here("holds.ts")],
    { encoding: "utf8" },
  );
  assert.equal(status, 0, stdout);
});
