import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { PrecessError, readSpectrum, readTable } from "precess";
import { casesIn } from "../../support/checkFile.js";
import { fieldFile, inProject, TABLES } from "../../support/common.js";
import { BY_HAND, byAstropy, workbook } from "../../support/tableWriters.js";

const ROWS = [
  ["Obs", "Type-C", "Upper"],
  ["A", "17.3", "441"],
];
const columns = [
  { name: "obs", values: ["A", "B"] },
  { name: "nu_C", unit: "Hz", values: [17.3, null] },
];
const savedFile = (name) => readFileSync(inProject(`tests/files/${name}`));
const FILES = [
  ...TABLES.map((path) => readFileSync(path)),
  ...readdirSync(inProject("tests/field")).map((name) =>
    readFileSync(inProject(`tests/field/${name}`)),
  ),
  ...casesIn(inProject("tests/files")).flatMap(([name, { read }]) =>
    read === "table" ? savedFile(name) : [],
  ),
  ...byAstropy(["votable.binary2", "fits.ascii", "fits.gz"].map((format) => ({ format, columns }))),
  Buffer.from(BY_HAND.Markdown(ROWS)),
];
const PIECES = [
  ...',;\t\n\n"&#|{}$%<>=-  ',
  "\\\\",
  "type_c",
  "upper",
  "_err",
  "E_",
  "(kHz)",
  "17.3",
  "1,200",
  "±",
  "nan",
  "999999999",
  "-1",
  "\\begin{tabular}",
  "\\multicolumn{999999}",
  "\\def\\a{\\a\\a}\\a",
  ..."\\iffalse \\else \\fi \\substack \\newcommand{\\b}[2][ \\tablehead [ ] READ\u00a0SERR\u00a01 PD 0X".split(
    " ",
  ),
  "# %ECSV 1.0\n",
  "&#99999999;",
  "<table>",
];
const SETTINGS = { seed: Number(process.env.SEED ?? 1), numRuns: 4000 };

function assertRowsOrClearError(file) {
  let table;
  try {
    table = readTable(file);
  } catch (error) {
    if (!(error instanceof PrecessError)) throw error;
    return assert.doesNotMatch(error.message, /undefined|NaN rows/);
  }
  for (const { input, error } of table.records)
    assert.ok(
      input
        ? Object.values(input).flatMap(Object.values).every(Number.isFinite)
        : /^Line \d+/.test(error),
    );
}

const damages = fc.array(
  fc.tuple(fc.nat(1e6), fc.nat(8), fc.constantFrom(...PIECES), fc.boolean()),
  { minLength: 1, maxLength: 3 },
);

/** Binary formats count their bytes, so half of the changes keep the length. */
function damaged(file, changes) {
  let text = Buffer.from(file).toString("latin1");
  for (const [place, cut, piece, overwrites] of changes) {
    const at = (place * 7919) % text.length;
    text = text.slice(0, at) + piece + text.slice(at + (overwrites ? piece.length : cut));
  }
  return Buffer.from(text, "latin1");
}

test("noise gives rows or a clear error", () => {
  const noise = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 40, size: "max" });
  fc.assert(fc.property(fc.oneof(noise, fc.uint8Array()), assertRowsOrClearError), SETTINGS);
});

test("so does a mutated file of any format", () => {
  fc.assert(
    fc.property(fc.nat(FILES.length - 1), damages, (index, changes) =>
      assertRowsOrClearError(damaged(FILES[index], changes)),
    ),
    SETTINGS,
  );
});

test("noise, or a mutated spectrum or light curve, gives a spectrum or a clear error", async () => {
  const files = casesIn(inProject("tests/files"))
    .flatMap(([name, { read, with: others = [] }]) =>
      read === "spectrum" ? [[name, ...others].map(savedFile)] : [],
    )
    .map(([first, ...rest]) => [
      first.includes("SIMPLE  =") ? first : first.subarray(0, 2500),
      ...rest,
    ]);
  const mutated = fc
    .tuple(fc.constantFrom(...files), damages)
    .map(([[first, ...rest], changes]) => [damaged(first, changes), ...rest]);
  const noise = fc.string({
    unit: fc.constantFrom(...PIECES, "time", "freq", "power"),
    maxLength: 40,
    size: "max",
  });
  await fc.assert(
    fc.asyncProperty(fc.oneof({ arbitrary: mutated, weight: 3 }, noise, fc.uint8Array()), (file) =>
      readSpectrum(file, { workers: 0 }).then(
        ({ bins }) => assert.ok(bins.power.every(Number.isFinite)),
        (error) => assert.ok(error instanceof PrecessError, error.stack),
      ),
    ),
    { ...SETTINGS, numRuns: SETTINGS.numRuns / 2 },
  );
});

test("so does a workbook with a mutated part", () => {
  const parts = unzipSync(fieldFile("r18"));
  const names = fc.constantFrom(
    ...Object.keys(parts).filter((name) => /sheet|workbook|String/.test(name)),
  );
  fc.assert(
    fc.property(names, damages, (name, changes) =>
      assertRowsOrClearError(
        zipSync({ ...parts, [name]: damaged(parts[name], changes) }, { level: 0 }),
      ),
    ),
    { ...SETTINGS, numRuns: 500 },
  );
});

test("so does a span that is no whole number", () => {
  for (const span of ["17.3", "-1", "1e9", "x"])
    assertRowsOrClearError(BY_HAND.HTML(ROWS).replace('colspan="1"', `colspan="${span}"`));
  assertRowsOrClearError(String.raw`nu_C & \multicolumn{17.3}{c}{x} \\ 3 & 4`);
});

test("so does a file that is cut short", () => {
  for (const file of FILES)
    for (let length = 0; length < file.length; length += Math.ceil(file.length / 40))
      assertRowsOrClearError(file.subarray(0, length));
});

test("a format that shows where it ends is refused when cut within its rows", () => {
  const cutAt = (code, text) => fieldFile(code).subarray(0, fieldFile(code).lastIndexOf(text) + 2);
  const zipped = gzipSync(readFileSync(TABLES[0]));
  for (const file of [
    fieldFile("r16").subarray(0, 5800),
    fieldFile("r18").subarray(0, -100),
    cutAt("r07", "446"),
    zipped.subarray(0, -12),
  ])
    assert.throws(() => readTable(file), { name: "PrecessError", message: /cut short|damaged/ });
});

test("the limit on size applies after inflating", () => {
  const long = "1".repeat(100_000_000);
  for (const file of [gzipSync(long), workbook({ QPOs: [[long]] })])
    assert.throws(() => readTable(file), { code: "too-large", message: /MB/ });
});

test("of several sheets, the first with QPOs is read and the others are named", () => {
  const log = [
    ["Obs", "MJD"],
    ["A", "50296"],
  ];
  const { rows, warnings } = readTable(workbook({ Log: log, Fits: ROWS, Old: ROWS }));
  assert.equal(rows[0].upper.value, 441);
  assert.match(warnings[0].message, /“Fits” is read\. Not read: “Log” and “Old”/);
});
