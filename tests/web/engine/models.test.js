import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { compare, draws, fit, frequencies, radius, solve } from "precess";
import { CENTRAL, cases, dice, GRO, inProject, near, printsAs } from "../../support/common.js";

const reference = JSON.parse(readFileSync(inProject("tests/reference/models.json"), "utf8"));
const MODELS = Object.keys(reference.j1655);
const NAMES = ["mass", "spin", "radius"];

function assertSolutions({ solutions, answers }, expected, what) {
  const sorted = (list) =>
    [...list].sort((a, b) => Math.sign(a.spin) - Math.sign(b.spin) || a.radius - b.radius);
  const found = sorted(
    solutions.map((one) => Object.fromEntries(NAMES.map((name) => [name, one[name].value]))),
  );
  assert.equal(found.length, expected.length, what);
  for (const [index, one] of sorted(expected).entries())
    for (const name of NAMES) near(found[index][name] / one[name], 1, 1e-6, `${what}: ${name}`);
  // The likelihood knows of the same orbits, and of no others.
  assert.deepEqual(
    answers.flatMap((answer) => answer.solutions).sort(),
    [...solutions.keys()],
    what,
  );
  assert.deepEqual(
    answers.filter((answer) => answer.solutions.length === 0),
    [],
    what,
  );
}

test("GRO J1655-40 under every model", async () => {
  for (const [model, expected] of Object.entries(reference.j1655))
    assertSolutions(
      await solve({ typeC: 17.3, lower: 298, upper: 441 }, { model, ...CENTRAL }),
      expected,
      model,
    );
});

test("every reference case has the same set of solutions", async () => {
  for (const { input, options, solutions } of [...reference.exact, ...reference.typeCAboveLower])
    assertSolutions(
      await solve(input, { ...options, ...CENTRAL }),
      solutions,
      JSON.stringify([input, options]),
    );
});

test("a QPO that was not measured forbids no orbit, and an odd order gets a note", async () => {
  const input = { lower: "225 ± 3", upper: "450 ± 3", spin: "0.99 ± 0.002" };
  const { solutions, warnings } = await solve(input, { model: "er", samples: 4000 });
  printsAs(solutions[0].mass.value, "10.42");
  assert.ok(solutions[0].accepted > 0.99);
  assert.deepEqual(
    warnings.map(({ code }) => code),
    ["unusual-order"],
  );
  assert.match(warnings[0].message, /type-C QPO \(\d+ Hz\) would lie above the lower/);
  const far = await radius({ typeC: 0.1, mass: 10, spin: 0.5 }, { model: "er2", ...CENTRAL });
  assert.match(far.warnings[0].message, /lower .* would lie above the upper/);
});

test("every reference radius", async () => {
  for (const { input, options, radii } of reference.radius) {
    const result = await radius(input, { ...options, ...CENTRAL });
    assert.equal(result.method, "radius");
    assertSolutions(
      result,
      radii.map((value) => ({ ...input, radius: value })),
      JSON.stringify([input, options]),
    );
  }
});

test("a high-frequency QPO with a mass gives a least spin", async () => {
  for (const { input, leastSpin } of reference.spinLimit) {
    const { method, solutions } = await solve(input, CENTRAL);
    assert.deepEqual([method, solutions.length], ["spin-limit", 1]);
    near(solutions[0].spin.value, leastSpin, 1e-9);
    assert.deepEqual(solutions[0].allowed.spin, [solutions[0].spin.value, 1]);
  }
  const allowed = async (upper, options) =>
    (await solve({ upper, mass: 5.5 }, { ...CENTRAL, ...options })).solutions[0].allowed.spin;
  near((await allowed(100))[0], -1, 1e-9);
  assert.deepEqual(await allowed(100, { direction: "prograde" }), [0, 1]);
  assert.match(
    (await solve({ upper: 4500, mass: 5.5 }, CENTRAL)).warnings[0].message,
    /spin beyond ±1/,
  );
});

test("a radius has its sizes, the other QPOs, and its two kinds of error", async () => {
  const input = { typeC: "2.759 ± 0.01", mass: "12.4 ± 0.5", spin: "0.98 ± 0.002" };
  const result = await radius(input, { samples: 2e5 });
  const [{ radius: r, radiusKm, radiusInIscos, radiusErrors, isco, upper }] = result.solutions;
  printsAs(r.value, "11.2912");
  near(radiusKm.value, r.value * 12.4 * 1.476625, 1e-3);
  near(radiusInIscos.value, r.value / isco.value, 1e-12);
  near(upper.value, (await frequencies({ mass: 12.4, spin: 0.98, radius: r.value })).upper, 1e-9);
  near(Math.hypot(radiusErrors.own.plus, radiusErrors.shared.plus), r.p84 - r.value, 0.003);
  near(
    radiusErrors.own.plus,
    (await radius({ ...input, typeC: 2.749 }, CENTRAL)).solutions[0].radius.value - r.value,
    2e-4,
  );
  assert.equal((await draws(result)).radius.length, 2e5);
});

test("solve gives a radius only where it gave nothing", async () => {
  const methodOf = async (input) =>
    (await solve({ ...input, mass: 12.4, spin: 0.98 }, CENTRAL)).method;
  assert.deepEqual(
    await Promise.all(
      [{ typeC: 2.759 }, { upper: 67 }, { lower: 41 }, { upper: 67, maxTypeC: 8 }].map(methodOf),
    ),
    ["spin-limit", "radius", "radius", "spin-limit"],
  );
  await assert.rejects(radius({ typeC: 2, mass: 10 }), { code: "insufficient", field: "spin" });
  assert.match(
    (await radius({ typeC: 30, mass: 10, spin: 0.1 }, CENTRAL)).warnings[0].message,
    /inside the ISCO.*at most/,
  );
});

test("limits from two QPOs hold the true orbit under every model", async () => {
  for (const model of MODELS) {
    const truth = { mass: 9, spin: 0.4, radius: { er5: 8, rp1: 6 }[model] ?? 5.5 };
    const qpos = await frequencies(truth, { model });
    for (const missing of ["typeC", "lower", "upper"]) {
      const { typeC, lower, upper } = { ...qpos, [missing]: undefined };
      const input = { typeC, lower, upper, maxTypeC: 1.1 * qpos.typeC };
      const { method, options, solutions, likelihood } = await solve(input, { model, ...CENTRAL });
      assert.deepEqual([method, options.model], ["limits", model]);
      for (const name of NAMES) {
        for (const [low, high] of [solutions[0].allowed[name], likelihood.prograde[name].ci95[0]])
          assert.ok(low <= truth[name] && truth[name] <= high, `${model}, ${missing}: ${name}`);
      }
    }
  }
  const all = await compare({ typeC: 13.08, lower: 183 }, CENTRAL);
  assert.ok(all.every(({ model, result }) => result.options.model === model));
});

test("one high-frequency QPO gives a greatest mass, with or without a spin", async () => {
  const limitOf = async (input, options) => {
    const { method, answers, solutions } = await solve(input, options);
    assert.deepEqual([method, answers[0].region.mass.form], ["mass-limit", "atMost"]);
    return [solutions[0].mass.value, answers[0].region.mass.oneSided95[1]];
  };
  const beta = 32_312.503;
  const [central, stated] = await limitOf({ upper: "100 ± 5", spin: 0 });
  near(central, beta / 6 ** 1.5 / 100, 1e-4);
  near(stated / central, 1 / (1 - 0.05 * 1.6449), 1e-3);
  for (const limit of await limitOf({ upper: 100 })) near(limit / (beta / 200), 1, 0.006);
  // The radial epicyclic frequency of a hole with no spin peaks at r = 8.
  for (const limit of await limitOf({ lower: 100, spin: 0 }, { model: "er" }))
    near(limit / (beta / 8 ** 1.5 / 2 / 100), 1, 1e-4);
  const [both] = await limitOf({ upper: 100, spin: 0.5, maxTypeC: 20 });
  near(both, (await frequencies({ mass: 1, spin: 0.5, radius: 4.233_003 })).typeC / 20, 1e-3);
});

test("a harmonic and a redshift apply to every method", async () => {
  const inputs = [
    { typeC: 13.08, lower: 183, maxTypeC: 18 },
    { lower: 165, upper: 240, maxTypeC: 9.44 },
    { typeC: 9, upper: 240 },
    { mass: 12.4, maxTypeC: 30 },
    { upper: 450, mass: 7.9 },
  ];
  for (const input of inputs) {
    const seen = Object.entries(input).map(([name, value]) => [
      name,
      name === "mass" ? value : (value * (/typeC/i.test(name) ? 2 : 1)) / 1.5,
    ]);
    const [own] = (await solve(input, CENTRAL)).solutions;
    const [moved] = (
      await solve(Object.fromEntries(seen), { harmonic: 2, redshift: 0.5, ...CENTRAL })
    ).solutions;
    for (const name of NAMES) near(moved[name].value / own[name].value, 1, 1e-7, name);
    near(moved.typeCAtIsco.value / own.typeCAtIsco.value, 2 / 1.5, 1e-7);
  }
});

test("a joint fit under every model gives back the truth", async () => {
  const { uniform } = dice(5);
  for (const model of [...MODELS, ...MODELS, ...MODELS]) {
    const options = {
      model,
      harmonic: uniform(0, 1) < 0.5 ? 1 : 2,
      redshift: uniform(0, 0.3),
      ...CENTRAL,
    };
    const hole = { mass: uniform(4, 20), spin: uniform(0.1, 0.6) };
    const observations = [];
    for (const names of [
      ["typeC", "lower", "upper"],
      ["typeC", "upper"],
      ["lower", "upper"],
      ["typeC", "lower"],
      ["typeC"],
    ]) {
      let qpos;
      do qpos = await frequencies({ ...hole, radius: uniform(5.7, 12) }, options);
      while (!(qpos.typeC < qpos.lower && qpos.lower < qpos.upper));
      observations.push(
        Object.fromEntries(names.map((name) => [name, `${qpos[name]} ± ${qpos[name] / 100}`])),
      );
    }
    const [best] = (await fit({ observations }, options)).solutions;
    near(best.mass.value / hole.mass, 1, 1e-4, model);
    near(best.spin.value, hole.spin, 1e-4, model);
  }
});

test("with the dynamical mass, the published three models fit best", async () => {
  const compared = await compare({ ...GRO, mass: "5.4 ± 0.3" }, CENTRAL);
  const all = compared.filter(({ model }) => MODELS.includes(model));
  assert.deepEqual(
    all.map(({ model }) => model),
    MODELS,
  );
  const named = (keep) => all.filter(keep).map(({ model }) => model);
  assert.deepEqual(
    named(({ tension }) => tension < 1),
    ["rp", "rp2", "er1"],
  );
  assert.deepEqual(
    named(({ verdict }) => verdict !== "ruled-out"),
    ["rp", "rp1", "rp2", "er1"],
  );
  assert.ok(
    (await compare(GRO, CENTRAL)).every(
      ({ verdict, chiSquare }) => verdict === "agrees" && chiSquare < 1e-6,
    ),
  );
});

test("a table is compared by its fits", async () => {
  const [{ result, chiSquare }] = await compare(cases.fits[0].input, CENTRAL);
  assert.deepEqual(result, await fit(cases.fits[0].input, CENTRAL));
  printsAs(chiSquare, "1.123");
});

test("QPOs that a model cannot give get a reason", async () => {
  for (const input of [
    { typeC: 5, lower: 100, upper: 441 },
    { lower: 100, upper: 441, mass: 5 },
  ]) {
    const { solutions, warnings } = await solve(input, { model: "td", ...CENTRAL });
    assert.equal(solutions.length, 0);
    assert.match(warnings[0].message, /No orbit of this model/);
  }
  await assert.rejects(solve(GRO, { model: "rp3" }), { field: "model" });
});

test("a radius from a spin that may be zero reaches down to the ISCO", async () => {
  const input = { typeC: "0.03 ± 0.006", mass: "10 ± 2", spin: "0.1 ± 0.2" };
  const { answers } = await radius(input, { samples: 4000 });
  const { basis, region } = answers.find(({ direction }) => direction === "prograde");
  assert.equal(basis, "likelihood");
  near(region.radius.ci68[0][0], 6, 0.01);
});
