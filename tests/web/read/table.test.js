import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { readTable } from "precess";
import { cases, python, TABLES } from "../../support/common.js";

const EXPECTED = cases.fits[0].input.observations;
const [CLEAN, , , SPREADSHEET] = TABLES.map((path) => readFileSync(path, "latin1"));

function assertSame(file) {
  const { rows, warnings } = readTable(file);
  assert.deepEqual(warnings, []);
  assert.deepEqual(rows, EXPECTED);
}

describe("one set of observations, however it is saved", () => {
  for (const path of TABLES) {
    test(path.split("/").at(-1), () => {
      assertSame(readFileSync(path));
      assert.deepEqual(
        readTable(readFileSync(path)).records.map(({ label }) => label),
        ["A", "B", "C"],
      );
    });
  }

  const utf16 = (text) => Buffer.from(text, "utf16le");
  const variants = {
    "UTF-8 with a byte-order mark": Buffer.from(`\ufeff${SPREADSHEET}`),
    "UTF-16LE": utf16(`\ufeff${SPREADSHEET}`),
    "UTF-16BE": utf16(`\ufeff${SPREADSHEET}`).swap16(),
    "UTF-16 with no mark": utf16(CLEAN),
    "a Windows-1252 dash": Buffer.from(SPREADSHEET.replace("/-5", "/\x965"), "latin1"),
    "UTF-8 with a stray byte": Buffer.concat([
      Buffer.from([0x23, 0xe9, 10]),
      Buffer.from(SPREADSHEET),
    ]),
    "old Mac line ends": CLEAN.replaceAll("\n", "\r"),
    "upper case": CLEAN.toUpperCase(),
    "tabs and decimal commas": CLEAN.replaceAll(",", "\t").replaceAll(".", ","),
    "every cell quoted": CLEAN.replace(/[^,\n]+/g, ' "$&"'),
    "titles, comments and blank rows": `Type-C and upper QPOs, with a mass\n\n# it's "odd\n${CLEAN.replace("B,", "\n,,,\n# B is next\nB,")}`,
    "a repeated heading": CLEAN.replace("C,", `${CLEAN.split("\n")[0]}\nC,`),
    Markdown:
      "| Obs | Type-C | Lower | Upper |\n|---|---|---|---|\n| A | 17.3(1) | 298(4) | 441(2) |\n| B | 18.3(1) | -- | 451 +6 -5 |\n| C | 18.1(1) | | 446(4) |",
    "aligned, with gaps and spaced cells":
      "Obs   Type-C (Hz)   Lower HF QPO   Upper HF QPO\nA     17.3 ± 0.1    298 ± 4        441 ± 2\nB     18.3 ± 0.1                   451 +6 -5\nC     18.1 ± 0.1                   446 ± 4",
    "bare error headings and a row of units":
      "ID;LFQPO;err;nu_per;±;nu_phi;+;-\n;mHz;mHz;Hz;Hz;kHz;Hz;Hz\nA;17300;100;298;4;0.441;2;-2\nB;18300;100;;;0.451;+6;-5\nC;18100;100;NaN;NaN;0.446;4;4",
    AASTeX:
      "\\begin{deluxetable}{lccc}\n\\tablecaption{QPOs}\n\\tablehead{\\colhead{ID} & \\colhead{$\\nu_{\\rm C}$} & \\colhead{$\\nu_L$} & \\colhead{$\\nu_U$}}\n\\startdata\nA & $17.3\\pm0.1$ & 298(4) & 441(2) \\\\ % note\nB & 18.3(1) & \\nodata & $451^{+6}_{-5}$ \\\\\nC & 18.1(1) & $\\cdots$ & 446(4)\n\\enddata\n\\end{deluxetable}",
  };
  for (const [name, file] of Object.entries(variants)) test(name, () => assertSame(file));

  test("ECSV from astropy, with its units", () => {
    const script = `
import sys
from astropy.table import Table
table = Table.read(sys.stdin.read(), format="ascii.csv")
table["obs"] = ["A one", 'B "two"', "C"]
for name in ("upper", "upper_plus", "upper_minus"):
    table[name] = table[name] / 1000
    table[name].unit = "kHz"
table["upper"].meta = {"note": "block style"}
for delimiter in " ,":
    table.write(sys.stdout, format="ascii.ecsv", delimiter=delimiter)`;
    const files = python(script, CLEAN).split(/^(?=# %ECSV)/m);
    assert.equal(files.length, 2);
    for (const file of files) {
      assertSame(file);
      assert.deepEqual(
        readTable(file).records.map(({ label }) => label),
        ["A one", 'B "two"', "C"],
      );
    }
  });
});

test("other columns are carried as typed", () => {
  const { carried, records, rows } = readTable(
    'ObsID,MJD,type_c,mass,highest type-C,note\n007-01,50335.90,3,5.4 ± 0.3,20,"=1+1, <b>\nx"',
  );
  assert.deepEqual(
    [carried, records[0].carried],
    [
      ["ObsID", "MJD", "note"],
      ["007-01", "50335.90", "=1+1, <b>\nx"],
    ],
  );
  assert.deepEqual(Object.keys(rows[0]), ["typeC", "mass", "maxTypeC"]);
});

test("a bad row is reported in place, and the others go on", () => {
  const lines = [
    "id,type_c,type_c_err,upper",
    "ok,1.5,0.1,100",
    "a,abc,0.1,100",
    'b,2,0.1,"1,200"',
    "c,2,5,0,1,100",
    "d,,0.1,100",
    "e,2 ± 1,0.1,100",
    "f,2,x,100",
    'g,"2,0.1,100',
    "ok,3,0.1,100",
  ];
  const { rows, warnings, records } = readTable(lines.join("\n"));
  assert.equal(rows.length, 2);
  assert.equal(records.length, 9);
  const expected = [
    /^Line 3, column “type_c”: “abc” is not a number/,
    /^Line 4, column “upper”: “1,200” is ambiguous/,
    /^Line 5: It has 6 cells for 4 columns/,
    /^Line 6, column “type_c_err”: .*without a value/,
    /^Line 7, column “type_c_err”: .*already holds an error/,
    /^Line 8, column “type_c_err”: “x” is not a number/,
    /^Line 9: A quotation mark is not closed/,
  ];
  assert.equal(warnings.length, expected.length);
  for (const [index, pattern] of expected.entries()) assert.match(warnings[index].message, pattern);
});

test("what is ambiguous gets a message", () => {
  assert.throws(() => readTable("type_c,nu_LF,upper\n1,2,3"), {
    code: "ambiguous",
    message: /“nu_LF” and column “type_c” both read as/,
  });
  assert.throws(() => readTable("type_c,upper,upper_plus\n1,2,3"), {
    code: "ambiguous",
    message: /“upper_plus” needs a partner/,
  });
  assert.match(
    readTable("type_c,HF QPO\n1,200").warnings[0].message,
    /“HF QPO” is carried through, not used/,
  );
  assert.match(readTable("type_c;upper\n17,3;1.200").records[0].error, /“1\.200” is ambiguous/);
  assert.equal(readTable("type_c;upper\n17,3;1,200").rows[0].upper.value, 1.2);
  assert.match(
    readTable("id type_c lower upper\nA 17.3 298 441\nB 18.3 451").warnings[0].message,
    /^Line 3: .*do not line up/,
  );
});

test("gaps and summaries do not pass as data", () => {
  const { rows, warnings } = readTable(
    "id,type_c,type_c_err,upper\nA,nan,0.1,441\nB,18.3,,451\nTotal,18.3,0.1,892\nNotes follow",
  );
  assert.deepEqual(rows.map(Object.keys), [["upper"], ["typeC", "upper"]]);
  assert.match(warnings[0].message, /lines hold no measurement.*: 5 \(“Notes follow”\)\./);
  assert.match(warnings[1].message, /^Line 3, column “type_c_err”: .*counts as exact/);
  assert.match(warnings[2].message, /^Line 4: “Total” looks like a summary/);
});

test("columns can be named by the caller", () => {
  const pasted =
    "A & $17.3 \\pm 0.1$ & $298 \\pm 4$ & $441 \\pm 2$ \\\\\nB & $18.3 \\pm 0.1$ & -- & $451^{+6}_{-5}$ \\\\";
  assert.throws(() => readTable(pasted), { code: "insufficient", message: /No column is named/ });
  assert.deepEqual(
    readTable(pasted, { columns: ["other", "typeC", "lower", "upper"] }).rows,
    EXPECTED.slice(0, 2),
  );
  assert.deepEqual(
    readTable("f1\tf2\n3\t90", { columns: ["typeC", "upper"] }).records.map(({ line }) => line),
    [2],
  );
});

test("files that are not tables are recognised", () => {
  const refuses = (text, message) =>
    assert.throws(() => readTable(Buffer.from(text, "latin1")), {
      code: "unsupported-file",
      message,
    });
  refuses("\xd0\xcf\x11\xe0\xa1", /Excel.*CSV/);
  refuses("%PDF-1.5", /PDF.*paste/);
  refuses("\x89PNG\r\n\x1a\n\0\0\0\rIHDR and more", /not a text file/);
  assert.throws(() => readTable(""), { code: "insufficient" });
});

test("the stated limits hold", () => {
  const rows = (count) => `type_c,upper\n${"18.3,451\n".repeat(count)}`;
  assert.equal(readTable(rows(10_000)).rows.length, 10_000);
  for (const count of [10_001, 2_000_000])
    assert.throws(() => readTable(rows(count)), { code: "too-large", message: /10,000 rows/ });
  assert.equal(readTable(rows(2) + ",\n".repeat(1e6)).rows.length, 2);
  assert.throws(() => readTable(new Uint8Array(20_000_001)), {
    code: "too-large",
    message: /20 MB/,
  });
});
