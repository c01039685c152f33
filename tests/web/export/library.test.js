import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as precess from "precess";
import { toPdf as drawPdf } from "../../../build/internals.js";
import { compileLatex, dice, GRO, inProject, output, scratchFolder } from "../../support/common.js";
import { asText, spectrumRows, TRIPLET } from "../../support/spectra.js";

const { compare, fit, plotsOf, solve, toCsv, toEcsv, toLatex, toPdf, toSvg, toText } = precess;

const OPTIONS = { samples: 2000, plots: true };
const FLAGS = "solve --type-c 17.3+-0.1 --lower 298+-4 --upper 441+-2 --samples 2000".split(" ");
const command = (...flags) =>
  output(process.execPath, [inProject("dist/cli.js"), ...FLAGS, ...flags]);

const result = await solve(GRO, OPTIONS);

function warningsOf(write) {
  const warnings = [];
  write({ onWarning: (warning) => warnings.push(warning) });
  return warnings;
}

test("the library writes what the command does", () => {
  assert.equal(toText(result), command());
  assert.equal(toText(result, { verbose: true }), command("--verbose"));
  assert.equal(toLatex(result), command("--latex"));
  assert.equal(toCsv(result), command("--csv"));
  assert.equal(toEcsv(result), command("--ecsv"));
  const [svg, pdf] = ["svg", "pdf"].map((ending) => join(scratchFolder(), `corner.${ending}`));
  for (const file of [svg, pdf]) command("--figure", file, "--plot", "corner");
  assert.equal(toSvg(result, { plot: "corner" }), readFileSync(svg, "utf8"));
  assert.deepEqual(Buffer.from(toPdf(result, { plot: "corner" })), readFileSync(pdf));
});

test("every kind of result has every form", async () => {
  const rows = spectrumRows(dice(1), TRIPLET, { averaged: 400, step: 1 / 4, bins: 4096 });
  const spectrum = await precess.readSpectrum(asText(rows));
  const others = [
    await fit({ observations: [GRO, { typeC: "18.3(1)", upper: "451(5)" }] }, OPTIONS),
    await compare({ ...GRO, mass: "5.4(3)" }, OPTIONS),
    { ...(await precess.findQpos(spectrum)), spectrum },
  ];
  for (const other of others) {
    for (const write of [toText, toLatex, toCsv, toEcsv]) assert.match(write(other), /\d\.\d/);
    assert.ok(plotsOf(other).length > 0);
    for (const plot of plotsOf(other)) assert.match(toSvg(other, { plot }), /<\/svg>\s*$/);
    assert.match(Buffer.from(toPdf(other, { columns: 2 })).toString(), /MediaBox \[0 0 510 /);
  }
});

test("a mistake is named", async () => {
  assert.throws(() => toText({}), { code: "malformed", field: "result" });
  assert.throws(() => toSvg(result, { plot: "pie" }), { field: "plot", message: /corner/ });
  assert.throws(() => toPdf(result, { columns: 3 }), { field: "columns" });
  const bare = await solve(GRO, { samples: 100 });
  assert.throws(() => toSvg(bare), { field: "plots" });
  const [typo] = warningsOf((options) => toText(result, { ...options, verbos: true }));
  assert.match(typo.message, /verbose/);
});

const NAMES = [
  "Łódź Zażółć gęślą jaźń",
  "Лебедь X-1 Їжак Щит Ґґ ў",
  "Κύκνος ΑΩ ά",
  "Ærø Čech Þór İı Ș",
];

test("Latin, Greek and Cyrillic names compile in LaTeX with no package", () => {
  const onWarning = ({ message }) => assert.fail(message);
  const tables = NAMES.map((name) => toLatex(result, { name, onWarning }));
  assert.doesNotMatch(tables.join(""), /U\+|\?\?|[^\n -~]/);
  assert.ok(tables[0].includes("{\\L}\\'{o}d\\'{z}"));
  assert.doesNotMatch(compileLatex(tables.join("\n")), /Missing character|Font Warning/);
});

test("a PDF draws those letters, and any other gets a warning there and in LaTeX", () => {
  const axis = { title: "", min: 0, max: 1 };
  const drawn = (title) =>
    drawPdf(
      {
        title,
        sentence: "",
        panels: [{ x: { ...axis, title }, y: axis, layers: [] }],
        height: () => 200,
      },
      "",
      1,
    );
  for (const name of NAMES) assert.deepEqual(drawn(name).warnings, []);
  assert.notDeepEqual(drawn("Л").bytes, drawn("?").bytes);
  const inLatex = warningsOf((options) => toLatex(result, { ...options, name: "天鹅座 X-1" }));
  for (const [{ code, message }] of [drawn("天鹅座 X-1").warnings, inLatex]) {
    assert.equal(code, "missing-letters");
    assert.match(message, /天/);
  }
});

test("the font's licence is shipped whole", () => {
  const licence = readFileSync(inProject("node_modules/dejavu-fonts-ttf/LICENSE"), "utf8");
  for (const file of ["index.html", "precess.js"])
    assert.ok(
      readFileSync(inProject(`dist/${file}`), "utf8").includes(licence.replace(/[“”]/g, '"')),
      file,
    );
});
