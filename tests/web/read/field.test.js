// Every file of tests/field that is about reading. Its README says what each must give.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { fit, readTable, solve } from "precess";
import { CENTRAL, cases, fieldFile, inProject, printsAs } from "../../support/common.js";

const ABC = cases.fits[0].input.observations;
const [A, B, C] = ABC;
const exact = (value) => ({ value, plus: 0, minus: 0 });
const about = (value, plus, minus = plus) => ({ value, plus, minus });
const A_IN_MHZ = {
  typeC: about(0.0173, 0.0001),
  lower: about(0.298, 0.004),
  upper: about(0.441, 0.002),
};
const TYPE_CS = [{ typeC: A.typeC }, { typeC: B.typeC }];
const EXACT_HIGHS = { lower: exact(298), upper: exact(441) };

/** The rows, then a pattern for each warning. */
const EXPECTED = {
  "s01 s04 r01 r02a r04 r05 r06 r07 r08 r11 r12 r16 r18": [ABC],
  "s02a s02b s06a s06b s06c s08 r02b r10 r13": [[A]],
  "s03a s03b s03c s03d m02": [[A_IN_MHZ]],
  s05: [[A], /“lower_kHz_QPO” is read in Hz.*name or its unit.*--units/, /“upper_kHz_QPO”/],
  s07a: [
    [{ typeC: A.typeC, ...EXACT_HIGHS }],
    /“Sig\.”.*significance of “nu_L”, or its error.*--columns/,
    /“nu_U”/,
  ],
  s07b: [[{ lower: A.lower, upper: A.upper }], /“A”.*amplitude or the spin/],
  s07c: [[{ typeC: exact(17.3), ...EXACT_HIGHS }], /“Δν_C”.*width.*or its error/, /Δν_L/, /Δν_U/],
  s07d: [
    [{ typeC: A.typeC, ...EXACT_HIGHS }],
    /“lower_err”.*Type-C QPO, lower error.*error of “lower”/,
    /“upper_err”/,
  ],
  s09: [[{ typeC: B.typeC, upper: about(451, 5) }], /“nuL”.*limit and not a detection/],
  s10: [[{ ...A, mass: about(5.4, 0.3) }]],
  m01: [[{ lower: about(2.98e-4, 4e-6), upper: about(4.41e-4, 2e-6), mass: about(5.3e6, 3e5) }]],
  m03: [[A], /Not read: table 2/],
  m04: [
    [{ typeC: A.upper, mass: exact(5.4) }],
    /“freq” is read as “Type-C/,
    /“freq_lower” and “freq_upper” bracket “freq”/,
    /bracket/,
  ],
  r02c: [[{ typeC: about(13.1, 0.1), upper: about(260, 3), mass: about(10, 2, 1) }]],
  r03a: [TYPE_CS, /“QPO frequency” is read as “Type-C QPO”/],
  r03b: [TYPE_CS, /“peak_freq” is read as “Type-C QPO”/],
  r09: [[A, C]],
  r14: [[A, { typeC: B.typeC, upper: about(451, 5.5) }]],
  r15: [[{ typeC: exact(17.3), ...EXACT_HIGHS }]],
  // The page lost the kHz of its lower QPO when it was written.
  r17: [ABC, /“nu_L” is read in kHz/],
};

for (const [codes, [rows, ...patterns]] of Object.entries(EXPECTED))
  for (const code of codes.split(" "))
    test(code, () => {
      const table = readTable(fieldFile(code));
      assert.deepEqual(table.rows, rows);
      assert.equal(table.warnings.length, patterns.length, JSON.stringify(table.warnings));
      for (const [index, pattern] of patterns.entries())
        assert.match(table.warnings[index].message, pattern);
    });

test("no file is left out", () => {
  const codes = readdirSync(inProject("tests/field")).flatMap(
    (name) => /^[mrs]\d\d\w?/.exec(name) ?? [],
  );
  assert.deepEqual(Object.keys(EXPECTED).join(" ").split(" ").sort(), codes.sort());
});

test("the masses that follow", async () => {
  const rowsOf = (code) => readTable(fieldFile(code)).rows;
  const fitted = async (code) =>
    (await fit({ observations: rowsOf(code) }, CENTRAL)).solutions[0].mass.value;
  printsAs(await fitted("s01"), "5.32384");
  printsAs(await fitted("r09"), "5.32162");
  printsAs((await solve(rowsOf("s03a")[0], CENTRAL)).solutions[0].mass.value, "5300.4");
});

test("a flag that is no limit is carried through", () => {
  assert.deepEqual(readTable(fieldFile("r15")).carried, ["obs", "f_nuU"]);
});

test("a power of ten with two errors is a number in a field too", async () => {
  const { input } = await solve({ typeC: "13.1", upper: "260", mass: "10^{+2}_{-1}" }, CENTRAL);
  assert.deepEqual(input.mass, about(10, 2, 1));
});
