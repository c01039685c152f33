import assert from "node:assert/strict";
import { test } from "node:test";
import { findQpos, readSpectrum } from "precess";
import { dice, near } from "../../support/common.js";
import { asText, lorentzian, spectrumRows } from "../../support/spectra.js";
import {
  counted,
  has,
  hasAny,
  lightCurve,
  shareOf,
  WITH_QPO,
  WITHOUT_QPO,
  wave,
} from "../../support/unsteady.js";

const search = async (file, options) => findQpos(await readSpectrum(file, options));

for (const [name, make] of Object.entries(WITHOUT_QPO))
  test(`${name} is no QPO`, async () => assert.ok((await shareOf(make, 20, hasAny)) <= 0.05));

for (const [name, [hertz, make]] of Object.entries(WITH_QPO))
  test(`a QPO ${name} is found`, async () =>
    assert.ok((await shareOf(make, 20, has(hertz))) >= 0.75));

test("a peak that a flare explains is a candidate, with the reason", async () => {
  const doubts = [];
  for (let seed = 1; seed <= 10; seed++) {
    const { components, warnings } = await search(WITHOUT_QPO["a weak flare"](dice(seed)));
    const doubted = components.filter(({ doubt }) => doubt === "flare");
    doubts.push(...doubted);
    if (doubted.length > 0) assert.ok(warnings.some(({ message }) => /flare/.test(message)));
  }
  assert.ok(doubts.length > 0);
  assert.ok(doubts.every(({ status, timeShare }) => status === "candidate" && timeShare < 0.5));
});

/** A bright curve in bins of 1/64 s, each the mean of 8 finer steps of `next`. */
const binned = (random, next) =>
  lightCurve(
    Array.from({ length: 2 ** 16 }, () => {
      const mean = Array.from({ length: 8 }, next).reduce((sum, one) => sum + one) / 8;
      return counted(random, 20_000 * (1 + mean), 1 / 64);
    }),
    1 / 64,
  );

test("the rms that time bins take near the Nyquist frequency is put back", async () => {
  const random = dice(3);
  const qpo = wave(random, 25 / 512, 20);
  const { qpos, warnings } = await search(binned(random, () => 0.1 * qpo()));
  near(qpos[0].rms, 0.1, 0.007);
  near(qpos[0].binningShare, 0.59, 0.03);
  assert.ok(warnings.some(({ message }) => /time bins/.test(message)));
});

test("a pure sine keeps its rms, and gets no role", async () => {
  for (const hertz of [0.0712, 3.3]) {
    const random = dice(4);
    const sine = wave(random, hertz / 512, Infinity);
    const spectrum = await readSpectrum(binned(random, () => 0.02 * sine()));
    const { qpos, coherent, input } = await findQpos(spectrum);
    near(
      qpos[0]?.rms ?? Math.sqrt(coherent[0].power * spectrum.rmsScale),
      0.02,
      0.002,
      `at ${hertz} Hz`,
    );
    assert.deepEqual(input, {});
  }
});

test("a narrow kHz QPO has its true width, and its centroid scatters as its errors say", async () => {
  const shape = { averaged: 200, step: 1 / 2, bins: 4096 };
  let [squares, widths] = [0, 0];
  for (let seed = 1; seed <= 30; seed++) {
    const centre = 840 + seed / 3;
    const rows = spectrumRows(dice(seed), [lorentzian(centre, 5, 15)], shape);
    const { qpos, isStar, input } = await search(asText(rows));
    squares += ((qpos[0].centroid.value - centre) / qpos[0].centroid.plus) ** 2;
    widths += qpos[0].width;
    assert.ok(isStar && input.lower);
  }
  near(Math.sqrt(squares / 30), 1, 0.3);
  near(widths / 30, 5, 0.25);
});
