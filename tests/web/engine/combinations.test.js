// Any inputs, under any kind of model, give a refusal or a result that can be given out in full.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  compare,
  fit,
  frequencies,
  PrecessError,
  plotsOf,
  radius,
  solve,
  toCsv,
  toEcsv,
  toLatex,
  toPdf,
  toSvg,
  toText,
} from "precess";
import { asStated, citation, MODELS } from "../../../build/internals.js";
import { dice } from "../../support/common.js";

const TRIALS = Number(process.env.TRIALS ?? 8);
const QPOS = ["typeC", "lower", "upper"];
const KINDS = [
  {},
  { precession: "flow" },
  { precession: "flow", innerEdge: "bending-wave" },
  ...["kerr-newman", "johannsen-13", "johannsen-22", "hartle-thorne"].map((spacetime) => ({
    spacetime,
  })),
];
const MASSES = [2, 400, 3e6];
const CHANCES = { typeC: 0.7, lower: 0.7, upper: 0.7, mass: 0.5, spin: 0.3, maxTypeC: 0.3 };

async function inputOf({ uniform, normal }, options, scale, isTable) {
  const isStar = options.spacetime === "hartle-thorne";
  const spin = uniform(-0.4, isStar ? 0.4 : 0.8);
  const deformation =
    options.spacetime && (isStar ? spin ** 2 * uniform(1, 9) : uniform(-0.5, 0.3));
  const source = { mass: scale * uniform(0.7, 1.3), spin, deformation };
  const { isco, innerRadius = isco } = await frequencies({ ...source, radius: 99 }, options);
  const error = 10 ** uniform(-2.5, -1);
  const chances = {
    ...CHANCES,
    deformation: options.spacetime ? 0.4 : 0,
    spinFrequency: isStar ? 0.3 : 0,
  };
  async function observe(names) {
    const qpos = await frequencies({ ...source, radius: innerRadius * uniform(1.01, 2) }, options);
    const truth = { ...qpos, ...source, maxTypeC: 1.3 * qpos.typeC, spinFrequency: 600 / scale };
    const measure = (name) => {
      const size = ["spin", "deformation"].includes(name) ? 0.03 : error * truth[name];
      // Some inputs are exact, and some are far off.
      const value = (truth[name] + size * normal()) * (uniform(0, 1) < 0.1 ? uniform(0.3, 3) : 1);
      return !isTable && uniform(0, 1) < 0.1 ? value : { value, plus: size, minus: size };
    };
    return Object.fromEntries(
      names.filter((name) => uniform(0, 1) < chances[name]).map((name) => [name, measure(name)]),
    );
  }
  if (!isTable) return observe(Object.keys(chances));
  const observations = [await observe(QPOS), await observe(QPOS), await observe(QPOS)];
  return {
    ...(await observe(Object.keys(chances).slice(QPOS.length))),
    observations: observations.filter((row) => Object.keys(row).length > 0),
  };
}

const ENDS = {
  value: ["value", "low", "high"],
  given: ["value", "low", "high"],
  "lower-limit": ["low"],
  "upper-limit": ["high"],
  unconstrained: [],
};

function checkSummary(result) {
  const { summary, answers, leading } = asStated(result);
  assert.equal(result.summary, summary);
  assert.equal(summary.length, answers.length);
  assert.equal(summary[0]?.answer ?? leading, leading);
  for (const statement of summary.flatMap(({ quantities }) => Object.values(quantities))) {
    const { kind, low = -Infinity, high = Infinity, value = low, highSetBy } = statement;
    const numbers = ["value", "low", "high"].filter((key) => Number.isFinite(statement[key]));
    const isOpen = highSetBy === "open" && !("high" in statement);
    assert.deepEqual(numbers, ENDS[kind] ?? (isOpen ? ["low"] : ["low", "high"]), kind);
    const rounding = 1e-9 * Math.abs(value);
    assert.ok(low <= value + rounding || value === low, JSON.stringify(statement));
    assert.ok(value <= high + rounding || value === -Infinity, JSON.stringify(statement));
  }
}

function checkExports(result) {
  const options = { verbose: true, onWarning: assert.fail };
  const plots = plotsOf(result);
  const texts = [
    ...[toText, toLatex, toCsv, toEcsv].map((write) => write(result, options)),
    ...plots.map((plot) => toSvg(result, { plot })),
    ...(Array.isArray(result) ? [] : [citation([asStated(result)]).methods]),
  ];
  for (const text of texts) assert.doesNotMatch(text, /\b(NaN|undefined|Infinity|null)\b/);
  if (plots.length > 0) assert.ok(toPdf(result, options).length > 1000);
  assert.equal(toText(JSON.parse(JSON.stringify(result)), options), texts[0]);
}

async function checkRun(run, input, options) {
  try {
    const result = await run(input, { ...options, samples: 600, plots: true });
    for (const one of run === compare ? result.map((each) => each.result) : [result])
      checkSummary(one);
    checkExports(result);
    return 1;
  } catch (error) {
    if (error instanceof PrecessError && error.field !== "result" && error.field !== "plot")
      return 0;
    throw new Error(`${run.name}(${JSON.stringify(input)}, ${JSON.stringify(options)})`, {
      cause: error,
    });
  }
}

for (const [index, kind] of KINDS.entries()) {
  test(`any subset of the inputs is refused or given out, under ${Object.values(kind).join(", ") || "Kerr"}`, async () => {
    const random = dice(7919 * (index + 1));
    let results = 0;
    for (let trial = 0; trial < TRIALS * MASSES.length; trial++) {
      // A comparison is eleven runs, so it is rare.
      const run = trial % 24 === index ? compare : [solve, solve, fit, solve, radius][trial % 5];
      const model =
        random.uniform(0, 1) < 0.5 ? "rp" : MODELS[Math.floor(random.uniform(0, MODELS.length))];
      const input = await inputOf(
        random,
        { ...kind, model },
        MASSES[trial % MASSES.length],
        run === fit,
      );
      results += await checkRun(run, input, run === compare ? kind : { ...kind, model });
    }
    assert.ok(results >= 0.6 * TRIALS, `only ${results} results`);
  });
}

test("a limit on slow QPOs is given out, alone and in a comparison", async () => {
  assert.ok(await checkRun(solve, { upper: "0.27 ± 0.01 mHz", maxTypeC: "0.02 ± 0.001 mHz" }, {}));
  assert.ok(
    await checkRun(compare, { typeC: "17.3 ± 0.1", upper: "441 ± 2" }, { precession: "flow" }),
  );
});
