// Noisy observations of known orbits, for every method and model, with the χ² of the true orbit.
import { fit, frequencies, PrecessError, radius, solve } from "precess";
import { MODELS } from "../../build/internals.js";
import { dice } from "./common.js";
import { starOf } from "./star.js";

const QPOS = ["typeC", "lower", "upper"];
const PAIRS = QPOS.map((missing) => QPOS.filter((qpo) => qpo !== missing));
const withEach = (sets, ...more) => sets.flatMap((set) => more.map((rest) => [...set, ...rest]));
const LONE = QPOS.map((qpo) => [qpo]);

/** A function, its inputs, and for a fit the QPOs of each further observation. */
const DESIGNS = [
  ...withEach([QPOS], [], ["mass"], ["spin", "maxTypeC"]).map((names) => [solve, names]),
  ...withEach(PAIRS, ["mass"], ["spin"], ["mass", "spin"], [], ["maxTypeC"]).map((names) => [
    solve,
    names,
  ]),
  ...withEach(LONE, ["mass"]).map((names) => [solve, names]),
  ...withEach(LONE.slice(1), [], ["spin"]).map((names) => [solve, names]),
  [solve, ["mass", "maxTypeC"]],
  ...withEach(LONE, ["mass", "spin"]).map((names) => [radius, names]),
  [fit, QPOS, PAIRS],
  [fit, [...PAIRS[0], "mass"], [PAIRS[1], ...LONE]],
  [fit, [...PAIRS[2], "spin"], [PAIRS[1], PAIRS[2]]],
];

/** Half lie within a tenth of the innermost radius from it. */
async function orbitOf({ star, ...hole }, options, names, { uniform }) {
  const { isco, innerRadius = isco } = await frequencies({ ...hole, radius: 99 }, options);
  const innermost = Math.max(innerRadius, star?.surface ?? 0);
  for (let attempt = 0; attempt < 20; attempt++) {
    const orbit = { ...hole, radius: innermost * (1 + 10 ** uniform(-3, 0.7)) };
    const qpos = await frequencies(orbit, options);
    const seen = QPOS.filter((qpo) => names.includes(qpo));
    const inOrder = seen.every((qpo, index) => index === 0 || qpos[seen[index - 1]] < qpos[qpo]);
    if (inOrder && (seen.every((qpo) => qpo === "typeC") || qpos.lower <= qpos.upper))
      return { ...qpos, ...orbit, maxTypeC: qpos.typeC, spinFrequency: star?.spinFrequency };
  }
}

/** Options, and the further inputs that go with them. */
export const BEYOND_KERR = [
  ...["isco", "bending-wave", 5].map((innerEdge) => [{ precession: "flow", innerEdge }, []]),
  ...["kerr-newman", "johannsen-13", "johannsen-22"].map((spacetime) => [
    { spacetime },
    ["deformation"],
  ]),
  [{ spacetime: "hartle-thorne" }, []],
  [{ spacetime: "hartle-thorne" }, ["spinFrequency"]],
];

function sourceOf({ spacetime }, { uniform }) {
  if (spacetime === "hartle-thorne") {
    const [mass, spin] = [uniform(1.2, 2.4), uniform(-0.4, 0.4)];
    const deformation = spin ** 2 * uniform(1, 8);
    return { mass, spin, deformation, star: starOf(mass, spin, deformation) };
  }
  const spin = uniform(0, 1) < 0.15 ? uniform(0.9, 0.998) : uniform(-0.9, 0.9);
  const hole = { mass: 10 ** uniform(0.6, uniform(0, 1) < 0.8 ? 1.3 : 8), spin };
  return spacetime ? { ...hole, deformation: uniform(-0.5, 1 - spin ** 2) } : hole;
}

/** Undefined where the noise puts the inputs out of order or out of range. */
export async function trial(index, [physics, more] = [{}, []]) {
  const random = dice(1 + 7919 * (index + 1));
  const { uniform, normal } = random;
  for (let spent = 0; spent < 3; spent++) uniform(0, 1); // the first draws follow the seed
  const [run, names, further] = DESIGNS[index % DESIGNS.length];
  const model = MODELS[Math.floor(index / DESIGNS.length) % MODELS.length];
  const options = { model, harmonic: uniform(0, 1) < 0.2 ? 2 : 1, ...physics };
  const hole = sourceOf(physics, random);
  const error = 10 ** uniform(-2.5, -1);
  let chiSquare = 0;
  const measure = (truth, name) => {
    if (uniform(0, 1) < ({ spin: 0.4, mass: 0.1 }[name] ?? (run === fit ? 0 : 0.05)))
      return truth[name];
    const size = ["spin", "deformation"].includes(name)
      ? 0.03
      : truth[name] * (name === "mass" ? 0.12 : error);
    const pull = normal();
    chiSquare += pull ** 2;
    return { value: truth[name] + size * pull, plus: size, minus: size };
  };
  const rows = [];
  for (const seen of [[...names, ...more], ...(further ?? [])]) {
    const truth = await orbitOf(hole, options, seen, random);
    if (!truth) return undefined;
    rows.push(Object.fromEntries(seen.map((name) => [name, measure(truth, name)])));
  }
  const [input, settings] = run === fit ? [{ observations: rows }, { scatter: 0 }] : rows;
  const result = await run(input, { ...options, ...settings, samples: 0, workers: 0 }).catch(
    (problem) => {
      if (
        !(problem instanceof PrecessError) ||
        (problem.code === "insufficient" && !physics.spacetime)
      )
        throw problem;
    },
  );
  const direction = hole.spin > 0 ? "prograde" : "retrograde";
  const name = `${index}: ${run.name}(${JSON.stringify(input)}, ${JSON.stringify(options)})`;
  return result && { result, chiSquare, direction, name };
}

export const TRIALS_OF_EACH_KIND = DESIGNS.length * MODELS.length;
