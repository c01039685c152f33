import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { catalogue, fit, readTable, solve, toCsv, toLatex, toSvg, toText } from "precess";
import { compileLatex, GRO, inProject, near, readCsv } from "../../support/common.js";

const TEXT = readFileSync(inProject("tests/tables/catalogue.csv"), "utf8");
const QUICK = { samples: 2000 };
const ENTRIES = await catalogue(readTable(TEXT), QUICK);

test("each source gets the method that its data allow", async () => {
  assert.deepEqual(
    ENTRIES.map(({ name, result }) => [name, result.method]),
    [
      ["GRO J1655-40", "joint-fit"],
      ["XTE J1859+226", "triplet"],
      ["XTE J1550-564", "pair+mass"],
      ["H1743-322", "limits"],
      ["GRS 1915+105", "spin-limit"],
    ],
  );
  const alone = await solve({ lower: "165 +9/-5", upper: "240(3)", maxTypeC: "9.44(2)" }, QUICK);
  assert.deepEqual(ENTRIES[3].result.summary, alone.summary);
});

test("in the CSV a limit fills no column of values", () => {
  const sheet = readCsv(toCsv(ENTRIES));
  const row = sheet.source.values.indexOf("H1743-322");
  assert.deepEqual(
    ["mass_kind", "mass", "mass_high", "mass_confidence"].map((name) => sheet[name].values[row]),
    ["lower-limit", null, null, 95],
  );
  near(sheet.mass_low.values[row], 8.72, 0.01);
});

test("a source that cannot be solved is named in every output", async () => {
  const table = readTable(`${TEXT}Lone_one & 5%,3.2+-0.1,,,,\nBad,x,,,,\n`);
  const entries = await catalogue(table, QUICK);
  assert.deepEqual(
    entries.slice(5).map(({ name, error }) => [name, typeof error]),
    [
      ["Lone_one & 5%", "string"],
      ["Bad", "string"],
    ],
  );
  for (const text of [toText(entries), toCsv(entries), toSvg(entries)])
    assert.match(text, /Lone_one/);
  assert.match(compileLatex(toLatex(entries)), /Output written/);
});

test("a source's rows are found through blank cells and other spellings", () => {
  const { sources } = readTable(
    "Object,type_c\nGRO J1655-40,17.3\n,18.3\nH 1743-322,9\nGRO J1655−40,18.1",
  );
  assert.deepEqual(
    sources.map(({ name, observations }) => [name, observations.length]),
    [
      ["GRO J1655-40", 3],
      ["H 1743-322", 1],
    ],
  );
});

test("a joint fit of several named sources points to the catalogue", async () => {
  const observations = [
    { ...GRO, label: "GRO J1655-40" },
    { typeC: "3.65(1)", lower: "128.6(18)", upper: "227.5(24)", label: "XTE J1859+226" },
  ];
  const [{ code, message }] = (await fit({ observations }, { samples: 0 })).warnings;
  assert.equal(code, "several-sources");
  assert.match(message, /catalogue/);
});

test("a type-C from the ISCO turns GRS 1915+105's limit into its published spin", async () => {
  const options = { highestAtIsco: true };
  const input = { maxTypeC: 67, mass: "12.4 +2.0/-1.8" };
  const [{ result }] = await catalogue({ sources: [{ name: "GRS", ...input }] }, options);
  const { kind, value, low, high } = result.summary[0].quantities.spin;
  assert.equal(kind, "value");
  near(value, 0.706, 0.003);
  near((high - low) / 2, 0.034, 0.002);
  const spinAt = async (mass) =>
    (await solve({ ...input, mass }, options)).summary[0].quantities.spin;
  const [range, least, most] = await Promise.all(["3 to 20", 3, 20].map(spinAt));
  assert.equal(range.kind, "range");
  near(range.low, least.value, 1e-3);
  near(range.high, most.value, 1e-3);
});
