// Nothing that the user has is touched until a new file is known to be good.
import { fitsFile, goodTimes, lorentzian } from "../../support/spectra.js";
import { events, PNG, PROSE, powers, QPO_TABLE } from "./files.js";
import { drop, expect, exported, field, number, open, press, settled, test } from "./fixtures.js";

const finding = (page) => page.locator(".finding");
const components = (page) => page.locator(".components tbody tr");
const files = (page) => page.getByRole("table", { name: "Files" }).locator("tbody tr");
const caption = (page) => page.locator(".caption").first();

async function dropSpectra(page, ...given) {
  await drop(page, ...given);
  await expect(page.getByRole("heading", { name: given[0][0] })).toBeVisible();
  await settled(page);
}

async function withSpectra(page, ...given) {
  await open(page, "#view=spectrum");
  await dropSpectra(page, ...given);
}

async function addPeak(page, hertz) {
  await page.getByLabel("New peak near").fill(String(hertz));
  await press(page, "Add");
  await expect(page.getByText("This fit starts from your own peaks")).toBeVisible();
  await settled(page);
}

test("a file that cannot be read leaves a spectrum with its range and its peaks", async ({
  page,
}) => {
  await withSpectra(page, ["a.evt", events(5)]);
  await field(page, "Time range").fill("0-100");
  await expect(caption(page)).toContainText("between 0 and 100 s");
  await addPeak(page, 40);
  const before = await exported(page, "JSON");
  for (const bad of [[PNG], [PROSE], [PNG, PROSE]]) {
    await drop(page, ...bad);
    await expect(page.getByRole("alert")).toContainText(`“${bad[0][0]}`);
    await settled(page);
    expect(await exported(page, "JSON")).toBe(before);
    await press(page, "Dismiss");
  }
  await field(page, "Time range").fill("0-150");
  await expect(caption(page)).toContainText("between 0 and 150 s");
});

test("prose leaves a table as it was, and unnamed numbers replace it only once they are read", async ({
  page,
}) => {
  await open(page, "#view=table");
  await drop(page, PROSE);
  await expect(page.getByRole("alert")).toContainText("no table of QPOs");
  await expect(field(page, "Observations")).toHaveValue(/^Obs, Type-C/);
  const unnamed = ["mine.csv", "id,f1,f2\nA,17.3,441\nB,18.3,451"];
  await drop(page, unnamed);
  await press(page, "Go back to it");
  await expect(field(page, "Observations")).toHaveValue(/^Obs, Type-C/);
  await drop(page, unnamed);
  await field(page, "f1").selectOption("typeC");
  await expect(page.getByRole("button", { name: "Go back to it" })).toBeHidden();
  await page.reload();
  await expect(field(page, "f1")).toHaveValue("typeC");
});

test("a file that needs a time unit waits for it, beside the earlier work", async ({ page }) => {
  await withSpectra(page, ["a.evt", events(5)]);
  const rows = Array.from(
    { length: 300 },
    (_, row) => `${59_000 + row * 0.0123457},${9 + (row ** 2 % 7)}`,
  );
  const curve = ["days.csv", ["time,rate", ...rows].join("\n")];
  await drop(page, curve);
  await expect(field(page, "Time unit")).toHaveAccessibleDescription(/look like MJD/);
  await page.reload();
  await expect(page.getByRole("heading", { name: "a.evt" })).toBeVisible();
  await drop(page, curve);
  await expect(field(page, "Time unit")).toHaveAccessibleDescription(/look like MJD/);
  await field(page, "Time unit").fill("d");
  await expect(page.getByRole("heading", { name: "days.csv" })).toBeVisible();
  await page.goBack();
  await expect(page.getByRole("heading", { name: "a.evt" })).toBeVisible();
});

test("a table of QPOs may be dropped on Spectrum", async ({ page }) => {
  await open(page, "#view=spectrum");
  await drop(page, QPO_TABLE);
  await expect(number(page, "mass")).toHaveText(/^5\.3/);
});

test("nothing is handed over while a file is being read", async ({ page }) => {
  await open(page, "#view=spectrum");
  await page.evaluate(() => {
    const { arrayBuffer } = Blob.prototype;
    const released = new Promise((resolve) => Object.assign(window, { release: resolve }));
    Blob.prototype.arrayBuffer = function () {
      return released.then(() => arrayBuffer.call(this));
    };
  });
  await drop(page, ["a.evt", events(5)], ["b.evt", events(7)]);
  await expect(page.getByRole("heading", { name: "Reading…" })).toBeVisible();
  await page.getByText("Solve with these").dispatchEvent("click");
  await page.evaluate(() => release());
  await expect(finding(page)).toContainText(/at [45]\.\d+ ±/);
});

test("several files keep their own edits through options, a saved file and Reload", async ({
  page,
}) => {
  await withSpectra(page, ["a.evt", events(5)], ["b.evt", events(7)]);
  await addPeak(page, 40);
  const count = await components(page).count();
  await press(page, "b.evt");
  await page.getByLabel(/^Role .* at [67]\.\d+ Hz/).selectOption("upper");
  await field(page, "Time range").fill("0-100");
  await field(page, "Segment").fill("8");
  async function expectEdits() {
    await expect(caption(page)).toContainText(/b\.evt.*12 segments of 8 s/);
    await expect(finding(page)).toContainText("(upper)");
    await press(page, "a.evt");
    await expect(caption(page)).toContainText(/a\.evt.*25 segments of 8 s/);
    await expect(field(page, "Time range")).toHaveValue("");
    await expect(components(page)).toHaveCount(count);
    await press(page, "b.evt");
    await settled(page);
  }
  await expectEdits();
  await press(page, "One observation");
  await expect(files(page)).toHaveCount(0);
  await press(page, "A row each");
  await press(page, "b.evt");
  await expectEdits();
  await press(page, "JSON");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    press(page, "Download .json"),
  ]);
  await open(page);
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles(await download.path());
  await expect(field(page, "Segment")).toHaveValue("8");
  await page.reload();
  await expectEdits();
});

test("what was typed a moment before a slow Reload is kept", async ({ page, site }) => {
  await page.goto(`${site.base}index.html#view=spectrum`);
  await settled(page);
  await dropSpectra(page, ["a.txt", powers(1, lorentzian(3, 0.4, 20))]);
  // The delayed write to the history then falls due after the reload has begun.
  await page.route("**/index.html", (route) => setTimeout(() => route.continue(), 1500));
  await page.evaluate(() => {
    const input = document.querySelector("[name=name]");
    for (let count = 1; count <= 40; count++) {
      input.value = `Name ${count}`;
      input.dispatchEvent(new Event("input"));
    }
    location.reload();
  });
  await page.waitForEvent("load");
  await expect(field(page, "Source name")).toHaveValue("Name 40");
  await expect(page.getByRole("heading", { name: "a.txt" })).toBeVisible();
});

test("two files with one name are told apart, also after Back", async ({ page }) => {
  await withSpectra(page, ["src.evt", events(5)], ["src.evt", events(7)]);
  await expect(files(page)).toHaveText([/^src\.evt[45]\.\d/, /^src\.evt \(2\)[67]\.\d/]);
  await press(page, "src.evt (2)");
  await expect(finding(page)).toContainText(/at [67]\.\d/);
  await press(page, "src.evt");
  await expect(finding(page)).toContainText(/at [45]\.\d/);
  await page.goBack();
  await field(page, "Time range").fill("0-100");
  await expect(caption(page)).toContainText(/src\.evt \(2\).*between 0 and 100 s/);
});

test("good times cut the file that they are named after, or else say that they cut all", async ({
  page,
}) => {
  const given = [
    ["obs1.evt", events(5)],
    ["obs2.evt", events(7)],
  ];
  const half = fitsFile(goodTimes([[0, 100]]));
  const secondsUsed = async (name) => {
    await press(page, name);
    await expect(page.getByRole("heading", { name })).toBeVisible();
    await settled(page);
    const [, count, seconds] = /(\d+) segments of (\d+) s/.exec(await caption(page).textContent());
    return count * seconds;
  };
  await withSpectra(page, ...given, ["obs1_clean.gti", half]);
  expect([await secondsUsed("obs1.evt"), await secondsUsed("obs2.evt")]).toEqual([96, 192]);
  await drop(page, ...given, ["clean.gti", half]);
  await expect(page.locator(".notice.caution")).toContainText([
    "“clean.gti” are applied to 2 files",
  ]);
});

test("a spectrum's exports hold its band, its times and its own name", async ({ page }) => {
  await withSpectra(page, ["a.evt", events(5)]);
  await field(page, "Energy").fill("2-8");
  await field(page, "Time range").fill("0-100");
  await field(page, "Source name").fill("Mine");
  await expect(caption(page)).toContainText(/2 to 8 keV, between 0 and 100 s/);
  const csv = await exported(page, "CSV");
  expect(csv).toMatch(/energy_from,energy_to,channel_from,channel_to,time_from,time_to/);
  expect(csv).toMatch(/\n"?Mine"?,.*,2(\.0)?,8(\.0)?,200(\.0)?,799(\.0)?,0(\.0)?,100/);
  await drop(page, ["b.evt", events(7)]);
  await expect(page.getByRole("heading", { name: "b.evt" })).toBeVisible();
  await expect(field(page, "Source name")).toHaveValue("");
});

test("files open as a table with their dates, and one that failed is named", async ({ page }) => {
  await withSpectra(page, ["a.evt", events(5, 1)], ["b.evt", events(7, 3)], PROSE);
  await press(page, "Open as a table");
  await field(page, "Mass").fill("10");
  await field(page, "Spin").fill("0.5");
  await expect(field(page, "Plot against")).toHaveValue("mjd");
  await expect(field(page, "Observations")).toHaveValue(
    /58001\.00.*58003\.00.*README\.txt.*No power spectrum/s,
  );
  await expect(page.locator(".notice.caution")).toContainText([
    /hold no measurement, and were skipped: 4 \(“README\.txt”\)/,
  ]);
});

test("a peak that fails its simulations is a detection nowhere", async ({ page }) => {
  await withSpectra(page, ["weak.txt", powers(11, lorentzian(12, 1, 0.6))]);
  await addPeak(page, 12);
  await expect(finding(page)).toContainText("There is one QPO");
  await press(page, "Test weak peaks by simulation");
  await expect(page.getByText(/So it is a candidate/).first()).toBeVisible({ timeout: 90_000 });
  await expect(finding(page)).toContainText("No QPO is detected");
  await expect(page.getByRole("button", { name: "Solve with these" })).toBeDisabled();
  for (const kind of ["CSV", "LaTeX", "Cite"])
    expect((await exported(page, kind)).replaceAll("not a detection", "")).not.toMatch(
      /detection|one QPO/,
    );
});
