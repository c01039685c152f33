// The figures of docs/joint-fit.md for outliers, the comparison of models and tests of Kerr.
import {
  deformationFound,
  falseOutliers,
  kerrRejected,
  mistypedRowFound,
  TRIPLETS,
  trueModelRuledOut,
} from "../support/tableTrials.js";

const TRIALS = Number(process.env.TRIALS ?? 1000);

export async function verdicts(report) {
  const percent = async (name, share, target) =>
    report(`${name} (%)`, 100 * (await share), `${TRIALS} tables`, target);
  await percent("A mistyped triplet is the one outlier", mistypedRowFound(TRIALS, TRIPLETS, 0.01), {
    least: 95,
  });
  await percent("The same among triplets and pairs", mistypedRowFound(TRIALS, undefined, 0.01));
  for (const rows of [4, 12])
    await percent(
      `A false outlier in ${rows} triplets with 3% scatter`,
      falseOutliers(TRIALS, rows, 0.03),
    );
  for (const error of [0.002, 0.01])
    await percent(
      `The true model is ruled out, with ${100 * error}% errors`,
      trueModelRuledOut(TRIALS, error),
      { most: 1 },
    );
  for (const spacetime of ["kerr-newman", "johannsen-13", "johannsen-22"])
    for (const [rows, scatter] of [
      [2, 0.03],
      [3, 0.02],
      [3, 0.03],
      [6, 0.03],
    ])
      await percent(
        `Kerr is rejected under ${spacetime}, by ${rows} triplets with ${100 * scatter}% scatter`,
        kerrRejected(TRIALS, spacetime, rows, scatter),
        { most: 1 },
      );
  for (const rows of [3, 6])
    await percent(`A true α₁₃ is found by ${rows} triplets`, deformationFound(TRIALS, rows));
}
