// Light curves and spectra, in every unit and format.
import assert from "node:assert/strict";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { readSpectrum } from "precess";
import { dice, near, python } from "../../support/common.js";
import { fitsFile, fitsTable } from "../../support/spectra.js";
import { BY_HAND, byAstropy, DECLARING, PLAIN } from "../../support/tableWriters.js";

const { uniform } = dice(Number(process.env.SEED ?? 5));
const pick = (choices) => choices[Math.floor(uniform(0, choices.length))];
const series = (length, make) => Array.from({ length }, (_, row) => make(row));
const read = (file, options) => readSpectrum(file, { workers: 0, ...options });

const [STEP, DAY, YEAR] = [30, 86_400, 31_557_600];
const RATES = series(256, () => Math.round(uniform(80, 120)));
const curve = (heading, seconds, first = 0, gap = ",") =>
  [
    heading,
    ...RATES.map((rate, row) => (first + (row * STEP) / seconds).toFixed(11) + gap + rate),
  ].join("\n");

test("a light curve's times are read in the unit that it states", async () => {
  const headings = {
    1: ["time", "MET", "Time (s since MJD 50814)", "t/s", "TIME [sec]", "time_s"],
    1000: ["Time since trigger (ks)", "time_ks", "T-T0 (10^3 s)"],
    3600: ["time (h)", "time [h]", "hours"],
    [DAY]: [
      "MJD",
      "mjd_obs",
      "BJD_TDB",
      "HJD-2450000",
      "Time in days",
      "time [d]",
      "Time - 2457000 (BTJD days)",
      "Date (JD)",
      "timeMJD",
      "Time (days since 2020-01-01)",
    ],
    [YEAR]: ["year", "time [a]", "Epoch (yr)", "decimal_year"],
  };
  for (const [seconds, all] of Object.entries(headings))
    for (const heading of all) {
      const { timing, warnings } = await read(curve(`${heading},rate`, seconds));
      assert.deepEqual([Number(timing.resolution.toPrecision(5)), warnings], [STEP, []], heading);
    }
  for (const file of [
    curve("time,rate\nd,ct/s", DAY),
    curve("# time rate\n# (days) (ct/s)", DAY, 0, " "),
    curve("READ SERR\nLABEL X Time (ks)\nLABEL Y Counts/s", 1000, 0, " "),
    [
      "date,rate",
      ...RATES.map((rate, row) => `${new Date(1.6e12 + 1000 * STEP * row).toJSON()},${rate}`),
    ].join("\n"),
  ])
    near((await read(file)).timing.resolution, STEP, 1e-4);
});

test("a unit that is not understood is named, and the user can give one", async () => {
  const inFits = fitsFile(
    fitsTable("RATE", { TIME: series(256, (row) => row), RATE: RATES }, { TUNIT1: "frames" }),
  );
  for (const file of [
    curve("time (frames),rate", STEP),
    curve("time,rate\nframes,ct/s", STEP),
    curve("time_frames,rate", STEP),
    inFits,
  ]) {
    await assert.rejects(read(file), { field: "timeUnit", message: /“frames”/ });
    near((await read(file, { timeUnit: "30 s" })).timing.resolution, STEP, 1e-6);
  }
  await assert.rejects(read(inFits, { timeUnit: "Hz" }), { field: "timeUnit" });
});

test("times with no unit that look like dates are asked about, or warned of", async () => {
  for (const [first, seconds, name] of [
    [58_000, DAY, /MJD/],
    [2_459_000, DAY, /Julian/],
    [2008, YEAR, /years/],
  ]) {
    const file = curve("time,rate", seconds, first);
    await assert.rejects(read(file), { field: "timeUnit", message: name });
    near((await read(file, { timeUnit: `${seconds} s` })).timing.resolution, STEP, 1e-3);
  }
  await assert.rejects(read(curve("", DAY, 58_000, " ")), /MJD/);
  for (const file of [curve("time,rate", STEP, 58_000), curve("time,rate", DAY)])
    assert.match((await read(file)).warnings[0].message, /read as seconds.*days/);
});

test("one column is not taken for events if it holds rates, or even times", async () => {
  await assert.rejects(read(RATES.join("\n")), /bin width/);
  await assert.rejects(read(["time", ...series(99, (row) => row / 8)].join("\n")), /evenly spaced/);
});

const HERTZ = { Hz: 1, mHz: 1e-3, uHz: 1e-6, kHz: 1e3, "1 / s": 1, "1 / d": 1 / DAY };

function randomSpectrum() {
  const [unit, step] = [pick(Object.keys(HERTZ)), pick([0.25, 0.5, 2])];
  const power = series(30, () => Number(uniform(1, 9).toFixed(3)));
  return {
    unit,
    step,
    frequency: series(30, (row) => step * (row + 1)),
    power,
    error: power.map(() => 0.125),
  };
}

async function assertReads(file, { unit, step, power }, format) {
  const { bins } = await read(file).catch((error) =>
    assert.fail(`${format}: ${error.message}\n${file.slice(0, 900)}`),
  );
  assert.deepEqual(bins.power, power, format);
  near(bins.high[0] / (1.5 * step * HERTZ[unit]), 1, 1e-9, format);
}

test("a random spectrum is read back from every format that a table is", async () => {
  const jobs = [...DECLARING, ...PLAIN].flatMap((format) =>
    series(3, () => {
      const spectrum = randomSpectrum();
      const { frequency, power, error } = spectrum;
      const declares = DECLARING.includes(format);
      const unit = declares ? spectrum.unit : pick(["Hz", "mHz"]);
      const columns = [
        { name: declares ? "freq" : `freq_${unit}`, values: frequency, ...(declares && { unit }) },
        { name: "power", values: power },
        { name: "power_err", values: error },
      ];
      return { format, columns, spectrum: { ...spectrum, unit } };
    }),
  );
  for (const [index, file] of byAstropy(jobs).entries())
    await assertReads(file, jobs[index].spectrum, jobs[index].format);
  const writers = {
    ...BY_HAND,
    zip: (rows) => zipSync({ README: strToU8("A spectrum."), "a.csv": strToU8(BY_HAND.CSV(rows)) }),
  };
  for (const [format, write] of Object.entries(writers))
    for (const spectrum of series(6, randomSpectrum)) {
      const { unit, frequency, power } = spectrum;
      const rows = frequency.map((value, row) => [String(value), `${power[row]} ± 0.125`]);
      await assertReads(write([[`Frequency (${unit})`, "Power"], ...rows]), spectrum, format);
    }
});

test("QDP's errors go to the vectors that it names", async () => {
  const spectrum = { ...randomSpectrum(), unit: "mHz" };
  const { step, frequency, power } = spectrum;
  for (const [commands, cellsOf] of [
    ["READ SERR 1", (f, p) => [f, step / 2, p]],
    ["READ SERR 2", (f, p) => [f, p, 0.1]],
    ["READ TERR 1\nREAD SERR 2", (f, p) => [f, step / 2, -step / 2, p, 0.1]],
    ["read serr 1 terr 2", (f, p) => [f, step / 2, p, 0.12, -0.08, 7]],
  ]) {
    const rows = frequency.map((f, row) => cellsOf(f, power[row]).join(" "));
    await assertReads([commands, "LAB X Frequency (mHz)", ...rows].join("\n"), spectrum, commands);
  }
  await assert.rejects(
    read("READ SERR 1 2\nLABEL X Energy (keV)\nLABEL Y Counts\n1 0.1 5 1\n2 0.1 6 1"),
    /No power spectrum/,
  );
});

test("cells that hold arrays are read", async () => {
  const [varying, inEcsv, several] = JSON.parse(
    python(`
import base64, io, json
import numpy as np
from astropy.io import fits
from astropy.table import Table
hertz, power = np.arange(1.0, 31), np.arange(2.0, 32)
def saved(form, rows):
    file = io.BytesIO()
    fits.BinTableHDU.from_columns([fits.Column(name, form, array=[values] * rows) for name, values in (("FREQ", hertz), ("POWER", power))]).writeto(file)
    return file.getvalue()
text = io.StringIO()
Table({"freq": [hertz], "power": [power]}).write(text, format="ascii.ecsv")
print(json.dumps([base64.b64encode(file).decode() for file in (saved("PD()", 1), text.getvalue().encode(), saved("30E", 2))]))`),
  ).map((file) => Buffer.from(file, "base64"));
  for (const file of [varying, inEcsv])
    await assertReads(file, { unit: "Hz", step: 1, power: series(30, (row) => row + 2) }, "arrays");
  await assert.rejects(read(several), /several powers/);
});
