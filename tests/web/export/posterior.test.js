import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  plotsOf,
  posterior,
  toCitation,
  toCsv,
  toEcsv,
  toLatex,
  toPdf,
  toSvg,
  toText,
} from "precess";
import { readSaved } from "../../../build/internals.js";
import {
  compileLatex,
  inProject,
  output,
  readCsv,
  readEcsv,
  scratchFolder,
} from "../../support/common.js";
import { metricFile } from "../../support/metrics.js";
import { posteriorCase } from "../../support/posterior.js";

const { input, options } = posteriorCase("Bardeen");
const sources = input.sources.with(1, { ...input.sources[1], name: "=XTE_1550 & 100%" });
const result = await posterior({ sources }, { ...options, plots: true });

test("the LaTeX table has a line for each source, and compiles", () => {
  const latex = toLatex(result);
  for (const name of [/^GRO J1655.* & /m, /^=XTE\\_1550 \\& 100\\% & /m, /^XTE J1859.* & /m])
    assert.match(latex, name);
  compileLatex(latex);
});

test("every export states the ranges", () => {
  for (const text of [toText(result), toLatex(result), toCitation(result).methods])
    assert.match(text, /from \$?0\$? to \$?0\.7\b/);
  for (const text of [toCsv(result), toEcsv(result), toSvg(result)]) assert.match(text, /0\.998/);
});

test("astropy reads the sheets, and a name stays text", () => {
  const names = readEcsv(toEcsv(result)).source.values;
  assert.equal(names.at(-1), "XTE J1859+226");
  assert.ok(readCsv(toCsv(result)).source.values.every((name) => !name?.startsWith("=")));
});

test("the corner plot is a PDF, and a saved result opens as a posterior", () => {
  assert.equal(plotsOf(result)[0], "corner");
  assert.equal(new TextDecoder().decode(toPdf(result).slice(0, 5)), "%PDF-");
  assert.equal(readSaved(JSON.stringify(result)).work.inference, "posterior");
});

test("the command takes a table of sources, and saves the samples", () => {
  const file = join(scratchFolder(), "samples.csv");
  const flags = ["--metric", metricFile("bardeen"), "--direction", "prograde", "--draws", file];
  const table = "source,type-C,lower,mass\nA,17.3(1),298(4),5.4(3)\nB,13.08(8),183(5),9.1(6)\n";
  const text = output(process.execPath, [inProject("dist/cli.js"), "posterior", "-", ...flags], {
    input: table,
  });
  assert.match(text, /^From 2 sources, the parameter g /);
  const samples = readCsv(readFileSync(file));
  assert.equal(Object.keys(samples).length, 7);
  assert.ok(samples.g.values.length >= 1e4);
});
