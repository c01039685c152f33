import assert from "node:assert/strict";
import { test } from "node:test";
import { fit, solve } from "precess";
import { citation } from "../../../build/internals.js";
import { cases, compileLatex, GRO, XTE } from "../../support/common.js";

test("the methods sentence is for the method used, and cites what the BibTeX holds", async () => {
  const options = { samples: 1000, seed: 4 };
  const table = [
    [
      solve(GRO, options),
      /closed form.*IAU 2015.*1\\,000 Monte-Carlo draws of the inputs \(scrambled Sobol points, seed 4\)/,
    ],
    [
      solve({ ...XTE, mass: 9.1 }, { ...options, constants: "paper", errorLevel: 90 }),
      /type-C and lower high-frequency QPOs and the given mass.*3\.237.*90\\%/,
    ],
    [solve({ ...XTE, spin: 0.34 }, { samples: 0 }), /the given spin(?!.*Monte-Carlo)/],
    [solve({ ...XTE, maxTypeC: 18 }, options), /placed limits.*highest type-C.*at least 3/],
    [
      solve({ mass: 12, maxTypeC: 67 }, options),
      /lower limit on the size of the spin.*Franchini2017/,
    ],
    [
      fit(cases.fits[1].input, options),
      /3 observations and the given mass by least squares.*refits/,
    ],
  ];
  const sentences = [];
  for (const [result, pattern] of table) {
    const { methods, bibtex } = citation([await result]);
    assert.match(methods, pattern);
    const cited = [...methods.matchAll(/\\citep\{(.*?)\}/g)].flatMap(([, keys]) => keys.split(","));
    assert.deepEqual(
      [...bibtex.matchAll(/^@\w+\{(\w+),/gm)].map(([, key]) => key).sort(),
      cited.sort(),
    );
    sentences.push(methods);
  }
  assert.match(compileLatex(sentences.join("\n\n")), /Output written/);
});
