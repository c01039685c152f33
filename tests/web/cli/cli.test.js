import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fit, solve } from "precess";
import { MODELS } from "../../../build/internals.js";
import {
  cases,
  compileLatex,
  dice,
  GRO,
  inProject,
  readCsv,
  readEcsv,
  scratchFolder,
  TABLES,
} from "../../support/common.js";
import { asText, TRIPLET as PEAKS, spectrumRows } from "../../support/spectra.js";

const CLI = inProject("dist/cli.js");
const precess = (args, input) =>
  spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8", input });
const TRIPLET = ["solve", "--type-c", "17.3±0.1", "--lower", "298+-4", "--upper", "441+-2"];

test("solve prints a summary, or the library's result", async () => {
  const { stdout, stderr, status } = precess(TRIPLET);
  assert.match(stdout, /Mass +5\.30 ± 0\.06 M☉.*\nSpin +0\.2861 ± 0\.0029/);
  assert.deepEqual([stderr, status], ["", 0]);
  const json = precess([
    ...TRIPLET,
    "--json",
    "--samples",
    "1e4",
    "--seed=5",
    "--error-level",
    "90",
    "--spin",
    "-0.4",
  ]).stdout;
  assert.deepEqual(
    JSON.parse(json),
    await solve({ ...GRO, spin: -0.4 }, { samples: 1e4, seed: 5, errorLevel: 90 }),
  );
});

test("fit gives one result for all four files, and reads standard input", async () => {
  const expected = (await fit(cases.fits[0].input, { samples: 500 })).solutions;
  for (const path of TABLES) {
    assert.deepEqual(
      JSON.parse(precess(["fit", "-", "--json", "--samples", "500"], readFileSync(path)).stdout)
        .solutions,
      expected,
    );
  }
  assert.match(precess(["fit", TABLES[0]]).stdout, /χ² = 1\.123 on 2 degrees of freedom/);
});

test("table solves each row by its own method, and goes on past a bad one", () => {
  const table =
    "id,type_c,lower,upper,mass\nA,17.3,298,441,\nB,oops,,451,\nC,13.08,183,,9.1\nD,18.3,,451,\nE,17.3,584,441,";
  const { stdout, stderr, status } = precess(["table", "-", "--mass", "5.4", "--json"], table);
  const { rows } = JSON.parse(stdout);
  assert.deepEqual(
    rows.map(({ result }) => result && [result.method, result.input.mass.value]),
    [["triplet", 5.4], undefined, ["pair+mass", 9.1], ["pair+mass", 5.4], undefined],
  );
  assert.match(stderr, /Line 3, column “type_c”.*\n.*Line 6: Lower HF QPO: 584 Hz is above/);
  assert.equal(status, 1);
});

test("a user's text stays text in every format", () => {
  const labels = [
    "=1+1",
    "@SUM(A1)",
    "<b>x</b>",
    "\\input{x}_$&#%~^",
    "[2pt]",
    "*",
    'é ν 黑 "q"',
    "-3.5",
    "\x1b[31m",
  ];
  const table = `"=id: {a}",type_c,upper\n${[...labels, ...Array(40).fill("more")].map((label) => `"${label.replaceAll('"', '""')}",18.3(1),451(5)\n`).join("")}`;
  for (const command of ["table", "fit"]) {
    const print = (...flags) =>
      precess(
        [command, "-", "--mass", "5.4(3)", "--samples", "100", "--direction", "prograde", ...flags],
        table,
      ).stdout;
    assert.deepEqual(readEcsv(print("--ecsv"))["=id: {a}"].values.slice(0, 8), labels.slice(0, 8));
    assert.match(
      print("--csv"),
      /^\ufefftable_row,"'=id.*\n2,"'=1\+1",.*\n3,"'@SUM.*(\n.*)*\n9,-3\.5,/,
    );
    assert.match(compileLatex(print("--latex")), /Output written/);
    assert.equal(print().includes("\x1b"), false);
  }
});

test("Precess's own words in a CSV are ASCII, so astropy reads it with no options", () => {
  const ruledOut = precess([...TRIPLET, "--mass", "5.4(3)", "--samples", "100", "--csv"]).stdout;
  const { method, mass, warnings } = readCsv(ruledOut);
  assert.deepEqual([method.values, mass.kind], [["triplet", "triplet"], "f"]);
  assert.match(warnings.values[1], /rules out .*7\.\d sigma.*3\.25 Msun/);
  const table =
    "type_c,upper,mass,spin\nx,3,,\n1e-5,4e-4,9e8,\n3,1 MHz,,\n3,90,,2\n18.3,451(900),5(2),";
  const rows = precess(["table", "-", "--samples", "100", "--csv"], table).stdout;
  assert.doesNotMatch(ruledOut + rows, /\P{ASCII}/u);
  assert.match(readCsv(rows).warnings.values[1], /4\.?e-4 Hz with a mass of 9e8 Msun/);
});

test("mistakes go to standard error with status 2", () => {
  const table = [
    [
      ["solve", "--type-c", "abc", "--upper", "3"],
      /Type-C QPO: “abc” is not a number.*\(--type-c\)/,
    ],
    [["solve", "--typec", "3"], /no option --typec/],
    [["solve", "--lower"], /--lower needs a value/],
    [["solve", "--lower", "298", "±", "4"], /Put quotes around/],
    [[...TRIPLET, "--samples", "many"], /Samples: Give a whole number/],
    [["fit"], /needs a file/],
    [["fit", "missing.csv"], /Cannot read missing\.csv: there is no such file/],
    [["fit", TABLES[0], "--lower", "3"], /--lower does not apply/],
    [["weigh"], /no command “weigh”/],
  ];
  for (const [args, message] of table) {
    const { stdout, stderr, status } = precess(args);
    assert.match(stderr, message);
    assert.deepEqual([stdout, status], ["", 2]);
  }
});

test("--help and --version", () => {
  const { version } = JSON.parse(readFileSync(inProject("package.json")));
  assert.match(precess(["solve", "--help"]).stdout, /precess fit FILE/);
  assert.equal(precess(["--version"]).stdout, `${version}\n`);
  assert.ok(readFileSync(inProject("CITATION.cff"), "utf8").includes(`\nversion: ${version}\n`));
});

test("with no command it serves the page on loopback, and nothing else", async (t) => {
  const server = spawn(process.execPath, [CLI, "--port", "0"]);
  t.after(() => server.kill());
  const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, "data"));
  assert.equal(
    await (await fetch(address)).text(),
    readFileSync(inProject("dist/index.html"), "utf8"),
  );
  assert.equal((await fetch(`${address}cli.js`)).status, 404);
});

test("compare ranks the models, for inputs or a table", () => {
  const args = ["compare", ...TRIPLET.slice(1), "--mass", "5.4+-0.3", "--samples", "1e4"];
  assert.match(
    precess(args).stdout,
    /^Model .*\nRelativistic precession 2 \(ν_φ, ν_θ−ν_r\) .*fits.*Four models fit/s,
  );
  assert.equal(readCsv(precess([...args, "--csv"]).stdout).model.values[0], "rp2");
  assert.match(compileLatex(precess([...args, "--latex"]).stdout), /Output written/);
  assert.equal(
    JSON.parse(precess(["compare", TABLES[0], "--samples", "0", "--json"]).stdout).length,
    MODELS.length,
  );
});

test("spectra pipe into table, fit and radius, with no doubt about their columns", () => {
  const folder = scratchFolder();
  const files = [1, 2].map((seed) => join(folder, `${seed}.txt`));
  for (const [seed, file] of files.entries())
    writeFileSync(
      file,
      asText(spectrumRows(dice(seed + 1), PEAKS, { averaged: 400, step: 1 / 4, bins: 4096 })),
    );
  assert.match(precess(["spectrum", files[0]]).stdout, /detection +type-C +17\.\d+ ± /);
  assert.match(compileLatex(precess(["spectrum", files[0], "--latex"]).stdout), /Output written/);
  assert.equal(
    readEcsv(precess(["spectrum", files[0], "--components", "--ecsv"]).stdout).centroid.unit,
    "Hz",
  );
  const csv = precess(["spectrum", ...files, "--csv"]).stdout;
  const piped = (...args) => precess([...args, "-", "--samples", "1000"], csv);
  assert.match(piped("table").stdout, /\n1\.txt +5\.[1-4]\d* /);
  const fitted = piped("fit");
  assert.match(fitted.stdout, /Mass +5\.[1-4]/);
  assert.doesNotMatch(fitted.stderr, /Column “/);
  const radii = piped("radius", "--mass", "5.3+-0.1", "--spin", "0.286+-0.003");
  assert.match(radii.stdout, /\n2\.txt +5\.[67].*needs a spin of/s);
  assert.match(piped("radius").stderr, /Radii need the source's mass and spin\. \(--mass\)/);
  assert.equal(precess(["spectrum", files[0], TABLES[0]]).status, 1);
});

test("a table's reading takes one line, unless it is in doubt or asked for", () => {
  const lines = (args, table) =>
    precess(["table", "-", "--samples", "100", ...args], table)
      .stderr.trim()
      .split("\n");
  const clear = "type_c,lower,upper\n17.3(1),298(4),441(2)\n";
  assert.equal(lines([], clear).length, 1);
  assert.ok(lines(["--verbose"], clear).length > 3);
  assert.ok(lines([], "type_c,Sig.,upper\n17.3,0.1,441(2)\n").length > 3);
});

test("rows with no label are numbered from 1", () => {
  const table = "type_c,lower,upper\n17.3(1),298(4),441(2)\n17.4(1),298(4),441(2)\n";
  assert.match(precess(["table", "-", "--samples", "100"], table).stdout, /\nrow 1 .*\nrow 2 /);
});
