import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  compare,
  findQpos,
  fit,
  plotsOf,
  readSpectrum,
  readTable,
  solve,
  toCsv,
  toSvg,
} from "precess";
import { citation, readSaved } from "../../../build/internals.js";
import { dice, GRO, inProject, near } from "../../support/common.js";
import { asText, lorentzian, spectrumRows } from "../../support/spectra.js";

const { rows } = readTable(readFileSync(inProject("tests/tables/broad.csv")));
const QUICK = { samples: 2000, direction: "prograde" };
const errorOf = ({ low, high }) => (high - low) / 2;
const codes = ({ warnings }) => warnings.map(({ code }) => code);

test("noisy humps get their own scatter, and leave the QPOs' precision alone", async () => {
  const result = await fit({ observations: rows }, QUICK);
  const { mass } = result.summary[0].quantities;
  near(mass.value, 5.32, 0.02);
  near(errorOf(mass), 0.06, 0.006);
  const { scatter, broadScatter } = result.solutions[0];
  assert.equal(scatter, 0);
  near(broadScatter, 0.2, 0.03);
  assert.match(citation([result]).methods, /is an assumption/);
  assert.match(toCsv(result), /pull_broadLower.*broad_scatter/);
  assert.match(readSaved(JSON.stringify(result)).work.table, /broadLower,broadUpper/);
});

test("humps that are only plotted change no number", async () => {
  const plotted = await fit({ observations: rows }, { ...QUICK, broad: "plot", plots: true });
  const alone = await fit({ observations: rows.slice(0, 3) }, QUICK);
  near(plotted.solutions[0].mass.value, alone.solutions[0].mass.value, 1e-6);
  assert.deepEqual(codes(plotted), ["broad-plotted"]);
  assert.match(toSvg(plotted, { plot: "correlation" }), /Broad lower/);
});

test("humps and a mass give a spin, under a flow and in a comparison too", async () => {
  const input = { observations: rows.slice(3), mass: "5.4 ± 0.3" };
  const { spin } = (await fit(input, QUICK)).summary[0].quantities;
  near(spin.value, 0.2866, 2 * errorOf(spin));
  assert.ok(codes(await fit(input, { ...QUICK, precession: "flow" })).includes("broad"));
  const [rp] = await compare(input, { ...QUICK, samples: 0 });
  assert.equal(rp.verdict, "agrees");
});

test("one observation's hump stands in for its QPO, but never beside it", async () => {
  const { lower, ...rest } = GRO;
  const hump = await solve({ ...rest, broadLower: lower }, { ...QUICK, plots: true });
  const qpo = await solve(GRO, QUICK);
  assert.deepEqual(hump.summary[0].quantities.mass, qpo.summary[0].quantities.mass);
  assert.ok(codes(hump).includes("broad") && plotsOf(hump).includes("correlation"));
  const both = await solve({ ...GRO, broadLower: "200 ± 5" }, QUICK);
  assert.deepEqual(both.summary[0].quantities.mass, qpo.summary[0].quantities.mass);
  assert.deepEqual(codes(both), ["broad-plotted"]);
});

test("the humps' columns are known by several headings", () => {
  for (const [role, headings] of Object.entries({
    broadLower: ["L_l", "nu_max L_l", "$L_\\ell$", "broad lower", "Lower hump (Hz)"],
    broadUpper: ["L_u", "L_u nu_max", "broad_upper"],
  }))
    for (const heading of headings)
      assert.equal(readTable(`type_c,${heading}\n1,20`).columns[1].role, role, heading);
});

test("a hump at zero frequency is passed on by its ν_max", async () => {
  const parts = [lorentzian(0, 60, 90), lorentzian(1.5, 0.2, 6)];
  const text = asText(spectrumRows(dice(3), parts, { averaged: 300, step: 1 / 16, bins: 4096 }));
  const spectrum = await readSpectrum(text);
  const found = await findQpos(spectrum);
  const hump = found.components.find(({ nuMax }) => nuMax > 10);
  const components = found.components.map((one) =>
    one === hump ? { ...one, givenRole: "broadLower" } : one,
  );
  const { input } = await findQpos(spectrum, { start: { ...found, components } });
  near(input.broadLower.value, 30, 3 * input.broadLower.plus);
  assert.ok(input.broadLower.plus > 0.1 && input.broadLower.plus < 2);
});
