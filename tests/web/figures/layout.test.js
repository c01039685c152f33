import assert from "node:assert/strict";
import { test } from "node:test";
import { placePanels } from "../../../build/internals.js";

test("tick labels that would run together are thinned", () => {
  const x = { title: "Spin", min: 0.2755, max: 0.2975 };
  const figure = { panels: [{ x, y: { title: "", min: 0, max: 1, show: "none" }, layers: [] }] };
  const labels = (width) =>
    placePanels(figure, width, 160, 13)[0].x.ticks.map(({ label }) => label);
  assert.deepEqual(labels(400), ["0.280", "0.285", "0.290", "0.295"]);
  assert.deepEqual(labels(150), ["0.280", "", "0.290", ""]);
});
