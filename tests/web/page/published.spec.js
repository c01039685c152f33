// The analyses that observers publish, on the page.
import { readFileSync } from "node:fs";
import { compileLatex, inProject } from "../../support/common.js";
import { drop, expect, exported, field, number, open, press, settled, test } from "./fixtures.js";

test("five sources become one table and one figure, which a link brings back", async ({ page }) => {
  await open(page, "#view=table");
  await press(page, "Five sources");
  const rows = page.getByRole("table", { name: "Sources" }).locator("tbody tr");
  await expect(rows).toHaveCount(5);
  await settled(page);
  await expect(page.getByRole("img", { name: /^Sources/ })).toBeVisible();
  expect(compileLatex(await exported(page, "LaTeX"))).toContain("Output written");
  expect(await exported(page, "Cite")).toContain("treated each source separately");
  await open(page, new URL(await exported(page, "Share link")).hash);
  await expect(rows.nth(3)).toContainText("≥ 8.71");
  await press(page, "Row by row");
  await expect(page.locator(".notice.caution")).toContainText("use the catalogue");
});

test("broad components are fitted, or drawn on the tracks of a known source", async ({ page }) => {
  await open(page, "#samples=2000");
  await drop(page, ["broad.csv", readFileSync(inProject("tests/tables/broad.csv"))]);
  await expect(page.locator(".findings")).toContainText("is an assumption");
  await expect(number(page, "mass")).toContainText("± 0.06");
  await press(page, "Radii");
  await field(page, "Mass").fill("5.3 ± 0.1");
  await field(page, "Spin").fill("0.286 ± 0.003");
  await expect(page.getByRole("img", { name: /^Frequency correlation.*Hollow/ })).toBeVisible();
});

test("the highest type-C may be placed on the ISCO", async ({ page }) => {
  await open(page, "#preset=grs-1915-105");
  await expect(number(page, "spin")).toContainText("≥");
  await page.getByText("Model, sampling and conventions", { exact: true }).click();
  await field(page, "Highest type-C comes from").selectOption("true");
  await expect(number(page, "spin")).toContainText("0.704 ± 0.033");
});

test("a pair of kHz QPOs is offered as a neutron star's", async ({ page }) => {
  await open(page, "#lower=619(10)&upper=965(6)");
  await press(page, "Solve as a neutron star");
  await field(page, "Spin frequency").fill("363");
  await expect(page.locator(".findings")).toContainText("Star's radius");
});

test("a preset whose inputs lack errors shows two figures, and says why", async ({ page }) => {
  await open(page, "#preset=re-j1034-396");
  await expect(number(page, "spin")).toHaveText("0.014");
  await expect(page.locator(".findings")).toContainText("published with no errors");
});
