// Light curves of sources that are not steady, and how often the search is right about them.
import { findQpos, readSpectrum } from "precess";
import { dice } from "./common.js";
import { fitsFile, fitsTable } from "./spectra.js";

const series = (length, make) => Array.from({ length }, (_, row) => make(row));

export const lightCurve = (rates, step, cards) =>
  fitsFile(
    fitsTable(
      "RATE",
      { TIME: rates.map((_, row) => (row + 0.5) * step), RATE: rates },
      { TIMEDEL: step, TIMEUNIT: "s", ...cards },
    ),
  );

/** Noise of unit variance that forgets its past after so many bins. Its spectrum has no peak. */
function flicker(random, memory) {
  const kept = Math.exp(-1 / memory);
  let value = random.normal();
  return () => {
    value = kept * value + Math.sqrt(1 - kept ** 2) * random.normal();
    return value;
  };
}

/** A wave of unit variance whose phase wanders, so that it is a Lorentzian of this Q. */
export function wave(random, cyclesInABin, quality) {
  let phase = random.uniform(0, 7);
  return () => {
    phase +=
      2 * Math.PI * cyclesInABin +
      Math.sqrt((2 * Math.PI * cyclesInABin) / quality) * random.normal();
    return Math.SQRT2 * Math.sin(phase);
  };
}

const pulse = (time, rise, fall) =>
  time > 0 ? -Math.expm1(-time / rise) * Math.exp(-time / fall) : 0;

export const counted = (random, rate, step) => rate + Math.sqrt(rate / step) * random.normal();

function burst(random, qpo = () => 0) {
  const [noise, start] = [flicker(random, 3), random.uniform(50, 500)];
  const rateAt = (row) => 0.3 * pulse(row - start, 8, 35) * (1 + 0.3 * noise() + qpo());
  return lightCurve(
    series(960, (row) => rateAt(row) + 0.005 * random.normal()),
    1,
  );
}

function flare(random, qpo = () => 0) {
  const [noise, start] = [flicker(random, 4), random.uniform(100, 800)];
  const rateAt = (row) => 400 + 180 * pulse(row - start, 12, 50) * (1 + 0.3 * noise() + qpo());
  return lightCurve(
    series(1200, (row) => counted(random, rateAt(row), 50)),
    50,
  );
}

const bright = (random, rateAt) =>
  lightCurve(
    series(2 ** 15, (row) => counted(random, rateAt(row / 2 ** 15), 1 / 16)),
    1 / 16,
  );

/** None of these has a QPO. */
export const WITHOUT_QPO = {
  "a background-subtracted burst": burst,
  "a weak flare": flare,
  "a burst of several pulses"(random) {
    const starts = series(8, () => random.uniform(300, 450));
    const rateAt = (row) => starts.reduce((sum, start) => sum + pulse(row - start, 1, 4), 0);
    return lightCurve(
      series(2000, (row) => rateAt(row) + 0.02 * random.normal()),
      0.5,
    );
  },
  "noise for a third of the time"(random) {
    const noise = flicker(random, 5);
    return bright(random, (share) => 20_000 * (1 + (share < 1 / 3 ? 0.1 * noise() : 0)));
  },
  "steep red noise"(random) {
    let [level, slope] = [0, 0];
    return bright(random, () => {
      slope += random.normal();
      level += slope;
      return 20_000 * Math.exp(level / 2e7);
    });
  },
  "a trend": (random) => bright(random, (share) => 10_000 * (1 + share)),
  "a step where two segments meet"(random) {
    const at = Math.floor(random.uniform(1, 4)) / 4;
    return bright(random, (share) => (share < at ? 1000 : 4000));
  },
  "a step anywhere"(random) {
    const at = random.uniform(0.05, 0.95);
    return bright(random, (share) => (share < at ? 3000 : 4000));
  },
};

/** Each has one QPO, at the frequency that comes first. */
export const WITH_QPO = {
  "in a burst": [0.25, (random) => burst(random, scaled(0.5, wave(random, 0.25, 30)))],
  "in a weak flare": [0.004, (random) => flare(random, scaled(0.4, wave(random, 0.2, 30)))],
  "beside a step": [
    0.3,
    (random) => {
      const qpo = wave(random, 0.3 / 16, 10);
      return bright(random, (share) => (share < 0.5 ? 1000 : 4000) * (1 + 0.02 * qpo()));
    },
  ],
  "where two time scales join": [
    0.1,
    (random) => {
      const qpo = wave(random, 0.1 / 16, 10);
      return bright(random, (share) => 10_000 * (1 + share) * (1 + 0.01 * qpo()));
    },
  ],
};

const scaled = (rms, next) => () => rms * next();

/** The share of the trials whose detections pass a test. */
export async function shareOf(make, trials, test) {
  let count = 0;
  for (let trial = 1; trial <= trials; trial++) {
    const { qpos } = await findQpos(await readSpectrum(make(dice(trial))));
    count += Number(test(qpos.map(({ centroid }) => centroid.value)));
  }
  return count / trials;
}

export const hasAny = (found) => found.length > 0;
export const has = (hertz) => (found) => found.some((one) => Math.abs(one / hertz - 1) < 0.1);

/** Two columns with no heading, which could be a spectrum. As a light curve, it has a QPO at 0.2 Hz. */
export function unnamedCurve() {
  const random = dice(1);
  const qpo = wave(random, 0.1, 8);
  const rateAt = () => counted(random, 200 * (1 + 0.15 * qpo()), 0.5);
  return series(4096, (row) => `${100 + row / 2} ${rateAt().toFixed(2)}`).join("\n");
}
