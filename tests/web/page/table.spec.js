import { readFileSync } from "node:fs";
import { fit, readTable } from "precess";
import { compileLatex, dice, fieldFile, readEcsv, TABLES } from "../../support/common.js";
import { observe, tableText } from "../../support/synthetic.js";
import {
  downloaded,
  drop,
  expect,
  exported,
  field,
  number,
  open,
  press,
  settled,
  test,
} from "./fixtures.js";

test("from a dropped file to an exported fit", async ({ page }) => {
  await open(page);
  await drop(page, ["observations.csv", readFileSync(TABLES[3])]);
  await expect(page.getByText("3 rows (semicolon-separated)")).toBeVisible();
  await settled(page);
  await expect(field(page, "Lower HF QPO (Hz)")).toHaveValue("lower");
  await expect(number(page, "mass")).toHaveText("5.32 ± 0.06 M☉");
  await expect(page.locator(".findings")).toContainText(
    "χ² = 1.123 on 2 degrees of freedom, p = 0.57",
  );
  expect((await downloaded(page, "SVG: Frequency correlation")).toString()).toContain("Pull (σ)");
  await press(page, "Mass–spin contours");
  await expect(page.getByRole("img", { name: /^Mass–spin contours/ })).toBeVisible();

  await press(page, "ECSV");
  const table = readEcsv((await downloaded(page, "Download .ecsv")).toString());
  expect(table.mass.values[0]).toBeCloseTo(5.3238, 4);
  expect(table.spin.values[0]).toBeCloseTo(0.28662, 5);
  expect(table.Obs.values.slice(0, 3)).toEqual(["A", "B", "C"]);
  expect(table.pull_lower.values[1]).toBeNull();
  expect(compileLatex(await exported(page, "LaTeX"))).toContain("Output written");
});

test("pasted cells are mapped by hand, solved row by row and sorted", async ({ page }) => {
  await open(page, "#view=table&tableMode=rows&tableMass=5.4&direction=prograde");
  await field(page, "Observations").fill(
    "id\tf1\tf2\n<img src=x>\t18,3\t451\n=1+1\t9,5\t300\nbad\tx\t3",
  );
  await expect(field(page, "Observations")).toHaveAccessibleDescription(
    /No column is named as a QPO/,
  );
  await field(page, "f1").selectOption("typeC");
  await field(page, "f2").selectOption("upper");
  await settled(page);
  const rows = page.getByRole("table", { name: "Results" }).locator("tbody tr");
  await expect(rows).toHaveText([
    /^<img src=x>5\.4 given.*prograde/,
    /^=1\+15\.4 given.*prograde/,
    /Line 4, column “f1”: “x” is not a number/,
  ]);
  await press(page, "Radius (GM/c²)");
  await press(page, "Radius (GM/c²)");
  await expect(rows).toHaveText([/=1\+1/, /<img/, /bad/]);
  expect(await exported(page, "CSV")).toContain(`"'=1+1"`);
  await page.reload();
  await expect(rows).toHaveCount(3);
});

test("a long table shows progress, can be cancelled, and survives Reload", async ({ page }) => {
  await open(page, "#view=table&tableMode=rows");
  const text = `type_c,lower,upper\n${"17.3(1),298(4),441(2)\n".repeat(10_000)}`;
  await page
    .locator(".table-source input[type=file]")
    .setInputFiles({ name: "long.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
  await expect
    .poll(() =>
      page.getByRole("progressbar").evaluate((bar) => bar.max === 10_000 && bar.value > 0),
    )
    .toBe(true);
  await press(page, "Cancel");
  await expect(page.getByText(/Cancelled after [\d,]+ of 10,000 rows/)).toBeVisible();
  await page.reload();
  await expect(page.getByText("10,000 rows (comma-separated)")).toBeVisible();
});

test("a damaged workbook is named, and the table that was there stays", async ({ page }) => {
  await open(page, "#view=table");
  await drop(page, ["book.xlsx", Buffer.from("PK\x03\x04rest")]);
  await expect(page.getByRole("alert")).toHaveText(/“book.xlsx” could not be opened.*damaged/);
  await expect(field(page, "Observations")).toHaveValue(/17\.3 ± 0\.1/);
});

for (const code of ["r16", "r18", "r07", "s01"])
  test(`${code} is fitted on the page, and again after Reload`, async ({ page }) => {
    await open(page, "#samples=1000");
    await drop(page, [code, fieldFile(code)]);
    await expect(number(page, "mass")).toHaveText("5.32 ± 0.06 M☉");
    await page.reload();
    await expect(page.getByText(/^3 rows \(/)).toBeVisible();
    await expect(number(page, "mass")).toHaveText("5.32 ± 0.06 M☉");
  });

test("a doubtful unit is shown, and a menu settles it", async ({ page }) => {
  await open(page, "#view=table");
  await drop(page, ["khz.csv", fieldFile("s05")]);
  const doubt = page.getByText(/“lower_kHz_QPO” is read in Hz/);
  await expect(doubt).toBeVisible();
  await field(page, "Unit of lower_kHz_QPO").selectOption("mHz");
  await expect(doubt).toBeHidden();
  await page.reload();
  await expect(field(page, "Unit of lower_kHz_QPO")).toHaveValue("mHz");
});

test("a long table is fitted, sorted and saved whole", async ({ page }) => {
  const observations = await observe(dice(1), { mass: 8, spin: 0.4 }, 3000);
  const text = tableText(observations);
  await open(page, "#view=table");
  await drop(page, ["long.csv", Buffer.from(text)]);
  await expect(page.getByText("1 to 50 of 3,000")).toBeVisible();
  await settled(page);
  await expect(page.getByRole("img", { name: /^Frequency correlation/ })).toBeVisible();
  await press(page, "mjd");
  await press(page, "mjd");
  const rows = page.getByRole("table", { name: "Radii and pulls" }).locator("tbody tr");
  await expect(rows.first()).toContainText("obs-300051499.5");
  await press(page, "JSON");
  await expect(page.getByText(/only its start is shown; Copy/)).toBeVisible();
  const saved = JSON.parse(await downloaded(page, "Download .json"));
  expect(saved.work.table).toBe(text);
  expect(saved.solutions[0].observations).toHaveLength(3000);
  expect(saved.solutions[0].mass).toEqual(
    (await fit({ observations: readTable(text).rows })).solutions[0].mass,
  );
});

test("an outburst's frequencies by date are a table, even beside a count rate", async ({
  page,
}) => {
  const rows = Array.from(
    { length: 50 },
    (_, day) => `${50_000 + day},${900 + day},${2 + day / 10},0.02`,
  );
  await open(page, "#tableMass=12&tableSpin=0.9&samples=100");
  await drop(page, ["outburst.csv", Buffer.from(["mjd,rate,freq,freq_err", ...rows].join("\n"))]);
  await expect(page.getByText("50 of 50 rows solved", { exact: true })).toBeVisible();
});

test("rows in different units are refused beside the table", async ({ page }) => {
  await open(page, "#view=table");
  await field(page, "Observations").fill("type_c,upper,unit\n17.3,441,Hz\n0.0183,0.451,kHz");
  await expect(field(page, "Observations")).toHaveAccessibleDescription(/different units/);
});

test("where copying is blocked, all of a long export is selected", async ({ page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(navigator, "clipboard", { value: undefined });
    document.execCommand = () => false;
  });
  await open(page, "#view=table");
  await drop(page, [
    "long.csv",
    Buffer.from(tableText(await observe(dice(1), { mass: 8, spin: 0.4 }, 300))),
  ]);
  await expect(page.getByText("1 to 50 of 300")).toBeVisible();
  await settled(page);
  await press(page, "JSON");
  await expect(page.getByText(/only its start is shown; Copy/)).toBeVisible();
  await press(page, "Copy");
  await expect(page.getByText(/The text is selected/)).toBeVisible();
  const selected = await page
    .locator(".exports textarea")
    .evaluate((box) => box.value.slice(box.selectionStart, box.selectionEnd));
  expect(JSON.parse(selected).solutions[0].observations).toHaveLength(300);
});
