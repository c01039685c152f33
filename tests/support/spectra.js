// Simulated spectra, events and their files.
import { dice } from "./common.js";

export const lorentzian = (centre, width, power) => (f) =>
  (power * width) /
  2 /
  (Math.PI / 2 + Math.atan((2 * centre) / width)) /
  ((f - centre) ** 2 + (width / 2) ** 2);

/** The mean of `count` unit exponentials (Marsaglia & Tsang 2000). */
function meanOfPowers(random, count) {
  const d = count - 1 / 3;
  while (true) {
    const z = random.normal();
    const v = (1 + z / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(random.uniform(0, 1)) < (z * z) / 2 + d - d * v + d * Math.log(v))
      return (d * v) / count;
  }
}

/** Rows of frequency, power and error, for the sum of `parts` and a noise level of 2. */
export const spectrumRows = (random, parts, { averaged, step, bins }) =>
  Array.from({ length: bins }, (_, index) => {
    const f = (index + 1) * step;
    const power = parts.reduce((sum, part) => sum + part(f), 2) * meanOfPowers(random, averaged);
    return [f, power, power / Math.sqrt(averaged)];
  });

export const asText = (rows, heading = "freq power error") =>
  [heading, ...rows.map((row) => row.join(" "))].join("\n");

/** A power law, a bend or a Lorentzian at zero: noise with no QPO. */
export function redNoise(random) {
  const [height, bend, slope] = [
    10 ** random.uniform(1, 4),
    10 ** random.uniform(-1, 1),
    random.uniform(1, 2.5),
  ];
  const kinds = [
    (f) => (height / 10) * f ** -slope,
    (f) => height / (1 + (f / bend) ** slope),
    lorentzian(0, 2 * bend, height * bend),
  ];
  return kinds[Math.floor(random.uniform(0, 3))];
}

export const TRIPLET = [
  lorentzian(0, 4, 30),
  lorentzian(17.3, 2, 12),
  lorentzian(298, 24, 6),
  lorentzian(441, 30, 7),
];

/** Poisson events from a rate that each QPO modulates, with a wandering phase. QPOs are [centre, FWHM, rms]. */
export function eventTimes(seed, rate, seconds, qpos) {
  const random = dice(seed);
  const swing = qpos.reduce((sum, [, , rms]) => sum + Math.SQRT2 * rms, 1);
  const times = new Float64Array(1.02 * rate * seconds + 1000);
  const phases = qpos.map(() => 0);
  let count = 0;
  for (let time = 0; time < seconds; ) {
    const wait = -Math.log(random.uniform(0, 1)) / (rate * swing);
    time += wait;
    let level = 1;
    for (const [index, [centre, width, rms]] of qpos.entries()) {
      phases[index] +=
        2 * Math.PI * centre * wait + Math.sqrt(2 * Math.PI * width * wait) * random.normal();
      level += Math.SQRT2 * rms * Math.sin(phases[index]);
    }
    if (random.uniform(0, swing) < level) times[count++] = time;
  }
  return times.subarray(0, count);
}

const padded = (size) => Math.ceil(size / 2880) * 2880;

export function fitsHeader(cards) {
  const lines = Object.entries(cards).map(
    ([key, value]) =>
      `${key.padEnd(8)}= ${
        typeof value === "string"
          ? `'${value.padEnd(8)}'`
          : String(value === true ? "T" : value)
              .toUpperCase()
              .padStart(20)
      }`,
  );
  const text = [...lines, "END"].map((line) => line.padEnd(80)).join("");
  return Buffer.from(text.padEnd(padded(text.length)));
}

export const PRIMARY = fitsHeader({ SIMPLE: true, BITPIX: 8, NAXIS: 0, EXTEND: true });

export const tableHeader = (name, names, rows, cards = {}) =>
  fitsHeader({
    ...{
      XTENSION: "BINTABLE",
      BITPIX: 8,
      NAXIS: 2,
      NAXIS1: 8 * names.length,
      NAXIS2: rows,
      PCOUNT: 0,
      GCOUNT: 1,
      TFIELDS: names.length,
      EXTNAME: name,
    },
    ...Object.fromEntries(
      names.flatMap((column, index) => [
        [`TTYPE${index + 1}`, column],
        [`TFORM${index + 1}`, "D"],
      ]),
    ),
    ...cards,
  });

/** A binary table of doubles. */
export function fitsTable(name, columns, cards) {
  const values = Object.values(columns);
  const data = Buffer.alloc(padded(8 * values.length * values[0].length));
  for (const [index, column] of values.entries())
    for (let row = 0; row < column.length; row++)
      data.writeDoubleBE(column[row], 8 * (row * values.length + index));
  return Buffer.concat([tableHeader(name, Object.keys(columns), values[0].length, cards), data]);
}

export const fitsFile = (...tables) => Buffer.concat([PRIMARY, ...tables]);

export const goodTimes = (intervals, name = "GTI") =>
  fitsTable(name, {
    START: intervals.map(([start]) => start),
    STOP: intervals.map(([, stop]) => stop),
  });
