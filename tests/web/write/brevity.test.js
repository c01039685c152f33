// The default text is the answer and its caveats, in few and ordinary words.
import assert from "node:assert/strict";
import { test } from "node:test";
import { compare, fit, radius, solve, toText } from "precess";
import { PRESETS } from "../../../build/internals.js";
import { cases, GRO } from "../../support/common.js";

const QUICK = { samples: 5000 };
const WITH_MASS = { ...GRO, mass: "5.4 ± 0.3" };
const wordsIn = (result) => toText(result).trim().split(/\s+/).length;

test("the text keeps within its budget of words", async () => {
  assert.ok(wordsIn(await solve(WITH_MASS, QUICK)) <= 90);
  assert.ok(wordsIn(await fit(cases.fits[0].input, QUICK)) <= 130);
  assert.ok(wordsIn(await compare(WITH_MASS, QUICK)) <= 250);
  for (const { id, fields } of PRESETS) assert.ok(wordsIn(await solve(fields, QUICK)) <= 130, id);
});

test("no preset uses a private word, or states what says nothing", async () => {
  for (const { id, fields } of PRESETS)
    assert.doesNotMatch(
      toText(await solve(fields, QUICK), { verbose: true }),
      /strain|boundary|central value|\|a\||works\)|\ba upper|at least (−1|0)\s/i,
      id,
    );
});

test("a solution that is ruled out is named, and given in full only when asked for", async () => {
  const result = await solve(WITH_MASS, QUICK);
  assert.match(toText(result), /rules out a counter-rotating orbit \(7\.1σ\)/);
  assert.doesNotMatch(toText(result), /−0\.414|ISCO/);
  assert.match(toText(result, { verbose: true }), /ISCO.*−0\.414/s);
});

test("a limit is set beside the figure that the paper quotes", async () => {
  const { fields } = PRESETS.find(({ id }) => id === "h1743-322");
  assert.match(
    toText(await solve(fields, QUICK)),
    /at least 8\.71 M☉.*95%.*Ignoring the errors, as Ingram & Motta do.*at least 9\.28 M☉/s,
  );
});

test("errors that were given at 90% are said to be so", async () => {
  const options = { ...QUICK, errorLevel: 90 };
  const results = [
    await solve(GRO, options),
    await fit(cases.fits[0].input, options),
    await compare(WITH_MASS, options),
  ];
  for (const result of results) assert.match(toText(result), /read as 90% errors/);
});

test("an open end is said to be not constrained", async () => {
  const input = { upper: "1.67 ± 0.04 mHz", mass: "(1.38 ± 1.5)e6", spin: 0 };
  const text = toText(await radius(input, { ...QUICK, redshift: 0.019 }));
  assert.match(text, /upper end of the radius is not constrained/);
});
