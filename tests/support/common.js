import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findPython } from "../../scripts/find.js";
import { ROOT } from "../../scripts/shell.js";

export { ROOT };
export const inProject = (path) => join(ROOT, path);
export const cases = JSON.parse(readFileSync(inProject("tests/reference/cases.json"), "utf8"));
export const fieldFile = (code) => {
  const name = readdirSync(inProject("tests/field")).find((file) => file.startsWith(`${code}-`));
  return readFileSync(inProject(`tests/field/${name}`));
};
export const TABLES = ["clean.csv", "columns.dat", "paper.tex", "spreadsheet-windows-1252.csv"].map(
  (name) => inProject(`tests/tables/${name}`),
);

export const GRO = { typeC: "17.3 ± 0.1", lower: "298 ± 4", upper: "441 ± 2" };
export const XTE = { typeC: "13.08 ± 0.08", lower: "183 ± 5" };
export const CENTRAL = { samples: 0 };

export function near(actual, expected, tolerance, what = "") {
  assert.ok(
    Math.abs(actual - expected) <= tolerance,
    `${what} ${actual} is not within ${tolerance} of ${expected}`,
  );
}

/** Asserts that a number rounds to the digits that were printed. */
export function printsAs(actual, printed) {
  assert.equal(actual.toFixed(printed.split(".")[1]?.length ?? 0), printed);
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "precess-test-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
process.setMaxListeners(100);

/** Runs a program that must succeed, and returns what it printed. */
export function output(program, args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: "utf8",
    maxBuffer: 1e9,
    ...options,
  });
  assert.equal(status, 0, `${program} ${args.join(" ")}\n${error ?? ""}${stdout}${stderr}`);
  return stdout;
}

/** Each column's unit and values, as astropy reads them. */
export function readEcsv(text) {
  const script = `
import json, sys
from astropy.table import Table
table = Table.read(sys.stdin.read(), format="ascii.ecsv")
print(json.dumps({name: {"unit": str(table[name].unit or ""), "values": table[name].tolist()} for name in table.colnames}))`;
  return JSON.parse(python(script, text));
}

/** Each column's kind (as NumPy's letter) and values, as astropy reads a CSV with no options. */
export function readCsv(content) {
  const path = join(scratchFolder(), "sheet.csv");
  writeFileSync(path, content);
  const script = `
import json
from astropy.table import Table
table = Table.read(input())
print(json.dumps({name: {"kind": table[name].dtype.kind, "values": table[name].tolist()} for name in table.colnames}))`;
  return JSON.parse(python(script, path));
}

export const python = (script, input, cwd) =>
  output(findPython("astropy"), ["-X", "utf8", "-W", "error::UserWarning", "-c", script], {
    input,
    cwd,
  });

/** Compiles a fragment in a bare article. */
export function compileLatex(fragment) {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, "paper.tex"),
    `\\documentclass{article}\n\\usepackage{natbib}\n\\begin{document}\n${fragment}\n\\end{document}\n`,
  );
  return output(
    "pdflatex",
    ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex"],
    { cwd },
  );
}

/** A small seeded generator (Park & Miller), with Box–Muller normals. */
export function dice(seed) {
  let state = seed;
  const unit = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  return {
    uniform: (low, high) => low + (high - low) * unit(),
    normal: () => Math.sqrt(-2 * Math.log(unit())) * Math.cos(2 * Math.PI * unit()),
  };
}

export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

/** In milliseconds: the best of three runs. For benchmarks alone. */
export async function leastTime(work) {
  const times = [];
  while (times.length < 3) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  return Math.min(...times);
}
