// Flows and other spacetimes: one observation against the reference scripts, and a fit against its rows.
import { fit, frequencies, solve } from "precess";
import { findPython } from "../../scripts/find.js";
import { referenceOf, solveCase } from "../support/beyondKerr.js";
import { dice, GRO, inProject, leastTime, median, output } from "../support/common.js";
import { metricText } from "../support/metrics.js";

const FITS = {
  "a flow": [{ precession: "flow" }, { mass: 8, spin: 0.4 }],
  "johannsen-13": [{ spacetime: "johannsen-13" }, { mass: 8, spin: 0.4, deformation: 1 }],
  "a star": [{ spacetime: "hartle-thorne" }, { mass: 1.8, spin: 0.2, deformation: 0.1 }],
};

async function tableOf(source, options, rows) {
  const random = dice(1);
  const observations = [];
  while (observations.length < rows) {
    const qpos = await frequencies({ ...source, radius: random.uniform(6.5, 11) }, options);
    const measured = ["typeC", "lower", "upper"].map((qpo) => {
      const error = 0.01 * qpos[qpo];
      return [qpo, { value: qpos[qpo] + error * random.normal(), plus: error, minus: error }];
    });
    observations.push(Object.fromEntries(measured));
  }
  return { observations };
}

async function typedMetrics(report) {
  const timeOf = (options) =>
    leastTime(() => solve({ ...GRO, mass: "5.4 ± 0.3" }, { ...options, workers: 0 }));
  const builtIn = await timeOf({ spacetime: "johannsen-13" });
  const times = [];
  for (const name of ["tidal-charge", "bardeen", "hayward", "kerr-sen", "simpson-visser"])
    times.push(await timeOf({ metric: metricText(name) }));
  const slowest = Math.max(...times);
  report(
    "the slowest of five typed metrics ÷ johannsen-13",
    slowest / builtIn,
    `${slowest.toFixed(0)} against ${builtIn.toFixed(0)} ms`,
    { most: 3 },
  );
}

export async function beyondKerr(report) {
  await typedMetrics(report);
  for (const name of ["flow", "spacetimes"]) {
    const script = inProject("tests/bench/reference_baseline.py");
    const theirs = JSON.parse(output(findPython("sympy, scipy"), [script, name]));
    const ours = [];
    for (const one of referenceOf(name).inverse) ours.push(await leastTime(() => solveCase(one)));
    const ratios = ours.map((time, index) => (1000 * theirs[index]) / time);
    report(
      `${name}.py's time ÷ ours, in the worst of its cases`,
      Math.min(...ratios),
      `median ${median(ratios).toFixed(0)}; ours takes ${median(ours).toFixed(0)} ms`,
      { least: 10 },
    );
  }
  for (const [name, [options, source]] of Object.entries(FITS)) {
    const times = [];
    for (const rows of [100, 1000]) {
      const table = await tableOf(source, options, rows);
      times.push(await leastTime(() => fit(table, { ...options, workers: 0 })));
    }
    report(
      `a fit of 1,000 rows ÷ 100, ${name}`,
      times[1] / times[0],
      `${times[1].toFixed(0)} against ${times[0].toFixed(0)} ms`,
      { most: 10 },
    );
  }
}
