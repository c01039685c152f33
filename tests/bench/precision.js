// The time to hold the 5th and 95th percentiles to 0.002σ, against NumPy's random draws.
import { solve } from "precess";
import { findPython } from "../../scripts/find.js";
import { GRO, inProject, median, output, XTE } from "../support/common.js";

const WANTED = 0.002;
/** Random draws hold those percentiles to 2.11σ/√N. */
const RANDOM_DRAWS = 1.1e6;
const CASES = { triplet: GRO, pair_and_mass: { ...XTE, mass: "9.10 ± 0.61" } };

const run = (input, samples, seed) =>
  solve(input, { samples, seed, workers: 1, direction: "prograde", plots: true });
const baseline = (script, count) =>
  JSON.parse(
    output(findPython("scipy"), ["-B", inProject(`tests/bench/${script}`), String(count)]),
  );

/** The least power of two at which the worst percentile's rms error, over 30 seeds, is within what is wanted. */
async function samplesNeeded(input) {
  const [truth] = (await run(input, 2 ** 24, 0)).solutions;
  for (let samples = 2 ** 12; ; samples *= 2) {
    const solutions = [];
    for (let seed = 1; seed <= 30; seed++)
      solutions.push((await run(input, samples, seed)).solutions[0]);
    const errors = ["mass", "spin", "radius"].flatMap((name) =>
      ["p5", "p95"].map(
        (end) =>
          Math.hypot(...solutions.map((one) => one[name][end] - truth[name][end])) /
          Math.sqrt(solutions.length) /
          truth[name].sd,
      ),
    );
    if (Math.max(...errors) <= WANTED) return samples;
  }
}

async function bestTime(input, samples) {
  const times = [];
  while (times.length < 20) {
    const start = performance.now();
    await run(input, samples, times.length);
    times.push(performance.now() - start);
  }
  return Math.min(...times);
}

export async function precision(report) {
  for (const [name, input] of Object.entries(CASES)) {
    const samples = await samplesNeeded(input);
    const rounds = [];
    while (rounds.length < 5) {
      const numpy = RANDOM_DRAWS / 1000 / baseline("numpy_baseline.py", 1e6)[name];
      rounds.push({
        numpy,
        ours: await bestTime(input, samples),
        fixed: await bestTime(input, 512),
      });
    }
    const [numpy, ours, fixed] = ["numpy", "ours", "fixed"].map((key) =>
      median(rounds.map((round) => round[key])),
    );
    const label = name === "triplet" ? name : "pair+mass";
    report(
      `NumPy's time to 0.002σ ÷ ours, ${label}`,
      median(rounds.map((round) => round.numpy / round.ours)),
      `${numpy.toFixed(0)} against ${ours.toFixed(1)} ms for ${samples} points`,
      { least: 30 },
    );
    const sobol = baseline("numpy_sobol.py", samples)[name];
    report(`the same with SciPy's Sobol points, ${label}`, sobol / ours, `${sobol.toFixed(1)} ms`);
    report(`fixed cost of a run, ${label} (ms)`, fixed, "512 points");
  }
}
