// The reference posteriors, and sources that are simulated from a prior.
import { readFileSync } from "node:fs";
import { draws, frequencies, posterior } from "precess";
import { dice, inProject } from "./common.js";
import { metricText } from "./metrics.js";

export const POSTERIORS = JSON.parse(
  readFileSync(inProject("tests/reference/posterior.json"), "utf8"),
).map(({ metric, options, ...rest }) => ({
  ...rest,
  options: { ...options, ...(metric && { metric: metricText(metric.replace(".metric", "")) }) },
}));

export const posteriorCase = (start) => POSTERIORS.find(({ name }) => name.startsWith(start));

export function measured(value, share, random) {
  const error = share * Math.abs(value);
  return { value: value + error * random.normal(), plus: error, minus: error };
}

/** Gives the measured QPOs of one orbit, or nothing if it is unstable or they are out of order. */
export async function observe(orbit, options, qpos, share, random) {
  const found = await frequencies(orbit, options).catch(() => undefined);
  if (!found || !(orbit.radius > found.isco) || !(found.lower > 0)) return undefined;
  const seen = Object.fromEntries(qpos.map((qpo) => [qpo, measured(found[qpo], share, random)]));
  return seen.lower?.value >= seen.upper?.value ? undefined : seen;
}

const RANGES = { mass: [4, 15], spin: [0, 0.9], radius: [3, 12] };
const TRIPLET = ["typeC", "lower", "upper"];

export const PRIOR_REGIMES = {
  "Kerr, a triplet in either direction": { qpos: TRIPLET, ranges: { spin: [-0.9, 0.9] } },
  "Kerr, a pair alone": { qpos: ["lower", "upper"] },
  "A tidal charge, a triplet and a mass": {
    qpos: TRIPLET,
    isWeighed: true,
    metric: "tidal-charge",
    parameters: { beta: [-1, 0.15] },
  },
  "Bardeen, two sources with masses": {
    qpos: ["typeC", "lower"],
    isWeighed: true,
    sources: 2,
    metric: "bardeen",
    ranges: { spin: [0, 0.5] },
    parameters: { g: [0, 0.4] },
  },
};

/** An unstable orbit has no likelihood, so the whole trial is drawn again. */
async function trialOf(regime, options, random) {
  const drawn = (ranges) =>
    Object.fromEntries(
      Object.entries(ranges).map(([name, ends]) => [name, random.uniform(...ends)]),
    );
  const parameters = drawn(regime.parameters ?? {});
  const [truth, sources] = [{ ...parameters }, []];
  for (let index = 0; index < (regime.sources ?? 1); index++) {
    const own = drawn({ ...RANGES, ...regime.ranges });
    const orbit = { ...own, ...(options.metric && { parameters }) };
    const observation = await observe(orbit, { metric: options.metric }, regime.qpos, 0.02, random);
    if (!observation) return trialOf(regime, options, random);
    const mass = regime.isWeighed ? measured(own.mass, 0.06, random) : undefined;
    sources.push({ name: `Source ${index}`, observations: [observation], mass });
    for (const name of ["mass", "spin"])
      truth[regime.sources ? `${index}.${name}` : name] = own[name];
    truth[regime.sources ? `${index}.radius.0` : "radius"] = own.radius;
  }
  return { truth, sources };
}

/** Gives, for each quantity, the shares of trials whose central 68% and 95% intervals hold the truth. */
export async function calibration(regime, trials) {
  const random = dice(7);
  const options = {
    metric: regime.metric && metricText(regime.metric),
    ranges: { ...RANGES, ...regime.ranges, ...regime.parameters },
  };
  const all = [];
  while (all.length < trials) all.push(await trialOf(regime, options, random));
  const shares = {};
  async function work() {
    for (let trial = all.pop(); trial; trial = all.pop()) {
      const samples = await draws(await posterior(trial, { ...options, seed: all.length }));
      for (const [name, truth] of Object.entries(trial.truth)) {
        const rank = samples[name].filter((value) => value < truth).length / samples[name].length;
        shares[name] ??= { 68: 0, 95: 0 };
        shares[name][68] += (Math.abs(rank - 0.5) < 0.6827 / 2) / trials;
        shares[name][95] += (Math.abs(rank - 0.5) < 0.95 / 2) / trials;
      }
    }
  }
  await Promise.all([work(), work()]);
  return shares;
}

/** Gives a table of one Kerr source, whose QPOs have errors of 2%. */
export async function longTable(rows, qpos = TRIPLET) {
  const random = dice(3);
  const observations = [];
  while (observations.length < rows) {
    const orbit = { mass: 8, spin: 0.4, radius: random.uniform(5.5, 11) };
    observations.push(await observe(orbit, {}, qpos, 0.02, random));
  }
  return { observations };
}
