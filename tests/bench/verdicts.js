// The figures of docs/joint-fit.md for outliers and for the comparison of models.
import {
  falseOutliers,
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
}
