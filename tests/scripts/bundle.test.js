import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { filesUnder } from "../../scripts/shell.js";
import { inProject } from "../support/common.js";

const read = (path) => readFileSync(inProject(path), "utf8");

test("every bundle carries the MIT terms, and the notices of what is inside it", () => {
  for (const name of ["index.html", "embed.js", "precess.js", "precess.node.js", "cli.js"]) {
    const [banner] = /\/\*! Precess.*?\*\//s.exec(read(`dist/${name}`));
    assert.match(banner, /Permission is hereby granted/);
    const libraries = ["chart.js", "preact", "fflate", "domutils", "domelementtype", "entities"];
    for (const holder of ["Emscripten", "musl", ...libraries])
      assert.match(banner, new RegExp(`^${holder}: Copyright`, "m"), name);
    assert.match(banner, /^marked: .*MarkedJS.*\nmarked: .*Christopher Jeffrey/m, name);
  }
});

test("Node's own modules keep their prefix, as Deno requires", () => {
  for (const name of ["precess.node.js", "cli.js"]) {
    const imported = [...read(`dist/${name}`).matchAll(/^import .* from "(.*)";$/gm)];
    assert.ok(imported.length > 0);
    for (const [, module] of imported) assert.match(module, /^node:/, name);
  }
});

test("the published types reach nothing private", () => {
  const files = filesUnder("dist/types").filter((file) => file.endsWith(".ts"));
  assert.ok(files.length > 0);
  for (const file of files) assert.doesNotMatch(read(file), /built:|Allowance|Uint8Array</, file);
});
