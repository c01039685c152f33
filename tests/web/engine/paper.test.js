// Ingram & Motta 2014: what must be reproduced, and the seven places where it must not be followed.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { frequencies, solve } from "precess";
import { PRESETS } from "../../../build/internals.js";
import { CENTRAL, GRO, near, printsAs, XTE } from "../../support/common.js";

const PAPER = { constants: "paper" };
const preset = (id) => PRESETS.find((one) => one.id === id).fields;
const first = async (input, options) => (await solve(input, options)).solutions[0];

function assertPrinted(estimate, printed) {
  const [value, error] = printed.split(" ± ");
  printsAs(estimate.value, value);
  if (error) printsAs(estimate.sd, error);
}

describe("Table 1", () => {
  test("GRO J1655-40, three QPOs", async () => {
    const { mass, spin, radius } = await first(preset("gro-j1655-40"), PAPER);
    assertPrinted(mass, "5.31");
    assertPrinted(spin, "0.286 ± 0.003");
    assertPrinted(radius, "5.68");
    // The paper rounds these two errors up, to 0.07 and 0.04.
    printsAs(mass.sd, "0.063");
    printsAs(radius.sd, "0.035");
  });

  for (const [id, spin, radius] of [
    ["gro-j1655-40-b", "0.28 ± 0.02", "5.5 ± 0.2"],
    ["gro-j1655-40-c", "0.29 ± 0.02", "5.6 ± 0.2"],
  ]) {
    test(`${id}, two QPOs and a mass`, async () => {
      const solution = await first(preset(id), PAPER);
      assertPrinted(solution.spin, spin);
      assertPrinted(solution.radius, radius);
    });
  }

  test("XTE J1550-564 with its mass, and §3.3", async () => {
    const { spin, radius, upper } = await first(preset("xte-j1550-564"), PAPER);
    assertPrinted(spin, "0.339 ± 0.007");
    assertPrinted(radius, "5.476"); // §3.3; the table cuts this to 5.47
    printsAs(radius.sd, "0.12");
    assertPrinted(upper, "270.45"); // 270.449, which the paper rounds again to 270.5
  });

  test("XTE J1550-564 without it, and §4", async () => {
    const solution = await first(preset("xte-j1550-564-limits"), PAPER);
    for (const [name, printed] of Object.entries({
      mass: "9.56",
      spin: "0.341",
      radius: "5.39",
      upper: "263",
      isco: "4.83",
    }))
      assertPrinted(solution[name], printed);
    assert.deepEqual(
      ["mass", "radius", "upper"].map((name) => solution.bounds[name].side),
      ["upper", "lower", "lower"],
    );
  });

  test("§4: the ISCO of a = 0.341 and M = 9.1", async () => {
    const { isco } = await frequencies({ mass: 9.1, spin: 0.341, radius: 9 }, PAPER);
    printsAs(isco, "4.83");
    // §4 quotes 18.8 Hz from Motta et al. 2014. The equations give that for this paper's own
    // solution, a = 0.339; a = 0.341 gives 19.0.
    printsAs((await first(preset("xte-j1550-564"), PAPER)).typeCAtIsco.value, "18.8");
    printsAs((await frequencies({ mass: 9.1, spin: 0.341, radius: isco }, PAPER)).typeC, "19.0");
  });

  test("H1743-322, and §4.1", async () => {
    const solution = await first(preset("h1743-322"), PAPER);
    for (const [name, printed] of Object.entries({ mass: "9.29", spin: "0.21", radius: "5.89" }))
      assertPrinted(solution[name], printed);
    assert.deepEqual(
      ["mass", "spin", "radius"].map((name) => solution.bounds[name].side),
      ["lower", "lower", "upper"],
    );
  });
});

describe("later papers", () => {
  test("XTE J1859+226", async () => {
    const { mass, spin } = await first(preset("xte-j1859-226"), CENTRAL);
    printsAs(mass.value, "7.859");
    printsAs(spin.value, "0.1490");
  });

  test("GRS 1915+105", async () => {
    const { method, solutions } = await solve(preset("grs-1915-105"));
    assert.equal(method, "spin-limit");
    assert.equal(solutions.length, 1);
    const [{ spin, allowed, radius, isco, typeCAtIsco }] = solutions;
    printsAs(spin.value, "0.704");
    near(spin.sd, 0.034, 0.001);
    assert.deepEqual(allowed.spin, [spin.value, 1]);
    near(radius.value, isco.value, 1e-12);
    assert.equal(typeCAtIsco.sd, 0);
  });
});

describe("departures", () => {
  test("1. β is the IAU's unless the paper's is asked for", async () => {
    const orbit = { mass: 1, spin: 0, radius: 100 };
    printsAs((await frequencies(orbit)).upper * 1000, "32312.503");
    near((await frequencies(orbit, PAPER)).upper * 1000, 32_370, 1e-9);
  });

  test("2. a counter-rotating orbit is another solution", async () => {
    const { solutions } = await solve(GRO, CENTRAL);
    const printed = solutions.map(({ mass, spin, radius }) => [
      mass.value.toFixed(4),
      spin.value.toFixed(5),
      radius.value.toFixed(4),
    ]);
    assert.deepEqual(printed, [
      ["5.3004", "0.28608", "5.6802"],
      ["3.2498", "-0.41396", "8.0782"],
    ]);
    const fixed = await solve({ lower: 298, upper: 441, mass: 3.2498 }, CENTRAL);
    assert.deepEqual(
      fixed.solutions.map(({ direction }) => direction),
      ["retrograde"],
    );
  });

  test("3. every root is reported", async () => {
    const values = async (input, name, digits) =>
      (await solve(input, CENTRAL)).solutions.map((solution) =>
        solution[name].value.toFixed(digits),
      );
    assert.deepEqual(await values({ typeC: 440.904384, upper: 932.782196, mass: 10 }, "spin", 5), [
      "0.99335",
      "0.99950",
    ]);
    assert.deepEqual(await values({ ...XTE, spin: 0.34 }, "mass", 3), ["9.315", "3.883"]);
    assert.deepEqual(await values({ ...XTE, spin: 0.3 }, "mass", 3), []);
  });

  test("4. an impossible order is refused", async () => {
    await assert.rejects(solve({ typeC: 17.3, lower: 584, upper: 441 }), {
      code: "out-of-order",
      field: "lower",
    });
  });

  test("5. there is no bracket in frequency", async () => {
    const stellar = await first({ typeC: 13.08, lower: 183, mass: 9.1 }, CENTRAL);
    for (const mass of [1, 1e10]) {
      const scaled = await first(
        { typeC: (13.08 * 9.1) / mass, lower: (183 * 9.1) / mass, mass },
        CENTRAL,
      );
      near(scaled.spin.value, stellar.spin.value, 1e-13);
      near((scaled.upper.value * mass) / 9.1, stellar.upper.value, 1e-10);
    }
  });

  test("6. a ≤ 0.341 is no upper limit", async () => {
    const input = preset("xte-j1550-564-limits");
    const { allowed, bounds } = await first(input, CENTRAL);
    assert.deepEqual(
      allowed.spin.map((spin) => spin.toFixed(4)),
      ["0.3345", "0.3465"],
    );
    assert.deepEqual(
      [bounds.spin.side, bounds.spin.lowSetBy, bounds.spin.highSetBy],
      ["neither", "data", "minMass"],
    );
    assert.equal((await first(input, { ...CENTRAL, minMass: 3.8 })).bounds.spin.side, "upper");
  });

  test("7. the two numbers that differ", async () => {
    const misprinted = await first(
      { ...preset("h1743-322"), upper: 204 },
      { ...PAPER, ...CENTRAL },
    );
    assert.ok(Math.abs(misprinted.mass.value - 9.29) > 1);
    printsAs((await first(GRO, { ...PAPER, ...CENTRAL })).spin.value, "0.286");
  });
});
