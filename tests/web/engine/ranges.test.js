import assert from "node:assert/strict";
import { test } from "node:test";
import { fit, solve, toText } from "precess";
import { readSaved } from "../../../build/internals.js";
import { cases, GRO, near } from "../../support/common.js";

const { observations } = cases.fits[0].input;
const CHARGED = { spacetime: "kerr-newman" };

function assertWithin({ summary }, name, [low, high]) {
  assert.ok(summary.length > 0);
  for (const { quantities } of summary)
    for (const end of [quantities[name].best, ...quantities[name].ci95.flat()])
      assert.ok(end >= low && end <= high, `${name} reaches ${end}`);
}

test("ranges keep a Kerr–Newman fit to q ≥ 0, or to |a| ≤ 1", async () => {
  const charged = await fit(
    { observations },
    { ...CHARGED, ranges: { deformation: [0, Infinity] } },
  );
  assertWithin(charged, "deformation", [0, 1]);
  assertWithin(charged, "spin", [-1, 1]);
  const slow = await fit({ observations, spin: "-1 to 1" }, CHARGED);
  assertWithin(slow, "spin", [-1, 1]);
  assert.equal(slow.summary[0].quantities.spin.highSetBy, "range");
});

test("a range that is far from the answer changes nothing but the directions", async () => {
  for (const options of [{}, { precession: "flow" }, { model: "er1" }]) {
    const free = (await solve(GRO, { ...options, samples: 0 })).likelihood.prograde;
    const { summary, favoured } = await solve(
      { ...GRO, mass: "< 50", spin: "> 0" },
      { ...options, ranges: { radius: [2, 20] } },
    );
    assert.equal(summary.length, 1);
    assert.match(favoured.message, /Only prograde orbits were searched/);
    for (const name of ["mass", "spin", "radius"]) {
      const [low, high] = free[name].ci68[0];
      near(summary[0].quantities[name].low, low, 0.02 * (high - low), name);
    }
  }
});

test("a range that cuts into the answer ends its interval, and is stated", async () => {
  for (const [name, range] of [
    ["mass", [5.28, 9]],
    ["spin", [0.2, 0.287]],
    ["radius", [1, 5.69]],
  ]) {
    const result = await solve(GRO, { ranges: { [name]: range } });
    assertWithin(result, name, range);
    const { kind, lowSetBy, highSetBy } = result.summary[0].quantities[name];
    assert.deepEqual(
      [kind, lowSetBy ?? highSetBy],
      [name === "mass" ? "upper-limit" : "lower-limit", "range"],
    );
    assert.match(
      toText(result),
      new RegExp(`assumed that the ${name} is from ${range[0]} to ${range[1]}`),
    );
  }
  const { solutions } = await fit({ observations }, { ranges: { radius: [5.62, 5.67] } });
  for (const { radius, radiusError } of solutions[0].observations)
    assert.ok(
      radius - radiusError.minus >= 5.62 - 1e-12 && radius + radiusError.plus <= 5.67 + 1e-12,
    );
});

test("a least mass gives the same limit on the spin as that mass itself", async () => {
  const [ranged, given] = await Promise.all(
    ["3 to 20", 3].map((mass) => solve({ typeC: "67 ± 0.5", mass })),
  );
  near(ranged.summary[0].quantities.spin.low, given.summary[0].quantities.spin.low, 1e-3);
});

test("a range of the mass replaces the minimum mass", async () => {
  const { summary } = await solve({ lower: "619 ± 10", upper: "965 ± 6", mass: "1 to 2.5" });
  assert.ok(summary[0].quantities.mass.ci95[0][0] < 2);
});

test("a range that holds no orbit is named as the cause", async () => {
  const { summary, diagnosis, warnings } = await solve({ ...GRO, mass: "6 to 20" });
  assert.deepEqual([summary, diagnosis.cause], [[], "bounds"]);
  assert.match(warnings[0].message, /a mass or spin beyond the range/);
});

test("a bad range is refused, by its field", async () => {
  for (const [input, options, field] of [
    [{ mass: "20 to 3" }, {}, "mass"],
    [{ mass: "< 0" }, {}, "mass"],
    [{ mass: "> 1,000" }, {}, "mass"],
    [{ upper: "400 to 500" }, {}, "upper"],
    [{ mass: 5 }, { ranges: { mass: [6, 7] } }, "mass"],
    [{ spin: "> 1.5" }, {}, "spin"],
    [{ spin: "> 0" }, { direction: "retrograde" }, "direction"],
    [{}, { ranges: { mas: [1, 2] } }, "ranges"],
    [{}, { ranges: { mass: [2, Number.NaN] } }, "ranges"],
    [{ deformation: "> 2" }, CHARGED, "deformation"],
  ])
    await assert.rejects(solve({ ...GRO, ...input }, options), { field });
});

test("a saved result opens with its ranges", async () => {
  const result = await solve({ ...GRO, mass: "> 3", spin: "-0.5 to 0.5" });
  assert.equal(readSaved(JSON.stringify(result)).work.ranges, "mass>3; spin=-0.5 to 0.5");
});
