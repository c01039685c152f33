import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { findQpos, readSpectrum } from "../../../dist/precess.node.js";
import { dice, inProject, near, output, scratchFolder } from "../../support/common.js";
import {
  asText,
  eventTimes,
  fitsFile,
  fitsTable,
  goodTimes,
  lorentzian,
  spectrumRows,
} from "../../support/spectra.js";
import { faultsOf, timingCases } from "../../support/timingCases.js";

const CASES = Object.fromEntries(timingCases(1).map((one) => [one.case, one]));
const read = (kind, options) => readSpectrum(CASES[kind].files(), options);
const precess = (...words) =>
  output(process.execPath, [inProject("dist/cli.js"), "spectrum", ...words]);
const events = (times, seconds, cards) =>
  fitsFile(fitsTable("EVENTS", { TIME: times }, cards), goodTimes([[0, seconds]]));

for (const [kind, expected] of Object.entries(CASES))
  test(`simulated data: ${kind}`, async () => assert.deepEqual(await faultsOf(expected), []));

test("a segment of any length gives the same QPO and the same noise level", async () => {
  const file = events(eventTimes(2, 1000, 300, [[5, 0.5, 0.15]]), 300);
  for (const [segment, resolution] of [
    [16, 1 / 128],
    [10, 0.01],
    [10.07, 0.01],
    [7.5, 0.004],
  ]) {
    const spectrum = await readSpectrum(file, { segment, resolution });
    near(spectrum.timing.segment, segment, 1e-9);
    const { qpos, level } = await findQpos(spectrum);
    near(qpos[0].centroid.value, 5, 0.1);
    near(qpos[0].rms, 0.15, 0.015);
    near(level, 2, 0.06);
  }
});

test("the segments of a burst are named, and shown on the light curve", async () => {
  const { lightCurve, warnings } = await read("burst");
  const [peak] = lightCurve.times[lightCurve.rates.indexOf(Math.max(...lightCurve.rates))];
  assert.ok(lightCurve.leftOut.some(([from, to]) => from <= peak + 4 && peak <= to));
  assert.match(warnings.find(({ code }) => code === "left-out").message, /left out .*burst/);
});

test("a time range keeps the frequency that a drifting QPO had then", async () => {
  const [early, late] = await Promise.all(
    [
      [0, 300],
      [1200, 1500],
    ].map(async (times) => findQpos(await read("drift", { times }))),
  );
  near(early.qpos[0].centroid.value, 3.1, 0.07);
  near(late.qpos[0].centroid.value, 3.9, 0.07);
  await assert.rejects(read("drift", { times: [5000, 6000] }), { field: "times" });
});

test("a drifting QPO stays one when its fit is taken up again", async () => {
  const spectrum = await read("drift_gap");
  const first = await findQpos(spectrum);
  const again = await findQpos(spectrum, { start: JSON.parse(JSON.stringify(first)) });
  assert.equal(again.qpos.length, 1);
  near(again.qpos[0].drift[0], 3.05, 0.15);
  near(again.qpos[0].drift[1], 3.95, 0.15);
});

test("dead time is measured, and a pulsation gets no role", async () => {
  near((await read("dead_time")).timing.deadTime, 0.0025, 1e-4);
  const { coherent, input } = await findQpos(await read("pulsar_slow"));
  assert.deepEqual(
    coherent.map(({ harmonic }) => harmonic),
    [1, 2, 3],
  );
  assert.deepEqual(input, {});
});

test("an energy band needs a mission whose channels are known", async () => {
  await assert.rejects(read("channel_laxpc", { energy: [6, 10] }), {
    field: "energy",
    reason: /channels/,
  });
});

test("with no QPO, the range is stated and the upper limit is one that a QPO would break", async () => {
  const fitted = async (qpos) =>
    findQpos(await readSpectrum(events(eventTimes(5, 1000, 400, qpos), 400)));
  const { qpos, upperLimits, warnings } = await fitted([]);
  assert.deepEqual(qpos, []);
  assert.match(warnings.find(({ code }) => code === "no-qpo").message, /Hz.*rms/);
  const { rms } = upperLimits.find(({ from, to }) => from <= 30 && to > 30);
  assert.ok(rms > 0.02 && rms < 0.1, String(rms));
  near((await fitted([[30, 30 / 8, 1.3 * rms]])).qpos[0].centroid.value, 30, 2);
});

test("a power law is fitted as one", async () => {
  const rows = spectrumRows(dice(3), [(f) => 30 * f ** -1.4], {
    averaged: 100,
    step: 1 / 64,
    bins: 4000,
  });
  const { powerLaw, qpos } = await findQpos(await readSpectrum(asText(rows)));
  near(powerLaw.index, 1.4, 0.05);
  assert.deepEqual(qpos, []);
});

test("simulations test a weak peak, are fixed by the seed, and can be cancelled", async () => {
  const rows = spectrumRows(dice(11), [lorentzian(0, 2, 20), lorentzian(12, 1, 0.75)], {
    averaged: 50,
    step: 1 / 16,
    bins: 500,
  });
  const spectrum = await readSpectrum(asText(rows));
  const simulated = async (options) =>
    (await findQpos(spectrum, { simulations: 200, add: 12, ...options })).components.find(
      (one) => one.simulated,
    );
  const seen = [];
  const peak = await simulated({ workers: 2, onProgress: (progress) => seen.push(progress) });
  assert.deepEqual((await simulated({ workers: 0 })).simulated, peak.simulated);
  assert.ok(seen.some(({ done, total }) => done > 0 && done < total));
  assert.equal(peak.simulated.chance, (peak.simulated.asGood + 1) / 201);
  near(peak.simulated.chance, peak.chance, 0.02 + peak.chance);
  const stop = new AbortController();
  await assert.rejects(
    simulated({ simulations: 1e4, signal: stop.signal, onProgress: () => stop.abort() }),
    { name: "AbortError" },
  );
});

test("the command combines files or gives each a row, and draws both plots through time", () => {
  const { paths } = CASES.several_files;
  assert.equal(
    precess(...paths, "--csv")
      .trim()
      .split("\n").length,
    1 + paths.length,
  );
  near(JSON.parse(precess(...paths, "--combine", "--json")).qpos[0].centroid.value, 6, 0.3);
  near(JSON.parse(precess(...CASES.separate_gti.paths, "--json")).qpos[0].centroid.value, 6, 0.3);
  near(
    JSON.parse(precess(...CASES.energy_xmm.paths, "--energy", "6-10", "--json")).spectrum.timing
      .rate,
    10,
    0.5,
  );
  for (const [plot, axis] of [
    ["light-curve", /Count rate/],
    ["dynamical", /Frequency/],
  ]) {
    const path = join(scratchFolder(), "plot.svg");
    precess(...CASES.drift.paths, "--figure", path, "--plot", plot);
    assert.match(readFileSync(path, "utf8"), axis);
  }
});
