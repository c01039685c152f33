import { readFileSync } from "node:fs";
import { inProject } from "../../support/common.js";
import { unnamedCurve } from "../../support/unsteady.js";
import { drop, expect, field, open, press, settled, test } from "./fixtures.js";

const observation = (name) => [name, readFileSync(inProject(`tests/observations/${name}`))];
const detections = (page) => page.locator(".components .detection");

test("the page asks about columns in doubt, and their menus correct a reading", async ({
  page,
}) => {
  await open(page, "#view=spectrum");
  await drop(page, ["unnamed.txt", unnamedCurve()]);
  const columns = page.locator(".timing-columns");
  await expect(columns.locator(".problem")).toContainText("Say what each column holds");
  await columns.getByLabel("Column 1", { exact: true }).selectOption("time");
  await columns.getByLabel("Column 2", { exact: true }).selectOption("rate");
  await expect(detections(page)).toHaveCount(1);
  await expect(columns).toContainText("this one is assumed");
  await expect(page.locator(".components")).toContainText("Centroid (mHz)");
  await columns.getByLabel("Unit of Column 1").selectOption("ms");
  await expect(page.locator(".components")).toContainText("Centroid (Hz)");

  // The choice was about that file alone.
  await drop(page, observation("narrow-khz.txt"));
  await expect(columns.getByRole("combobox").first()).toHaveValue("frequency");
});

test("kHz QPOs are handed over as a neutron star's", async ({ page }) => {
  await open(page, "#view=spectrum");
  await drop(page, observation("star.txt"));
  await expect(page.getByText("These will be solved as a neutron star")).toBeVisible();
  await press(page, "Solve with these");
  await settled(page);
  await expect(field(page, "Spin frequency")).toBeVisible();
  expect(page.url()).toContain("spacetime=hartle-thorne");
});
