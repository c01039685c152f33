// Random observations, written in random formats and heading styles, read back the same.
import assert from "node:assert/strict";
import { test } from "node:test";
import { readTable } from "precess";
import { dice } from "../../support/common.js";
import { BY_HAND, byAstropy, DECLARING, PLAIN } from "../../support/tableWriters.js";

const { uniform } = dice(Number(process.env.SEED ?? 12));
const pick = (choices) => choices[Math.floor(uniform(0, choices.length))];
const shuffled = (items) =>
  items
    .map((item) => [uniform(0, 1), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
const rounded = (value) => Number(value.toPrecision(6));

const RANGES = { typeC: [1, 25], lower: [100, 300], upper: [310, 500] };
const POWERS = { Hz: 1, kHz: 1e3, mHz: 1e-3 };
const NAMES = {
  typeC: ["type_c", "nu_C", "nu_LF", "LFQPO", "nu_nod", "nuHBO", "TYPEC"],
  lower: ["lower", "nu_L", "nu_per", "lower_hfqpo", "nuL", "f_lower"],
  upper: ["upper", "nu_U", "nu_phi", "upper_hfqpo", "nuU", "f_upper"],
};
const GROUPS = {
  typeC: ["Type-C QPO", "LF QPO"],
  lower: ["Lower HFQPO", "Lower"],
  upper: ["Upper HFQPO", "Upper HF QPO"],
};

/** Each style's columns: a name, and its number. */
const SYMMETRIC = [
  (name) => `${name}_err`,
  (name) => `e_${name}`,
  (name) => `sig_${name}`,
  (name) => `${name}_error`,
].map((named) => (name) => [[named(name), ({ plus }) => plus]]);
const SIDED = [
  (name) => [
    [`E_${name}`, ({ plus }) => plus],
    [`e_${name}`, ({ minus }) => minus],
  ],
  (name) => [
    [`${name}_err_lo`, ({ minus }) => minus],
    [`${name}_err_hi`, ({ plus }) => plus],
  ],
  (name) => [
    [`${name}_plus`, ({ plus }) => plus],
    [`${name}_minus`, ({ minus }) => -minus],
  ],
  (name) => [
    [`${name}_lo`, ({ value, minus }) => value - minus],
    [`${name}_hi`, ({ value, plus }) => value + plus],
  ],
];

function observations(sided) {
  const measurement = ([low, high]) => {
    const [value, plus, minus] = [
      uniform(low, high),
      uniform(0.02, low / 20),
      uniform(0.02, low / 20),
    ].map((size) => Number(size.toFixed(2)));
    return { value, plus, minus: sided ? minus : plus };
  };
  return Array.from({ length: pick([1, 2, 5]) }, (_, row) =>
    Object.fromEntries(
      Object.entries(RANGES).flatMap(([qpo, range]) =>
        row > 0 && qpo === "lower" && pick([true, false]) ? [] : [[qpo, measurement(range)]],
      ),
    ),
  );
}

function assertReads(file, rows, what) {
  const table = readTable(file);
  const tidy = (list) =>
    JSON.parse(
      JSON.stringify(list, (_, value) => (typeof value === "number" ? rounded(value) : value)),
    );
  assert.deepEqual(
    [tidy(table.rows), table.warnings],
    [tidy(rows), []],
    `${what}\n${Buffer.from(file).toString().slice(0, 2500)}\n${JSON.stringify([table.columns, table.records, table.warnings])}`,
  );
}

function astropyJob(format) {
  const sided = pick([true, false]);
  const [rows, style] = [observations(sided), pick(sided ? SIDED : SYMMETRIC)];
  const columns = shuffled(Object.keys(RANGES)).flatMap((qpo) => {
    const [unit, base] = [pick(Object.keys(POWERS)), pick(NAMES[qpo])];
    const declared = DECLARING.includes(format);
    const name = declared || unit === "Hz" ? base : `${base}_${unit}`;
    const own = [[name, ({ value }) => value], ...style(name)].map(([heading, numberOf]) => ({
      name: heading,
      ...(declared && { unit }),
      values: rows.map((row) => (row[qpo] ? rounded(numberOf(row[qpo]) / POWERS[unit]) : null)),
    }));
    const extra = {
      name: `${base}_${pick(["fwhm", "rms", "Q"])}`,
      values: rows.map(() => rounded(uniform(1, 30))),
    };
    return pick([own, [extra, ...own], [...own, extra]]);
  });
  return {
    format,
    rows,
    columns: [{ name: "obs", values: rows.map((_, row) => `obs-${row}`) }, ...columns],
  };
}

test("as astropy writes them", () => {
  const jobs = [...DECLARING, ...PLAIN].flatMap((format) =>
    Array.from({ length: 12 }, () => astropyJob(format)),
  );
  for (const [index, file] of byAstropy(jobs).entries())
    assertReads(file, jobs[index].rows, jobs[index].format);
});

test("as QDP, whose errors follow their values", () => {
  const jobs = Array.from({ length: 12 }, () => {
    const rows = observations(true);
    const columns = Object.keys(RANGES).flatMap((qpo) => {
      const name = pick(NAMES[qpo]);
      return Object.entries({ "": "value", _perr: "plus", _nerr: "minus" }).map(
        ([suffix, key]) => ({
          name: name + suffix,
          values: rows.map((row) => row[qpo]?.[key] ?? null),
        }),
      );
    });
    return { format: "ascii.qdp", rows, columns };
  });
  for (const [index, file] of byAstropy(jobs).entries()) assertReads(file, jobs[index].rows, "QDP");
});

/** A journal's table: a group for each QPO, over its frequency and other measures. */
function groupedTable(rows) {
  const [unitAt, errorsApart] = [pick(["group", "name", "row"]), pick([true, false])];
  const table = [["Obs"], [""], [""], ...rows.map((_, row) => [`Obs ${row + 1}`])];
  for (const qpo of shuffled(Object.keys(RANGES))) {
    const unit = pick(Object.keys(POWERS));
    const cells = (textOf) =>
      rows.map((row) =>
        row[qpo]
          ? textOf(
              ...[row[qpo].value, row[qpo].plus].map((size) =>
                rounded(size / POWERS[unit]).toFixed(5),
              ),
            )
          : "--",
      );
    const headed = (name, inUnit) =>
      unitAt === "row"
        ? [name, inUnit && `(${inUnit})`]
        : [unitAt === "name" && inUnit ? `${name} (${inUnit})` : name, ""];
    const name = pick(["ν", "Frequency", "Centroid", "Freq."]);
    const frequency = errorsApart
      ? [
          [...headed(name, unit), ...cells((value) => value)],
          [...headed(pick(["err", "±", "Error"]), unit), ...cells((_, error) => error)],
        ]
      : [[...headed(name, unit), ...cells((value, error) => `${value} ± ${error}`)]];
    const others = shuffled([
      ["FWHM", unit],
      ["Q", ""],
      ["rms", "%"],
    ])
      .slice(pick([0, 1, 2, 3]))
      .map((heading) => [[...headed(...heading), ...cells(() => uniform(1, 30).toFixed(1))]]);
    const columns = shuffled([frequency, ...others]).flat();
    table[0].push([pick(GROUPS[qpo]) + (unitAt === "group" ? ` (${unit})` : ""), columns.length]);
    for (const column of columns)
      for (const [row, text] of column.entries()) table[row + 1].push(text);
  }
  return table.filter((row) => row.some(Boolean));
}

for (const [format, write] of Object.entries(BY_HAND))
  test(`under group headings, as ${format}`, () => {
    for (let trial = 0; trial < 60; trial++) {
      const rows = observations(false);
      assertReads(write(groupedTable(rows)), rows, format);
    }
  });
