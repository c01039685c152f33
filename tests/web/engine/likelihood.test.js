import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { draws, fit, readTable, solve } from "precess";
import { accountOf, labelled } from "../../../build/internals.js";
import {
  CENTRAL,
  cases,
  dice,
  fieldFile,
  GRO,
  inProject,
  near,
  printsAs,
  XTE,
} from "../../support/common.js";

const reference = JSON.parse(readFileSync(inProject("tests/reference/likelihood.json"), "utf8"));
const QUICK = { samples: 20_000 };
const H1743 = { lower: "165 ± 9", upper: "240 ± 3" };
const stated = (result) => accountOf(result).answers.map(({ headline }) => headline.map(labelled));
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const fitFile = (code, options) => fit({ observations: readTable(fieldFile(code)).rows }, options);

describe("against an independent profile likelihood", () => {
  test("χ² agrees to 0.01, and the ends to 2% of the width", async () => {
    for (const { input, ...directions } of [...reference.known, ...reference.random]) {
      const { likelihood } = await solve(input, CENTRAL);
      for (const [direction, expected] of Object.entries(directions)) {
        const [region, name] = [likelihood[direction], `${JSON.stringify(input)} ${direction}`];
        // The reference gives nothing where no orbit lies within 4σ of every QPO.
        if (!expected) assert.ok(region.chiSquare > 16, name);
        else near(region.chiSquare, expected.chiSquare, 0.01, name);
        for (const quantity of expected?.mass ? ["mass", "spin", "radius"] : []) {
          for (const [level, [low, high]] of Object.entries(expected[quantity])) {
            near(region[quantity][level][0][0], low, 0.02 * (high - low), name);
            near(region[quantity][level].at(-1)[1], high, 0.02 * (high - low), name);
          }
        }
      }
    }
  });

  test("scatter agrees, and χ² stays that of the errors as given", async () => {
    for (const { input, plain, scatter, prograde } of reference.scatter) {
      const result = await fit(input);
      const [solution] = result.solutions;
      near(solution.scatter / scatter, 1, 1e-5);
      near(solution.chiSquare, plain.chiSquare, 0.01);
      near(result.likelihood.prograde.chiSquare, plain.dof, 0.01);
      for (const name of ["mass", "spin"]) {
        near(solution[name].value / prograde[name], 1, 1e-6);
        near(solution[name].sd / prograde[`${name}Sd`], 1, 0.03); // 4σ of 10,000 refits
      }
      const [given] = (await fit(input, { ...CENTRAL, scatter: 0 })).solutions;
      assert.equal(given.scatter, 0);
      near(given.mass.value / plain.mass, 1, 1e-6);
    }
  });

  test("one observation has the likelihood of a fit of one row", async () => {
    const extra = { mass: "9.1 ± 0.6", maxTypeC: "19.5 ± 0.2" };
    const solved = (await solve({ ...XTE, ...extra }, CENTRAL)).likelihood.prograde;
    const fitted = (await fit({ observations: [XTE], ...extra }, CENTRAL)).likelihood.prograde;
    near(fitted.chiSquare, solved.chiSquare, 1e-8);
    near(fitted.spin.ci95[0][1], solved.spin.ci95[0][1], 1e-5);
  });
});

describe("near an edge", () => {
  test("two solutions that merge are one region", async () => {
    const result = await solve(
      { typeC: "17.3 ± 0.1", lower: "298 ± 4", spin: "0.29 ± 0.03" },
      QUICK,
    );
    assert.deepEqual(
      result.answers.map(({ solutions }) => solutions),
      [[0, 1]],
    );
    assert.equal(stated(result)[0][0], "0.71 to 8.82 (68% range)");
  });

  test("regions that meet at a = 0 are one, whichever side the central values fall", async () => {
    for (const mass of ["7.8 ± 1", "7.9 ± 1"]) {
      const { favoured, answers } = await solve({ ...H1743, mass }, QUICK);
      assert.deepEqual(
        [favoured.direction, answers.map(({ direction }) => direction)],
        ["undecided", ["either"]],
      );
    }
  });

  test("a direction with no central solution is given, with its strain", async () => {
    const result = await solve({ typeC: "17.3 ± 0.1", upper: "441 ± 2", mass: "4.0 ± 0.4" }, QUICK);
    assert.deepEqual([result.solutions.length, result.favoured.direction], [1, "undecided"]);
    printsAs(result.likelihood.retrograde.chiSquare, "0.011");
    assert.match(
      result.warnings[0].message,
      /No counter-rotating orbit gives the measured values exactly.*by 0\.1σ/,
    );
    const none = await solve({ typeC: "18.3 ± 0.1", upper: "451 ± 5", mass: "6.5 ± 0.3" }, QUICK);
    assert.deepEqual([none.solutions, codes(none)], [[], ["no-solution", "strained"]]);
    assert.equal(none.favoured.direction, "prograde");
  });

  test("a second piece that has no solution is given too", async () => {
    const result = await solve(
      { typeC: "21.95 ± 0.22", lower: "253 ± 5.1", spin: "0.49 ± 0.005" },
      QUICK,
    );
    const strained = await solve(
      { typeC: "21.95 ± 0.22", lower: "253 ± 5.1", spin: "0.458 ± 0.005" },
      QUICK,
    );
    assert.equal(result.answers.length, 1);
    assert.deepEqual(
      strained.answers.map(({ solutions }) => solutions),
      [[0], []],
    );
  });

  test("limits include the errors, and keep the boundary point", async () => {
    const result = await solve({ ...XTE, maxTypeC: "18.04 ± 0.07" }, QUICK);
    assert.deepEqual(stated(result)[0], [
      "≤ 10.16 (95% limit)",
      "0.320 to 0.365 (95% range)",
      "≥ 5.33 (95% limit)",
    ]);
    assert.match(
      accountOf(result).answers[0].headline[0].details.join(),
      /Ignoring the errors,≤ 9\.55/,
    );
  });

  test("a tension is the root of the rise in χ²", async () => {
    const result = await solve({ ...H1743, mass: "7.9 ± 0.4", maxTypeC: "9.44 ± 0.02" }, QUICK);
    const [{ tension, verdict }] = result.solutions[0].checks;
    assert.deepEqual([tension.toFixed(2), verdict], ["2.10", "strained"]);
  });

  test("each of two solutions in one direction has its own tension", async () => {
    const { solutions } = await solve(
      { typeC: "13.08(1)", lower: "183.0(1)", spin: 0.34, maxTypeC: "30(1)" },
      QUICK,
    );
    assert.deepEqual(
      solutions.map(({ checks }) => checks[0].verdict),
      ["ruled-out", "agrees"],
    );
  });

  test("an input with no error is held fixed", async () => {
    const { likelihood } = await solve(
      { typeC: 17.3, lower: 298, upper: 441, mass: "5.4 ± 0.3" },
      CENTRAL,
    );
    const { best, ci95 } = likelihood.prograde.mass;
    assert.deepEqual([best.toFixed(4), ci95], ["5.3004", [[best, best]]]);
    assert.equal((await solve({ ...XTE, spin: 0.34 }, CENTRAL)).likelihood.retrograde, undefined);
  });
});

describe("fits", () => {
  test("pairs of kHz QPOs leave the direction open, and fit a prograde orbit at a = 0", async () => {
    const { favoured, likelihood } = await fitFile("f01", CENTRAL);
    assert.equal(favoured.direction, "undecided");
    near(likelihood.retrograde.chiSquare, 6.38, 0.01);
    near(likelihood.prograde.chiSquare, 6.43, 0.01);
    const prograde = await fitFile("f01", { samples: 500, direction: "prograde" });
    assert.equal(prograde.solutions[0].spin.value, 0);
    assert.match(stated(prograde)[0][1], /^≤ 0\.2\d+ \(95% limit/);
    assert.ok((await draws(prograde)).spin.every((spin) => spin >= 0));
  });

  test("a scattered table's errors include its scatter", async () => {
    const result = await fitFile("f02");
    assert.deepEqual(stated(result)[0], ["5.28 ± 0.04", "0.2828 ± 0.0012"]);
    assert.match(result.warnings.at(-1).message, /1\.1% of each frequency was added/);
    assert.equal((await fitFile("f02", { ...CENTRAL, scatter: 0.03 })).solutions[0].scatter, 0.03);
  });

  test("a fit that stops at the greatest spin gives limits", async () => {
    for (const texts of stated(await fitFile("f03", { samples: 500 })))
      for (const text of texts) assert.match(text, /^[≤≥] .*95% limit/);
  });

  test("a lone type-C and the highest type-C have the same tension", async () => {
    const lone = (await fitFile("f04", CENTRAL)).solutions[0].checks[0];
    assert.match(lone.message, /lone type-C QPO of observation 2.*\(5\.2σ\)/);
    const highest = await fit({ observations: [GRO], maxTypeC: "28.3(1)" }, CENTRAL);
    near(highest.solutions[0].checks[0].tension, lone.tension, 1e-6);
    assert.equal(highest.solutions[0].observations.length, 1);
  });

  test("a row's radius has an error, in short tables and long", async () => {
    const { radius } = (await solve(GRO, CENTRAL)).likelihood.prograde;
    const errorAmong = async (rows) =>
      (await fit({ observations: [GRO, ...Array(rows).fill({ typeC: "1 ± 0.1" })] }, CENTRAL))
        .solutions[0].observations[0].radiusError;
    for (const { plus, minus } of [await errorAmong(0), await errorAmong(40)])
      near((plus + minus) / (radius.ci68[0][1] - radius.ci68[0][0]), 1, 0.005);
  });
});

test("a value that is offered as one that works does work", async () => {
  const random = dice(21);
  let offers = 0;
  for (let trial = 0; trial < 1200; trial++) {
    const upper = 10 ** random.uniform(1.5, 3);
    const lower = upper * random.uniform(0.05, 1);
    const typeC = lower * 10 ** random.uniform(-2, -0.01);
    const qpos = [
      { typeC, lower },
      { typeC, upper },
      { lower, upper },
      { typeC, lower, upper },
      { typeC },
    ][trial % 5];
    const third = [
      { mass: 10 ** random.uniform(0, 2) },
      { spin: random.uniform(-0.99, 0.99) },
      { maxTypeC: typeC * 10 ** random.uniform(0, 2) },
    ][trial % 3];
    const [input, options] = [
      { ...qpos, ...third },
      { ...CENTRAL, workers: 0, direction: trial % 4 ? "both" : "retrograde" },
    ];
    const result = await solve(input, options).catch(() => undefined);
    if (!result?.diagnosis?.nearest) continue;
    offers++;
    const { field, works } = result.diagnosis.nearest;
    const offer = works.toPrecision(12);
    const again =
      field === "minMass"
        ? solve(input, { ...options, minMass: Number(offer) })
        : solve({ ...input, [field]: offer }, options);
    assert.ok((await again).solutions.length > 0, `${JSON.stringify(input)} ${field} ${offer}`);
  }
  assert.ok(offers > 300);
});

test("too few draws for an error get a warning", async () => {
  assert.deepEqual(codes(await solve(GRO, { samples: 5, direction: "prograde" })), ["few-draws"]);
  assert.deepEqual(codes(await fit(cases.fits[0].input, { samples: 5, direction: "prograde" })), [
    "few-draws",
  ]);
  assert.deepEqual(codes(await solve({ typeC: 17.3, lower: 298, upper: 441 }, { samples: 5 })), []);
});
