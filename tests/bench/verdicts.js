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
  // These fits are slower, so each kind of table gets a tenth of the trials.
  const few = Math.ceil(TRIALS / 10);
  for (const spacetime of ["kerr-newman", "johannsen-13", "johannsen-22"]) {
    let sum = 0;
    for (const rows of [2, 3, 4, 6])
      for (const scatter of [0.02, 0.03]) sum += await kerrRejected(few, spacetime, rows, scatter);
    report(`Kerr is rejected under ${spacetime} (%)`, (100 * sum) / 8, `${8 * few} tables`, {
      most: 1,
    });
  }
  for (const rows of [3, 6])
    report(
      `A true α₁₃ is found by ${rows} triplets (%)`,
      100 * (await deformationFound(few, rows)),
      `${few} tables`,
    );
}
