// Scatter must not hide a conflict, a mistyped row or a model that does not fit.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { compare, fit, readTable, toText } from "precess";
import { accountOf, allNotes } from "../../../build/internals.js";
import { CENTRAL, dice, near, printsAs, TABLES, XTE } from "../../support/common.js";
import { observe } from "../../support/synthetic.js";
import {
  falseOutliers,
  mistypedRowFound,
  TRIPLETS,
  trueModelRuledOut,
} from "../../support/tableTrials.js";

const CLEAN = readTable(readFileSync(TABLES[0])).rows;
const HOLE = { mass: 8, spin: 0.4 };
const best = ({ solutions, preferred }) => solutions[preferred];
const said = (result) => allNotes(accountOf(result)).join(" ");
const dropped = ({ without }) =>
  without.map(({ observations, fields }) => [...observations, ...fields]);

test("a given mass that conflicts is named, and the fit is given without it too", async () => {
  const result = await fit({ observations: CLEAN, mass: "6.3 ± 0.25" });
  const { scatter, checks } = best(result);
  assert.deepEqual(
    [scatter, checks[0].verdict, checks[0].tension.toFixed(1)],
    [0, "ruled-out", "3.8"],
  );
  assert.ok(result.warnings.some(({ code }) => code === "tension"));
  assert.deepEqual(dropped(result), [["mass"]]);
  printsAs(best(result.without[0].result).mass.value, "5.32");
  assert.match(said(result), /Without the given mass.* 5\.32 ± 0\.06/);
  const agreeing = await fit({ observations: CLEAN, mass: "5.4 ± 0.3" }, CENTRAL);
  assert.deepEqual([agreeing.without, best(agreeing).checks[0].verdict], [[], "agrees"]);
});

test("the scatter is the same whatever mass or spin is given, and the right one is blamed", async () => {
  const observations = await observe(dice(2), HOLE, 40, TRIPLETS, 0.005, 0.03);
  const { scatter } = best(await fit({ observations }, CENTRAL));
  for (const [given, blamed] of [
    [{ mass: 9, spin: "0.4 ± 0.01" }, "mass"],
    [{ mass: "8 ± 0.1", spin: "0.5 ± 0.01" }, "spin"],
    [{ maxTypeC: "60 ± 1" }, "maxTypeC"],
  ]) {
    const result = await fit({ observations, ...given }, CENTRAL);
    assert.equal(best(result).scatter, scatter);
    assert.deepEqual([dropped(result), result.favoured.direction], [[[blamed]], "neither"]);
  }
});

test("a mass and a spin that conflict only as a pair are each left out in turn", async () => {
  const input = { observations: [XTE], mass: "9.1 ± 0.1", spin: "0.5 ± 0.01" };
  assert.deepEqual(dropped(await fit(input, CENTRAL)), [["mass"], ["spin"]]);
});

test("a mistyped row is the one outlier, stays in the fit, and is also left out of another", async () => {
  assert.ok((await mistypedRowFound(60, TRIPLETS, 0.01)) >= 0.95);
  for (const [rows, wrong] of [
    [7, [2]],
    [12, [3, 9]],
    [200, [5, 50, 150]],
  ]) {
    const observations = await observe(dice(rows), HOLE, rows, TRIPLETS, 0.01);
    const good = observations.filter((_, row) => !wrong.includes(row));
    for (const row of wrong) observations[row].typeC.value *= 1.3;
    const result = await fit({ observations }, CENTRAL);
    assert.equal(best(result).observations.length, rows);
    assert.deepEqual(dropped(result), [wrong]);
    near(
      best(result.without[0].result).mass.value,
      best(await fit({ observations: good }, CENTRAL)).mass.value,
      1e-9,
    );
    assert.match(said(result), /Without observation \d/);
  }
});

test("a mass is not said to agree when only an outlier makes it so", async () => {
  const observations = await observe(dice(2), HOLE, 7, TRIPLETS, 0.005);
  observations[2].lower.value *= 0.7;
  const result = await fit({ observations, mass: "8.6 ± 0.1" }, CENTRAL);
  assert.equal(best(result).checks[0].verdict, "agrees");
  assert.match(toText(result), /In that fit, the given mass/);
  assert.doesNotMatch(toText(result), /\bagrees with/);
});

test("scatter alone seldom makes an outlier", async () => {
  assert.ok((await falseOutliers(100, 6, 0.03)) <= 0.1);
});

test("scatter does not bias the mass", async () => {
  const random = dice(3);
  let pulls = 0;
  for (let trial = 0; trial < 9; trial++) {
    const rows = await observe(random, HOLE, 300, TRIPLETS, 0.005, 0.1);
    const observations = rows.filter(({ lower, upper }) => lower.value < upper.value);
    const { mass } = best(await fit({ observations }, { samples: 1000, direction: "prograde" }));
    pulls += (mass.value - HOLE.mass) / mass.sd;
  }
  near(pulls / 3, 0, 3); // 3σ of their mean
});

test("a model fits only on its own merits, and it may be that none does", async () => {
  const all = await compare({ observations: CLEAN, mass: "12 ± 0.5" }, CENTRAL);
  assert.ok(all.every(({ verdict, tension }) => verdict === "ruled-out" && tension > 8));
  const observations = await observe(dice(4), HOLE, 30, TRIPLETS, 0.005, 0.03);
  const scattered = await compare({ observations }, CENTRAL);
  assert.ok(scattered.every(({ verdict }) => verdict !== "agrees"));
  assert.equal(scattered[0].verdict, "strained");
  near(scattered[0].scatter, 0.03, 0.006);
  assert.ok(scattered.some(({ verdict }) => verdict === "ruled-out"));
});

test("scatter seldom rules out the true model", async () => {
  assert.ok((await trueModelRuledOut(100, 0.01)) <= 0.01);
});
