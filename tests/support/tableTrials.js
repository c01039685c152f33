// Simulated tables, and how often Precess judges their rows and their models rightly.
import { compare, fit } from "precess";
import { CENTRAL, dice } from "./common.js";
import { observe } from "./synthetic.js";

export const TRIPLETS = [["typeC", "lower", "upper"]];
const OPTIONS = { ...CENTRAL, workers: 0 };

/** The share of tables for which `isSo` holds. One that is refused for its order is drawn again. */
async function shareOf(trials, [rows, kinds, error, scatter], isSo) {
  const random = dice(1000 + rows);
  let count = 0;
  for (let trial = 0; trial < trials; ) {
    const hole = { mass: random.uniform(5, 15), spin: random.uniform(0.1, 0.8) };
    const observations = await observe(random, hole, rows, kinds, error, scatter);
    try {
      count += Number(await isSo(observations, random));
      trial++;
    } catch (problem) {
      if (problem.code !== "out-of-order") throw problem;
    }
  }
  return count / trials;
}

async function outliersOf(observations) {
  const { solutions, preferred } = await fit({ observations }, OPTIONS);
  return solutions[preferred].observations.flatMap(({ outlier }, row) => (outlier ? row : []));
}

/** One frequency is 30% off among six good rows. */
export const mistypedRowFound = (trials, kinds, error) =>
  shareOf(trials, [7, kinds, error], async (observations, { uniform }) => {
    const row = Math.floor(uniform(0, 7));
    const qpos = Object.values(observations[row]);
    qpos[Math.floor(uniform(0, qpos.length))].value *= uniform(0, 1) < 0.5 ? 0.7 : 1.3;
    return String(await outliersOf(observations)) === String(row);
  });

export const falseOutliers = (trials, rows, scatter) =>
  shareOf(
    trials,
    [rows, TRIPLETS, 0.01, scatter],
    async (all) => (await outliersOf(all)).length > 0,
  );

/** Three triplets with 3% of scatter. */
export const trueModelRuledOut = (trials, error) =>
  shareOf(trials, [3, TRIPLETS, error, 0.03], async (observations) => {
    const [rp] = await compare({ observations }, OPTIONS);
    return rp.verdict === "ruled-out";
  });

/** The triplets are Kerr's, with errors of 1%. */
export const kerrRejected = (trials, spacetime, rows, scatter) =>
  shareOf(trials, [rows, TRIPLETS, 0.01, scatter], async (observations) => {
    const { kerrTest } = await fit({ observations }, { ...OPTIONS, spacetime });
    return kerrTest?.verdict === "ruled-out";
  });

/** The triplets have errors of 0.2% and no scatter, and the black hole's α₁₃ is 3. */
export async function deformationFound(trials, rows) {
  const random = dice(2000 + rows);
  const options = { ...OPTIONS, spacetime: "johannsen-13" };
  let count = 0;
  for (let trial = 0; trial < trials; trial++) {
    const hole = { mass: random.uniform(5, 15), spin: random.uniform(0.1, 0.8), deformation: 3 };
    const observations = await observe(random, hole, rows, TRIPLETS, 0.002, 0, options);
    count += Number((await fit({ observations }, options)).kerrTest?.verdict === "ruled-out");
  }
  return count / trials;
}
