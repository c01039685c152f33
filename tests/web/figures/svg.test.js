import assert from "node:assert/strict";
import { test } from "node:test";
import { solve } from "precess";
import { accountOf, PRESETS, shownOf, solveFigures, toSvg } from "../../../build/internals.js";

test("every preset's figures are drawn in Node, with no DOM", async () => {
  for (const { id, fields } of PRESETS) {
    const result = await solve(fields, { samples: 5000, plots: true });
    const figures = Object.values(solveFigures(result, shownOf(result, accountOf(result)))).filter(
      Boolean,
    );
    // Exact inputs leave no corner plot.
    assert.ok(figures.length >= (result.solutions[0].mass.sd > 0 ? 3 : 2), id);
    for (const figure of figures) {
      const svg = toSvg(figure, "");
      assert.doesNotMatch(svg, /NaN|undefined/, id);
      const { title } = figure.panels.find(({ y }) => (y.show ?? "all") === "all").y;
      assert.ok(
        svg
          .match(/<text transform="matrix\(0 -1 1 0 .*/g)
          .join()
          .replace(/<\/?tspan[^>]*>/g, "")
          .includes(title.replace(/ \(.*/, "").replace("²", "2")),
        id,
      );
    }
  }
});
