// The manual's examples and tables are run, so they cannot go out of date.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { readTable, solve } from "precess";
import {
  PARAMETERS,
  PRESETS,
  readMeasurement,
  roundQuoted,
  textOf,
} from "../../build/internals.js";
import { cases, inProject, output, ROOT } from "../support/common.js";

const PAGES = [
  "README.md",
  "CHANGELOG.md",
  "CONTRIBUTING.md",
  ...readdirSync(inProject("docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
/** The walk-throughs for contributors hold pieces of files, which do not run alone. */
const MANUAL = PAGES.filter((page) => page !== "CONTRIBUTING.md");
const read = (page) => readFileSync(inProject(page), "utf8");
const blocks = (language, pages = MANUAL) =>
  pages.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(
      ([, code]) => code,
    ),
  );
const codeIn = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, code]) => code);

/** The cells of the first table after a heading. */
function tableUnder(page, heading) {
  const [table] = /(^\|.*\n)+/m.exec(read(page).split(`## ${heading}\n`)[1]);
  return table
    .trim()
    .split("\n")
    .slice(2)
    .map((row) =>
      row
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
}

test("programs print what their comments say", () => {
  assert.equal(blocks("js").length, 6);
  for (const code of blocks("js")) {
    const expected = [...code.matchAll(/; \/\/ (.*)/g)].map(([, line]) => `${line}\n`).join("");
    assert.equal(
      output(process.execPath, ["--input-type=module", "-e", code], { cwd: ROOT }),
      expected,
    );
  }
});

test("the command prints what is shown", () => {
  const [, command, expected] = /^\$ precess (.*?)\n(.*)/s.exec(
    blocks("console", ["docs/library.md"])[0],
  );
  assert.equal(
    output(process.execPath, [inProject("dist/cli.js"), ...command.replaceAll('"', "").split(" ")]),
    expected,
  );
});

test("the measurements, the table and the headings shown are read", () => {
  for (const text of tableUnder("docs/using.md", "Typing a measurement").flatMap(([, examples]) =>
    codeIn(examples),
  )) {
    assert.ok(readMeasurement(text, "upper").value > 0, text);
  }
  assert.deepEqual(readTable(blocks("csv")[0]).rows, cases.fits[0].input.observations);
  for (const [role, headings] of tableUnder("docs/tables.md", "Columns")) {
    for (const heading of codeIn(headings))
      assert.equal(readTable(`id,${heading}\nx,0.5`).columns[1].role, codeIn(role)[0]);
  }
});

test("every parameter and preset is listed", () => {
  const rows = tableUnder("docs/embedding.md", "Parameters");
  assert.deepEqual(
    rows.flatMap(([names]) => codeIn(names)).sort(),
    [...PARAMETERS, "preset"].sort(),
  );
  assert.deepEqual(
    codeIn(rows.find(([name]) => name === "`preset`")[1]),
    PRESETS.map(({ id }) => id),
  );
});

const estimateText = ({ value, p16, p84 }) =>
  textOf(roundQuoted({ value, plus: p84 - value, minus: value - p16 }));

test("the validation table holds today's values", async () => {
  const expected = [];
  for (const { source, summary, fields, published, spacetime } of PRESETS) {
    const results = await Promise.all(
      ["paper", "iau2015"].map((constants) =>
        solve(fields, { constants, spacetime, direction: "prograde" }),
      ),
    );
    for (const [index, [quantity, text]] of Object.entries(published).entries()) {
      expected.push([
        index ? "" : `${source}, ${summary}`,
        quantity,
        text,
        ...results.map(({ solutions }) => estimateText(solutions[0][quantity])),
      ]);
    }
  }
  assert.deepEqual(tableUnder("docs/validation.md", "Published results"), expected);
});

test("links lead somewhere", () => {
  for (const page of PAGES) {
    for (const [, path, anchor] of read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      assert.ok(existsSync(inProject(target)), `${page}: ${path}`);
      if (anchor)
        assert.match(read(target), new RegExp(`^#+ ${anchor.replaceAll("-", ".")}$`, "im"));
    }
  }
});
