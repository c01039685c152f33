import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { frequencies, PrecessError } from "precess";
import { METRIC_EXAMPLES } from "../../../build/internals.js";
import { near } from "../../support/common.js";

const ORBIT = { mass: 10, spin: 0.3, radius: 9 };
const under = (metric) => frequencies(ORBIT, { metric });

/** A formula's value, read back from the orbital frequency that it scales. */
async function worth(formula) {
  const upperOf = async (rate) =>
    (
      await frequencies(
        { mass: 1, radius: 9 },
        { metric: `Omega_phi = ${rate}; Omega_r2 = 1; Omega_theta2 = 1` },
      )
    ).upper;
  return (await upperOf(`100 + (${formula})`)) / (await upperOf(1)) - 100;
}

test("operations bind as in mathematics", async () => {
  for (const [formula, value] of Object.entries({
    "-r^2": -81,
    "2^3^0.5": 2 ** Math.sqrt(3),
    "r**-1": 1 / 9,
    "12/2/3": 2,
    "1 - 2 - 3": -4,
    "2*-3": -6,
    "-2^-2": -0.25,
    "r² − 2·r⁻¹": 81 - 2 / 9,
    "1.5e-1 + .5 + 2.": 2.65,
    "(-2)^3": -8,
    "sin(θ)*M*π": Math.PI,
    "ln(exp(2)) + log(1)": 2,
    "erf(0.5)": 0.5204998778130465,
    "abs(-r) + atan(1)": 9 + Math.PI / 4,
  }))
    near(await worth(formula), value, 1e-10, formula);
});

test("a text is read the same however it was saved", async () => {
  const expected = await under("x = 0.1\nf = 1 - 2/r + x/r^2");
  for (const text of [
    "\ufeffx=0.1\r\n\r\nf=1-2/r+x/r^2\r\n",
    "M = 1\rx = 0.1; # a; b\r\tf = 1\u00a0- 2*M/r + x/r**2;",
  ])
    assert.deepEqual(await under(text), expected);
});

test("a mistake names its line and column, and suggests its mend", async () => {
  for (const [text, message] of [
    ["# f\nf = 1 - 2M/r", /Line 2, column 10: .*Write 2\*M\/r/],
    ["f = 1 - Sin[x]", /Line 1, column 9: .*Write sin\(x\)/],
    ["f = sin^2(theta)", /Write sin\(theta\)\^2/],
    ["0 < beta < 1\nf = 1 - 2/r + btea", /Line 2, column 15: .*Did you mean beta\?/],
    ["f = 1 - 2/Mr", /Did you mean M\*r/],
    ["f = 1 - 2/r + Q", /give its range first/],
    ["f = 1 - m\nm = 2/r", /defined on line 2/],
    ["f = (1 - 2/r", /column 5: This bracket is never closed/],
    ["f = 1 - 2/r)", /column 12: This bracket was never opened/],
    ["f = 1 -", /column 8: The formula stops short/],
    ["f(r) = 1 - 2/r", /Leave out \(r\)/],
    ["f = 1 - \\frac{2}{r}", /not LaTeX/],
    ["f = besselj(r)", /is not a function/],
    ["g > 0", /from low to high/],
    ["0 < g\nf = 1", /both ends/],
    ["0 < mass < 1", /already names/],
    ["0 < constructor < 1", /already names/],
    ["r = 2", /r is the radius/],
    ["f = 1; f = 2", /defined already/],
    ["0<b<1;0<c<1;0<d<1;0<g<1", /at most three/],
    ["0 < b < r; f = 1", /ends of a range/],
    ["g_tt = -1; g_rr = 1", /also define g_phiphi and g_thetatheta/],
    ["g_tt = -1; g_rr = 1; g_phiphi = 1; g_thetatheta = 1; g_tp = a", /Did you mean g_tphi/],
    ["f = cos(theta)", /cannot depend on theta/],
    ["", /must define f/],
  ])
    await assert.rejects(under(text), { name: "PrecessError", field: "metric", message }, text);
});

test("a text beyond the limits is refused", async () => {
  for (const [text, message] of [
    [`f = ${"(".repeat(4000)}1${")".repeat(4000)}`, /50 deep/],
    [`f = ${"-".repeat(9000)}1`, /50 deep/],
    [`f = 1${"+r".repeat(2000)}`, /1,000 operations/],
    ["#".repeat(1e7), /10,000 characters/],
  ])
    await assert.rejects(under(text), message);
  // Each line doubles the formula, which as a tree would never end.
  const doubling = Array.from({ length: 300 }, (_, at) => `x${at + 1} = (x${at} + x${at})/2`);
  near(
    (await under(["x0 = 2/r", ...doubling, "f = 1 - x300"].join("\n"))).isco,
    (await frequencies(ORBIT)).isco,
    1e-9,
  );
});

test("any text gives a result or a PrecessError", async () => {
  const pieces = fc.constantFrom(
    ..."r a theta g f 0 1 2 0.5 1e308 + - * / ^ ( ) < = ; # sqrt( exp( log( tan( abs( ² __proto__".split(
      " ",
    ),
    "\n",
  );
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("r", "a", "0", "1", "-2", "0.5", "1e300"),
      fc
        .tuple(tie("formula"), fc.constantFrom(..."+-*/^"), tie("formula"))
        .map((parts) => `(${parts.join("")})`),
      fc
        .tuple(fc.constantFrom("sqrt", "exp", "log", "tan", "abs", "cosh"), tie("formula"))
        .map(([name, inside]) => `${name}(${inside})`),
    ),
  }));
  const damaged = fc
    .tuple(fc.constantFrom(...METRIC_EXAMPLES), fc.nat(400), fc.nat(5), pieces)
    .map(([{ text }, at, lost, piece]) => text.slice(0, at) + piece + text.slice(at + lost));
  const texts = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(pieces, { maxLength: 14 }).map((all) => `f = ${all.join(" ")}`),
    damaged,
    formula.map((added) => `f = 1 - 2/r + ${added}/r^3`),
  );
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      const found = await under(text).catch((error) => error);
      return (
        found instanceof PrecessError ||
        ["typeC", "lower", "upper", "isco", "horizon"].every((name) => Number.isFinite(found[name]))
      );
    }),
    { numRuns: 3000, seed: 1 },
  );
});
