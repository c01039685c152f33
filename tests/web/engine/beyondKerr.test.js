// Flows, tests of the metric and neutron stars.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  compare,
  draws,
  fit,
  frequencies,
  plotsOf,
  radius,
  solve,
  toCsv,
  toLatex,
  toPdf,
  toSvg,
  toText,
} from "precess";
import { citation, readHash, readSaved, writeHash } from "../../../build/internals.js";
import { checkForward, checkInverse, referenceOf } from "../../support/beyondKerr.js";
import { compileLatex, GRO, near, printsAs, readCsv } from "../../support/common.js";
import { BEYOND_KERR, trial } from "../../support/trueOrbits.js";

const FLOW = { precession: "flow" };
const ALPHA = { spacetime: "johannsen-13" };
const STAR = { spacetime: "hartle-thorne" };
const WEIGHED = { ...GRO, mass: "5.4 ± 0.3" };
const SLOW = { typeC: "0.52 ± 0.005", mass: "10 ± 1", spin: "0.5 ± 0.05" };
const KHZ = { lower: "780 ± 3", upper: "1100 ± 8" };
const QPOS = ["typeC", "lower", "upper"];

const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

async function observations(source, radii, options, qpos = QPOS) {
  const all = await Promise.all(radii.map((at) => frequencies({ ...source, radius: at }, options)));
  return all.map((found) => Object.fromEntries(qpos.map((qpo) => [qpo, `${found[qpo]} ± 0.3%`])));
}

for (const name of ["flow", "spacetimes"]) {
  const { forward, inverse } = referenceOf(name);
  test(`the frequencies of ${name}.json agree`, async () => {
    for (const one of forward) await checkForward(one);
  });
  test(`the solutions and intervals of ${name}.json agree`, async () => {
    for (const one of inverse) await checkInverse(one);
  });
}

test("zero deformation gives the Kerr results, in a solve, a radius and a fit", async () => {
  const table = { observations: [GRO, { typeC: "18.3 ± 0.1", upper: "451 +6/-5" }] };
  for (const [run, input] of [
    [solve, WEIGHED],
    [solve, { typeC: "13.08 ± 0.08", lower: "183 ± 5", maxTypeC: "18.04 ± 0.07" }],
    [radius, SLOW],
    [fit, table],
  ]) {
    const kerr = (await run(input, { samples: 0 })).likelihood.prograde;
    for (const spacetime of ["kerr-newman", "johannsen-13", "johannsen-22"]) {
      const result = await run({ ...input, deformation: 0 }, { spacetime });
      assert.equal(result.kerrTest, undefined);
      for (const quantity of ["mass", "spin", "isco"]) {
        const [[low, high], found] = [kerr, result.likelihood.prograde].map(
          (region) => region[quantity].ci68[0],
        );
        near(found[0], low, 0.01 * (high - low), `${spacetime} ${quantity}`);
        near(found[1], high, 0.01 * (high - low), `${spacetime} ${quantity}`);
      }
    }
  }
});

test("each part finds its own orbit again under every model", async () => {
  for (const [options, source, known] of [
    [FLOW, { mass: 8, spin: 0.3 }, []],
    [ALPHA, { mass: 8, spin: 0.3, deformation: 0.5 }, ["mass"]],
    [STAR, { mass: 1.7, spin: 0.2, deformation: 0.1 }, ["mass"]],
  ]) {
    for (const { model } of await compare(GRO, { samples: 0 })) {
      const at = { er2: 5.6, er5: 12 }[model] ?? 7;
      const [qpos] = await observations(source, [at], { ...options, model });
      const given = Object.fromEntries(known.map((name) => [name, source[name]]));
      const { solutions } = await solve({ ...qpos, ...given }, { ...options, model });
      assert.ok(
        solutions.some(
          (one) => Math.hypot(one.spin.value - source.spin, one.radius.value - at) < 1e-5,
        ),
        `${Object.values(options)} under ${model}`,
      );
    }
  }
});

test("a flow's radius stands beside a single orbit's, and every output states what was assumed", async () => {
  const result = await radius(SLOW, { ...FLOW, plots: true });
  printsAs(result.solutions[0].radius.value, "37.7");
  printsAs(result.singleOrbit.solutions[0].radius.value, "17.8");
  assert.match(toText(result), /Outer radius +37\.7 ± 2\.6/);
  assert.match(toText(result), /single orbit would give the same QPO at a radius of 17\.8 ± 0\.8/);
  for (const text of [toText(result), toCsv(result), toLatex(result), citation([result]).methods])
    assert.match(
      text,
      /inner edge is at the ISCO, and its surface density has a slope of \$?0.*own extension/s,
    );
  for (const plot of ["radius", "corner"])
    assert.match(toSvg(result, { plot }), /from the ISCO, slope 0/);
  const sheet = readCsv(toCsv(result));
  assert.deepEqual([sheet.inner_edge.values, sheet.slope.values], [["isco"], [0]]);
  printsAs(sheet.single_orbit_radius.values[0], "17.8");
  printsAs(sheet.innerRadius.values[0], "4.233");
});

test("a QPO that no flow can give is told the nearest that one can", async () => {
  for (const [typeC, options, limit] of [
    [12, { innerEdge: "bending-wave" }, /at most 5\.02 Hz/],
    [0.52, { slope: 3 }, /at least [\d.]+ Hz/],
  ]) {
    const result = await radius({ ...SLOW, typeC }, { ...FLOW, ...options });
    assert.match(result.warnings[0].message, limit);
    const again = await radius(
      { ...SLOW, typeC: result.diagnosis.nearest.works },
      { ...FLOW, ...options },
    );
    assert.equal(again.solutions.length, 1);
  }
});

test("a test of the metric leads with Kerr, and warns of where the mass came from", async () => {
  const result = await solve(WEIGHED, { ...ALPHA, plots: true });
  const { value, p16, p84 } = result.solutions[0].deformation;
  assert.deepEqual(
    [value, p84 - value, value - p16].map((x) => x.toFixed(2)),
    ["-0.21", "0.70", "0.60"],
  );
  assert.match(
    toText(result),
    /^The data are consistent with Kerr \(0\.3σ\), for a prograde orbit\. The deformation α₁₃ is/,
  );
  assert.deepEqual(codesOf(result), ["independent-mass"]);
  assert.equal(plotsOf(result)[0], "deformation");
  assert.match(toSvg(result), />Kerr</);
  assert.ok(toPdf(result, { onWarning: assert.fail }).length > 1000);
  const { methods, bibtex } = citation([result]);
  assert.match(bibtex, /Johannsen2013/);
  compileLatex(toLatex(result, { onWarning: assert.fail }) + methods);
  assert.doesNotMatch(toCsv(result), /\P{ASCII}/u);
});

test("the answer that leads a test is the one nearest to Kerr", async () => {
  const [qpos] = await observations({ mass: 22, spin: -0.55 }, [11]);
  const result = await solve({ ...qpos, mass: "22 ± 0.1" }, ALPHA);
  assert.equal(result.answers.length, 2);
  near(result.answers[result.leading].region.deformation.best, 0, 1e-4);
});

test("a table measures a deformation with no mass, and a real one conflicts with Kerr", async () => {
  const source = { mass: 8, spin: 0.4, deformation: 3 };
  const result = await fit(
    { observations: await observations(source, [6.2, 7, 9, 13], ALPHA) },
    ALPHA,
  );
  near(result.solutions[result.preferred].deformation.value, 3, 1e-4);
  assert.equal(result.kerrTest.verdict, "ruled-out");
  assert.ok(codesOf(result).includes("kerr-tension"));
});

test("a mass that closes a fit is not said to agree with it", async () => {
  const result = await fit({ observations: [GRO], mass: "5.4 ± 0.3" }, ALPHA);
  assert.deepEqual(result.solutions[0].checks, []);
  near(result.kerrTest.tension, 0.33, 0.01);
});

test("a deformation that does almost nothing is said to be barely constrained", async () => {
  const [qpos] = await observations({ mass: 8, spin: 0.02 }, [8]);
  const result = await solve({ ...qpos, mass: "8 ± 1" }, { spacetime: "johannsen-22" });
  assert.ok(codesOf(result).includes("weak-deformation"));
});

test("a negative charge allows a spin above 1", async () => {
  const options = { spacetime: "kerr-newman" };
  const source = { mass: 10, spin: 1.2, deformation: -0.9 };
  const { typeC } = await frequencies({ ...source, radius: 9 }, options);
  near((await radius({ typeC, ...source }, options)).solutions[0].radius.value, 9, 1e-6);
});

test("a star's pairs show their degeneracy, in a star's words, with no least mass", async () => {
  const rows = await observations(
    { mass: 1.9, spin: 0.1, deformation: 0.04 },
    [6, 6.5, 7, 8],
    STAR,
    ["lower", "upper"],
  );
  for (const result of [await solve(KHZ, STAR), await fit({ observations: rows }, STAR)]) {
    const { mass, spin } = result.answers[result.leading].region;
    assert.ok(mass.ci68.at(-1)[1] > 1.15 * mass.ci68[0][0] && mass.ci68[0][0] < 2);
    assert.ok(spin.ci68.at(-1)[1] - spin.ci68[0][0] > 0.3);
    assert.ok(["degenerate", "neutron-star"].every((code) => codesOf(result).includes(code)));
    const said = [
      toText(result, true),
      toLatex(result).replace(/^%.*/gm, ""),
      citation([result]).methods,
    ].join();
    assert.match(said, /Quadrupole/);
    assert.doesNotMatch(said, /black hole|type-C|high-frequency|HF|at least 3/i);
  }
});

test("a spin frequency closes a star's fit, and keeps its orbits outside it", async () => {
  const [{ spinFrequency }] = (await solve({ typeC: 18, ...KHZ, spinFrequency: 363 }, STAR))
    .solutions;
  near(spinFrequency.value, 363, 1e-6);
  // This star is 7.1 GM/c² in radius, and its ISCO is at 5.9.
  const source = { mass: 1.3, spin: 0.2, deformation: 0.32 };
  const spinning = { mass: 1.3, spin: 0.2, spinFrequency: 286.7 };
  for (const [at, count] of [
    [6.3, 0],
    [8, 1],
  ]) {
    const { upper } = await frequencies({ ...source, radius: at }, STAR);
    assert.equal((await radius({ upper, ...spinning }, STAR)).solutions.length, count);
  }
});

test("what has no meaning, or is too little, is refused by name", async () => {
  for (const [attempt, code, field, words] of [
    [() => solve(GRO, { ...FLOW, ...ALPHA }), "out-of-range", "precession", /only in the Kerr/],
    [
      () => solve({ ...GRO, deformation: 1 }),
      "out-of-range",
      "deformation",
      /Kerr metric has none/,
    ],
    [
      () => solve({ ...WEIGHED, spinFrequency: 300 }, ALPHA),
      "out-of-range",
      "spinFrequency",
      /hartle-thorne or kerr/,
    ],
    [() => solve(GRO, ALPHA), "insufficient", "mass", /Add a mass/],
    [() => radius(SLOW, ALPHA), "insufficient", "lower", /give the deformation/],
    [() => fit({ observations: [GRO] }, ALPHA), "insufficient", "observations", /or a mass/],
    [() => solve({ ...KHZ, spin: 0.7 }, STAR), "out-of-range", "spin", /−0\.5 to 0\.5/],
    [() => solve({ ...GRO, deformation: -9 }, ALPHA), "out-of-range", "deformation", /from −8/],
    [
      () => frequencies({ mass: 5, spin: 0.9, deformation: -5, radius: 9 }, ALPHA),
      "out-of-range",
      "deformation",
      /spin of 0\.9/,
    ],
    [
      () => frequencies({ mass: 5, spin: 0.5, radius: 9 }, STAR),
      "insufficient",
      "deformation",
      /Quadrupole/,
    ],
    [
      () => frequencies({ mass: 5, spin: 0.5, radius: 6 }, { ...FLOW, innerEdge: 7 }),
      "inside-isco",
      "radius",
      /inner edge/,
    ],
    [
      () => radius(SLOW, { ...FLOW, innerEdge: "edge" }),
      "out-of-range",
      "innerEdge",
      /isco, bending-wave/,
    ],
    [async () => draws(await radius(SLOW, FLOW)), "out-of-range", "result", /no draws/],
  ])
    await assert.rejects(attempt, { code, field, message: words });
  assert.match(
    (await solve(GRO, { slope: 1, samples: 0 })).warnings[0].message,
    /slope was not used/,
  );
});

test("links and saved results carry the new inputs and options, and others leave them out", async () => {
  const { work } = readHash("#spacetime=hartle-thorne&lower=780&upper=1100&spinFrequency=363");
  assert.equal(work.minMass, "0");
  assert.deepEqual(readHash(writeHash(work)), { work, problems: [] });
  assert.match(writeHash(readHash("#precession=flow").work), /innerEdge=isco&slope=0/);
  assert.doesNotMatch(writeHash(readHash("").work), /precession|slope|spacetime/);
  const saved = readSaved(
    JSON.stringify(await fit({ observations: [GRO], deformation: 0.5 }, ALPHA)),
  );
  assert.deepEqual([saved.work.spacetime, saved.work.tableDeformation], ["johannsen-13", "0.5"]);
});

test("a minimum is found where a flow's inner edge meets the ISCO", async () => {
  const options = { ...FLOW, innerEdge: "bending-wave" };
  const { likelihood, favoured } = await solve({ typeC: "8.22 ± 0.165", mass: "10 ± 1" }, options);
  // The fastest prograde flow is a ring at a = 0.175, and the mass must fall to speed it up.
  const { typeCAtIsco } = (await solve({ typeC: 1, mass: 10, spin: 0.17509 }, { samples: 0 }))
    .stated.solutions[0];
  const chiSquareAt = (mass) =>
    (mass - 10) ** 2 + (((10 * typeCAtIsco.value) / mass - 8.22) / 0.165) ** 2;
  const least = Math.min(
    ...Array.from({ length: 1000 }, (_, step) => chiSquareAt(8 + step / 1000)),
  );
  near(likelihood.prograde.chiSquare, least, 0.01);
  assert.equal(favoured.direction, "undecided");
});

test("the least χ² is never above that of the true orbit", async () => {
  let count = 0;
  for (let index = 0; index < 48; index++) {
    const { result, chiSquare, direction, name } =
      (await trial(7 * index, BEYOND_KERR[index % BEYOND_KERR.length])) ?? {};
    if (!result) continue;
    count++;
    assert.ok(result.likelihood[direction]?.chiSquare <= chiSquare + 1e-3, name);
  }
  assert.ok(count > 36);
});
