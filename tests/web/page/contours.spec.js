// The contours that the page draws, against draws from another seed.
import { draws, fit, solve } from "precess";
import { cases } from "../../support/common.js";
import { expect, test } from "./fixtures.js";

function inside(rings, x, y) {
  let odd = false;
  for (const ring of rings) {
    for (let i = 1; i < ring.x.length; i++) {
      const [x1, y1, x2, y2] = [ring.x[i - 1], ring.y[i - 1], ring.x[i], ring.y[i]];
      if (y1 > y !== y2 > y && x < x1 + ((y - y1) / (y2 - y1)) * (x2 - x1)) odd = !odd;
    }
  }
  return odd;
}

const SOURCES = {
  "a triplet": 'preset="gro-j1655-40"',
  "a cut by the ISCO": 'preset="gro-j1655-40-b"',
  "a thin ridge": 'preset="h1743-322"',
  "a bent ridge": 'lower="165 +9/-5" upper="240(3)" mass="11.0(15)"',
  "two merging solutions": 'type-c="13.08(8)" lower="183(5)" spin="0.340(7)"',
  "a joint fit": 'view="table" samples="200000"',
};

for (const [name, attributes] of Object.entries(SOURCES)) {
  test(`contours hold their share for ${name}`, async ({ page, site }) => {
    await page.goto(
      site.host(
        `<script src="embed.js"></script><precess-calculator ${attributes}></precess-calculator>`,
      ),
    );
    const result = await (
      await page.waitForFunction(() => document.querySelector("precess-calculator").result)
    ).jsonValue();
    const options = { seed: 99, samples: 40_000 };
    const other = await (result.method === "joint-fit"
      ? fit(cases.fits[0].input, options)
      : solve(result.input, options));
    for (const [index, { plots }] of result.solutions.entries()) {
      const independent = await draws(other, index);
      expect(plots.planes.length).toBeGreaterThan(0);
      for (const { x, y, contours } of plots.planes) {
        expect(contours.map(({ share }) => share)).toEqual([0.68, 0.95]);
        for (const { share, rings } of contours) {
          const held =
            independent[x].filter((at, draw) => inside(rings, at, independent[y][draw])).length /
            independent[x].length;
          // The count's own error is 0.3%.
          expect(
            Math.abs(held - share),
            `solution ${index}, ${x} and ${y}, ${share}: ${held}`,
          ).toBeLessThan(0.012);
        }
      }
    }
  });
}
