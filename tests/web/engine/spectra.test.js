import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { findQpos, readSpectrum, solve } from "precess";
import { dice, near } from "../../support/common.js";
import {
  asText,
  eventTimes,
  fitsFile,
  fitsTable,
  goodTimes,
  lorentzian,
  spectrumRows,
  TRIPLET,
} from "../../support/spectra.js";
import { centroidCoverage, falseDetections } from "../../support/spectrumTrials.js";

const search = async (file, options) => findQpos(await readSpectrum(file, options));
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const SHAPE = { averaged: 400, step: 1 / 4, bins: 4096 };

const TIMES = eventTimes(1, 6000, 200, [
  [17.3, 2, 0.1],
  [298, 20, 0.09],
  [441, 25, 0.1],
]);
const eventFile = (times, ...more) =>
  fitsFile(fitsTable("EVENTS", { TIME: times, PI: times.map((_, row) => row % 100) }), ...more);

test("events give back the true mass and spin", async () => {
  const spectrum = await readSpectrum(eventFile(TIMES, goodTimes([[0, 200]])));
  near(spectrum.timing.rate, 6000, 30);
  const { input, qpos, level } = await findQpos(spectrum);
  near(level, 2, 0.02, "the Poisson level");
  near(qpos[0].rms, 0.1, 0.005);
  const [{ mass, spin }] = (await solve(input, { samples: 1e4 })).solutions;
  near(mass.value, 5.3004, 3 * mass.sd);
  near(spin.value, 0.28608, 3 * spin.sd);
});

test("the spectrum is the plain Fourier sum, for any number of segments", async () => {
  const random = dice(2);
  for (const [length, segments] of [
    [32, 1],
    [64, 3],
    [128, 11],
  ]) {
    const counts = Array.from({ length: length * segments }, () =>
      Math.round(random.uniform(0, 9)),
    );
    const { bins } = await readSpectrum(
      asText(
        counts.map((count, bin) => [bin, count]),
        "time counts",
      ),
      { segment: length, rebin: 0.001 },
    );
    for (const [index, power] of bins.power.entries()) {
      let sum = 0;
      for (let start = 0; start < counts.length; start += length) {
        const part = (wave) =>
          counts
            .slice(start, start + length)
            .reduce(
              (total, count, bin) =>
                total + count * wave((2 * Math.PI * bin * (index + 1)) / length),
              0,
            );
        sum += part(Math.cos) ** 2 + part(Math.sin) ** 2;
      }
      near(power, (2 * sum) / counts.reduce((a, b) => a + b), 1e-4); // single precision
    }
  }
});

test("order, gzip, Blobs and workers change nothing", async () => {
  const times = TIMES.subarray(0, 400_000);
  const good = goodTimes([
    [0, 20],
    [30, 66],
  ]);
  const options = { segment: 1 };
  const expected = await readSpectrum(eventFile(times, good), options);
  assert.equal(expected.timing.segments, 56);
  const halves = Float64Array.from([
    ...times.filter((_, row) => row % 2),
    ...times.filter((_, row) => row % 2 === 0),
  ]);
  for (const file of [
    eventFile(halves, good),
    gzipSync(eventFile(times, good), { level: 1 }),
    new Blob([eventFile(times, good, good)]),
  ])
    assert.deepEqual(await readSpectrum(file, { ...options, workers: 0 }), expected);
});

test("events outside the good times or the channels are left out", async () => {
  const times = TIMES.subarray(0, 400_000);
  const flare = Float64Array.from([
    ...times,
    ...times.filter((time) => time > 21 && time < 29),
  ]).sort();
  const options = { segment: 2, channels: [0, 49] };
  const { timing } = await readSpectrum(
    eventFile(
      flare,
      goodTimes(
        [
          [0, 20],
          [30, 66],
        ],
        "STDGTI",
      ),
    ),
    options,
  );
  near(timing.rate, 3000, 30);
  const gapped = await readSpectrum(eventFile(times.filter((time) => time < 20 || time > 30)), {
    segment: 2,
  });
  near(gapped.timing.rate, 6000, 60);
  assert.deepEqual(codes(gapped), ["no-good-times"]);
});

test("a nucleus's light curve, in days and with gaps, shows its mHz QPO", async () => {
  const counts = new Float64Array(5000);
  for (const time of eventTimes(3, 3, 100_000, [[0.0017, 0.0001, 0.12]]))
    counts[Math.floor(time / 20)]++;
  const columns = {
    Time: counts.map((_, bin) => (20 * bin) / 86_400),
    Rate1: counts.map((count, bin) => (bin % 1700 > 1690 ? Number.NaN : count / 20)),
  };
  const found = await search(
    fitsFile(fitsTable("RATE", columns, { TIMEUNIT: "d", TIMEDEL: 20 / 86_400, TIMEZERO: 55_000 })),
  );
  near(found.qpos[0].centroid.value, 0.0017, 5e-5);
  near(found.qpos[0].rms, 0.12, 0.025);
  assert.deepEqual(codes(found), ["left-out", "slow-qpo"]);
});

test("noise is seldom taken for a QPO", async () => {
  const shares = await Promise.all(
    [1, 4, 20, 100].map((averaged) => falseDetections(averaged, 60)),
  );
  assert.ok(shares.reduce((a, b) => a + b) / shares.length <= 0.02, String(shares));
});

test("centroid errors hold the truth as often as they say", async () => {
  const share = await centroidCoverage(200);
  assert.ok(share >= 0.62 && share <= 0.74, String(share));
});

test("a QPO's power is not biased where few powers are averaged", async () => {
  const random = dice(4);
  let sum = 0;
  for (let trial = 0; trial < 40; trial++)
    sum +=
      (
        await search(
          asText(
            spectrumRows(random, [lorentzian(5, 0.5, 60)], {
              averaged: 4,
              step: 1 / 64,
              bins: 900,
            }),
          ),
        )
      ).qpos[0].power / 40;
  near(sum, 60, 3);
});

test("harmonics, a lone high QPO and no QPO are each named", async () => {
  const found = (parts) =>
    search(asText(spectrumRows(dice(5), [lorentzian(0, 4, 30), ...parts], SHAPE)));
  const roles = ({ qpos }) => qpos.map(({ role }) => role);
  assert.deepEqual(
    roles(await found([lorentzian(8, 0.8, 20), lorentzian(16, 2, 5), lorentzian(4, 0.6, 3)])),
    ["subharmonic", "typeC", "harmonic"],
  );
  assert.ok(codes(await found([lorentzian(300, 30, 8)])).includes("lone-high"));
  const none = await found([]);
  assert.deepEqual([none.qpos, none.input, codes(none)], [[], {}, ["no-qpo"]]);
});

test("a weak peak is a candidate until it is asked for", async () => {
  const smooth = Array.from({ length: 2000 }, (_, bin) => [
    bin + 1,
    2 + lorentzian(300, 20, 3.2)(bin + 1),
  ]);
  const spectrum = await readSpectrum(asText(smooth.map(([f, power]) => [f, power, power / 20])));
  const blind = await findQpos(spectrum);
  assert.deepEqual(
    [blind.components.map(({ status }) => status), blind.input],
    [["candidate"], {}],
  );
  const asked = await findQpos(spectrum, { start: { level: 2, components: [] }, add: 310 });
  near(asked.input.upper.value, 300, 0.5);
});

test("a role that is given wins, and a removed peak stays out", async () => {
  const spectrum = await readSpectrum(asText(spectrumRows(dice(6), TRIPLET, SHAPE)));
  const { level, components } = await findQpos(spectrum);
  const kept = components
    .filter(({ role }) => role !== "upper")
    .map((one) => (one.role === "lower" ? { ...one, givenRole: "lower" } : one));
  assert.deepEqual(
    Object.keys((await findQpos(spectrum, { start: { level, components: kept } })).input),
    ["typeC", "lower"],
  );
});

test("a long read reports progress and can be cancelled", async () => {
  const controller = new AbortController();
  const onProgress = ({ done, total }) => done < total && controller.abort();
  await assert.rejects(
    readSpectrum(eventFile(TIMES, goodTimes([[0, 200]])), {
      signal: controller.signal,
      onProgress,
    }),
    { name: "AbortError" },
  );
});

test("a lopsided peak is never split in two", async () => {
  const random = dice(7);
  const parts = [lorentzian(0, 0.5, 250), lorentzian(2.2, 0.15, 300), lorentzian(2.32, 0.47, 150)];
  for (let copy = 0; copy < 20; copy++) {
    const rows = spectrumRows(random, parts, { averaged: 200, step: 1 / 64, bins: 1000 });
    const { qpos } = await search(asText(rows));
    const close = qpos.filter(
      ({ centroid, quality }) => quality > 2 && Math.abs(centroid.value - 2.25) < 0.3,
    );
    assert.equal(close.length, 1);
  }
});
