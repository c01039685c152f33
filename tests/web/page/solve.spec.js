import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { inProject, scratchFolder } from "../../support/common.js";
import { expect, field, number, open, picture, press, settled, test } from "./fixtures.js";

async function mainJob(page) {
  await expect(number(page, "mass")).toHaveText("5.30 ± 0.06 M☉");
  await settled(page);
  await expect(number(page, "spin")).toHaveText("0.2861 ± 0.0029");
  await expect(number(page, "radius")).toHaveText("5.680 ± 0.035 GM/c²");
  await expect(page.getByText("Published: 5.31 ± 0.07")).toBeVisible();
  const histograms = page.locator(".card canvas");
  await expect(histograms).toHaveCount(3);
  const before = await picture(histograms.first());
  await field(page, "Upper HF QPO").fill("0.46 kHz ± 2 Hz");
  await expect(page.getByText("460 ± 2 Hz")).toBeVisible();
  await expect(number(page, "mass")).toHaveText("4.90 ± 0.06 M☉");
  expect(await picture(histograms.first())).not.toBe(before);
}

test("it opens solved and follows an edit, over HTTP, with one request", async ({ page, site }) => {
  const requests = [];
  page.on("request", (request) => request.url().startsWith("http") && requests.push(request.url()));
  await page.goto(`${site.base}index.html`);
  await mainJob(page);
  expect(requests).toEqual([`${site.base}index.html`]);
  expect(page.workers().length).toBeGreaterThan(0);
});

test("the file does the same alone in a folder, with the network off", async ({
  page,
  context,
}) => {
  const copy = join(scratchFolder(), "my copy.html");
  copyFileSync(inProject("dist/index.html"), copy);
  await context.setOffline(true);
  await page.goto(pathToFileURL(copy).href);
  await mainJob(page);
});

test("the file is at most 800 kB gzipped", () => {
  expect(gzipSync(readFileSync(inProject("dist/index.html"))).length).toBeLessThanOrEqual(800_000);
});

test("every preset solves, and draws each of its plots", async ({ page }) => {
  await open(page);
  const headlines = {
    "gro-j1655-40-b": ["spin", /^0\.284/],
    "gro-j1655-40-c": ["spin", /^0\.28[78]/],
    "xte-j1550-564": ["spin", "0.339 ± 0.007"],
    "xte-j1550-564-limits": ["mass", "≤ 10.16 M☉"],
    "h1743-322": ["mass", /^≥ 8\.7\d? M☉/],
    "xte-j1859-226": ["mass", /^7\.86/],
    "grs-1915-105": ["spin", "≥ 0.642"],
  };
  for (const [id, [quantity, text]] of Object.entries(headlines)) {
    await field(page, "Source").selectOption(id);
    await settled(page);
    await expect(number(page, quantity)).toHaveText(text);
    const tabs = await page
      .getByRole("group", { name: "Plot" })
      .getByRole("button")
      .filter({ hasNotText: "Models" })
      .all();
    expect(tabs).toHaveLength(id === "xte-j1859-226" ? 3 : 4);
    for (const tab of tabs) {
      await tab.click();
      const plot = page.getByRole("img", { name: await tab.textContent() });
      await expect(plot).not.toHaveAccessibleName(/NaN|undefined/);
      await expect
        .poll(async () => (await picture(plot.locator("canvas").first())).length)
        .toBeGreaterThan(3000);
    }
  }
});

test("bad input gets a message at its field, stays as typed, and hides the old result", async ({
  page,
}) => {
  await open(page);
  const lower = field(page, "Lower HF QPO");
  const table = {
    "<b>fast</b>": /“<b>fast<\/b>” is not a number/,
    "1,200": /ambiguous/,
    0: /zero/,
    "-4": /negative/,
    inf: /infinite/,
    584: /above the upper QPO/,
  };
  for (const [text, message] of Object.entries(table)) {
    await lower.fill(text);
    await expect(lower).toHaveAccessibleDescription(message);
    await expect(lower).toHaveValue(text);
    await expect(page.locator(".outcome .stale")).toHaveAttribute("inert");
  }
  await lower.fill("");
  await field(page, "Upper HF QPO").fill("");
  await expect(field(page, "Type-C QPO")).toHaveAccessibleDescription(/high-frequency QPO/);
  await lower.fill("298");
  await settled(page);
  await expect(page.locator(".outcome .stale")).toHaveCount(0);
});

test("checks, other solutions and no solution are put into words", async ({ page }) => {
  await open(page, "#preset=gro-j1655-40&mass=5.4+-0.3");
  await expect(page.locator(".checks li")).toHaveText([
    /agrees with a prograde.*0\.3σ/,
    /rules out a counter-rotating.*7\.1σ/,
  ]);
  await page.getByText("Details", { exact: true }).click();
  await expect(page.getByText(/The data favour a prograde orbit/)).toBeVisible();
  await press(page, "Show it");
  await expect(number(page, "spin")).toHaveText("−0.414 ± 0.005");
  await open(page, "#typeC=18.3&upper=451&mass=8");
  await expect(page.locator(".notice")).toHaveText(/inside the ISCO.*at most 6\.01 M☉/);
  await expect(page.locator(".card")).toHaveCount(0);
  await page.getByRole("button", { name: /^Set the mass to/ }).click();
  await expect(page.locator(".card")).toHaveCount(3);
});

test("a fixed quantity drops out of the corner plot", async ({ page }) => {
  await open(page, "#typeC=13.08+-0.08&lower=183+-5&mass=9.1");
  await press(page, "Corner plot");
  const corner = page.getByRole("img", { name: /^Corner plot\. How spin and radius vary/ });
  await expect(corner.locator("canvas")).toHaveCount(4); // three panels and the key
});

test("a plot has tooltips and a data table", async ({ page }) => {
  await open(page, "#plot=radius");
  const canvas = page.getByRole("img", { name: /^Frequencies by radius/ }).locator("canvas");
  const before = await picture(canvas);
  await canvas.hover();
  await expect.poll(() => picture(canvas)).not.toBe(before);
  await press(page, "Data: Frequencies by radius");
  await expect(page.getByRole("table").getByRole("row").nth(1)).toContainText("ISCO");
});

test("a long run shows progress and can be cancelled, and an edit replaces it", async ({
  page,
}) => {
  await open(page);
  await page.getByText("Sampling and conventions").click();
  await field(page, "Samples").fill("1e9");
  await expect
    .poll(() => page.getByRole("progressbar").evaluate((bar) => bar.max === 1e9 && bar.value > 1e6))
    .toBe(true);
  await press(page, "Cancel");
  await expect(page.getByText(/Cancelled after [\d,]+ of 1,000,000,000 draws/)).toBeVisible();
  await press(page, "Download: Mass–spin plane");
  await expect(page.getByRole("button", { name: "PNG: Mass–spin plane" })).toBeDisabled();
  await press(page, "Run again");
  await field(page, "Samples").fill("5000");
  await settled(page);
  await expect(page.getByText("5,000 draws · seed 1")).toBeVisible();
});

test("near an edge the cards and their plots are the likelihood's, and say so", async ({
  page,
}) => {
  await open(page, "#typeC=17.3+-0.1&lower=298+-4&spin=0.29+-0.03&plot=plane");
  await expect(number(page, "mass")).toHaveText("0.71 to 8.82 M☉");
  await expect(page.locator("[data-quantity=mass] .card-line")).toHaveText("68% range");
  await expect(page.getByRole("img", { name: /^Mass likelihood/ })).toBeVisible();
  await expect(
    page.getByRole("img", { name: /^Mass–spin plane.*from the profile likelihood/ }),
  ).toBeVisible();

  await open(page, "#typeC=17.3+-0.1&upper=441+-2&mass=4+-0.4");
  await press(page, "Show it");
  await expect(number(page, "spin")).toHaveText(/^−0\.376 to −0\.341/);
  await expect(page.locator(".notice")).toHaveText(/differs from them by 0\.1σ/);
});
