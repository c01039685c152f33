// Simulated observations of known black holes, and how often what Precess states holds the truth.
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { fit, frequencies, PrecessError, radius as radiusOf, solve } from "precess";
import { accountOf, headlineOf, isLimit } from "../../build/internals.js";
import { dice } from "./common.js";
import { metricText } from "./metrics.js";
import { starOf } from "./star.js";

const TRIPLET = ["typeC", "lower", "upper"];
const PAIRS = [
  ["typeC", "lower"],
  ["typeC", "upper"],
  ["lower", "upper"],
];

const STAR = { spacetime: "hartle-thorne" };

/** Each method with each set of inputs. A fit has a triplet and the three pairs. */
const DESIGNS = [
  { method: "triplet", fields: TRIPLET },
  ...PAIRS.map((pair) => ({ method: "pair+mass", fields: [...pair, "mass"] })),
  ...PAIRS.map((pair) => ({ method: "pair+spin", fields: [...pair, "spin"] })),
  ...PAIRS.map((pair) => ({ method: "limits", fields: [...pair, "maxTypeC"] })),
  { method: "spin-limit", fields: ["mass", "maxTypeC"] },
  { method: "joint-fit", fields: [...TRIPLET, "maxTypeC"] },
  ...TRIPLET.map((qpo) => ({ method: "radius", fields: [qpo, "mass", "spin"] })),
  { method: "spin-limit", fields: ["upper", "mass"], group: "`spin-limit`, high-frequency" },
  ...["er1", "td"].flatMap((model) =>
    [
      { method: "triplet", fields: TRIPLET },
      { method: "pair+mass", fields: ["typeC", "upper", "mass"] },
      { method: "pair+spin", fields: ["lower", "upper", "spin"] },
      { method: "joint-fit", fields: [...TRIPLET, "maxTypeC"] },
    ].map((design) => ({
      ...design,
      options: { model },
      group: `Four methods under \`${model}\``,
    })),
  ),
  ...TRIPLET.map((qpo) => ({
    method: "radius",
    fields: [qpo, "mass"],
    exact: "spin",
    group: "`radius`, exact spin",
  })),
  ...["er1", "er4"].map((model) => ({
    method: "radius",
    fields: ["upper", "mass", "spin"],
    options: { model },
    group: "`radius` under `er1` and `er4`",
  })),
  ...[[], ["spin"]].map((spin) => ({ method: "mass-limit", fields: ["upper", ...spin] })),
  ...[
    ["er1", PAIRS[0]],
    ["td", PAIRS[1]],
    ["er", PAIRS[2]],
  ].map(([model, pair]) => ({
    method: "limits",
    fields: [...pair, "maxTypeC"],
    options: { model },
    group: "`limits` under three other models",
  })),
  {
    method: "pair+spin",
    fields: ["lower", "upper", "spin"],
    options: { model: "er" },
    group: "`pair+spin` under `er`",
  },
  ...[
    [12, 0.03],
    [300, 0.1],
  ].map(([rows, scatter]) => ({
    method: "joint-fit",
    fields: TRIPLET,
    rows,
    scatter,
    group: `\`joint-fit\`, ${rows} rows, ${100 * scatter}% scatter`,
  })),
  ...[
    ["A flow", { precession: "flow" }, "triplet", TRIPLET],
    ["A flow", { precession: "flow" }, "radius", ["typeC", "mass", "spin"]],
    ["A flow", { precession: "flow" }, "joint-fit", TRIPLET],
    ...["kerr-newman", "johannsen-13", "johannsen-22"].map((spacetime) => [
      "A test of Kerr",
      { spacetime },
      "triplet",
      [...TRIPLET, "mass"],
    ]),
    ["A test of Kerr", { spacetime: "johannsen-13" }, "joint-fit", TRIPLET],
    ["A neutron star", STAR, "triplet", [...TRIPLET, "mass"]],
    ["A neutron star", STAR, "triplet", [...TRIPLET, "spinFrequency"]],
    ["A neutron star", STAR, "limits", ["lower", "upper"]],
    ["A typed metric", { metric: metricText("bardeen") }, "triplet", [...TRIPLET, "mass"]],
    ["A typed metric", { metric: metricText("kerr-sen") }, "joint-fit", TRIPLET],
  ].map(([group, options, method, fields]) => ({
    group,
    options,
    method,
    fields,
    beyondKerr: true,
  })),
  // The first design has one triplet of QPOs beside the humps, and the second has none.
  ...[TRIPLET, ["typeC", "mass"]].map((fields) => ({
    method: "joint-fit",
    fields,
    rows: 15,
    humps: 0.15,
    group: "Broad components, 15% scatter",
  })),
];

const anySign = (random) => (random.uniform(0, 1) < 0.3 ? -1 : 1);

/** The spin, and the radius in ISCO radii. */
const PLACES = {
  far: (random) => [anySign(random) * random.uniform(0.3, 0.6), random.uniform(1.6, 2.6)],
  ISCO: (random) => [anySign(random) * random.uniform(0.2, 0.7), random.uniform(1, 1.001)],
  "a = 0": (random) => [anySign(random) * random.uniform(0.001, 0.005), random.uniform(1.2, 2)],
  "a = ±1": (random) => [anySign(random) * 0.998, random.uniform(1.5, 3)],
};

/** The radius at which the pair cannot tell a change of radius from one of `free`. */
async function turnOf(hole, [first, second], free, options) {
  const jacobian = async (radius) => {
    const at = (change) => frequencies({ ...hole, radius, ...change }, options);
    const [here, out, other] = await Promise.all([
      at(),
      at({ radius: radius * 1.000001 }),
      at({ [free]: hole[free] * 1.000001 }),
    ]);
    const shift = (moved, qpo) => moved[qpo] - here[qpo];
    return Math.sign(
      shift(out, first) * shift(other, second) - shift(out, second) * shift(other, first),
    );
  };
  let [inner, outer] = [1.01 * (await frequencies({ ...hole, radius: 9 })).isco, 30];
  const side = await jacobian(inner);
  if ((await jacobian(outer)) === side) throw new Error("This track has no turn.");
  while (outer / inner > 1.001) {
    const middle = Math.sqrt(inner * outer);
    [inner, outer] = (await jacobian(middle)) === side ? [middle, outer] : [inner, middle];
  }
  return inner;
}

/** The two tracks that turn: the spin of the hole, and what is free to trade against the radius. */
const TURNS = { "typeC,lower": [0.3, "mass"], "typeC,upper": [0.995, "spin"] };

export const REGIMES = DESIGNS.flatMap((design) => {
  const turns =
    design.fields.length === 3 &&
    design.fields !== TRIPLET &&
    !design.options &&
    TURNS[design.fields.slice(0, 2)];
  const places =
    design.beyondKerr || design.humps
      ? ["far", "ISCO"]
      : [...Object.keys(PLACES), ...(turns ? ["turn"] : [])];
  const errors = design.scatter || design.humps ? [0.01] : [0.01, design.beyondKerr ? 0.05 : 0.2];
  return places.flatMap((place) => errors.map((error) => ({ ...design, place, error })));
});

/** "ISCO" is a flow of almost no width, or an orbit on the ISCO that is clear of any star. */
async function truthBeyondKerr(regime, random) {
  const { place, options } = regime;
  const isStar = options.spacetime === STAR.spacetime;
  const [size, height] = PLACES[place](random);
  const [mass, spin] = isStar
    ? [random.uniform(1.3, 2.2), size / 2]
    : [random.uniform(5, 15), size];
  const range = options.spacetime === "kerr-newman" ? [-0.5, 0.4] : [-2, 2];
  const deformation = isStar
    ? spin ** 2 * random.uniform(1.5, 8)
    : options.spacetime && random.uniform(...range);
  // The parameters of both typed metrics may run from 0 to 0.6.
  const typed = options.metric && { [headlineOf(options).at(-1)]: random.uniform(0, 0.6) };
  const source = { mass, spin, deformation, parameters: typed };
  const { isco } = await frequencies({ ...source, radius: 50 }, options);
  const orbit = { ...source, ...typed, radius: isco * height };
  const star = isStar && starOf(mass, spin, deformation);
  if (star && orbit.radius < star.surface) return truthBeyondKerr(regime, random);
  return { ...(await frequencies(orbit, options)), ...orbit, spinFrequency: star.spinFrequency };
}

async function truthOf({ method, fields, place, options }, random) {
  const mass = random.uniform(5, 15);
  const [turnSpin, free] = TURNS[fields.slice(0, 2)] ?? [];
  const [spin, height] = place === "turn" ? [turnSpin] : PLACES[place](random);
  const { isco } = await frequencies({ mass, spin, radius: 9 });
  const radius = height ? isco * height : await turnOf({ mass, spin }, fields, free, options);
  const qpos = await frequencies({ mass, spin, radius }, options);
  // The highest type-C is at the ISCO for that edge, and otherwise somewhere outside it.
  const seenAt =
    method === "spin-limit" || place === "ISCO" ? radius : random.uniform(isco, radius);
  const { typeC: maxTypeC } = await frequencies({ mass, spin, radius: seenAt }, options);
  return { ...qpos, mass, spin, radius, maxTypeC };
}

const inOrder = (row) =>
  Object.values(row).every(({ value }, index, all) => value > (all[index - 1]?.value ?? 0));

/** Humps are seen far out. Their errors of 5% leave out their scatter. */
async function humpsOf({ humps, error }, { mass, spin, radius }, random) {
  const qpos = await frequencies({ mass, spin, radius: radius * random.uniform(1.5, 5) });
  const measure = (value, size, scatter = 0) => ({
    value: value * (1 + Math.hypot(size, scatter) * random.normal()),
    plus: size * value,
    minus: size * value,
  });
  return {
    typeC: measure(qpos.typeC, error),
    broadLower: measure(qpos.lower, 0.05, humps),
    broadUpper: measure(qpos.upper, 0.05, humps),
  };
}

async function observe(regime, truth, random, seed) {
  const { method, fields, error, exact, scatter = 0, rows = 4 } = regime;
  const measure = (values, names) =>
    Object.fromEntries(
      names.map((name) => {
        const size = name === "spin" ? error : error * values[name];
        const value = values[name] + Math.hypot(size, scatter * values[name]) * random.normal();
        return [name, { value, plus: size, minus: size }];
      }),
    );
  const input = measure(truth, fields);
  if (exact) input[exact] = truth[exact];
  // As the message about it advises.
  if (input.maxTypeC?.value < input.typeC?.value) delete input.maxTypeC;
  const options = { ...regime.options, seed, workers: 0 };
  if (method !== "joint-fit")
    return (method === "radius" ? radiusOf : solve)(input, { ...options, samples: 4000 });
  const { maxTypeC, ...first } = input;
  const observations = [first];
  while (regime.humps && observations.length < rows)
    observations.push(await humpsOf(regime, truth, random));
  while (observations.length < rows) {
    const orbit = {
      mass: truth.mass,
      spin: truth.spin,
      deformation: truth.deformation,
      parameters: truth.parameters,
      radius: truth.radius * random.uniform(1.1, 2),
    };
    const qpos = await frequencies(orbit, regime.options);
    observations.push(measure(qpos, [...PAIRS, TRIPLET][(observations.length - 1) % 4]));
  }
  // The command leaves out a row that is out of order, and a long table nearly always has one.
  const usable = scatter ? observations.filter(inOrder) : observations;
  return fit({ observations: usable, maxTypeC }, { ...options, samples: 500 });
}

/** A statement that says anything at all leaves out at least one of these. */
const decoysOf = (quantity, truth, { method }) =>
  ({ spin: [truth - 0.5, truth + 0.5], deformation: [truth - 10, truth + 10] })[quantity] ?? [
    truth / 2,
    // A limit on the mass is that of the fastest spin, which is tens of times the truth far out.
    (method === "mass-limit" ? 100 : 2) * truth,
  ];

const holds = (pieces, value) => pieces.some(([low, high]) => low <= value && value <= high);

/**
 * Counts `[held, stated]` for each quantity's 68% interval, for its 95% interval or limit, and for
 * the limits alone. `telling` counts the trials in which some value far from the truth is excluded.
 * A sampled headline states no 95%, so the likelihood's is counted there.
 * Precess lists every answer, so the truth may lie in any of its own direction. Inputs
 * that it refuses, such as QPOs out of order, are drawn again.
 */
async function simulate(regime, trials) {
  const random = dice(1 + 7919 * (1 + REGIMES.indexOf(regime)));
  const counts = { 68: {}, 95: {}, limits: {}, wrong: 0, telling: 0 };
  const count = (level, quantity, held) => {
    const [before, stated] = counts[level][quantity] ?? [0, 0];
    counts[level][quantity] = [before + Number(held), stated + 1];
  };
  for (let trial = 0; trial < trials; ) {
    const truth = await (regime.beyondKerr ? truthBeyondKerr : truthOf)(regime, random);
    const seen = regime.method === "joint-fit" ? TRIPLET : regime.fields;
    const overtakes =
      seen.includes("typeC") && seen.includes("lower") && truth.typeC >= truth.lower;
    if (overtakes || truth.lower > truth.upper) continue; // no orbit of this model
    const result = await observe(regime, truth, random, trial).catch((error) => {
      if (!(error instanceof PrecessError)) throw error;
    });
    if (!result) continue;
    trial++;
    const wrong = truth.spin > 0 ? "retrograde" : "prograde";
    if (result.favoured.direction === wrong) counts.wrong++;
    const answers = accountOf(result).answers.filter(({ answer }) => answer.direction !== wrong);
    let isTelling = false;
    for (const quantity of headlineOf(regime.options ?? {}, regime.method === "joint-fit")) {
      if (regime.fields.includes(quantity) || quantity === regime.exact) continue;
      const statements = answers.map(({ headline }) =>
        headline.find((one) => one.quantity === quantity),
      );
      count(
        68,
        quantity,
        statements.some(({ ci68 }) => holds(ci68, truth[quantity])),
      );
      const wide = answers.flatMap(({ answer }, index) =>
        answer.basis === "draws" ? answer.region[quantity].ci95 : statements[index].ci95,
      );
      count(95, quantity, holds(wide, truth[quantity]));
      if (statements.some(isLimit)) count("limits", quantity, holds(wide, truth[quantity]));
      isTelling ||= decoysOf(quantity, truth[quantity], regime).some(
        (decoy) => !holds(wide, decoy),
      );
    }
    counts.telling += Number(isTelling);
  }
  return counts;
}

/** Shares the regimes among the cores. Each regime has a seed of its own, so the counts are the same. */
export async function simulateAll(regimes, trials) {
  const all = [];
  const pending = regimes.entries();
  async function work() {
    const worker = new Worker(new URL(import.meta.url), { workerData: "coverage" });
    for (const [place, regime] of pending) {
      worker.postMessage([REGIMES.indexOf(regime), trials]);
      [all[place]] = await once(worker, "message");
    }
    await worker.terminate();
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return all;
}

if (workerData === "coverage")
  parentPort.on("message", async ([index, trials]) =>
    parentPort.postMessage(await simulate(REGIMES[index], trials)),
  );

export const nameOf = ({ method, fields, place, error, options }) =>
  `${method}${options ? ` under ${Object.values(options)}` : ""} (${fields.join(", ")}), ${place}, ${100 * error}%`;
