import { MODELS } from "../../../build/internals.js";
import { expect, exported, field, number, open, press, settled, test } from "./fixtures.js";

test("the models are ranked, and choosing one takes it into the link and the exports", async ({
  page,
}) => {
  await open(page, "#preset=gro-j1655-40&mass=5.4+-0.3");
  await press(page, "Models");
  const rows = page.getByRole("table", { name: "Models" }).locator("tbody tr");
  await expect(rows).toHaveCount(MODELS.length);
  await expect(rows.first()).toHaveText(/^Relativistic precession 2.*fits/);
  await expect(rows.last()).toHaveText(/^Epicyclic resonance 5.*ruled out/);
  await page.getByRole("button", { name: /^Epicyclic resonance 1/ }).click();
  await expect(number(page, "mass")).toHaveText("5.12 ± 0.06 M☉");
  await settled(page);
  expect(page.url()).toContain("model=er1");
  expect(await exported(page, "Cite")).toMatch(
    /epicyclic resonance model 1 .citep.StuchlikKolos2016.*not required to be in resonance/,
  );
});

test("one QPO with a mass and a spin gives a radius, and the QPOs to search for", async ({
  page,
}) => {
  await open(page, "#typeC=2.759&mass=12.4&spin=0.98");
  await expect(number(page, "radius")).toHaveText("11.291 GM/c²");
  await expect(page.locator(".findings")).toContainText(
    /Lower HF QPO, predicted.*Upper HF QPO, predicted.*Radius in km206\.74 km/,
  );
  await field(page, "Spin").fill("");
  await expect(page.getByRole("heading", { name: /A limit on the spin/ })).toBeVisible();
});

test("slow QPOs are shown in units that suit them", async ({ page }) => {
  await open(page, "#preset=re-j1034-396");
  await expect(field(page, "Upper HF QPO")).toHaveAccessibleDescription(/268\.1 µHz/);
  await expect(page.locator(".findings")).toContainText(/2\.1 µHz.*period 5\.5 d/);
});
