import { dice } from "../../support/common.js";
import {
  asText,
  eventTimes,
  fitsFile,
  fitsTable,
  goodTimes,
  lorentzian,
  spectrumRows,
} from "../../support/spectra.js";
import {
  downloaded,
  expect,
  exported,
  field,
  number,
  open,
  press,
  settled,
  test,
} from "./fixtures.js";

const choose = (page, files) =>
  page
    .locator("input[type=file]")
    .first()
    .setInputFiles(
      Object.entries(files).map(([name, content]) => ({
        name,
        mimeType: "text/plain",
        buffer: Buffer.from(content),
      })),
    );
const detections = (page) => page.locator(".components .detection");
const outburst = (centre) =>
  asText(
    spectrumRows(dice(centre), [lorentzian(0, 2, 40), lorentzian(centre, 0.4, 20)], {
      averaged: 64,
      step: 1 / 16,
      bins: 500,
    }),
  );

test("the simulation's high-frequency QPOs sink as it is shortened", async ({ page }) => {
  await open(page, "#view=spectrum");
  await expect(page.getByRole("heading", { name: "Simulated GRO J1655-40" })).toBeVisible();
  await expect(detections(page)).toHaveCount(3);
  await field(page, "Exposure").fill("2.5");
  await expect(detections(page)).toHaveCount(1);
});

test("peaks are removed, added and given roles, by pointer and by keyboard", async ({ page }) => {
  await open(page, "#view=spectrum");
  const remove = () => page.getByRole("button", { name: /^Remove .* at 4\d\d Hz/ }).press("Enter");
  await remove();
  await expect(detections(page)).toHaveCount(2);
  await page.getByLabel("New peak near").fill("430");
  await page.keyboard.press("Enter");
  await expect(detections(page)).toHaveCount(3);
  await remove();
  await page.getByLabel("Zoom from").fill("380");
  await page.getByLabel("to", { exact: true }).fill("500");
  await expect(detections(page)).toHaveCount(2);
  await page.getByRole("img", { name: /^Power spectrum/ }).click();
  await expect(detections(page)).toHaveCount(3);
  await page.getByLabel(/^Role .* at 17\.\d Hz/).selectOption("none");
  await settled(page);
  await press(page, "Solve with these");
  await expect(field(page, "Type-C QPO")).toHaveValue("");
  await expect(field(page, "Upper HF QPO")).toHaveValue(/^4[34]\d/);
});

test("from an event file to a mass, and back from a saved file", async ({ page }) => {
  const times = eventTimes(1, 6000, 200, [
    [17.3, 2, 0.1],
    [298, 20, 0.09],
    [441, 25, 0.1],
  ]);
  await open(page);
  await choose(page, {
    "gro.evt": fitsFile(fitsTable("EVENTS", { TIME: times }), goodTimes([[0, 200]])),
  });
  await expect(page.getByRole("heading", { name: "gro.evt" })).toBeVisible();
  await field(page, "Segment").fill("4");
  await expect(page.locator(".caption").first()).toContainText("50 segments of 4 s");
  await settled(page);
  expect(await exported(page, "Cite")).toMatch(
    /bins of 2\.44 \$\\times\$ 10\$\^\{-4\}\$ s.*\$3\$ QPOs, at \$17\.[1-4]\d* \\pm 0\.\d+\$ Hz/,
  );
  await press(page, "Share link");
  await expect(page.getByText(/A link holds neither/)).toBeVisible();
  await press(page, "JSON");
  const saved = await downloaded(page, "Download .json");
  await press(page, "Simulation");
  await choose(page, { "saved.json": saved });
  await expect(page.locator(".caption").first()).toContainText("50 segments of 4 s");
  await page.reload();
  await expect(page.locator(".caption").first()).toContainText("50 segments of 4 s");
  await press(page, "Solve with these");
  await expect(number(page, "mass")).toHaveText(/^5\.[23]\d+ ± /);
});

test("many files become a table of radii, and a bad one is named", async ({ page }) => {
  await open(page, "#view=spectrum&tableMass=12.4+-1&tableSpin=0.9+-0.01");
  await choose(page, { "a.txt": outburst(2), "b.txt": outburst(3), "notes.txt": "hello" });
  await expect(page.getByRole("table", { name: "Files" }).locator("tbody tr")).toHaveText([
    /a.txt[12]\.\d/,
    /b.txt[23]\.\d/,
    /No power spectrum/,
  ]);
  await press(page, "Open as a table");
  await expect(page.getByText("2 of 2 rows solved", { exact: true })).toBeVisible();
  await expect(page.getByRole("img", { name: /^Radii/ })).toBeVisible();
  await expect(page.getByText(/highest type-C QPO.*needs a spin/)).toBeVisible();
});

test("a fit's errors reach the solver as 1σ, whatever level was set", async ({ page }) => {
  await open(page, "#view=spectrum&errorLevel=90");
  await press(page, "Solve with these");
  await expect(number(page, "mass")).toBeVisible();
  await settled(page);
  expect(JSON.parse(await exported(page, "JSON")).options.errorLevel).toBe(68);
});

const observation = (seed, from, qpos) =>
  fitsFile(
    fitsTable("EVENTS", { TIME: eventTimes(seed, 800, 200, qpos).map((time) => from + time) }),
    goodTimes([[from, from + 200]]),
  );

test("files are combined on request, and a drag across the light curve chooses a time range", async ({
  page,
}) => {
  await open(page, "#view=spectrum");
  await choose(page, {
    "a.evt": observation(1, 0, [[5, 0.5, 0.15]]),
    "b.evt": observation(2, 300, [[5, 0.5, 0.15]]),
  });
  await expect(page.getByRole("table", { name: "Files" }).locator("tbody tr")).toHaveCount(2);
  await page.getByText("One observation", { exact: true }).click();
  await expect(page.getByRole("table", { name: "Files" })).toHaveCount(0);
  await expect(page.getByRole("img", { name: /^Dynamical/ })).toBeVisible();
  await settled(page);
  const curve = page.getByRole("img", { name: /^Light curve/ });
  await curve.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await curve.boundingBox();
  await page.mouse.move(x + 0.15 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.45 * width, y + height / 2, { steps: 4 });
  await page.mouse.up();
  await expect(field(page, "Time range")).toHaveValue(/^[\d.]+-[12]\d\d(\.\d+)?$/);
  await settled(page);
  await expect(detections(page)).toHaveCount(1);
  await press(page, "Use all times");
  await expect(field(page, "Time range")).toHaveValue("");
});

test("a weak peak is tested by simulation", async ({ page }) => {
  await open(page, "#view=spectrum");
  const parts = [lorentzian(0, 2, 20), lorentzian(12, 1, 1.1)];
  await choose(page, {
    "weak.txt": asText(spectrumRows(dice(11), parts, { averaged: 50, step: 1 / 16, bins: 500 })),
  });
  await press(page, "Test weak peaks by simulation");
  await expect(page.getByText(/In 1,000 simulations/).first()).toBeVisible({ timeout: 60_000 });
});
