import axe from "axe-core";
import { expect, field, number, open, PAGE_FILE, press, settled, test } from "./fixtures.js";

const STATES = {
  solved: ["#preset=gro-j1655-40&mass=5.4+-0.3", ["Data: Mass histogram", "LaTeX"]],
  limits: ["#preset=xte-j1550-564-limits&plot=plane", ["Data: Mass–spin plane", "Draws"]],
  "bad input": ["#typeC=x&samples=-1&bogus=1", []],
  "no solution": ["#typeC=18.3&upper=451&mass=8", ["Embed"]],
  fit: ["#view=table", ["Cite"]],
  rows: ["#view=table&tableMode=rows&table=id,type_c,upper%0AA,18.3,451%0AB,x,3", []],
  explore: ["#view=explore&preset=gro-j1655-40", ["Pause"]],
  "inside the ISCO": ["#view=explore&orbitRadius=2", []],
  "an open menu": ["#preset=h1743-322", ["Export"]],
  "an explained term": ["#preset=gro-j1655-40-b", ["Prograde"]],
  models: ["#preset=gro-j1655-40&mass=5.4+-0.3&plot=models&samples=2000", []],
  spectrum: ["#view=spectrum", []],
  ...Object.fromEntries(
    ["orbit", "flicker", "peaks", "weigh"].map((step) => [step, [`#view=lesson&step=${step}`, []]]),
  ),
  "falling draws": ["#view=lesson&step=weigh", ["Show me", "How sure are we?", "It gets wider"]],
  posterior: ["#preset=gro-j1655-40&inference=posterior", []],
  about: ["#view=about", []],
};

async function violations(page) {
  await page.evaluate(axe.source);
  const { violations: found } = await page.evaluate(() =>
    axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"] }),
  );
  return found.map(
    ({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 120)).join(" | ")}`,
  );
}

for (const colorScheme of ["light", "dark"]) {
  for (const width of [1280, 320]) {
    test(`no axe violations or sideways scrolling: ${colorScheme}, ${width} px`, async ({
      page,
    }) => {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 900 });
      for (const [name, [hash, buttons]] of Object.entries(STATES)) {
        await open(page, hash);
        for (const button of buttons) await press(page, button);
        expect(await violations(page), name).toEqual([]);
        expect(
          await page.evaluate(() => document.documentElement.scrollWidth),
          name,
        ).toBeLessThanOrEqual(width);
      }
      await open(page);
      await field(page, "Mass").fill("heavy");
      await expect(page.locator(".outcome .stale")).toHaveAttribute("inert");
      expect(await violations(page), "an old result").toEqual([]);
    });
  }
}

test("the example course page has no axe violations", async ({ page, site }) => {
  await page.goto(`${site.base}course.html`);
  await expect(page.locator("#mass")).toHaveText("5.30 ± 0.06 solar masses");
  expect(await violations(page)).toEqual([]);
});

test("the keyboard alone reaches a result and an export, and the result is announced", async ({
  page,
}) => {
  await open(page);
  async function tabTo(target) {
    for (
      let presses = 0;
      presses < 60 && !(await target.evaluate((element) => element.matches(":focus")));
      presses++
    )
      await page.keyboard.press("Tab");
    await expect(target).toBeFocused();
  }
  await tabTo(field(page, "Upper HF QPO"));
  await page.keyboard.type("460+-2");
  await expect(page.locator(".unseen[role=status]")).toHaveText(
    /Solved for a prograde orbit with a mass of 4\.90 ± 0\.06 M☉/,
  );
  await tabTo(page.getByRole("button", { name: "Export", exact: true }));
  await page.keyboard.press("Enter");
  await tabTo(page.getByRole("button", { name: "LaTeX" }));
  await page.keyboard.press("Enter");
  await tabTo(field(page, "LaTeX table"));
});

test("nothing jumps while results arrive", async ({ page }) => {
  await page.goto(`${PAGE_FILE}#samples=3e7`);
  await expect(number(page, "mass")).toBeVisible();
  const before = await page.locator(".exports").boundingBox();
  await settled(page);
  expect(await page.locator(".exports").boundingBox()).toEqual(before);
});

test("it prints in the light theme, without its controls", async ({ page }) => {
  await open(page, "#theme=dark");
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(page.locator(".card").first()).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await expect(page.getByRole("button", { name: "Export", exact: true })).toBeHidden();
});
