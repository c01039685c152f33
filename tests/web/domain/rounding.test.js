import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "precess";
import {
  asGiven,
  labelled,
  readMeasurement,
  roundDown,
  roundQuoted,
  roundUp,
  textOf,
  wordedOf,
} from "../../../build/internals.js";
import { GRO } from "../../support/common.js";

const rounded = (value, plus, minus = plus) => textOf(roundQuoted({ value, plus, minus }));

test("errors are rounded by the Particle Data Group's rule", () => {
  assert.equal(rounded(0.82712, 0.119), "0.83 ± 0.12");
  assert.equal(rounded(0.82712, 0.354), "0.83 ± 0.35");
  assert.equal(rounded(0.82712, 0.355), "0.8 ± 0.4");
  assert.equal(rounded(0.82712, 0.949), "0.8 ± 0.9");
  assert.equal(rounded(0.82712, 0.095), "0.83 ± 0.10");
  assert.equal(rounded(0.82712, 0.09996), "0.83 ± 0.10");
  assert.equal(rounded(1234.5, 47), "1230 ± 50");
  assert.equal(rounded(-0.41396, 0.0052), "−0.414 ± 0.005");
  assert.equal(rounded(-0.001, 0.5), "0.0 ± 0.5");
  assert.equal(rounded(5.523, 0.221, 0.186), "5.52 +0.22/−0.19");
  assert.equal(rounded(6.53e9, 7.1e8), "(6.5 ± 0.7) × 10⁹");
  assert.equal(rounded(2.713e-4, 1.2e-6), "(2.713 ± 0.012) × 10⁻⁴");
  assert.equal(rounded(5.30041234, 0), "5.3004");
  assert.equal(textOf(asGiven({ value: 9.1, plus: 0.61, minus: 0.61 })), "9.10 ± 0.61");
});

test("an input is echoed with no false digits", () => {
  const echo = (text) => textOf(asGiven(readMeasurement(text, "typeC")));
  assert.equal(echo("92.2 ± 20 d"), "(1.26 +0.35/−0.22) × 10⁻⁷");
  assert.equal(echo("440.9043 ± 2"), "440.9043 ± 2");
  assert.equal(echo("298 ± 2%"), "298.00 ± 5.96");
});

test("a median that stands in for a value is labelled", async () => {
  const result = await solve(GRO, { samples: 1000 });
  const median = { value: 5.3, low: 5.1, high: 5.5, isMedian: true };
  Object.assign(result.summary[0].quantities.mass, median);
  assert.equal(
    labelled(wordedOf(result, result.summary[0], "mass")),
    "5.30 ± 0.20 (median of the draws)",
  );
});

test("limits are rounded outwards, and point the right way", async () => {
  assert.deepEqual(
    [roundUp(9.5401, 3), roundDown(5.3999, 3), roundDown(-0.5321, 3), roundUp(1.1, 3)],
    ["9.55", "5.39", "−0.533", "1.10"],
  );
  const result = await solve({ typeC: 13.08, lower: 183, maxTypeC: 18.04 });
  assert.deepEqual(
    ["mass", "spin", "radius", "upper"].map(
      (name) => wordedOf(result, result.summary[0], name).text,
    ),
    ["≤ 9.55", "0.3345 to 0.3465", "≥ 5.39", "≥ 263"],
  );
});
