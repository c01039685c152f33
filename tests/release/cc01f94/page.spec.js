import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { csvFacts } from "./surface.js";

const here = (path) => new URL(path, import.meta.url);
const stored = (name) => readFileSync(here(`stored/${name}`), "utf8");
const PAGE = here("../../../dist/index.html").href;
const EMBED = readFileSync(here("../../../dist/embed.js"), "utf8");

/** Every parameter, each away from its default. */
const { work: WORK } = JSON.parse(stored("everything.json"));
const CHOICES = {
  view: ["solve", "table", "explore", "about"],
  theme: ["auto", "light", "dark"],
  plot: ["corner", "plane", "radius", "root", "correlation"],
  tableMode: ["fit", "rows"],
  direction: ["both", "prograde", "retrograde"],
  constants: ["iau2015", "paper"],
  errorLevel: ["68", "90"],
  preset: [
    ...["gro-j1655-40", "gro-j1655-40-b", "gro-j1655-40-c", "xte-j1550-564"],
    ...["xte-j1550-564-limits", "h1743-322", "xte-j1859-226", "grs-1915-105"],
  ],
};

async function exported(page, kind) {
  const button = page.getByRole("button", { name: kind, exact: true });
  if (!(await button.isVisible()))
    await page.getByRole("button", { name: "Export", exact: true }).click();
  if ((await button.getAttribute("aria-expanded")) !== "true") await button.click();
  const box = page.locator("textarea[readonly]").first();
  await expect(box).not.toHaveValue("");
  return box.inputValue();
}

async function expectWork(page, work) {
  await expect(async () => {
    await expect(page.locator("[data-status=done]")).toBeVisible();
    expect(JSON.parse(await exported(page, "JSON")).work).toMatchObject(work);
  }).toPass();
  await expect(page.getByRole("alert")).toHaveCount(0);
}

async function addElement(page, attributes) {
  await page.goto("about:blank");
  await page.addScriptTag({ content: EMBED });
  await page.evaluate((pairs) => {
    window.events = [];
    addEventListener("precess-result", ({ detail }) => window.events.push(detail));
    const element = document.createElement("precess-calculator");
    for (const pair of pairs) element.setAttribute(...pair);
    document.body.append(element);
  }, attributes);
}

test("a link of cc01f94 opens whole", async ({ page }) => {
  await page.goto(PAGE + stored("everything.link").trim());
  await expectWork(page, WORK);
});

for (const [name, work] of Object.entries({
  "everything.json": WORK,
  "solve.json": { typeC: "17.3 ± 0.1", mass: "5.4 ± 0.3", seed: "7", samples: "500" },
  "fit.json": { view: "table", tableMass: "5.4 ± 0.3", table: expect.stringContaining("+6/-5") },
})) {
  test(`${name} of cc01f94 opens whole`, async ({ page }) => {
    await page.goto(`${PAGE}#view=about`);
    const file = { name, mimeType: "application/json", buffer: Buffer.from(stored(name)) };
    await page.locator("input[type=file]").first().setInputFiles(file);
    await expectWork(page, work);
  });
}

for (const [spelling, spell] of Object.entries({
  hyphenated: (name) => name.replace(/[A-Z]/g, "-$&").toLowerCase(),
  "run together": (name) => name.toLowerCase(),
})) {
  test(`the element takes the attributes of cc01f94, ${spelling}`, async ({ page }) => {
    await addElement(
      page,
      Object.entries(WORK).map(([name, value]) => [spell(name), value]),
    );
    await expectWork(page, WORK);
  });
}

test("each choice of cc01f94 is still one", async ({ page }) => {
  for (const [name, values] of Object.entries(CHOICES)) {
    for (const value of values) {
      await page.goto("about:blank");
      await page.goto(`${PAGE}#samples=0&${name}=${value}`);
      await expect(page.getByRole("main")).toBeVisible();
      await expect(page.getByRole("alert"), `${name}=${value}`).toHaveCount(0);
    }
  }
});

test("the element announces and keeps each result", async ({ page }) => {
  await addElement(page, [["preset", "h1743-322"]]);
  const methods = () => page.evaluate(() => window.events.map(({ method }) => method));
  await expect.poll(methods).toEqual(["limits"]);
  const element = page.locator("precess-calculator");
  await element.evaluate((calculator) => calculator.setAttribute("view", "table"));
  await expect.poll(methods).toEqual(["limits", "joint-fit"]);
  expect(await element.evaluate(({ result }) => result === window.events[1])).toBe(true);
});

test("an iframe posts its height and its result", async ({ page }) => {
  await page.goto(`${PAGE}#view=about`);
  await page.evaluate((src) => {
    window.messages = {};
    addEventListener("message", ({ data }) =>
      Object.assign(window.messages, { [data.type]: data }),
    );
    document.body.prepend(Object.assign(document.createElement("iframe"), { src }));
  }, `${PAGE}#preset=gro-j1655-40`);
  await expect
    .poll(() => page.evaluate(() => window.messages))
    .toMatchObject({
      "precess-height": { height: expect.any(Number) },
      "precess-result": { result: { method: "triplet" } },
    });
});

test("the page's sheets and saved file keep their names", async ({ page }) => {
  const sheets = {
    CSV: "source,method,direction,mass,mass_p84,warnings,input_typeC,precess_version",
    Draws: "mass,spin,radius,isco,typeC,lower,upper,typeCAtIsco",
  };
  for (const [kind, names] of Object.entries(sheets)) {
    await page.goto("about:blank");
    await page.goto(`${PAGE}#preset=gro-j1655-40&samples=1000`);
    expect(csvFacts(await exported(page, kind))).toEqual(expect.arrayContaining(csvFacts(names)));
  }
  await page.reload();
  expect(JSON.parse(await exported(page, "JSON"))).toMatchObject({
    format: "precess",
    formatVersion: expect.any(Number),
    method: "triplet",
  });
});
