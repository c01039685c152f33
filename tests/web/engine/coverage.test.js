// A quick version of `npm run bench -- coverage`.
import assert from "node:assert/strict";
import { test } from "node:test";
import { nameOf, REGIMES, simulateAll } from "../../support/coverage.js";

const TRIALS = 24;
/** Those beyond Kerr are slower, so only their larger errors are tried here. */
const TRIED = REGIMES.filter(({ beyondKerr, error }) => !beyondKerr || error > 0.01);

/** The least count that a true share gives, to 3σ of a binomial. */
const fewest = (share, trials) => share * trials - 3 * Math.sqrt(share * (1 - share) * trials);

const COUNTED = await simulateAll(TRIED, TRIALS);

test("what is stated holds the truth as often as it says, near every edge", () => {
  const pooled = {};
  for (const [index, regime] of TRIED.entries()) {
    const counts = COUNTED[index];
    assert.ok(TRIALS - counts.wrong >= fewest(0.95, TRIALS), nameOf(regime));
    for (const [level, share] of [
      [68, 0.6],
      [95, 0.9],
    ]) {
      for (const [quantity, [held, stated]] of Object.entries(counts[level])) {
        assert.ok(held >= fewest(share, stated), `${nameOf(regime)}: ${quantity}, ${level}%`);
        for (const group of [regime.method, regime.place]) {
          pooled[`${group}, ${level}%`] ??= { share, held: 0, stated: 0 };
          pooled[`${group}, ${level}%`].held += held;
          pooled[`${group}, ${level}%`].stated += stated;
        }
      }
    }
  }
  // A method or an edge as a whole has trials enough to meet the targets with no allowance.
  for (const [name, { share, held, stated }] of Object.entries(pooled))
    assert.ok(held >= share * stated, `${name}: ${held} of ${stated}`);
});

test("a measurement far from any edge holds the truth no more often than it says", () => {
  const pooled = {};
  for (const [index, { method, place, error, beyondKerr }] of TRIED.entries()) {
    // A limit covers a whole track, and so holds more than its share. Errors of 20% reach an edge.
    if (place !== "far" || method.includes("limit") || error > 0.05) continue;
    for (const level of [68, 95]) {
      const name = `${beyondKerr ? "beyond Kerr" : method}, ${level}%`;
      pooled[name] ??= { share: level / 100, held: 0, stated: 0, trials: 0 };
      pooled[name].trials += TRIALS;
      for (const [held, stated] of Object.values(COUNTED[index][level])) {
        pooled[name].held += held;
        pooled[name].stated += stated;
      }
    }
  }
  // The quantities of one trial move together, so only the trials count as independent.
  for (const [name, { share, held, stated, trials }] of Object.entries(pooled))
    assert.ok(
      1 - held / stated >= fewest(1 - share, trials) / trials,
      `${name}: ${held} of ${stated}`,
    );
});

test("with small errors, even a limit excludes values that are far from the truth", () => {
  for (const [index, regime] of TRIED.entries()) {
    if (regime.error > 0.05) continue;
    assert.ok(COUNTED[index].telling >= fewest(0.95, TRIALS), nameOf(regime));
  }
});
