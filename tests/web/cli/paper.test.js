// Every table and figure of the command, in a two-column paper.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { dice, inProject, output, scratchFolder, TABLES } from "../../support/common.js";
import { asText, spectrumRows, TRIPLET } from "../../support/spectra.js";

const GRO = "--type-c 17.3+-0.1 --lower 298+-4 --upper 441+-2";

const RUNS = [
  `solve ${GRO} --plot corner`,
  `solve ${GRO} --mass 5.4+-0.3`,
  "solve --type-c 13.08+-0.08 --lower 183+-5 --max-type-c 18.04+-0.07 --plot corner",
  "solve --type-c 13.08+-0.08 --lower 183+-5 --mass 9.1+-0.6 --plot root",
  "solve --type-c 92+-9d --lower 17+-1ks --upper 3730+-60s --plot mass-distribution",
  "radius --type-c 2.759+-0.01 --mass 12.4+-2 --spin 0.98+-0.01",
  "fit table.csv",
  "table table.csv --mass 5.4+-0.3",
  "radius table.csv --mass 5.4+-0.3 --spin 0.29+-0.01",
  `compare ${GRO} --mass 5.4+-0.3`,
  "spectrum power.txt --figure-columns 2",
];

test("they fit their columns, and the figures are vectors that need no font", () => {
  const cwd = process.env.PAPER_FOLDER ?? scratchFolder();
  writeFileSync(join(cwd, "table.csv"), readFileSync(TABLES[0]));
  writeFileSync(
    join(cwd, "power.txt"),
    asText(spectrumRows(dice(1), TRIPLET, { averaged: 400, step: 1 / 4, bins: 4096 })),
  );
  const parts = RUNS.map((run, index) => {
    const samples = run.startsWith("spectrum")
      ? []
      : ["--samples", run.startsWith("fit") ? "2000" : "65536"];
    const table = output(
      process.execPath,
      [
        inProject("dist/cli.js"),
        ...run.split(" "),
        ...samples,
        "--latex",
        "--figure",
        `f${index}.pdf`,
      ],
      { cwd },
    );
    const isWide = run.includes("columns 2");
    const pdf = readFileSync(join(cwd, `f${index}.pdf`), "latin1");
    assert.match(pdf, isWide ? /MediaBox \[0 0 510 / : /MediaBox \[0 0 245 /);
    assert.doesNotMatch(pdf, /\/Font|\/Image/);
    const float = isWide ? "figure*" : "figure";
    return `${table}\\begin{${float}}\\includegraphics[width=\\linewidth]{f${index}.pdf}\\end{${float}}\nText.${index % 3 === 2 ? "\\clearpage" : ""}`;
  });
  const page =
    "\\textwidth=500pt \\columnsep=20pt \\oddsidemargin=-15pt \\textheight=680pt \\topmargin=-60pt";
  writeFileSync(
    join(cwd, "paper.tex"),
    `\\documentclass[twocolumn]{article}\\usepackage{graphicx}${page}\\begin{document}\n${parts.join("\n")}\n\\end{document}\n`,
  );
  const log = output("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "paper.tex"], {
    cwd,
  });
  assert.doesNotMatch(log, /Overfull|too large|PDF inclusion/);
});
