import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  compare,
  fit,
  frequencies,
  plotsOf,
  radius,
  solve,
  toCsv,
  toLatex,
  toPdf,
  toText,
} from "precess";
import { citation, METRIC_EXAMPLES, readSaved } from "../../../build/internals.js";
import { cases, compileLatex, GRO, inProject, near, output } from "../../support/common.js";
import { metricFile, metricText } from "../../support/metrics.js";

const REFERENCE = JSON.parse(readFileSync(inProject("tests/reference/metrics.json"), "utf8"));
const WEIGHED = { ...GRO, mass: "5.4 ± 0.3" };
const PAIR = { ...WEIGHED, typeC: undefined };
const TIDAL = { metric: metricText("tidal-charge") };
const codesOf = ({ warnings = [] }) => warnings.map(({ code }) => code);

function assertSame(ours, theirs, names) {
  for (const [own, other = own] of names) {
    const [one, two] = [ours.summary[0].quantities[own], theirs.summary[0].quantities[other]];
    assert.equal(one.kind, two.kind, own);
    for (const end of ["low", "high"]) near(one[end], two[end], 0.02 * (two.high - two.low), own);
  }
}

for (const [file, orbits] of Object.entries(REFERENCE))
  test(`${file} gives the reference's frequencies and ISCOs`, async () => {
    for (const { mass, spin, parameters, radius, ...expected } of orbits) {
      const metric = metricText(file.replace(".metric", ""));
      const found = await frequencies({ mass, spin, parameters, radius }, { metric });
      for (const [name, value] of Object.entries(expected))
        near(found[name], value, 1e-7 * value, name);
    }
  });

test("the examples have the horizons and ISCOs that their papers give", async () => {
  const sizes = (label, parameters, spin = 0) =>
    frequencies(
      { mass: 1, spin, radius: 20, parameters },
      {
        metric: METRIC_EXAMPLES.find((one) => one.label === label).text.replace("< 0.7\n", "< 1\n"),
      },
    );
  // Both regular black holes lose their horizon at 4/√27.
  for (const [label, name] of [
    ["Bardeen", "g"],
    ["Hayward", "l"],
  ]) {
    assert.ok((await sizes(label, { [name]: 0.7697 })).horizon > 1);
    assert.deepEqual(codesOf(await sizes(label, { [name]: 0.7699 })), ["no-horizon"]);
  }
  near((await sizes("Kerr–Sen", { b: 0.3 }, 0.4)).horizon, 0.7 + Math.sqrt(0.49 - 0.16), 1e-9);
  near((await sizes("Simpson–Visser", { l: 1.5 })).isco, Math.sqrt(36 - 1.5 ** 2), 1e-9);
  near((await sizes("Kerr–Newman", { beta: 0.5 }, 0.5)).horizon, 1.5, 1e-9);
});

test("typed Kerr and Kerr–Newman give the built-in results", async () => {
  const headline = [["mass"], ["spin"], ["radius"]];
  for (const model of ["rp", "er1", "td"])
    assertSame(
      await solve(GRO, { model, metric: "f = 1 - 2/r" }),
      await solve(GRO, { model, ranges: { mass: [0.1, 100] } }),
      headline,
    );
  const [typed, builtIn] = [
    await solve(WEIGHED, TIDAL),
    await solve(WEIGHED, { spacetime: "kerr-newman" }),
  ];
  assertSame(typed, builtIn, [...headline, ["beta", "deformation"]]);
  near(typed.kerrTest.tension, builtIn.kerrTest.tension, 1e-3);
  const lone = { typeC: "5 ± 0.1", mass: "10 ± 1", spin: "0.5 ± 0.1" };
  assertSame(
    await radius({ ...lone, parameters: { beta: "0.1 ± 0.05" } }, TIDAL),
    await radius({ ...lone, deformation: "0.1 ± 0.05" }, { spacetime: "kerr-newman" }),
    [["radius"]],
  );
});

test("a fit recovers three parameters, under their own names", async () => {
  const metric = "-1 < α < 1; -2 < b_2 < 2; -3 < c < 3\nf = 1 - 2/r + α/r^2 + b_2/r^3 + c/r^4";
  const truth = { α: 0.3, b_2: -0.5, c: 1 };
  const observations = [];
  for (const radius of [5.5, 6, 7, 9, 12, 20]) {
    const qpos = await frequencies({ mass: 8, spin: 0.4, radius, parameters: truth }, { metric });
    observations.push(
      Object.fromEntries(["typeC", "lower", "upper"].map((qpo) => [qpo, `${qpos[qpo]} ± 0.0001%`])),
    );
  }
  const result = await fit({ observations }, { metric, direction: "prograde" });
  for (const [name, value] of Object.entries(truth)) {
    const { low, high } = result.summary[0].quantities[name];
    assert.ok(low < value && value < high && high - low < 1, name);
    assert.ok(toCsv(result).includes(`,${name}_stated,`));
  }
  assert.equal(result.kerrTest.verdict, "ruled-out");
  assert.doesNotMatch(JSON.stringify(result), /"deformation\d?":|deformation\d/);
});

test("Kerr is found in any coordinates, and beside a parameter that need not vanish", async () => {
  const hairy = await solve({ ...WEIGHED, parameters: { L: 1 } }, { metric: metricText("hairy") });
  assert.equal(hairy.kerrTest.verdict, "agrees");
  const isotropic = `-9 < k < 9; h = 1/(2*r); A = (1 + h)^4
    g_tt = -((1 - h)/(1 + h))^2 + k/r^3; g_rr = A; g_θθ = A*r²; g_φφ = g_θθ*sin(θ)²`;
  assert.match((await solve(PAIR, { metric: isotropic })).kerrTest.message, /Schwarzschild/);
  near(
    (await frequencies({ mass: 1, radius: 9, parameters: { k: 0 } }, { metric: isotropic }))
      .horizon,
    0.5,
    1e-6,
  );
  const other = await solve(WEIGHED, { metric: "0 < k < 1; f = 1 - 2/r + (k + 0.1)/r^2" });
  assert.ok(!other.kerrTest && codesOf(other).includes("not-kerr"));
});

test("a metric with no spin is compared with Schwarzschild, and has no type-C", async () => {
  const options = { metric: metricText("static-dilaton") };
  const result = await solve(PAIR, options);
  const schwarzschild = await solve({ ...PAIR, spin: 0 }, { direction: "prograde" });
  near(result.kerrTest.tension, Math.sqrt(schwarzschild.likelihood.prograde.chiSquare), 1e-3);
  assert.match(toText(result), /conflict with Schwarzschild.*compared with Schwarzschild/s);
  assert.ok(!result.summary[0].quantities.typeC && !result.kerrTest.spin);
  await assert.rejects(solve(WEIGHED, options), { field: "typeC" });
  await assert.rejects(solve({ ...PAIR, spin: 0.2 }, options), { field: "spin" });
  const joint = await fit(
    { observations: [PAIR, { lower: "200 ± 4", upper: "350 ± 2" }] },
    options,
  );
  assert.deepEqual(
    [joint.solutions[0].dof, joint.solutions[0].checks.map(({ field }) => field)],
    [1, ["mass"]],
  );
});

test("a metric that is not flat far away is said to be so, and its unstable orbits are refused", async () => {
  const options = { metric: "f = 1 - 2/r - 1e-6*r^2" };
  assert.ok(codesOf(await solve(GRO, options)).includes("not-flat"));
  await assert.rejects(
    frequencies({ mass: 10, spin: 0, radius: 90 }, options),
    /no stable orbit at 90/,
  );
});

test("a result with no horizon is said to have none", async () => {
  assert.ok(!codesOf(await solve(WEIGHED, TIDAL)).includes("no-horizon"));
  const naked = await solve(
    { ...GRO, parameters: { q: 1.1 } },
    { metric: "0 < q < 1.2; f = 1 - 2/r + q/r^2" },
  );
  assert.match(toText(naked), /no horizon/);
});

test("a metric that gives no QPOs is refused, with the reason", async () => {
  const nut = `0 < n < 1; S = r^2 + n^2; f = (r^2 - 2*r - n^2)/S; w = 2*n*cos(theta)
    g_tt = -f; g_tphi = -f*w; g_phiphi = S*sin(theta)^2 - f*w^2; g_rr = 1/f; g_thetatheta = S`;
  for (const [metric, message] of [
    [nut, /no circular orbits in the equator, because its first derivative/],
    ["f = 1 + 2/r", /nothing pulls inwards/],
    ["f = 1 - 1/r^2", /None of its circular orbits is stable/],
    ["f = 1 - 2/r + sqrt(-r)", /no number/],
    ["1 < g < 0; f = 1 - 2/r + g", /Line 1, column 5: The low end/],
  ])
    await assert.rejects(solve(PAIR, { metric }), { field: "metric", message });
});

test("parameters and options that do not suit the metric are refused", async () => {
  for (const [input, options, field, message] of [
    [{ parameters: { btea: 0 } }, {}, "parameters", /Did you mean beta/],
    [{ parameters: { beta: 1 } }, {}, "beta", /from −2 to 0.9/],
    [{ parameters: { beta: "x" } }, {}, "beta", /not a number/],
    [{ deformation: 0.1 }, {}, "deformation", /its own parameters/],
    [{}, { spacetime: "johannsen-13" }, "spacetime", /only one/],
    [{}, { precession: "flow" }, "precession", /only in the Kerr metric/],
  ])
    await assert.rejects(solve({ ...WEIGHED, ...input }, { ...TIDAL, ...options }), {
      field,
      message,
    });
  await assert.rejects(frequencies({ mass: 5, spin: 0, radius: 9 }, TIDAL), { field: "beta" });
});

test("every model is compared under a typed metric", async () => {
  const all = await compare(WEIGHED, { metric: metricText("frequencies") });
  assert.equal(all.length, 11);
  near(all[0].chiSquare, 0, 1e-6);
  assert.ok(all.some(({ verdict }) => verdict === "ruled-out"));
  assert.match(toLatex(all), /\\Omega/);
});

test("the exports state the metric, and a saved result opens with it", async () => {
  const metric =
    "# 100% {odd} & \\ text\n-2 < β_1 < 0.9; 0.5 < Lambda2 < 2\nж = abs(1e-3)*0\nf = 1 - 2/r + β_1*exp(-r/Lambda2) - -ж²";
  const result = await solve(
    { ...WEIGHED, parameters: { Lambda2: "1 ± 0.1" } },
    { metric, plots: true, direction: "prograde" },
  );
  const [latex, { methods, bibtex }] = [toLatex(result), citation([result])];
  for (const text of [latex, methods])
    assert.match(
      text,
      /f = 1 - \\frac\{2\}\{r\}.*Newman--Janis|Newman--Janis.*f = 1 - \\frac\{2\}\{r\}/s,
    );
  assert.match(bibtex, /AzregAinou2014/);
  compileLatex(`${latex}${methods}`);
  for (const plot of plotsOf(result)) assert.ok(toPdf(result, { plot }).length > 1000, plot);
  const { work } = readSaved(JSON.stringify(result));
  assert.deepEqual([work.metric, work.parameters], [metric, "Lambda2=1 ± 0.1"]);
  assert.deepEqual(
    (await solve(result.input, { ...result.options, plots: true })).summary,
    result.summary,
  );
});

test("the command takes a file and its parameters", () => {
  const table = [
    "typeC,lower,upper",
    ...cases.fits[0].input.observations.map((row) =>
      ["typeC", "lower", "upper"].map((qpo) =>
        row[qpo] ? `${row[qpo].value}+-${row[qpo].plus}` : "",
      ),
    ),
  ].join("\n");
  const flags = [
    "--metric",
    metricFile("hairy"),
    "--parameter",
    "alpha=0.1+-0.05",
    "--parameter",
    "L=1",
    "--json",
  ];
  const { summary } = JSON.parse(
    output(process.execPath, [inProject("dist/cli.js"), "fit", "-", ...flags], { input: table }),
  );
  near(summary[0].quantities.alpha.value, 0.1, 0.01);
  assert.equal(summary[0].quantities.L.kind, "given");
});
