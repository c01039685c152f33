// Where two features meet, the headline and its sentences must agree with the numbers beside them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { compare, fit, frequencies, solve, toText } from "precess";
import { CENTRAL, GRO, near, printsAs } from "../../support/common.js";
import { deformationFound, kerrRejected } from "../../support/tableTrials.js";

const FLOW = { precession: "flow" };
const STAR = { spacetime: "hartle-thorne" };
const QPOS = ["typeC", "lower", "upper"];

const warningOf = ({ warnings }, wanted) => warnings.find(({ code }) => code === wanted)?.message;
const measured = (qpos, error) =>
  Object.fromEntries(QPOS.map((qpo) => [qpo, `${qpos[qpo]} ± ${error}`]));

test("scatter is seldom taken for a conflict with Kerr, and a true deformation is still found", async () => {
  assert.ok((await kerrRejected(100, "johannsen-13", 3, 0.03)) <= 0.01);
  assert.ok((await deformationFound(10, 6)) >= 0.9);
});

test("a conflict with the given spin is not called a conflict with Kerr", async () => {
  const input = { lower: "298 ± 4", upper: "441 ± 2", mass: "5.4 ± 0.3", spin: 0 };
  const result = await solve(input, { spacetime: "kerr-newman" });
  assert.match(toText(result), /given spin of 0 conflicts.*\(3\.9σ\).*spin of 0\.31/s);
  assert.doesNotMatch(toText(result), /conflict with Kerr/);
});

test("one observation is compared as a table of one row is", async () => {
  const source = { mass: "5.95(30)", maxTypeC: "18(1)" };
  const alone = await compare({ ...GRO, ...source }, CENTRAL);
  const asTable = await compare({ observations: [GRO], ...source }, CENTRAL);
  printsAs(alone[0].tension, "2.12");
  for (const [index, { verdict, tension }] of alone.entries()) {
    assert.equal(verdict, asTable[index].verdict);
    if (Number.isFinite(tension)) near(tension, asTable[index].tension, 1e-3 * tension);
  }
});

test("a star's interval holds every quadrupole that fits, and says where a cap ends it", async () => {
  const input = { typeC: "5.9479 ± 0.226", lower: "611.9 ± 23.5", upper: "994.73 ± 40.4" };
  const result = await solve(input, STAR);
  const held = await solve({ ...input, deformation: 0.603 }, STAR);
  assert.ok(held.likelihood.prograde.chiSquare < 2.88);
  const { ci95 } = result.likelihood.prograde.deformation;
  assert.ok(ci95.some(([low, high]) => low <= 0.603 && 0.603 <= high));
  assert.match(warningOf(result, "cap"), /spins up to ±0\.5/);
  assert.equal(warningOf(result, "not-converged"), undefined);
});

test("the spin and the quadrupole of each of a star's answers hold together", async () => {
  const input = {
    typeC: "9.93022 ± 0.0498",
    lower: "997.478 ± 5.02",
    upper: "1401.32 ± 6.99",
    mass: "1.39886 ± 0.155",
  };
  const { summary, answers } = await solve(input, STAR);
  assert.ok(summary.length > 1);
  for (const { quantities, answer } of summary) {
    const { spin, deformation } = quantities;
    const { chiSquare } = answers[answer];
    // Halfway along the spin's interval, some quadrupole of the same answer must fit.
    for (const [low, high] of spin.ci68) {
      const held = await solve({ ...input, spin: (low + high) / 2 }, STAR);
      const fits = held.answers.filter((one) => one.chiSquare <= chiSquare + 1.05);
      const isInside = ({ region }) =>
        deformation.ci95.some(
          ([from, to]) => from <= region.deformation.best && region.deformation.best <= to,
        );
      assert.ok(fits.some(isInside), JSON.stringify([low, high, deformation.ci68]));
    }
  }
});

test("under every forward model, the input that no orbit can meet is named with one that works", async () => {
  const heavy = { lower: "700 ± 2", upper: "1000 ± 5", mass: "14 ± 1" };
  for (const [input, options] of [
    [heavy, STAR],
    [heavy, FLOW],
    [{ ...heavy, deformation: 1 }, { spacetime: "johannsen-22" }],
  ]) {
    const result = await solve(input, options);
    const { field, works } = result.diagnosis.nearest;
    assert.equal(field, "mass");
    assert.match(warningOf(result, "no-solution"), /the mass must be at most/);
    assert.equal((await solve({ ...input, mass: works }, options)).diagnosis, undefined);
  }
});

test("a flow's own frequencies are accepted, though its type-C is above its lower QPO", async () => {
  const qpos = await frequencies({ mass: 10, spin: 0.9, radius: 20 }, FLOW);
  assert.ok(qpos.typeC > qpos.lower);
  const row = measured(qpos, "0.5%");
  for (const result of [await solve(row, FLOW), await fit({ observations: [row, row] }, FLOW)])
    near(result.summary[0].quantities.spin.value, 0.9, 1e-4);
  await assert.rejects(solve(row), { code: "out-of-order" });
});

test("a fit is called weak only in a quantity whose stated interval is wide", async () => {
  const observations = [
    { lower: "298 ± 4", upper: "441 ± 2" },
    { lower: "300 ± 40", upper: "451 ± 30" },
  ];
  const result = await fit({ observations, mass: "5.4 ± 0.15" }, CENTRAL);
  assert.doesNotMatch(warningOf(result, "weak-fit") ?? "", /constrain the mass/);
  assert.match(warningOf(await fit({ observations }, CENTRAL), "weak-fit"), /constrain the mass/);
});
