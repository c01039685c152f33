// Samples a second. In each round the contenders take turns, each keeping the best of three runs as
// the NumPy script does. A result is the median of the rounds' ratios.
import { fit, solve } from "precess";
import { findPython } from "../../scripts/find.js";
import { dice, GRO, inProject, leastTime, median, output, XTE } from "../support/common.js";
import { observe } from "../support/synthetic.js";

const ROUNDS = 7;
const SAMPLES = 5e6;

const J1655 = { typeC: "18.3 ± 0.1", upper: "451 +6/-5" };
const H1743 = { lower: "165 +9/-5", upper: "240 ± 3" };

const OTHER_PAIRS = {
  "pair+mass, type-C + upper": { ...J1655, mass: "5.4 ± 0.3" },
  "pair+mass, lower + upper": { ...H1743, mass: "11 ± 1.5" },
};

const OTHER_METHODS = {
  "pair+spin, type-C + lower (two solutions)": { ...XTE, spin: "0.34 ± 0.007" },
  "pair+spin, type-C + upper": { ...J1655, spin: "0.29 ± 0.01" },
  "pair+spin, lower + upper": { ...H1743, spin: "0.3 ± 0.05" },
  "limits, type-C + lower": { ...XTE, maxTypeC: "18.04 ± 0.07" },
  "limits, type-C + upper": { ...J1655, maxTypeC: "24 ± 0.1" },
  "limits, lower + upper": { ...H1743, maxTypeC: "9.44 ± 0.02" },
  "spin-limit": { mass: "12.4 +2.0/-1.8", maxTypeC: 67 },
};

async function rateOf(input, workers = 1, each = SAMPLES) {
  const options = { samples: workers * each, workers, direction: "prograde", plots: true };
  return options.samples / 1000 / (await leastTime(() => solve(input, options)));
}

async function playRound() {
  const numpy = JSON.parse(
    output(findPython("numpy"), [inProject("tests/bench/numpy_baseline.py"), "2e6"]),
  );
  const rates = { "numpy triplet": numpy.triplet, "numpy pair": numpy.pair_and_mass };
  rates.pair = await rateOf({ ...XTE, mass: "9.10 ± 0.61" });
  rates.triplet = await rateOf(GRO);
  // Longer runs, so that the ratio is of sampling and not of the planning that one worker does.
  rates["one worker"] = await rateOf(GRO, 1, 4 * SAMPLES);
  rates["two workers"] = await rateOf(GRO, 2, 4 * SAMPLES);
  const natives = [0, 1, 2].map(() =>
    JSON.parse(output(inProject("build/bench/native_bench"), [String(SAMPLES)])),
  );
  for (const name of ["triplet", "pair"])
    rates[`native ${name}`] = Math.max(...natives.map((run) => run[name]));
  for (const [name, input] of Object.entries({ ...OTHER_PAIRS, ...OTHER_METHODS }))
    rates[name] = await rateOf(input);
  return rates;
}

export async function throughput(report) {
  await rateOf(GRO, 2); // a warm-up
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await playRound());
  const typical = (name) => median(rounds.map((rates) => rates[name])).toFixed(1);
  const against = (name, other) => [
    median(rounds.map((rates) => rates[name] / rates[other])),
    `${typical(name)} against ${typical(other)} million/s`,
  ];
  report("triplet ÷ NumPy", ...against("triplet", "numpy triplet"), { least: 3 });
  report("pair+mass, XTE J1550-564 ÷ NumPy", ...against("pair", "numpy pair"), { least: 3 });
  for (const name of Object.keys(OTHER_PAIRS))
    report(`${name} ÷ XTE J1550-564`, ...against(name, "pair"), { least: 0.75 });
  for (const name of Object.keys(OTHER_METHODS))
    report(`cost of ${name} ÷ triplet`, ...against("triplet", name), { most: 5 });
  report("two workers ÷ one", ...against("two workers", "one worker"), { least: 1.7 });
  report("WebAssembly ÷ native, triplet", ...against("triplet", "native triplet"), { least: 0.6 });
  report("WebAssembly ÷ native, pair+mass", ...against("pair", "native pair"), { least: 0.6 });
}

export async function longFit(report) {
  const observations = await observe(dice(1), { mass: 8, spin: 0.4 }, 1000);
  const least = await leastTime(() => fit({ observations }));
  const { triplet } = JSON.parse(
    output(findPython("numpy"), [inProject("tests/bench/numpy_baseline.py"), "2e6"]),
  );
  report(
    "fit of 1,000 rows, in millions of NumPy triplets",
    (least * triplet) / 1000,
    `${least.toFixed(0)} ms`,
    { most: 5 },
  );
}
