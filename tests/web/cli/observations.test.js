import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inProject, near, output } from "../../support/common.js";
import { unnamedCurve } from "../../support/unsteady.js";

const cwd = inProject("tests/observations");
const CLI = inProject("dist/cli.js");
const matches = (pattern, said) => pattern !== undefined && new RegExp(pattern, "i").test(said);

function check(must, { spectrum, qpos, input, warnings }) {
  const said = [...warnings, ...spectrum.warnings].map(({ message }) => message).join(" ");
  if (matches(must.orWarningNaming, said)) return;
  const found = qpos.toSorted((one, other) => one.centroid.value - other.centroid.value);
  if (must.qpos) assert.equal(found.length, must.qpos.length);
  for (const [at, wanted] of (must.qpos ?? []).entries()) {
    near(found[at].centroid.value, wanted.hz, wanted.tolerance, "the centroid");
    if (wanted.fwhm) near(found[at].width, wanted.fwhm, wanted.fwhmTolerance, "the width");
    if (wanted.rms) near(found[at].rms, wanted.rms, wanted.rmsTolerance, "the rms");
  }
  const { rate, segment, segments } = spectrum.timing ?? {};
  if (must.rate) near(rate, ...must.rate, "the rate");
  if (must.noRoles) assert.deepEqual(input, {});
  assert.ok(!found.some(({ rms }) => rms > must.noRmsAbove), "an impossible rms");
  assert.ok(!(segment * segments < must.leastSecondsUsed), "too little time is used");
  assert.ok(!matches(must.noWarningNaming, said), said);
  if (must.warningOrRefusalNaming) assert.ok(matches(must.warningOrRefusalNaming, said), said);
  for (const [role, wanted] of Object.entries(must.input ?? {}))
    near(input[role]?.value, ...wanted, role);
}

for (const { fault, args, must } of JSON.parse(readFileSync(`${cwd}/expected.json`)))
  test(`${fault}: ${args.join(" ")}`, () => {
    const run = spawnSync(process.execPath, [CLI, ...args, "--json"], { cwd, encoding: "utf8" });
    if (run.status === 0) return check(must, JSON.parse(run.stdout));
    const reason = args.reduce((text, word) => text.replaceAll(`“${word}”`, ""), run.stderr);
    assert.ok(matches(must.orRefusalNaming ?? must.warningOrRefusalNaming, reason), reason);
  });

test("the command says how it read the columns, and takes a correction", () => {
  const run = (...more) =>
    output(process.execPath, [CLI, "spectrum", ...more], { cwd, input: unnamedCurve() });
  const centroidOf = (...more) => JSON.parse(run(...more, "--json")).qpos[0].centroid.value;
  assert.match(run("coarse-times.csv", "--columns", "other,counts", "--resolution", "1"), /counts/);
  const named = ["-", "--columns", "time,rate"];
  assert.match(run(...named), /column 1 as the time.* s\b/i);
  near(centroidOf(...named, "--units", "ms") / centroidOf(...named), 1000, 10);
});
