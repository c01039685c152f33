import assert from "node:assert/strict";
import { test } from "node:test";
import { compare, draws, fit, posterior, readTable, toText } from "precess";
import { GRO, near, XTE } from "../../support/common.js";
import { metricText } from "../../support/metrics.js";
import {
  calibration,
  longTable,
  POSTERIORS,
  PRIOR_REGIMES,
  posteriorCase,
} from "../../support/posterior.js";

const WEIGHED = { ...GRO, mass: "5.4 ± 0.3" };
const TIDAL = { metric: metricText("tidal-charge") };
const PROGRADE = { direction: "prograde" };
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

function run(start, more) {
  const { input, options } = posteriorCase(start);
  return posterior(input, { ...options, ...more });
}

function percentilesOf({ parameters, sources }, key) {
  const [source, quantity, row] = key.split(".");
  if (!quantity) return parameters[key];
  return row ? sources[source].radii[row] : sources[source][quantity];
}

for (const { name, input, options, expected } of POSTERIORS)
  test(`the reference's posterior: ${name}`, async () => {
    const result = await posterior(input, options);
    assert.ok(result.effectiveSamples >= 1e4);
    for (const [key, wanted] of Object.entries(expected.quantities)) {
      const sigma = (wanted.p84 - wanted.p16) / 2;
      for (const [level, value] of Object.entries(wanted))
        near(percentilesOf(result, key)[level], value, 0.1 * sigma, `${key} ${level}`);
    }
    for (const [key, share] of Object.entries(expected.progradeShare))
      near(result.sources[key.split(".")[0]].progradeShare, share, 0.02, key);
    near(result.lnEvidence.value, expected.lnEvidence, 0.15);
    if ("lnBayesFactor" in expected) near(result.lnBayesFactor.value, expected.lnBayesFactor, 0.15);
  });

test("in 400 sources drawn from the prior, the intervals hold the truth as often as they claim", async () => {
  const trials = 400;
  const shares = await calibration(PRIOR_REGIMES["Kerr, a triplet in either direction"], trials);
  assert.deepEqual(Object.keys(shares), ["mass", "spin", "radius"]);
  for (const [name, held] of Object.entries(shares))
    for (const [level, chance] of [
      [68, 0.6827],
      [95, 0.95],
    ])
      near(held[level], chance, 3 * Math.sqrt((chance * (1 - chance)) / trials), name);
});

test("a seed fixes the result and its draws on any number of workers", async () => {
  const [alone, shared, other] = await Promise.all(
    [{ workers: 0 }, { workers: 3 }, { seed: 2 }].map((one) => run("Frequencies", one)),
  );
  assert.deepEqual(shared, alone);
  assert.notEqual(other.lnEvidence.value, alone.lnEvidence.value);
  assert.deepEqual(
    await draws(alone, undefined, { workers: 0 }),
    await draws(JSON.parse(JSON.stringify(alone)), undefined, { workers: 3 }),
  );
});

test("the draws have equal weights, and so give the stated percentiles", async () => {
  const result = await run("Bardeen");
  const samples = await draws(result);
  assert.deepEqual(Object.keys(samples).slice(0, 4), ["g", "0.mass", "0.spin", "0.radius.0"]);
  for (const [key, values] of Object.entries(samples)) {
    assert.ok(values.length >= 1e4);
    const { p16, p84 } = percentilesOf(result, key);
    near(values.filter((one) => one > p16 && one < p84).length / values.length, 0.6827, 0.015, key);
  }
});

test("more samples can be asked for, progress is told, and a run can be cancelled", async () => {
  const told = [];
  const onProgress = ({ done, result }) => told.push([done, result.summary[0].plots]);
  const result = await posterior(GRO, { samples: 1e5, plots: true, onProgress });
  assert.ok(result.effectiveSamples >= 1e5 && result.effectiveSamples < 1.2e5);
  assert.ok(told[0][0] < 1e5 && told[0][1].marginals.length === 3);
  const stop = new AbortController();
  await assert.rejects(
    posterior(GRO, { samples: 1e9, signal: stop.signal, onProgress: () => stop.abort() }),
    { name: "AbortError" },
  );
});

test("each direction and each mode has its own numbers and probability", async () => {
  const { summary } = await run("Kerr, a triplet in either");
  assert.deepEqual(
    summary.map(({ direction }) => direction),
    ["retrograde", "prograde"],
  );
  near(summary[1].probability, 0.397, 0.01);
  near(summary[0].quantities.mass.value, 3.25, 0.01);
  near(summary[1].quantities.mass.value, 5.3, 0.01);
  // The star's nodes may precess forwards or backwards, so one direction has two modes.
  const star = await posterior(
    { typeC: "18 ± 1", lower: "780 ± 5", upper: "1100 ± 10", spinFrequency: 363 },
    { spacetime: "hartle-thorne", ...PROGRADE },
  );
  const [fast, slow] = star.summary.map(({ quantities }) => quantities.spin);
  assert.ok(slow.high < 0.17 && fast.low > 0.21);
  near(star.summary[0].probability + star.summary[1].probability, 1, 1e-3);
  assert.ok(codesOf(star).includes("modes"));
});

test("what only repeats a prior or the given mass is said to", async () => {
  const result = await posterior({ ...WEIGHED, typeC: undefined }, TIDAL);
  const { beta, mass } = result.summary[0].quantities;
  assert.deepEqual([beta.kind, beta.value, beta.repeats], ["unconstrained", undefined, "prior"]);
  assert.equal(mass.repeats, "given");
  assert.match(toText(result), /cannot fix every unknown/);
  assert.equal((await run("Two parameters")).summary[0].quantities.L.kind, "unconstrained");
});

test("a pile-up is a limit, and a degeneracy and a lack of a horizon are named", async () => {
  const charged = await run("A true charge");
  const { beta } = charged.summary[0].quantities;
  assert.deepEqual([beta.kind, beta.value, beta.confidence], ["upper-limit", undefined, 95]);
  near(beta.high, charged.parameters.beta.p95, 1e-9);
  assert.match(toText(charged), /beta and the spin are strongly degenerate/);
  assert.equal(charged.shareWithoutHorizon, 0);
  // This metric has a horizon only while l < 1 + √(1 − a²).
  const wormhole = await run("Simpson");
  const { l, spin } = await draws(wormhole);
  const lacking = l.filter((one, i) => one > 1 + Math.sqrt(1 - spin[i] ** 2)).length / l.length;
  near(wormhole.shareWithoutHorizon, lacking, 0.04);
});

test("a Bayes factor between two bad fits is called that", async () => {
  const result = await posterior({ ...GRO, mass: "15 ± 0.1", spin: "0.9 ± 0.01" }, TIDAL);
  assert.ok(result.bestFit.isPoor && result.kerrFit.isPoor);
  assert.match(toText(result), /compares two bad fits/);
});

test("scatter that a deformation absorbs is named, and one peak is one mode", async () => {
  const table = `type_c,lower,upper
37.9274+-0.378,192.989+-1.89,389.095+-3.79
37.8991+-0.364,178.158+-1.83,376.767+-3.73
41.6975+-0.419,219.91+-2.07,392.296+-4`;
  const options = { spacetime: "johannsen-13", ranges: { deformation: [-5, 5] } };
  const input = { observations: readTable(table).rows };
  const result = await posterior(input, options);
  assert.equal(result.warnings[0].code, "scatter");
  assert.equal(result.summary.length, 1);
  const widened = await posterior(input, { ...options, scatter: 0.03 });
  assert.equal(widened.lnBayesFactor.strength, "inconclusive");
});

test("no seed splits a single peak into modes", async () => {
  const input = await longTable(4);
  for (let seed = 1; seed <= 30; seed++)
    assert.equal((await posterior(input, { ...PROGRADE, seed })).summary.length, 1, `seed ${seed}`);
});

test("a thin, curved ridge is followed to its ends", async () => {
  const sharp = { typeC: "17.3 ± 0.0001", lower: "298 ± 0.004", upper: "441 ± 0.002" };
  const [thin, thick] = await Promise.all(
    [sharp, GRO].map((qpos) => posterior({ ...WEIGHED, ...qpos }, { ...TIDAL, ...PROGRADE })),
  );
  for (const level of ["p5", "p95"])
    near(thin.sources[0].mass[level], thick.sources[0].mass[level], 0.02, level);
});

test("a run that cannot reach its samples says so", async () => {
  const sharp = { typeC: "17.3 ± 1e-7", lower: "298 ± 1e-6", upper: "441 ± 1e-6" };
  const result = await posterior({ ...WEIGHED, ...sharp }, { metric: metricText("hairy") });
  assert.ok(result.effectiveSamples < 1e4);
  assert.equal(result.warnings[0].code, "few-samples");
});

test("a long table, and a flow, agree with their best fits", async () => {
  for (const [input, options] of [
    [await longTable(60), PROGRADE],
    [{ observations: [GRO, { typeC: "18.3 ± 0.1", upper: "451 ± 6" }] }, { precession: "flow" }],
  ]) {
    const [ours, best] = await Promise.all([
      posterior(input, { ...options, ...PROGRADE }),
      fit(input, { ...options, ...PROGRADE }),
    ]);
    assert.equal(ours.sources[0].radii.length, input.observations.length);
    for (const name of ["mass", "spin"]) {
      const { value, low, high } = best.summary[0].quantities[name];
      near(ours.sources[0][name].median, value, 0.25 * (high - low), name);
      near(ours.sources[0][name].sd, (high - low) / 2, 0.1 * (high - low), name);
    }
  }
});

test("compare ranks the models by the evidence that posterior gives", async () => {
  const input = { ...WEIGHED, typeC: undefined };
  const all = await compare(input, { inference: "posterior" });
  const evidences = all.map(({ lnEvidence }) => lnEvidence.value);
  for (const { model, lnEvidence, lnBayesFactor } of all) {
    near(lnBayesFactor.value, lnEvidence.value - Math.max(...evidences), 1e-9);
    near((await posterior(input, { model })).lnEvidence.value, lnEvidence.value, 0.1, model);
  }
  assert.match(toText(all), /priors are flat/);
});

test("a given mass may lie just outside its range", async () => {
  const { sources } = await posterior(
    { ...GRO, mass: "5.7 ± 0.3" },
    { ranges: { mass: [4, 5.5] } },
  );
  near(sources[0].mass.median, 5.32, 0.02);
});

test("bad input is refused by its field, and by its source", async () => {
  const sources = [
    { name: "First", observations: [GRO] },
    { name: "Second", observations: [{ ...XTE, lower: 183 }] },
  ];
  for (const [input, options, expected] of [
    [{ ...GRO, lower: 298 }, {}, { field: "lower", message: /needs an error/ }],
    [{ sources }, TIDAL, { field: "lower", message: /^Second: / }],
    [{ mass: "5 ± 1" }, {}, { code: "insufficient" }],
    [{ sources: [] }, {}, { field: "sources" }],
    [GRO, { ranges: { spin: [0, 0.1], radius: [2, 3] } }, { field: "ranges" }],
  ])
    await assert.rejects(posterior(input, options), expected);
});
