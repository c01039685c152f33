import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { exported, field, open, press, settled } from "../../web/page/fixtures.js";

const here = (path) => new URL(path, import.meta.url);
const stored = (name) => readFileSync(here(`stored/${name}`), "utf8");

/** Every parameter but the spectrum, each away from its default. */
const { work: WORK } = JSON.parse(stored("everything.json"));
const CHOICES = {
  view: ["spectrum"],
  plot: ["models"],
  tableMode: ["radius"],
  model: ["rp", "rp1", "rp2", "er", "er1", "er2", "er3", "er4", "er5", "td", "wd"],
  harmonic: ["1", "2"],
  spectrumForm: ["weighted", "power"],
  preset: ["m82-x-1", "re-j1034-396"],
};

async function savedFrom(page) {
  await settled(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
  return exported(page, "JSON");
}

async function openFile(page, name) {
  await open(page, "#view=about");
  const file = { name, mimeType: "application/json", buffer: Buffer.from(stored(name)) };
  await page.locator("input[type=file]").first().setInputFiles(file);
}

test("a link of 8773bd9 opens whole", async ({ page }) => {
  await open(page, stored("everything.link").trim());
  expect(JSON.parse(await savedFrom(page)).work).toMatchObject(WORK);
});

test("a saved file of 8773bd9 opens whole", async ({ page }) => {
  await openFile(page, "everything.json");
  expect(JSON.parse(await savedFrom(page)).work).toMatchObject(WORK);
});

test("a saved spectrum of 8773bd9 opens with its fit and its roles", async ({ page }) => {
  await openFile(page, "spectrum.json");
  await expect(page.getByRole("heading", { name: "qpo.txt" })).toBeVisible();
  await settled(page);
  await press(page, "Solve with these");
  await expect(field(page, "Upper HF QPO")).toHaveValue(/^(3\.00|2\.99)/);
});

test("the element takes the attributes of 8773bd9", async ({ page }) => {
  await page.addScriptTag({ content: readFileSync(here("../../../dist/embed.js"), "utf8") });
  await page.evaluate((work) => {
    const element = document.createElement("precess-calculator");
    for (const [name, value] of Object.entries(work))
      element.setAttribute(name.replace(/[A-Z]/g, "-$&").toLowerCase(), value);
    document.body.append(element);
  }, WORK);
  expect(JSON.parse(await savedFrom(page)).work).toMatchObject(WORK);
});

test("each choice that 8773bd9 added is still one", async ({ page }) => {
  for (const [name, values] of Object.entries(CHOICES)) {
    for (const value of values) {
      await open(page, `#samples=0&${name}=${value}`);
      await expect(page.getByRole("alert"), `${name}=${value}`).toHaveCount(0);
    }
  }
});
