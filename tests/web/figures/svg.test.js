import assert from "node:assert/strict";
import { test } from "node:test";
import { fit, solve } from "precess";
import {
  accountOf,
  figuresOf,
  PRESETS,
  shownOf,
  solveFigures,
  toSvg,
} from "../../../build/internals.js";
import { dice } from "../../support/common.js";
import { observe } from "../../support/synthetic.js";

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

test("a crowd of points is drawn in few shapes, and an outlier keeps its own", async () => {
  const observations = await observe(dice(2), { mass: 8, spin: 0.4 }, 3000);
  observations[0].upper.value *= 2;
  const { correlation } = figuresOf(await fit({ observations }, { samples: 0, plots: true }));
  const [, pulls] = toSvg(correlation, "")
    .split(/(?=<g transform)/)
    .slice(1);
  const tops = [...pulls.matchAll(/<path d="M[\d.]+ ([\d.]+)[^"]*" fill="#a9498a"/g)]
    .map(([, top]) => Number(top))
    .sort((a, b) => a - b);
  assert.ok(tops.length < 1000, `${tops.length} shapes`);
  assert.ok(tops[1] - tops[0] > 20, "the outlier stands far above the rest");
});
