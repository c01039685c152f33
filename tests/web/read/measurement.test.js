import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { measurementText, PrecessError, readMeasurement } from "../../../build/internals.js";
import { near } from "../../support/common.js";

const SEEDED = { seed: 1, numRuns: 20_000 };

test("measurements are read as people write them", () => {
  const table = [
    [
      [
        "17.3 ± 0.1",
        "17.3+-0.1",
        "17.3 +/- 0.1",
        "17.3(1)",
        "17,3 ± 0,1",
        "17.3(0.1)",
        " 17.3±.1 Hz ",
        "17.3 Hz ± 0.1 Hz",
        "17.3 (± 0.1)",
        "1.73(1)e1",
        "17.3\u00a0±\u00a00.1",
        "17300 ± 100 mHz",
        "$17.3 _{ -0.1 }^{+0.1 }$",
        "１７．３ ± ０．１",
        "17.3 ± 1e-1",
        "$17{,}3\\pm0{,}1$",
      ],
      17.3,
      0.1,
      0.1,
    ],
    [
      [
        "451 +6 -5",
        "451 +6/−5",
        "451_{-5}^{+6}",
        "451^{+6}_{-5}",
        "451+6-5",
        "451 (-5,+6)",
        "451 –5 +6",
        "451⁺⁶₋₅",
        "$0.451^{+0.006}_{-0.005}$ kHz",
        "451^{+6}_{-5}\\,\\mathrm{Hz}",
      ],
      451,
      6,
      5,
    ],
    [["$298 \\pm 4$", "298 $\\pm$ 4", "0.298 kHz ± 4 Hz", "298(4) hz"], 298, 4, 4],
    [
      [
        "(1.7 ± 0.4)e6",
        "(1.7 ± 0.4) × 10^6",
        "$(1.7\\pm0.4)\\times10^{6}$",
        "(1.7 ± 0.4) × 10⁶",
        "1.7e6 ± 4e5",
        "1,700,000 ± 4e5",
      ],
      1.7e6,
      4e5,
      4e5,
    ],
    [["298 ± 2%", "298 \\pm 2\\%"], 298, 5.96, 5.96],
    [
      ["270 µHz", "270 μHz", "270uHz", "0.27 mHz", "270\\,\\mu\\mathrm{Hz}", "2.7E-4"],
      2.7e-4,
      0,
      0,
    ],
    [["1,200 ± 0,005", "1.200 ± 0.005"], 1.2, 0.005, 0.005],
    [["1,200.5", "1.200,5", "1\u202f200.5"], 1200.5, 0, 0],
  ];
  for (const [texts, value, plus, minus] of table) {
    for (const text of texts)
      assert.deepEqual(readMeasurement(text, "upper"), { value, plus, minus }, text);
  }
  assert.deepEqual(readMeasurement("5.4 \\pm 0.3\\,M_\\odot", "mass"), {
    value: 5.4,
    plus: 0.3,
    minus: 0.3,
  });
  for (const text of ["6.5 ± 0.7 billion solar masses", "6.5 billion ± 700 million"])
    assert.deepEqual(readMeasurement(text, "mass"), { value: 6.5e9, plus: 7e8, minus: 7e8 });
  assert.deepEqual(readMeasurement("(6.5 ± 0.7) × 10^9 M☉", "mass"), {
    value: 6.5e9,
    plus: 7e8,
    minus: 7e8,
  });
  assert.deepEqual(readMeasurement("−0.41 +0.02 −0.03", "spin"), {
    value: -0.41,
    plus: 0.02,
    minus: 0.03,
  });
});

test("a period's interval becomes the frequency's", () => {
  for (const [text, seconds] of [
    ["2 s", 2],
    ["3.7 ks", 3700],
    ["5 min", 300],
    ["1 h", 3600],
    ["2 d", 172_800],
  ]) {
    near(readMeasurement(text, "upper").value * seconds, 1, 1e-15);
  }
  const { value, plus, minus } = readMeasurement("4 +1 -2 s", "upper");
  assert.deepEqual([value, value + plus, value - minus], [1 / 4, 1 / 2, 1 / 5]);
});

test("what is doubtful is refused, never guessed", () => {
  const table = [
    ["1,200", "ambiguous", /1200 or 1\.2\b/],
    ["1.7 ± 0.4e6", "ambiguous", /brackets/],
    ["1.7 ± 0.4 × 10^2", "ambiguous", /brackets/],
    ["3 MHz", "malformed", /“MHz” is not a unit/],
    ["298 4", "malformed", /not a number/],
    ["298-302", "malformed", /not a number/],
    ["451 +6", "malformed", /not a number/],
    ["1.2.3", "malformed", /separators/],
    ["< 300", "malformed", /is a limit/],
    ["0x10", "malformed", /not a number/],
    ["2 ± 3 s", "out-of-range", /reaches zero/],
    ["1e999", "out-of-range", /infinite/],
    ["-5", "out-of-range", /negative/],
  ];
  for (const [text, code, message] of table)
    assert.throws(() => readMeasurement(text, "lower"), { code, field: "lower", message }, text);
});

test("any text gives a sound value or a clear error", () => {
  const pieces = [
    ..."0123456789.,+-±()e%_^{}$/ ×",
    "\\pm",
    "10^",
    "Hz",
    "mHz",
    "s",
    "d",
    "−",
    "⁶",
    "1e308",
    "17.3",
  ];
  const texts = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: fc.constantFrom(...pieces), maxLength: 9 }),
  );
  fc.assert(
    fc.property(texts, fc.constantFrom("typeC", "mass", "spin"), (text, field) => {
      let read;
      try {
        read = readMeasurement(text, field);
      } catch (error) {
        return (
          error instanceof PrecessError &&
          error.field === field &&
          !/undefined|NaN/.test(error.reason.replace(/“.*”/s, ""))
        );
      }
      return (
        Object.values(read).every(Number.isFinite) &&
        read.plus >= 0 &&
        read.minus >= 0 &&
        (field === "spin" ? Math.abs(read.value) < 1 : read.value > 0)
      );
    }),
    SEEDED,
  );
});

test("a measurement that Precess writes reads back to the last bit", () => {
  const size = fc.double({ min: 1e-9, max: 1e6, noNaN: true });
  const share = fc.double({ min: 1e-12, max: 2, noNaN: true });
  fc.assert(
    fc.property(size, share, share, (value, up, down) => {
      const measured = { value, plus: value * up, minus: value * down };
      assert.deepEqual(readMeasurement(measurementText(measured), "upper"), measured);
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});
