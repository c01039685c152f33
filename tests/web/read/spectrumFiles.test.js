import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { findQpos, PrecessError, readSpectrum } from "precess";
import { dice, near } from "../../support/common.js";
import {
  asText,
  eventTimes,
  fitsFile,
  fitsTable,
  goodTimes,
  lorentzian,
  spectrumRows,
} from "../../support/spectra.js";

const STEP = 1 / 16;
const ROWS = spectrumRows(dice(1), [lorentzian(0, 2, 40), lorentzian(5, 0.5, 20)], {
  averaged: 64,
  step: STEP,
  bins: 500,
});
const column = (read) => ROWS.map(read);
const [FREQ, POWER, ERROR] = [0, 1, 2].map((index) => column((row) => row[index]));

const spectrumHalf = (first, more) =>
  fitsFile(
    fitsTable(
      "SPECTRUM",
      {
        CHANNEL: column((_, bin) => bin + first),
        COUNTS: POWER.map((power) => power * STEP),
        STAT_ERR: ERROR.map((error) => error * STEP),
        ...more,
      },
      { RESPFILE: "dir/power.rmf" },
    ),
  );
const RESPONSE = fitsFile(
  fitsTable("EBOUNDS", {
    CHANNEL: column((_, bin) => bin + 1),
    E_MIN: FREQ.map((f) => f - STEP / 2),
    E_MAX: FREQ.map((f) => f + STEP / 2),
  }),
);
const withHalfWidths = column(([f, power, error]) => [f, STEP / 2, power, error]);

const FILES = {
  "plain text": asText(ROWS),
  "a commented heading in mHz": asText(
    column(([f, ...rest]) => [1000 * f, ...rest]),
    "# Frequency (mHz) Power Error",
  ),
  "CSV in another order": `power_err,power,freq\r\n${column((row) => [...row].reverse()).join("\r\n")}`,
  "semicolons and decimal commas": asText(ROWS).replaceAll(" ", ";").replaceAll(".", ","),
  "UTF-16": Buffer.from(`\ufeff${asText(ROWS)}`, "utf16le"),
  "zero frequency first": asText([[0, 1e6, 1e5], ...ROWS]),
  flx2xsp: asText(
    column(([f, power, error]) => [f - STEP / 2, f + STEP / 2, power * STEP, error * STEP]),
    "",
  ),
  "half-widths": asText(withHalfWidths, ""),
  QDP: `${asText(withHalfWidths, "! powspec\nREAD SERR 1 2")}\nNO NO NO NO\n1 2 3 4`,
  "Stingray's ECSV": asText(
    column(([f, power]) => [1, 64, power, f]),
    "# %ECSV 1.0\n# meta: !!omap\n# - {df: 0.0625}\nk m power freq",
  ),
  "Stingray's FITS": fitsFile(fitsTable("", { power: POWER, freq: FREQ }, { DF: STEP, M: 64 })),
  "powspec's FITS, gzipped": gzipSync(
    fitsFile(fitsTable("RATE", { FREQUENCY: FREQ, XAX_E: column(() => STEP / 2), POWER, ERROR })),
  ),
  "an XSPEC pair": [spectrumHalf(1), RESPONSE],
  "an XSPEC pair from channel 0, response first": [RESPONSE, spectrumHalf(0)],
};

for (const [name, file] of Object.entries(FILES))
  test(name, async () => {
    const { bins } = await readSpectrum(file);
    assert.equal(bins.low.length, ROWS.length);
    for (const [bin, [f, power, error]] of ROWS.entries())
      for (const [actual, expected] of [
        [bins.low[bin], f - STEP / 2],
        [bins.high[bin], f + STEP / 2],
        [bins.power[bin], power],
        [bins.error[bin], error],
        [bins.averaged[bin], 64],
      ])
        near(actual / expected, 1, 1e-9);
  });

test("the normalisation gives the rms, where the file has it", async () => {
  const rmsOf = async (cards) =>
    (
      await findQpos(
        await readSpectrum(
          fitsFile(fitsTable("", { freq: FREQ, power: POWER, power_err: ERROR }, cards)),
        ),
      )
    ).qpos[0].rms;
  near(await rmsOf({ NORM: "leahy", NPHOTS: 32_000, DF: STEP }), Math.sqrt(20 / 2000), 0.005);
  assert.equal(await rmsOf({}), null);
});

test("missing errors come from the scatter, and subtracted noise is allowed for", async () => {
  const bare = await readSpectrum(
    asText(
      column(([f, power]) => [f, power]),
      "freq power",
    ),
  );
  near(bare.bins.averaged[0], 64, 12);
  assert.equal(bare.warnings[0].code, "no-error");
  for (const averaged of [2, 64]) {
    const rows = spectrumRows(dice(2), [lorentzian(5, 0.5, 60)], {
      averaged,
      step: 1 / 64,
      bins: 900,
    });
    const { qpos, level } = await findQpos(
      await readSpectrum(asText(rows.map(([f, power, error]) => [f, power - 2, error]))),
    );
    assert.equal(qpos.length, 1);
    near(qpos[0].centroid.value, 5, 3 * qpos[0].centroid.plus);
    near(level, 0, 0.25);
  }
});

test("bins that are flagged as bad are left out, with a warning", async () => {
  const { bins, warnings } = await readSpectrum([
    spectrumHalf(1, { QUALITY: column((_, bin) => (bin === 7 ? 5 : 0)) }),
    RESPONSE,
  ]);
  assert.deepEqual([bins.low.length, warnings[0].code], [499, "bad-bins"]);
});

const EVENTS = fitsFile(
  fitsTable("EVENTS", { TIME: eventTimes(1, 100, 20, []) }),
  goodTimes([[0, 20]]),
);

test("a wrong file gets a message that names the cause", async () => {
  const refusals = [
    [spectrumHalf(1), /in its response \(“power.rmf”\)/],
    [RESPONSE, /Give its spectrum/],
    [fitsFile(fitsTable("SPECTRUM", { CHANNEL: [1], COUNTS: [2] })), /energy spectrum/],
    [fitsFile(), /no table of events/],
    [EVENTS.subarray(0, 9000), /cut short/],
    [gzipSync(EVENTS).subarray(0, 2000), /cut short/],
    [
      Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR and more", "latin1"),
      /not a text file, FITS file or workbook/,
    ],
    ["obs,type_c\nA,17.3", /No power spectrum/],
    ["", /No power spectrum/],
    [`${asText(ROWS)}\n40 2`, /Line 502 has 2 of 3 columns/],
    [asText(ROWS.slice(0, 5)), /5 frequency bins/],
    [{ size: 3e10, slice() {} }, /limit of 20 GB/],
    [42, /bytes, text or a Blob/],
    [[asText(ROWS), asText(ROWS)], /several observations/],
  ];
  for (const [file, message] of refusals)
    await assert.rejects(readSpectrum(file), { name: "PrecessError", message });
  for (const [field, value] of Object.entries({
    segment: 100,
    resolution: -1,
    rebin: 3,
    channels: [1, 2],
  }))
    await assert.rejects(readSpectrum(EVENTS, { [field]: value }), { field });
});

test("a damaged file gives a spectrum or a clear error", async () => {
  const { uniform } = dice(9);
  for (const file of [EVENTS, FILES["Stingray's FITS"], Buffer.from(FILES.QDP)]) {
    for (let trial = 0; trial < 80; trial++) {
      const copy = Buffer.from(trial % 4 ? file : file.subarray(0, uniform(0, file.length)));
      for (let change = 0; change < 3; change++)
        copy[Math.floor(uniform(0, 1) ** 2 * copy.length)] = uniform(32, 127);
      await readSpectrum(copy, { workers: 0 })
        .then((spectrum) => findQpos(spectrum, { workers: 0 }))
        .catch((error) => assert.ok(error instanceof PrecessError, error.stack));
    }
  }
});

test("a spreadsheet's light curve is read right, or its line is named", async () => {
  const random = dice(3);
  const rows = Array.from({ length: 2048 }, (_, row) => [
    row / 8,
    Math.round(1000 + 30 * random.normal()),
  ]);
  const csv = (heading, cellsOf) =>
    [heading, ...rows.map((row) => cellsOf(...row).join(","))].join("\n");
  const binsOf = async (text) => (await readSpectrum(text)).bins;
  const expected = await binsOf(csv("time,rate", (time, rate) => [time, rate]));
  const grouped = (rate) => rate.toLocaleString("en", { minimumFractionDigits: 1 });
  for (const [heading, cellsOf] of [
    ["time,rate", (time, rate) => [time, `"${grouped(rate)}"`]],
    ["time,rate", (time, rate) => [time, grouped(rate).replace(",", "\u00a0")]],
    ["time,rate", (time, rate) => [time, `"${rate},0"`]],
    ["source,time,rate,note", (time, rate) => ["GX 339-4", time, rate, '"fine, I think"']],
  ])
    assert.deepEqual(await binsOf(csv(heading, cellsOf)), expected);
  for (const [cellsOf, message] of [
    [(time, rate) => [time, grouped(rate)], /Line \d+ has 3 cells for 2 columns/],
    [(time, rate) => [time, `"${rate.toLocaleString("en")}"`], /Line \d+ has “1,0\d\d”/],
    [(time, rate) => [time || "#VALUE!", rate].reverse(), /Line 2 has “#VALUE!”/],
    [(time) => [time, ""], /rates holds no numbers/],
  ])
    await assert.rejects(readSpectrum(csv("time,rate", cellsOf)), message);
});
