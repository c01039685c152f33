import { frequencies } from "precess";

const KINDS = [
  ["typeC", "lower", "upper"],
  ["typeC", "lower"],
  ["typeC", "upper"],
];

/** Noisy observations of one hole: a triplet and two pairs in turn, with 2% errors and no scatter. */
export async function observe(
  random,
  hole,
  count,
  kinds = KINDS,
  error = 0.02,
  scatter = 0,
  options = {},
) {
  const { isco } = await frequencies({ ...hole, radius: 99 }, options);
  const observations = [];
  for (let index = 0; index < count; index++) {
    const model = await frequencies({ ...hole, radius: isco * random.uniform(1.1, 3) }, options);
    const measure = (qpo) => [
      qpo,
      {
        value: model[qpo] * (1 + Math.hypot(error, scatter) * random.normal()),
        plus: error * model[qpo],
        minus: error * model[qpo],
      },
    ];
    observations.push(Object.fromEntries(kinds[index % kinds.length].map(measure)));
  }
  return observations;
}

/** As CSV, with a date and a column for each QPO and its error. */
export function tableText(observations) {
  const qpos = KINDS[0].filter((qpo) => observations.some((row) => row[qpo]));
  const cellsOf = (measured) =>
    measured ? [measured.value.toPrecision(6), measured.plus.toPrecision(3)] : ["", ""];
  return [
    ["obs", "mjd", ...qpos.flatMap((qpo) => [qpo, `${qpo}_err`])],
    ...observations.map((row, index) => [
      `obs-${index + 1}`,
      50_000 + index / 2,
      ...qpos.flatMap((qpo) => cellsOf(row[qpo])),
    ]),
  ].join("\n");
}
