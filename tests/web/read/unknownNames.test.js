import assert from "node:assert/strict";
import { test } from "node:test";
import { draws, fit, frequencies, readTable, solve } from "precess";
import { CENTRAL, GRO, XTE } from "../../support/common.js";

const said = ({ warnings }) => warnings.map(({ message }) => message).join(" ");

test("a misspelt option is named, with the right spelling", async (t) => {
  const table = {
    errorlevel: "errorLevel",
    constant: "constants",
    min_mass: "minMass",
    sede: "seed",
  };
  for (const [typed, meant] of Object.entries(table)) {
    const options = { ...CENTRAL, [typed]: 1 };
    for (const result of await Promise.all([
      solve(GRO, options),
      fit({ observations: [GRO] }, options),
      frequencies({ mass: 5, spin: 0.3, radius: 7 }, options),
    ]))
      assert.equal(
        said(result),
        `“${typed}” is not an option here, and was ignored. Did you mean ${meant}?`,
      );
  }
  assert.match(said(await solve(GRO, { ...CENTRAL, colour: 1 })), /The names are samples, seed/);
  assert.match(said(readTable("type_c\n3", { colums: [] })), /Did you mean columns\?/);
  const warn = t.mock.method(console, "warn", () => {});
  await draws(await solve(GRO, { samples: 100 }), 0, { samples: 5 });
  assert.match(warn.mock.calls[0].arguments[0], /“samples” is not an option here/);
});

test("a misspelt key in an observation or a measurement is named once", async () => {
  const observations = [GRO, { ...XTE, Upper: "270(9)" }, { ...XTE, Upper: "271(9)" }];
  const { warnings } = await fit({ observations }, CENTRAL);
  assert.deepEqual(
    warnings.filter(({ code }) => code === "unused-input").map(({ message }) => message),
    ["“Upper” is not part of an observation, and was ignored. Did you mean upper?"],
  );
  const upper = { value: 441, plus: 2, minus: 2, unit: "kHz" };
  assert.match(
    said(await solve({ ...GRO, upper }, CENTRAL)),
    /“unit” is not part of a measurement/,
  );
});

test("a fit uses a table's mass column, or says why not", async () => {
  const rowsWith = (mass) =>
    readTable(`type_c,lower,upper,mass\n17.3(1),298(4),441(2),5.4(3)\n18.3(1),,451(5),${mass}`)
      .rows;
  const used = await fit({ observations: rowsWith("") }, CENTRAL);
  assert.deepEqual(
    [used.input.mass, used.solutions[0].dof],
    [{ value: 5.4, plus: 0.3, minus: 0.3 }, 2],
  );
  assert.match(
    said(await fit({ observations: rowsWith("6(1)") }, CENTRAL)),
    /mass was not used: it differs between them/,
  );
  assert.match(
    said(await fit({ observations: rowsWith(""), mass: "5.3(1)" }, CENTRAL)),
    /5\.3 ± 0\.1 M☉, takes its place/,
  );
});
