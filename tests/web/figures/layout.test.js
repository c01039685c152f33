import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "precess";
import {
  configurationOf,
  figuresOf,
  LIGHT,
  PRESETS,
  placePanels,
  widthInEms,
} from "../../../build/internals.js";

test("tick labels that would run together are thinned", () => {
  const x = { title: "Spin", min: 0.2755, max: 0.2975 };
  const figure = { panels: [{ x, y: { title: "", min: 0, max: 1, show: "none" }, layers: [] }] };
  const labels = (width) =>
    placePanels(figure, width, 160, 13)[0].x.ticks.map(({ label }) => label);
  assert.deepEqual(labels(400), ["0.280", "0.285", "0.290", "0.295"]);
  assert.deepEqual(labels(150), ["0.280", "", "0.290", ""]);
});

test("at a journal column's width, a corner plot's titles and key fit their panels", async () => {
  for (const { id, fields, spacetime } of PRESETS) {
    const { corner } = figuresOf(await solve(fields, { spacetime, samples: 5000, plots: true }));
    for (const placed of corner ? placePanels(corner, 379, 356, 13) : []) {
      const { title, legend } = configurationOf(placed, LIGHT, 1).options.plugins;
      const room = placed.width - placed.margin.left - placed.margin.right + 8;
      for (const line of title.text) assert.ok(13 * widthInEms(line) <= room, `${id}: ${line}`);
      for (const side of ["x", "y"].filter((one) => placed.panel[one].show !== "none"))
        assert.ok(13 * widthInEms(placed[side].title) <= room, `${id}: ${placed[side].title}`);
      for (const { text } of legend.labels.generateLabels())
        assert.ok(13 * widthInEms(text) + 40 <= room, `${id}: ${text}`);
    }
  }
});
