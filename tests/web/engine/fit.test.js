import assert from "node:assert/strict";
import { test } from "node:test";
import { fit, solve } from "precess";
import { CENTRAL, cases, dice, GRO, near, printsAs, XTE } from "../../support/common.js";
import { observe } from "../../support/synthetic.js";

test("GRO J1655-40 has its published fit, in both directions", async () => {
  const result = await fit(cases.fits[0].input, CENTRAL);
  assert.deepEqual(
    result.solutions.map(({ direction }) => direction),
    ["prograde", "retrograde"],
  );
  const [{ mass, spin, chiSquare, pValue, observations }] = result.solutions;
  printsAs(mass.value, "5.3238");
  printsAs(spin.value, "0.28662");
  near(pValue, Math.exp(-chiSquare / 2), 1e-12);
  const pulls = observations.flatMap((observation) => Object.values(observation.pulls));
  assert.equal(pulls.length, 7);
  near(Math.hypot(...pulls) ** 2, chiSquare, 1e-12);
  assert.deepEqual([result.favoured.direction, result.warnings], ["undecided", []]);
});

test("68% intervals hold the truth 68% of the time", async () => {
  const random = dice(2);
  const sources = 400;
  const held = { mass: 0, spin: 0 };
  for (let seed = 0; seed < sources; seed++) {
    const truth = {
      mass: random.uniform(4, 15),
      spin: random.uniform(0.1, 0.9) * (seed % 4 ? 1 : -1),
    };
    const direction = truth.spin > 0 ? "prograde" : "retrograde";
    const { solutions, preferred } = await fit(
      { observations: await observe(random, truth, 6) },
      { samples: 1000, seed, direction },
    );
    for (const name of ["mass", "spin"]) {
      const { p16, p84 } = solutions[preferred][name];
      if (p16 <= truth[name] && truth[name] <= p84) held[name]++;
    }
  }
  // 3σ of a binomial share.
  for (const count of Object.values(held))
    near(count / sources, 0.6827, 3 * Math.sqrt((0.6827 * 0.3173) / sources));
});

test("a single observation gives what solve() gives", async () => {
  for (const [observation, extra] of [
    [GRO, {}],
    [XTE, { mass: "9.1 ± 0.61" }],
    [XTE, { mass: 9.1 }],
    [XTE, { spin: 0.34 }],
  ]) {
    const fitted = (
      await fit({ observations: [observation], ...extra }, { direction: "prograde", samples: 500 })
    ).solutions;
    const solved = (
      await solve({ ...observation, ...extra }, { ...CENTRAL, direction: "prograde" })
    ).solutions;
    const masses = (solutions) => solutions.map(({ mass }) => mass.value.toFixed(4)).sort();
    assert.deepEqual(masses(fitted), masses(solved));
    assert.equal(fitted[0].dof, 0);
    assert.equal(fitted[0].mass.sd === 0, extra.mass === 9.1);
  }
});

test("pairs alone are enough when they differ", async () => {
  const truth = { mass: 8, spin: 0.4 };
  const observations = await observe(dice(3), truth, 20, [
    ["typeC", "lower"],
    ["typeC", "upper"],
  ]);
  const [solution] = (await fit({ observations }, { samples: 500 })).solutions;
  for (const name of ["mass", "spin"])
    near(solution[name].value, truth[name], 3 * solution[name].sd);
});

test("too little data says what is missing", async () => {
  const refuses = (observations, code, message) =>
    assert.rejects(fit({ observations }), { code, message });
  await refuses([XTE], "insufficient", /Add the third QPO.*a mass or a spin/);
  await refuses([XTE, XTE], "insufficient", /different pair/);
  await refuses([{ typeC: "3 ± 1" }], "insufficient", /No observation has two QPOs/);
  await refuses([], "insufficient", /at least one/);
  await refuses(
    [GRO, { typeC: 18.3, upper: "451 ± 5" }],
    "insufficient",
    /Observation 2: Type-C QPO: .*needs an error/,
  );
  const alike = await fit(
    { observations: cases.fits[0].input.observations.slice(1) },
    { samples: 200 },
  );
  assert.ok(alike.warnings.some(({ code }) => code === "weak-fit"));
});

test("a poor fit is flagged, and its outlier named", async () => {
  const observations = await observe(dice(4), { mass: 8, spin: 0.4 }, 12);
  observations[4].typeC.value *= 1.3;
  observations[4].label = "the odd one";
  const result = await fit({ observations }, { ...CENTRAL, direction: "prograde" });
  assert.deepEqual(
    result.warnings.map(({ code }) => code),
    ["poor-fit", "outliers", "scatter"],
  );
  assert.match(result.warnings[1].message, /includes observation “the odd one”, which disagrees/);
});

test("a long table has sound errors and contours", async () => {
  const truth = { mass: 6, spin: 0.3 };
  const result = await fit(
    { observations: await observe(dice(5), truth, 600) },
    { samples: 300, plots: true },
  );
  const solution = result.solutions[result.preferred];
  assert.equal(result.favoured.direction, "prograde");
  assert.deepEqual(result.warnings, []);
  near(solution.mass.value, truth.mass, 3 * solution.mass.sd);
  near((solution.mass.p84 - solution.mass.p16) / 2 / solution.mass.sd, 1, 0.15);
  assert.equal(solution.plots.planes[0].contours.length, 2);
});

test("a long table's errors come from its covariance, and match its likelihood", async () => {
  const observations = await observe(dice(1), { mass: 8, spin: 0.4 }, 200);
  const { solutions, likelihood } = await fit({ observations });
  assert.ok(solutions[0].linearised);
  for (const name of ["mass", "spin"]) {
    const { p16, p84, sd } = solutions[0][name];
    for (const [index, end] of [p16, p84].entries())
      near(end, likelihood.prograde[name].ci68[0][index], 0.03 * sd);
  }
  assert.ok(
    !(await fit({ observations: observations.slice(0, 5) }, { samples: 100 })).solutions[0]
      .linearised,
  );
});

test("a hopeless direction at the greatest spin is not refitted, and its intervals are the likelihood's", async () => {
  const observations = await observe(dice(1), { mass: 8, spin: 0.95 }, 200);
  const { solutions, answers } = await fit({ observations });
  assert.deepEqual(
    solutions.map(({ linearised }) => linearised),
    [true, true],
  );
  near(solutions[1].spin.value, -1, 1e-6);
  assert.ok(solutions[1].rejected.overspun > 0);
  assert.deepEqual(
    answers.map(({ basis, ruledOut }) => [basis, ruledOut]),
    [
      ["draws", false],
      ["likelihood", true],
    ],
  );
});

test("where no draw is kept, more are not advised", async () => {
  const observations = await observe(dice(1), { mass: 8, spin: 0.95 }, 9);
  const { solutions, warnings } = await fit({ observations }, { samples: 200 });
  assert.equal(solutions[1].accepted, 0);
  const about = warnings.filter(({ solution }) => solution === 1).map(({ message }) => message);
  assert.equal(about.length, 1);
  assert.match(about[0], /^All of the draws/);
});
