// Against tests/reference/cases.json, which an independent brute-force oracle wrote.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fit, frequencies, solve } from "precess";
import { CENTRAL, cases, dice, near } from "../../support/common.js";

const HEADLINE = ["mass", "spin", "radius"];
const byRadius = (a, b) => a.radius - b.radius;
const valuesOf = (solution) =>
  Object.fromEntries(HEADLINE.map((name) => [name, solution[name].value]));

test("exact cases give the same set of solutions, to 1e-7", async () => {
  assert.equal(cases.exact.length, 210);
  for (const { input, solutions } of cases.exact) {
    const result = await solve(input, CENTRAL);
    const found = result.solutions.map(valuesOf).sort(byRadius);
    assert.equal(found.length, solutions.length, JSON.stringify(input));
    for (const [index, expected] of [...solutions].sort(byRadius).entries()) {
      for (const name of HEADLINE) near(found[index][name] / expected[name], 1, 1e-7, name);
    }
    const directions = result.solutions.map(({ direction }) => direction);
    assert.deepEqual(directions, [...directions].sort());
  }
});

test("Monte-Carlo statistics agree to 0.02σ", async () => {
  for (const { input, first } of cases.monteCarlo) {
    const [solution] = (await solve(input)).solutions;
    near(solution.accepted, first.accepted, 0.001, "accepted"); // 4σ of two runs of a million
    for (const name of HEADLINE) {
      for (const [key, expected] of Object.entries(first[name]))
        near(solution[name][key], expected, 0.02 * first[name].sd, `${name}.${key}`);
    }
  }
});

test("limits give the boundary point and the allowed ranges", async () => {
  for (const { input, ...expected } of cases.limits) {
    const { method, solutions } = await solve(input, CENTRAL);
    assert.equal(method, "limits");
    assert.deepEqual(
      solutions.map(({ direction }) => direction),
      ["prograde", "retrograde"],
    );
    const missing = ["typeC", "lower", "upper"].find((qpo) => !input[qpo]);
    for (const solution of solutions) {
      const { boundary, allowed } = expected[solution.direction];
      near(solution[missing].value / boundary.missingQpo, 1, 1e-7, missing);
      for (const name of HEADLINE) {
        near(solution[name].value / boundary[name], 1, 1e-7, name);
        // The oracle scans a grid, and prints four decimals.
        for (const end of [0, 1])
          near(solution.allowed[name][end], allowed[name][end], 2e-4, `allowed ${name}`);
      }
    }
  }
});

test("joint fits agree", async () => {
  for (const { input, prograde: expected } of cases.fits) {
    const [solution] = (await fit(input)).solutions;
    assert.equal(solution.direction, "prograde");
    assert.equal(solution.dof, expected.dof);
    near(solution.chiSquare, expected.chiSquare, 1e-7);
    for (const name of ["mass", "spin"]) {
      near(solution[name].value / expected[name], 1, 1e-6, name);
      // The reference errors are linearised, and ours come from 10,000 refits (0.7% each).
      near(solution[name].sd / expected[`${name}Sd`], 1, 0.03, `${name} error`);
    }
  }
});

test("frequencies() and solve() undo each other", async () => {
  const random = dice(1);
  for (let count = 0; count < 200; count++) {
    const hole = { mass: 10 ** random.uniform(0, 10), spin: random.uniform(-0.998, 0.998) };
    const { isco } = await frequencies({ ...hole, radius: 9 });
    const orbit = { ...hole, radius: isco * (1 + 10 ** random.uniform(-3, 2)) };
    const { typeC, lower, upper } = await frequencies(orbit);
    const { mass } = hole;
    for (const input of [
      { typeC, lower, upper },
      { typeC, lower, mass },
      { typeC, upper, mass },
      { lower, upper, mass },
    ]) {
      const { solutions } = await solve(input, CENTRAL);
      assert.ok(
        solutions.some((solution) =>
          HEADLINE.every((name) => Math.abs(solution[name].value / orbit[name] - 1) < 1e-7),
        ),
        JSON.stringify(orbit),
      );
    }
  }
});
