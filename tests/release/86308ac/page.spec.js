import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { exported, field, number, open, press, settled } from "../../web/page/fixtures.js";

const here = (path) => new URL(path, import.meta.url);
const stored = (name) => readFileSync(here(`stored/${name}`), "utf8");

/** Between them, they hold every parameter that this release added, away from its default. */
const STORED = ["star", "flow"];
const CHOICES = {
  plot: ["deformation"],
  spacetime: ["kerr", "kerr-newman", "johannsen-13", "johannsen-22", "hartle-thorne"],
  precession: ["particle", "flow"],
  files: ["separate", "combined"],
  preset: ["gro-j1655-40-kerr-test"],
};

async function workOf(page) {
  await settled(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
  return JSON.parse(await exported(page, "JSON")).work;
}

async function openFile(page, name) {
  await open(page, "#view=about");
  const file = { name, mimeType: "application/json", buffer: Buffer.from(stored(name)) };
  await page.locator("input[type=file]").first().setInputFiles(file);
}

for (const name of STORED) {
  const { work } = JSON.parse(stored(`${name}.json`));
  test(`the link of a ${name} from 86308ac opens whole`, async ({ page }) => {
    await open(page, stored(`${name}.link`).trim());
    expect(await workOf(page)).toMatchObject(work);
  });

  test(`the saved file of a ${name} from 86308ac opens whole`, async ({ page }) => {
    await openFile(page, `${name}.json`);
    expect(await workOf(page)).toMatchObject(work);
  });

  test(`the element takes the attributes of a ${name} from 86308ac`, async ({ page }) => {
    await page.addScriptTag({ content: readFileSync(here("../../../dist/embed.js"), "utf8") });
    await page.evaluate((attributes) => {
      const element = document.createElement("precess-calculator");
      for (const [key, value] of Object.entries(attributes))
        element.setAttribute(key.replace(/[A-Z]/g, "-$&").toLowerCase(), value);
      document.body.append(element);
    }, work);
    expect(await workOf(page)).toMatchObject(work);
  });
}

test("a link of 86308ac shows the solution that it names", async ({ page }) => {
  await open(page, "#v=2&typeC=17.3+-0.1&lower=298+-4&upper=441+-2&samples=4000&solution=2");
  await expect(number(page, "mass")).toHaveText(/^3\.25/);
});

test("saved events of 86308ac open with their fit", async ({ page }) => {
  await openFile(page, "events.json");
  await expect(page.getByRole("heading", { name: "qpo.evt" })).toBeVisible();
  await settled(page);
  await press(page, "Solve with these");
  await expect(field(page, "Type-C QPO")).toHaveValue(/^(5\.0|4\.9)/);
});

test("each choice that 86308ac added is still one", async ({ page }) => {
  for (const [name, values] of Object.entries(CHOICES)) {
    for (const value of values) {
      await open(page, `#samples=0&typeC=17.3&lower=298&upper=441&mass=5.4&${name}=${value}`);
      await expect(page.getByRole("alert"), `${name}=${value}`).toHaveCount(0);
    }
  }
});
