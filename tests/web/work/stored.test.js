// What users keep: links and saved files. The fixtures of each format version must open for good.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { fit, readTable, solve } from "precess";
import {
  DEFAULT_WORK,
  inputOf,
  readHash,
  readSaved,
  VIEWS,
  writeHash,
  writeSaved,
} from "../../../build/internals.js";
import { CENTRAL, cases, GRO, inProject } from "../../support/common.js";

const fixture = (name) =>
  readFileSync(inProject(`tests/release/cc01f94/stored/${name}`), "utf8").trim();

test("version 1 links and files open whole", () => {
  const { work: expected } = JSON.parse(fixture("everything.json"));
  for (const { work, problems } of [
    readHash(fixture("everything.link")),
    readSaved(fixture("everything.json")),
  ]) {
    assert.deepEqual(problems, []);
    assert.deepEqual({ ...work, ...expected }, work);
  }
});

test("a link is readable", () => {
  assert.equal(
    writeHash(DEFAULT_WORK),
    "#v=3&typeC=17.3+-0.1&lower=298+-4&upper=441+-2&seed=1&direction=both&constants=iau2015&errorLevel=68&minMass=3&model=rp&harmonic=1&redshift=0",
  );
});

test("any typed text survives a link and a file", () => {
  const text = fc.oneof(
    fc.string({ unit: "grapheme" }),
    fc.string({ unit: fc.constantFrom(..."+-± %2B&=#/,1\n", "%C2%B1") }),
  );
  fc.assert(
    fc.property(text, text, text, (typeC, mass, table) => {
      const work = { ...DEFAULT_WORK, typeC, lower: "", upper: "", mass, table };
      assert.deepEqual(readHash(new URL(writeHash(work), "http://localhost/").hash), {
        work,
        problems: [],
      });
      assert.deepEqual(readSaved(writeSaved(work, {})), { work, problems: [] });
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("links written by hand or by URLSearchParams are read", () => {
  assert.equal(readHash("#preset=XTE%20J1550-564&mass=10").work.lower, "183 ± 5");
  assert.deepEqual(inputOf(readHash("#lower=165+9-5").work), {
    typeC: "",
    lower: "165+9-5",
    upper: "",
    mass: "",
    spin: "",
    maxTypeC: "",
    broadLower: "",
    broadUpper: "",
    deformation: "",
    spinFrequency: "",
  });
  const fields = { typeC: "17.3 ± 0.1", upper: "451 +6/-5" };
  assert.deepEqual(
    { ...readHash(`#${new URLSearchParams(fields)}`).work, ...fields },
    readHash(`#${new URLSearchParams(fields)}`).work,
  );
});

test("a damaged link or file says so, and loads what it can", () => {
  const { work, problems } = readHash("#v=9&typeC=5&lower=2%C2&direction=up&colour=red&see");
  assert.deepEqual([work.typeC, work.direction], ["5", "both"]);
  assert.match(
    problems.join(" "),
    /“lower” is cut short.*“see” has no value.*newer Precess.*direction cannot be “up”.*“colour” is not a setting/,
  );
  const saved = writeSaved({ ...DEFAULT_WORK, lower: "300" }, {});
  const cut = readSaved(saved.slice(0, saved.indexOf('"seed"') + 3));
  assert.deepEqual([cut.work.lower, cut.problems.length], ["300", 1]);
  for (const text of ["{", "[]", "null", '{"a":1}']) assert.equal(readSaved(text).work, undefined);
});

test("the library's own results open too", async () => {
  const solved = await solve(GRO, { ...CENTRAL, seed: 7 });
  const { work } = readSaved(JSON.stringify(solved));
  assert.deepEqual([work.typeC, work.seed], [GRO.typeC, "7"]);
  const fitted = await fit(cases.fits[0].input, CENTRAL);
  assert.deepEqual(
    readTable(readSaved(JSON.stringify(fitted)).work.table).rows,
    cases.fits[0].input.observations,
  );
});

test("format 1 left out the corner plot, which was its default", () => {
  const plotOf = (hash) => readHash(hash).work.plot;
  assert.deepEqual(["#v=1", "#v=1&plot=root", "#v=2", ""].map(plotOf), ["corner", "root", "", ""]);
  assert.deepEqual(readHash("#v=1").problems, []);
  assert.equal(readSaved('{"formatVersion": 1, "work": {}}').work.plot, "corner");
  assert.equal(plotOf(writeHash(readHash("#v=1").work)), "corner");
});

test("format 2 shared a name, a solution and a precession between the views", () => {
  const table = readHash("#v=2&view=table&name=X&solution=2").work;
  assert.deepEqual([table.tableName, table.tableSolution], ["X", "2"]);
  assert.equal(readHash("#v=2&view=explore&precession=flow").work.orbitPrecession, "flow");
  assert.equal(readHash("#v=2&view=spectrum&name=X").work.spectrumName, "X");
  for (const view of VIEWS) {
    const work = { ...DEFAULT_WORK, view, name: "X", solution: "2", precession: "flow" };
    assert.deepEqual(readHash(writeHash(work)), { work, problems: [] });
  }
});
