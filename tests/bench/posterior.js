// A posterior against an emcee script, against its rows, and against sources drawn from its prior.
import { posterior } from "precess";
import { findPython } from "../../scripts/find.js";
import { GRO, inProject, leastTime, output } from "../support/common.js";
import { calibration, longTable, PRIOR_REGIMES, posteriorCase } from "../support/posterior.js";
import { peakMemory } from "./memory.js";

export async function posteriors(report) {
  for (const [start, what] of [
    ["A tidal charge", "one source"],
    ["Bardeen", "three sources"],
  ]) {
    const { name, input, options } = posteriorCase(start);
    const script = inProject("tests/bench/emcee_baseline.py");
    const { seconds } = JSON.parse(output(findPython("emcee, sympy, scipy"), [script, name]));
    const ours = await leastTime(() => posterior(input, options));
    report(
      `emcee's time ÷ a posterior's, for ${what}`,
      (1000 * seconds) / ours,
      `${seconds.toFixed(1)} s against ${ours.toFixed(0)} ms`,
      { least: 10 },
    );
  }
  const times = [];
  for (const rows of [30, 300]) {
    const table = await longTable(rows);
    times.push(await leastTime(() => posterior(table, { direction: "prograde" })));
  }
  report(
    "a posterior of 300 rows ÷ 30",
    times[1] / times[0],
    `${times[1].toFixed(0)} against ${times[0].toFixed(0)} ms`,
    { most: 10 },
  );
  const [short, long] = [1e6, 1e7].map((samples) =>
    peakMemory(`await precess.posterior(${JSON.stringify(GRO)}, { samples: ${samples} });`),
  );
  report(
    "peak memory of a posterior of 1e7 samples ÷ 1e6",
    long / short,
    `${long.toFixed(0)} against ${short.toFixed(0)} MB`,
    { most: 1.1 },
  );
}

/** Prints the table of docs/posterior.md. */
export async function calibrations() {
  console.log("| Simulation | Held by 68% | Held by 95% |\n|---|---|---|");
  for (const [name, regime] of Object.entries(PRIOR_REGIMES)) {
    const shares = Object.values(await calibration(regime, Number(process.env.TRIALS ?? 400)));
    const span = (level) =>
      [Math.min, Math.max].map((pick) =>
        (100 * pick(...shares.map((one) => one[level]))).toFixed(0),
      );
    console.log(`| ${name} | ${span(68).join(" to ")}% | ${span(95).join(" to ")}% |`);
  }
}
