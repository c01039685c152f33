import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { draws, frequencies, PrecessError, solve } from "precess";
import { CENTRAL, GRO, near, XTE } from "../../support/common.js";

const QUICK = { samples: 50_000 };
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe("methods", () => {
  test("the first that fits is used", async () => {
    const table = [
      [{ ...GRO, mass: 5.4, spin: 0.3 }, "triplet"],
      [{ ...XTE, mass: 9.1, spin: 0.34 }, "pair+mass"],
      [{ ...XTE, spin: 0.34, maxTypeC: 18 }, "pair+spin"],
      [XTE, "limits"],
      [{ typeC: 10, mass: 10 }, "spin-limit"],
      [{ upper: 441, mass: 10, maxTypeC: 20 }, "spin-limit"],
    ];
    for (const [input, method] of table) assert.equal((await solve(input, CENTRAL)).method, method);
  });

  test("with no highest type-C, the boundary is the ISCO or zero spin", async () => {
    const [own] = (await solve({ typeC: 18.3, upper: 451 }, QUICK)).solutions;
    near(own.radius.value, own.isco.value, 1e-12);
    assert.equal(own.lower.value, 451);
    const [forwards, backwards] = (await solve({ lower: 165, upper: 240 }, QUICK)).solutions;
    assert.deepEqual(
      [forwards.allowed.spin, backwards.allowed.spin],
      [
        [0, 1],
        [-1, 0],
      ],
    );
    assert.deepEqual([forwards.bounds.mass.side, backwards.bounds.mass.side], ["lower", "upper"]);
    assert.equal(forwards.bounds.mass.highSetBy, "maximalSpin");
  });

  test("a direction can be left out", async () => {
    const { solutions } = await solve(GRO, { ...CENTRAL, direction: "retrograde" });
    assert.deepEqual(
      solutions.map(({ direction }) => direction),
      ["retrograde"],
    );
  });

  test("inputs that go unused are named", async () => {
    assert.match(
      (await solve({ ...XTE, mas: 9 }, CENTRAL)).warnings[0].message,
      /“mas” is not an input/,
    );
    assert.match(
      (await solve({ upper: 441, mass: 10, maxTypeC: 67 }, CENTRAL)).warnings[0].message,
      /upper high-frequency QPO was not used/,
    );
  });
});

describe("checks", () => {
  test("the optical mass of GRO J1655-40 rules out counter-rotation, but removes nothing", async () => {
    for (const options of [QUICK, CENTRAL]) {
      const result = await solve({ ...GRO, mass: "5.4 ± 0.3" }, options);
      const [forwards, backwards] = result.solutions.map(({ checks }) => checks[0]);
      near(forwards.tension, (5.4 - 5.3004) / Math.hypot(0.3, 0.0625), 0.005);
      assert.deepEqual([forwards.verdict, backwards.verdict], ["agrees", "ruled-out"]);
      assert.match(
        backwards.message,
        /rules out a counter-rotating orbit \(7\.1σ\), for which the other data give 3\.25 M☉/,
      );
      assert.equal(result.favoured.direction, "prograde");
      assert.deepEqual(codes(result), ["tension"]);
    }
  });

  test("the verdict on direction follows the data", async () => {
    const verdict = async (extra) => (await solve({ ...GRO, ...extra }, QUICK)).favoured.direction;
    assert.equal(await verdict({}), "undecided");
    assert.equal(await verdict({ maxTypeC: "20 ± 0.1" }), "undecided");
    assert.equal(await verdict({ maxTypeC: "25 ± 0.05" }), "prograde");
    assert.equal(await verdict({ maxTypeC: "40 ± 0.1" }), "neither");
    assert.equal(await verdict({ spin: "-0.4 ± 0.05" }), "retrograde");
    assert.equal((await solve({ ...GRO, mass: "3.2 ± 0.1" }, QUICK)).preferred, 1);
  });

  test("a spin faster than a spin limit agrees with it", async () => {
    const tension = async (spin) =>
      (await solve({ mass: 12.4, maxTypeC: 67, spin }, CENTRAL)).solutions[0].checks[0].tension;
    assert.equal(await tension("0.98 ± 0.01"), 0);
    near(await tension("0.6 ± 0.01"), 10.39, 0.01);
    assert.equal(await tension(0.6), null);
  });
});

describe("no solution", () => {
  const why = async (input, options = CENTRAL) => {
    const { solutions, warnings } = await solve(input, options);
    assert.deepEqual(solutions, []);
    return warnings[0].message;
  };

  test("the reason is physical, and the nearest input is given", async () => {
    assert.match(
      await why({ typeC: 18.3, upper: 451, mass: 8 }),
      /18\.3 and 451 Hz with a mass of 8 M☉ would need an orbit inside the ISCO.*mass must be at most 6\.01 M☉/,
    );
    assert.match(await why({ ...XTE, spin: 0.3 }), /spin must be at least 0\.3345/);
    assert.match(
      await why({ typeC: 18.3, upper: 451, spin: 0 }),
      /inside the ISCO.*at least 0\.253/,
    );
    assert.match(
      await why({ typeC: 200, lower: 298, upper: 441 }),
      /spin beyond ±1.*type-C QPO must be at most/,
    );
    assert.match(await why({ mass: 100, maxTypeC: 500 }), /highest type-C must be at most 162 Hz/);
    assert.match(
      await why({ ...XTE, spin: -0.6 }, { direction: "prograde" }),
      /counter-rotating orbit, which was not searched for/,
    );
  });

  test("the share of the error range that works is given", async () => {
    assert.match(
      await why({ typeC: 18.3, upper: 451, mass: "6.5 ± 0.5" }, {}),
      /About 1[5-7]% of the values within the errors do have a solution/,
    );
  });

  test("a minimum mass that excludes everything is named", async () => {
    assert.match(
      await why({ ...XTE, maxTypeC: 18.04 }, { minMass: 12 }),
      /minimum mass of 12 M☉.*at most 9\.55 M☉/,
    );
    const half = await solve({ ...XTE, maxTypeC: 18.04 }, { ...CENTRAL, minMass: 6 });
    assert.deepEqual([half.solutions.length, codes(half)], [1, ["min-mass"]]);
  });
});

describe("uncertainties", () => {
  test("90% errors are divided by 1.6449", async () => {
    const sd = async (errorLevel) =>
      (await solve(GRO, { ...QUICK, errorLevel })).solutions[0].mass.sd;
    near((await sd(68)) / (await sd(90)), 1.6449, 0.001);
  });

  test("draws that are left out are counted by reason, with a warning above 1%", async () => {
    const result = await solve(
      { typeC: "18.3 ± 0.1", upper: "451 +6/-5", mass: "5.4 ± 0.3" },
      QUICK,
    );
    const [{ accepted, rejected }] = result.solutions;
    assert.equal(rejected.insideIsco, Math.round(QUICK.samples * (1 - accepted)));
    assert.match(result.warnings[0].message, /2\.\d% of the draws.*inside the ISCO.*biased errors/);
    assert.deepEqual(codes(await solve(GRO, QUICK)), []);
  });

  test("draws() gives the very draws behind the statistics", async () => {
    const result = await solve(
      { typeC: "18.3 ± 0.1", upper: "451 +6/-5", mass: "5.4 ± 0.3" },
      QUICK,
    );
    const { spin } = await draws(result);
    assert.equal(spin.length, Math.round(QUICK.samples * result.solutions[0].accepted));
    near(
      spin.reduce((sum, value) => sum + value) / spin.length,
      result.solutions[0].spin.mean,
      1e-12,
    );
  });

  test("a result is plain data", async () => {
    const result = await solve({ ...XTE, maxTypeC: "18.04 ± 0.07" }, { ...QUICK, plots: true });
    assert.equal(JSON.stringify(result).includes("null"), false);
    assert.deepEqual(structuredClone(result), result);
  });
});

test("bad input names the field and the cause", async () => {
  const table = [
    [{ ...GRO, typeC: "abc" }, {}, "malformed", "typeC", /not a number/],
    [{ ...GRO, lower: 0 }, {}, "out-of-range", "lower", /zero/],
    [{ ...GRO, upper: -3 }, {}, "out-of-range", "upper", /negative/],
    [{ ...GRO, upper: Infinity }, {}, "out-of-range", "upper", /infinite/],
    [{ ...GRO, upper: Number.NaN }, {}, "malformed", "upper", /not a number/],
    [{ ...GRO, upper: { value: 441 } }, {}, "malformed", "upper", /value, plus, minus/],
    [
      { ...GRO, upper: { value: 441, plus: 2, minus: -2 } },
      {},
      "out-of-range",
      "upper",
      /negative/,
    ],
    [{ ...GRO, spin: 1 }, {}, "out-of-range", "spin", /between −1 and 1/],
    [{ ...GRO, typeC: 300 }, {}, "out-of-order", "typeC", /not below the lower/],
    [{ ...GRO, maxTypeC: 10 }, {}, "out-of-order", "maxTypeC", /below this observation/],
    [{}, {}, "insufficient", "typeC", /at least one QPO/],
    [null, {}, "malformed", "input", /object/],
    [GRO, { samples: 2e9 }, "out-of-range", "samples", /0 to 1e9/],
    [GRO, { seed: 1.5 }, "out-of-range", "seed", /whole number/],
    [GRO, { errorLevel: 95 }, "out-of-range", "errorLevel", /68 or 90/],
  ];
  for (const [input, options, code, field, message] of table) {
    await assert.rejects(solve(input, options), { name: "PrecessError", code, field, message });
  }
  await assert.rejects(
    frequencies({ mass: 10, spin: 0, radius: 5 }),
    (error) => error instanceof PrecessError && /inside the ISCO.*6/.test(error.message),
  );
});
