import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import Papa from "papaparse";
import { solve } from "precess";
import {
  compileLatex,
  GRO,
  inProject,
  python,
  readCsv,
  readEcsv,
  scratchFolder,
} from "../../support/common.js";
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

test("every table holds the library's numbers, with inputs, options, seed and version", async ({
  page,
}) => {
  await open(page, "#preset=gro-j1655-40&seed=7");
  const result = await solve(GRO, { seed: 7 });
  const means = result.solutions.map(({ mass }) => mass.mean);

  await press(page, "CSV");
  const csv = (await downloaded(page, "Download .csv")).toString();
  const { data } = Papa.parse(csv.trim(), { header: true, dynamicTyping: true });
  expect(data.map((row) => row.mass_mean)).toEqual(means);
  expect(data[0]).toMatchObject({
    source: "GRO J1655-40",
    input_lower: 298,
    input_lower_plus: 4,
    seed: 7,
    constants: "iau2015",
    precess_version: result.version,
  });

  const ecsv = readEcsv(await exported(page, "ECSV"));
  expect(ecsv.mass_mean).toEqual({ unit: "solMass", values: means });
  expect([ecsv.upper.unit, ecsv.input_typeC.values[0], ecsv.seed.values[0]]).toEqual([
    "Hz",
    17.3,
    7,
  ]);

  expect(JSON.parse(await exported(page, "JSON"))).toMatchObject({ ...result, formatVersion: 3 });

  const latex = await exported(page, "LaTeX");
  expect(latex).toContain("$5.30 \\pm 0.06$ & $3.25 \\pm 0.05$");
  expect(latex).toMatch(
    /^% Precess .*\n% Inputs: typeC = 17.3.*\n% Options: samples = 1000000, seed = 7/,
  );
  expect(await exported(page, "Cite", 1)).toContain("@article{IngramMotta2014");
});

test("LaTeX compiles for every kind of result and name", async ({ page }) => {
  const tables = [];
  for (const hash of [
    "preset=xte-j1550-564-limits",
    "preset=grs-1915-105",
    "typeC=18.3&upper=451&mass=8",
    "lower=18.3+-1µHz&upper=45+-1µHz&spin=0.5&name=%5Cend%7Btable%7D_%25$黑",
    "preset=gro-j1655-40-b&spin=0.5+-0.01",
  ]) {
    await open(page, `#${hash}`);
    tables.push(await exported(page, "LaTeX"));
  }
  expect(tables[0]).toContain("$\\leq 10.16$");
  expect(tables[3]).toContain("\\times 10^{");
  expect(tables[4]).toMatch(/Prograde,\\\\ruled out.*given spin.*rules out.*\$\d\.\d\\sigma\$/s);
  expect(compileLatex(tables.join("\n"))).toContain("Output written");
});

test("the draws are those behind the result, in astropy and by the manual's NumPy", async ({
  page,
}) => {
  await open(page, "#preset=gro-j1655-40-b&mass=5.95&samples=30000");
  const [solution] = JSON.parse(await exported(page, "JSON")).solutions;
  await press(page, "Draws");
  await expect(page.locator(".exports textarea")).toHaveValue(/^mass,spin,radius/);
  const file = await downloaded(page, "Download .csv");
  const kept = Math.round(30_000 * solution.accepted);
  for (const { kind, values } of Object.values(readCsv(file)))
    expect([kind, values.length]).toEqual(["f", kept]);

  const folder = scratchFolder();
  writeFileSync(join(folder, "draws.csv"), file);
  const [, manual] = /```python\n(.*?)```/s.exec(readFileSync(inProject("docs/using.md"), "utf8"));
  const script = `${manual}import json\nprint(json.dumps([labels, len(samples), samples[:, 0].mean()]))`;
  const [labels, count, mean] = JSON.parse(python(script, "", folder));
  expect([labels, count]).toEqual([["spin", "radius"], kept]);
  expect(mean).toBeCloseTo(solution.spin.mean, 12);
});

test("Copy puts the text on the clipboard", async ({ page, context, site }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(`${site.base}index.html`);
  await settled(page);
  await press(page, "LaTeX");
  await press(page, "Copy");
  await expect(page.getByText("Copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("\\begin{tabular}");
});

/** The image's corner pixel, and the share of it that is inked. */
const inspect = (page, type, bytes) =>
  page.evaluate(
    async (source) => {
      const image = Object.assign(new Image(), { src: source });
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const inked = data.filter((red, index) => index % 4 === 0 && red < 245).length;
      return {
        corner: [...data.slice(0, 4)],
        width: image.width,
        inked: (4 * inked) / data.length,
      };
    },
    `data:${type};base64,${bytes.toString("base64")}`,
  );

test("plots save as 300 dpi PNG and vector SVG, on white in the dark theme", async ({ page }) => {
  await open(page, "#preset=xte-j1550-564-limits&theme=dark");
  for (const title of [
    "Mass likelihood",
    "Corner plot",
    "Mass–spin plane",
    "Frequencies by radius",
    "Finding the root",
  ]) {
    if (title !== "Mass likelihood") await press(page, title);
    const png = await downloaded(page, `PNG: ${title}`);
    expect(png.readUInt32BE(png.indexOf("pHYs") + 4) * 0.0254).toBeGreaterThanOrEqual(300);
    const svg = await downloaded(page, `SVG: ${title}`);
    expect(svg.toString().replace(/<\/?tspan[^>]*>/g, "")).toMatch(/<text[^>]*>[^<]*\((M⊙|Hz)\)</);
    expect(svg.toString()).toContain("seed = 1");
    expect(svg.toString()).not.toMatch(/<image|NaN|undefined/);
    const [raster, vector] = [
      await inspect(page, "image/png", png),
      await inspect(page, "image/svg+xml", svg),
    ];
    expect([raster.corner, vector.corner]).toEqual([
      [255, 255, 255, 255],
      [255, 255, 255, 255],
    ]);
    expect(raster.width).toBeGreaterThan(2000);
    // The same picture: thin lines ink more pixels at the SVG's lower resolution.
    expect(vector.inked / raster.inked).toBeGreaterThan(0.9);
    expect(vector.inked / raster.inked).toBeLessThan(1.6);
  }
});

test("a shared link and a saved file give the same numbers to the last digit", async ({
  page,
  context,
}) => {
  await open(page);
  await field(page, "Lower HF QPO").fill("$301_{-3}^{+5}$");
  await page.getByText("Sampling and conventions").click();
  await field(page, "Seed").fill("12");
  await field(page, "Error level").selectOption("90");
  await settled(page);
  const json = await exported(page, "JSON");

  const colleague = await context.newPage();
  await colleague.goto(await exported(page, "Share link"));
  await settled(colleague);
  await expect(field(colleague, "Lower HF QPO")).toHaveValue("$301_{-3}^{+5}$");
  expect(await exported(colleague, "JSON")).toBe(json);

  await open(colleague, "#preset=h1743-322");
  await colleague.locator("input[type=file]").setInputFiles({
    name: "saved.json",
    mimeType: "application/json",
    buffer: Buffer.from(json.padEnd(21e6)) /* as large as a long table's */,
  });
  await expect(field(colleague, "Type-C QPO")).toHaveValue("17.3 ± 0.1");
  await settled(colleague);
  expect(await exported(colleague, "JSON")).toBe(json);
});

test("Reload and Back keep the work", async ({ page }) => {
  await open(page);
  await field(page, "Mass").fill("5.4 ±");
  await page.reload();
  await expect(field(page, "Mass")).toHaveValue("5.4 ±");
  await field(page, "Source").selectOption("h1743-322");
  await press(page, "About");
  await page.goBack();
  await expect(field(page, "Upper HF QPO")).toHaveValue("240 ± 3");
  await page.goBack();
  await expect(field(page, "Mass")).toHaveValue("5.4 ±");
});

test("a damaged link or file gets a message, and loads what it can", async ({ page }) => {
  await open(page, "#v=1&typeC=17.3&lower=298&upper=441&constants=%3Cimg%20src=x%3E&se");
  await expect(page.getByRole("alert")).toHaveText(
    /damaged.*“se” has no value.*constants cannot be “<img src=x>”/,
  );
  await expect(number(page, "mass")).toHaveText("5.3004 M☉");
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "x.json", mimeType: "application/json", buffer: Buffer.from("{oops") });
  await expect(page.getByRole("alert")).toHaveText(/“x.json” could not be opened.*not valid JSON/);
  await expect(field(page, "Lower HF QPO")).toHaveValue("298");
});

test("the offline copy works, and can copy itself", async ({ page, site, context }) => {
  await page.goto(`${site.base}index.html`);
  const copy = await downloaded(page, "Download for offline use");
  const path = join(scratchFolder(), "precess.html");
  writeFileSync(path, copy);
  await context.setOffline(true);
  await page.goto(pathToFileURL(path).href);
  await expect(number(page, "mass")).toHaveText("5.30 ± 0.06 M☉");
  expect((await downloaded(page, "Download for offline use")).equals(copy)).toBe(true);
});
