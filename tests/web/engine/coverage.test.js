// A quick version of `npm run bench -- coverage`.
import assert from "node:assert/strict";
import { test } from "node:test";
import { nameOf, REGIMES, simulate } from "../../support/coverage.js";

const TRIALS = 24;
/** Those beyond Kerr are slower, so only their larger errors are tried here. */
const TRIED = REGIMES.filter(({ beyondKerr, error }) => !beyondKerr || error > 0.01);

/** The least count that a true share gives, to 3σ of a binomial. */
const fewest = (share, trials) => share * trials - 3 * Math.sqrt(share * (1 - share) * trials);

test("what is stated holds the truth as often as it says, near every edge", async () => {
  const pooled = {};
  for (const regime of TRIED) {
    const counts = await simulate(regime, TRIALS);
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
