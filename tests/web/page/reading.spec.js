// What a newcomer sees first.
import { expect, open, press, test } from "./fixtures.js";

test("in every view the answer is on the first screen", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  const answers = {
    "#preset=h1743-322": ".card .number",
    "#view=table": ".card .number",
    "#view=table&tableMode=rows": ".outcome tbody tr",
    "#view=spectrum": ".finding",
    "#view=explore": ".readout table",
  };
  for (const [hash, selector] of Object.entries(answers)) {
    await open(page, hash);
    await expect(page.locator(selector).first(), hash).toBeInViewport({ ratio: 1 });
  }
});

test("a card has one statement and one line, and the rest is under Details", async ({ page }) => {
  await open(page, "#preset=h1743-322");
  await expect(page.locator("[data-quantity=mass] > p")).toHaveText(["≥ 8.71 M☉", "95% limit"]);
  await expect(page.getByText(/Ignoring the errors, as Ingram & Motta do.*9\.28/)).toBeVisible();
  const range = page.getByText(/68% range: 8\.9 to 35\.8/);
  await expect(range).toBeHidden();
  await page.getByText("Details", { exact: true }).click();
  await expect(range).toBeVisible();
});

test("a term explains itself on hover, focus or tap", async ({ page, browser }) => {
  const touch = await (await browser.newContext({ hasTouch: true })).newPage();
  for (const [own, act] of [
    [page, "hover"],
    [page, "focus"],
    [touch, "tap"],
  ]) {
    await open(own, "#preset=gro-j1655-40-b");
    await own.getByRole("button", { name: "Prograde", exact: true })[act]();
    await expect(own.getByRole("tooltip"), act).toHaveText(/spin/);
    await own.mouse.move(0, 0);
  }
  await touch.context().close();
});

test("a menu closes on Escape, and gives the focus back", async ({ page }) => {
  await open(page);
  await press(page, "Export");
  const item = page.getByRole("button", { name: "LaTeX" });
  await item.focus();
  await page.keyboard.press("Escape");
  await expect(item).toBeHidden();
  await expect(page.getByRole("button", { name: "Export", exact: true })).toBeFocused();
});

test("a name that LaTeX cannot set gets a warning", async ({ page }) => {
  await open(page, "#preset=gro-j1655-40&name=天鹅座");
  await press(page, "LaTeX");
  await expect(page.locator(".exports .notice")).toHaveText(/天/);
});
