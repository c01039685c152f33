// Everything is whole, within reach, and where the focus is.
import { expect, field, number, open, press, settled, test } from "./fixtures.js";

const ELEMENT =
  '<script src="embed.js"></script><precess-calculator samples="1000"></precess-calculator>';

async function expectInside(inner, outer) {
  const [box, frame] = [await inner.boundingBox(), await outer.boundingBox()];
  expect(box.x).toBeGreaterThanOrEqual(frame.x);
  expect(box.y).toBeGreaterThanOrEqual(frame.y);
  expect(box.x + box.width).toBeLessThanOrEqual(frame.x + frame.width);
  expect(box.y + box.height).toBeLessThanOrEqual(frame.y + frame.height);
}

test("the element takes the room that it has, in a host that shrinks to fit", async ({
  page,
  site,
}) => {
  for (const style of [
    "display:flex",
    "display:flex;flex-direction:column;align-items:center",
    "display:table",
    "display:grid;place-items:center",
  ]) {
    await page.goto(
      site.host(`<div style="width:700px"><div style="${style}">${ELEMENT}</div></div>`),
    );
    await settled(page);
    expect((await page.locator(".precess").boundingBox()).width, style).toBe(700);
  }
});

test("menus and tips stay inside a narrow calculator", async ({ page, site }) => {
  await page.goto(site.host(`<div style="width:300px;margin-left:200px">${ELEMENT}</div>`));
  await settled(page);
  const frame = page.locator(".precess");
  for (const opener of await page.locator(".menu > button").all()) {
    await opener.click();
    await expectInside(page.locator(".menu-items:not([hidden])"), frame);
    await opener.press("Escape");
  }
  for (const term of await page.locator(".term button:visible").all()) {
    await term.focus();
    await expectInside(term.locator("xpath=..").getByRole("tooltip"), frame);
  }
});

test("a hand-over brings its answer into view, with the focus", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 700 });
  await open(page, "#view=spectrum&samples=1000");
  const heading = page.locator("h2[tabindex]");
  for (const button of ["Solve with these", "Explore this orbit", "Solve these frequencies"]) {
    await press(page, button);
    await expect(heading).toBeFocused();
    await expect(heading).toBeInViewport();
    if (button.startsWith("Solve")) await expect(number(page, "mass")).toBeInViewport();
  }
});

test("arrows move through a menu, and a closed export returns the focus", async ({ page }) => {
  await open(page, "#samples=1000");
  const button = (name) => page.getByRole("button", { name, exact: true });
  await button("Export").focus();
  for (const [key, name] of [
    ["ArrowDown", "LaTeX"],
    ["ArrowUp", "Embed"],
    ["Home", "LaTeX"],
    ["ArrowDown", "CSV"],
  ]) {
    await page.keyboard.press(key);
    await expect(button(name)).toBeFocused();
  }
  await page.keyboard.press("Enter");
  await expect(field(page, "CSV at full precision")).toBeVisible();
  await press(page, "Close");
  await expect(button("Export")).toBeFocused();
  for (const [item, opener] of [
    ["Cite", "Cite"],
    ["Data: Mass–spin plane", "Download: Mass–spin plane"],
  ]) {
    await press(page, item);
    await press(page, "Close");
    await expect(button(opener)).toBeFocused();
  }
});

test("the Models table shows every number whole in a test of Kerr", async ({ page }) => {
  await open(page, "#preset=gro-j1655-40-kerr-test&plot=models");
  const table = page.getByRole("table", { name: "Models" });
  await expect(table).toBeVisible({ timeout: 90_000 });
  expect(await table.evaluate(({ parentNode: box }) => box.scrollWidth - box.clientWidth)).toBe(0);
});

/** Saves a figure as SVG at a width, and gives the pairs of its texts that overlap as drawn. */
async function clashesIn(page, title) {
  await press(page, `SVG as text: ${title}`);
  const svg = await field(page, `${title} as SVG`).inputValue();
  await page.setContent(svg);
  return page.evaluate(() => {
    const texts = [...document.querySelectorAll("text")].map((text) => [
      text.textContent,
      text.getBoundingClientRect(),
    ]);
    const meet = (a, b) =>
      a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom;
    return texts.flatMap(([text, box], index) =>
      texts.slice(0, index).flatMap(([other, its]) => (meet(box, its) ? `${text} | ${other}` : [])),
    );
  });
}

test("the names of a crowd of models stand clear of one another, in a column", async ({ page }) => {
  await open(page, "#preset=h1743-322&plot=models&samples=2000");
  await expect(page.getByRole("table", { name: "Models" })).toBeVisible({ timeout: 90_000 });
  expect(await clashesIn(page, "Models")).toEqual([]);
  const lefts = await page
    .locator("text", { hasText: /^(Precession|Resonance)/ })
    .evaluateAll((all) => all.map((text) => text.getBoundingClientRect().left));
  expect(Math.max(...lefts) - Math.min(...lefts)).toBeLessThan(6);
});

test("a narrow corner plot of four quantities names its axes by their symbols", async ({
  page,
}) => {
  await page.setViewportSize({ width: 420, height: 900 });
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.drawn = new Set();
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
      window.drawn.add(text);
      fillText.call(this, text, ...rest);
    };
  });
  await open(page, "#preset=gro-j1655-40-kerr-test&plot=corner");
  await expect
    .poll(() => page.evaluate(() => [...drawn]))
    .toEqual(expect.arrayContaining(["M (M☉)", "r (GM/c²)", "α₁₃"]));
  expect(await clashesIn(page, "Corner plot")).toEqual([]);
});
