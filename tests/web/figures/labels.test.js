import assert from "node:assert/strict";
import { test } from "node:test";
import { compare, findQpos, readSpectrum, toSvg } from "precess";
import { MODELS, modelName, spectrumFigure, widthInEms } from "../../../build/internals.js";
import { dice, GRO } from "../../support/common.js";
import { asText, spectrumRows, TRIPLET } from "../../support/spectra.js";

const isLabel = (text) =>
  /^[A-Z]/.test(text) && MODELS.some((model) => modelName(model).endsWith(text.slice(1)));

test("no two labels of the models plot overlap", async () => {
  for (const mass of ["5.4 ± 0.3", undefined]) {
    const svg = toSvg(await compare({ ...GRO, mass }, { samples: 2000, plots: true }));
    const boxes = [...svg.matchAll(/<text ([^>]*)>([^<]+)</g)]
      .filter(([, , text]) => isLabel(text))
      .map(([, attributes, text]) => {
        const [x, y, size] = /([\d.]+) ([\d.]+)\)" font-size="(\d+)/
          .exec(attributes)
          .slice(1)
          .map(Number);
        return { text, x, y, size, half: (size * widthInEms(text)) / 2 };
      });
    assert.equal(boxes.length, MODELS.length);
    for (const [index, a] of boxes.entries())
      for (const b of boxes.slice(0, index))
        assert.ok(
          Math.abs(a.x - b.x) >= a.half + b.half || Math.abs(a.y - b.y) >= a.size,
          `${a.text} and ${b.text}`,
        );
  }
});

test("a weak spectrum is drawn in wider bins, with limits and nothing below the axis", async () => {
  const rows = spectrumRows(dice(1), TRIPLET, { averaged: 400, step: 1 / 4, bins: 4096 });
  const spectrum = await readSpectrum(asText(rows));
  const found = await findQpos(spectrum);
  const { rebinned, pulls } = found;
  assert.equal(pulls.length, spectrum.bins.low.length);
  assert.ok(rebinned.length < pulls.length / 2);
  assert.deepEqual(
    [...rebinned.map(({ low }) => low), spectrum.bins.high.at(-1)],
    [spectrum.bins.low[0], ...rebinned.map(({ high }) => high)],
  );
  const [{ y, layers }] = spectrumFigure({ ...found, spectrum }, { weighted: true }).panels;
  const [data, limits] = layers.map(({ points }) => points);
  assert.ok(data.length > 10 && limits.length > 0);
  for (const { yRange } of data) assert.ok(yRange[0] >= y.min && yRange[1] <= y.max);
  for (const point of limits) assert.ok(point.y > y.min && point.y < y.max);
});
