// Only the likelihood may say that nothing fits, or that one direction fits better.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { radius, solve } from "precess";
import { accountOf, MODELS, radiiFigure, radiiToPlot } from "../../../build/internals.js";
import { CENTRAL, inProject, near, output, printsAs } from "../../support/common.js";
import { TRIALS_OF_EACH_KIND, trial } from "../../support/trueOrbits.js";

const reference = JSON.parse(readFileSync(inProject("tests/reference/one-qpo.json"), "utf8"));
const precess = (line) => output(process.execPath, [inProject("dist/cli.js"), ...line.split(" ")]);

test("one QPO has the least χ² of a dense search, in each direction", async () => {
  for (const { input, options, chiSquare } of [...reference.known, ...reference.random]) {
    const result = await ("spin" in input ? radius : solve)(input, { ...options, ...CENTRAL });
    for (const [direction, least] of Object.entries(chiSquare)) {
      const name = `${JSON.stringify([input, options])} ${direction}`;
      if (least === null) assert.equal(result.likelihood[direction], undefined, name);
      else near(result.likelihood[direction].chiSquare, least, 0.01 + 1e-3 * least, name);
    }
    const fits = Object.values(chiSquare).some((least) => least !== null && least < 9);
    assert.equal(result.answers.length > 0, fits);
  }
});

test("under every method and model, the least χ² is never above that of the true orbit", async () => {
  const methods = new Set();
  let [count, unconverged] = [0, 0];
  for (let index = 0; index < 8 * TRIALS_OF_EACH_KIND; index++) {
    const { result, chiSquare, direction, name } = (await trial(index)) ?? {};
    if (!result) continue;
    count++;
    methods.add(`${result.method} ${result.options.model}`);
    unconverged += result.warnings.filter(({ code }) => code === "not-converged").length;
    assert.ok(result.likelihood[direction]?.chiSquare <= chiSquare + 1e-3, name);
    // Only an input with no error can leave a direction with no likelihood at all.
    if (!/"plus":0,/.test(JSON.stringify(result.input)))
      assert.equal(Object.keys(result.likelihood).length, 2, name);
  }
  assert.equal(methods.size, 8 * MODELS.length);
  assert.ok(unconverged < 0.005 * count, `${unconverged} of ${count} did not converge`);
});

test("a direction is not favoured at a Δχ² of 2.3", async () => {
  const { favoured, likelihood } = await solve({ upper: "450 ± 3", mass: "6.7 ± 1.2" }, CENTRAL);
  printsAs(likelihood.retrograde.chiSquare, "2.28");
  assert.equal(favoured.direction, "undecided");
});

test("a limit is never stated as a measurement", async () => {
  const hole = { mass: "12.4 ± 2", spin: "0.98 ± 0.01" };
  const { method, solutions, stated } = await solve({ typeC: "2.759 ± 0.01", ...hole });
  assert.deepEqual([method, solutions[0].spin.value.toFixed(3)], ["spin-limit", "0.100"]);
  assert.deepEqual(stated, await radius({ typeC: "2.759 ± 0.01", ...hole }));
  const line = "solve --type-c 2.759+-0.01 --mass 12.4+-2 --spin 0.98+-0.01 --samples 4000";
  for (const format of ["", " --latex", " --csv"]) {
    assert.match(precess(line + format), /11\.3[ ^]/);
    assert.doesNotMatch(precess(line + format), /0\.100 ?(±|\\pm|\+\/-)/);
  }
  const highest = await solve({ maxTypeC: "2.759 ± 0.01", ...hole }, { samples: 4000 });
  assert.equal(accountOf(highest).answers[0].headline[1].text, "0.980 ± 0.010");
});

test("an interval ends where the data end it, or is said to be open", async () => {
  const radiusWith = async (mass) => {
    const input = { upper: "1.67 ± 0.04 mHz", mass, spin: 0 };
    return accountOf(await radius(input, { redshift: 0.019, ...CENTRAL })).answers[0];
  };
  const closed = await radiusWith("(1.38 +1.25 -0.66)e6");
  printsAs(closed.answer.chiSquare, "0.02");
  assert.equal(closed.answer.region.radius.open, undefined);
  near(closed.headline[2].ci68[0][1], 8.91, 0.01);
  const open = await radiusWith("(1.38 ± 1.5)e6");
  assert.deepEqual(open.headline[2].ci68[0].map(Math.round), [6, Infinity]);
  assert.equal(open.answer.region.radius.open.ci68.high, true);
  const said = [...open.headline, ...open.further].map(({ text, details }) => [text, details]);
  assert.doesNotMatch(said.join(), /10[⁻¹⁸⁹]/);
  assert.match(said.join(), /not constrained/);
});

test("the plot of radii keeps a row that lies at the ISCO", async () => {
  const rows = [];
  for (const typeC of ["5 ± 0.1", "18.04 ± 0.07"])
    rows.push({ result: await radius({ typeC, mass: "10 ± 1", spin: 0.34 }, CENTRAL) });
  const { layers } = radiiFigure(radiiToPlot(rows), { title: "Row", values: [1, 2] }).panels[0];
  const points = layers.flatMap((layer) => layer.points ?? []);
  assert.deepEqual(
    points.map(({ x }) => x),
    [1, 2],
  );
  printsAs(points[1].y, "4.83");
});

test("a QPO that is too little on its own is named in its own field", async () => {
  for (const field of ["typeC", "maxTypeC"])
    await assert.rejects(solve({ [field]: 3 }), { code: "insufficient", field });
});
