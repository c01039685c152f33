// How often the search is fooled by noise, and how often its errors hold the truth.
import { findQpos, readSpectrum } from "precess";
import { dice } from "./common.js";
import { asText, redNoise, spectrumRows, TRIPLET } from "./spectra.js";

const search = async (rows) =>
  findQpos(await readSpectrum(asText(rows), { workers: 0 }), { workers: 0 });

export async function falseDetections(averaged, trials) {
  const random = dice(averaged);
  let fooled = 0;
  for (let trial = 0; trial < trials; trial++) {
    const { qpos } = await search(
      spectrumRows(random, [redNoise(random)], { averaged, step: 1 / 16, bins: 2048 }),
    );
    fooled += Number(qpos.length > 0);
  }
  return fooled / trials;
}

/** A QPO that is missed counts against it. */
export async function centroidCoverage(trials) {
  const random = dice(3);
  let held = 0;
  for (let trial = 0; trial < trials; trial++) {
    const { input } = await search(
      spectrumRows(random, TRIPLET, { averaged: 100, step: 1 / 4, bins: 4096 }),
    );
    for (const [qpo, truth] of Object.entries({ typeC: 17.3, lower: 298, upper: 441 })) {
      const { value, plus, minus } = input[qpo] ?? {};
      held += Number(value - minus <= truth && truth <= value + plus);
    }
  }
  return held / trials / 3;
}
