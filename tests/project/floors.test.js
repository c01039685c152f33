// Imports run one way: a folder imports only from itself and from floors below it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { test } from "node:test";
import { filesUnder } from "../../scripts/shell.js";
import { inProject } from "../support/common.js";

const TREES = {
  web: {
    floors: [
      "domain",
      "read",
      "engine",
      "write",
      "figures",
      "work export",
      "index.ts",
      "cli page",
      "python",
    ],
    pattern: /(?:from|import)\s*\(?"(\.[^"]*)"/g,
    resolve: (file, path) => join(dirname(file), path),
  },
  src: {
    floors: [
      "numeric",
      "model",
      "solver",
      "sampling",
      "likelihood",
      "posterior",
      "report spectrum",
      "bindings",
    ],
    pattern: /#include "(.*)"/g,
    resolve: (_, path) => join("src", path),
  },
};

const roomOf = (file) => file.split(sep)[1];
const sourcesIn = (tree) => filesUnder(tree).filter((file) => /\.(tsx?|[ch]pp)$/.test(file));
const read = (file) => readFileSync(inProject(file), "utf8");

for (const [tree, { floors, pattern, resolve }] of Object.entries(TREES)) {
  const floorOf = (file) => floors.findIndex((rooms) => rooms.split(" ").includes(roomOf(file)));
  test(`imports in ${tree}/ run downwards`, () => {
    const imports = sourcesIn(tree).flatMap((file) => {
      assert.ok(floorOf(file) >= 0, `${file} is on no floor`);
      return [...read(file).matchAll(pattern)].map(([, path]) => [file, resolve(file, path)]);
    });
    assert.ok(imports.length > 50);
    assert.deepEqual(
      imports.filter(([from, to]) => roomOf(from) !== roomOf(to) && floorOf(to) >= floorOf(from)),
      [],
    );
  });

  test(`no files of ${tree}/ import one another in a circle`, () => {
    const importsOf = (file) =>
      [...read(file).matchAll(pattern)].map(([, path]) => resolve(file, path));
    const graph = new Map(sourcesIn(tree).map((file) => [file, importsOf(file)]));
    const circular = [...graph.keys()].filter((file) => {
      const reached = new Set(graph.get(file));
      for (const next of reached) for (const further of graph.get(next) ?? []) reached.add(further);
      return reached.has(file);
    });
    assert.deepEqual(circular, []);
  });
}

test("the likelihood, the posterior and the report know no forward model by name", () => {
  const named = /model\/(flow|kerr_particle|spacetime|star|metric)|dynamic_cast/;
  const files = ["src/likelihood", "src/posterior", "src/report"].flatMap(sourcesIn);
  assert.deepEqual(
    files.filter((file) => named.test(read(file))),
    [],
  );
});

test("the bindings alone know of Emscripten", () => {
  const knowing = sourcesIn("src").filter((file) => read(file).includes("<emscripten"));
  assert.deepEqual([...new Set(knowing.map(roomOf))], ["bindings"]);
});
