// What a draw costs under each model, against rp, for GRO J1655-40 and each set of inputs.
import { compare, solve } from "precess";
import { CENTRAL, GRO } from "../support/common.js";

const PAIRS = [
  ["lower", "upper"],
  ["typeC", "upper"],
  ["typeC", "lower"],
];
const SETS = [
  Object.keys(GRO),
  ...["mass", "spin"].flatMap((third) => PAIRS.map((pair) => [...pair, third])),
];

async function costOf(input, model) {
  let least = Infinity;
  for (let run = 0; run < 3; run++) {
    const start = performance.now();
    const { solutions } = await solve(input, {
      model,
      samples: 1e6,
      workers: 1,
      direction: "prograde",
    });
    least = Math.min(least, (performance.now() - start) / solutions.length);
  }
  return least;
}

export async function models(report) {
  const all = await compare(GRO, CENTRAL);
  let worst = { ratio: 0 };
  for (const names of SETS) {
    let plain;
    for (const { model, result } of all) {
      const known = (name) => GRO[name] ?? `${result.solutions[0][name].value} ± 5%`;
      const cost = await costOf(
        Object.fromEntries(names.map((name) => [name, known(name)])),
        model,
      );
      plain ??= cost;
      if (cost / plain > worst.ratio)
        worst = { ratio: cost / plain, where: `${model}: ${names.join(", ")}` };
    }
  }
  report("worst cost of a draw under another model ÷ rp", worst.ratio, worst.where, { most: 3 });
}
