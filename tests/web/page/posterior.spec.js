import { readFileSync } from "node:fs";
import { compileLatex, inProject } from "../../support/common.js";
import {
  drop,
  expect,
  exported,
  field,
  open,
  PAGE_FILE,
  press,
  settled,
  test,
} from "./fixtures.js";

const lead = (page) => page.locator(".notice.lead");
const tested = (page) => page.locator(".workbench", { hasText: "Test it against data" });

test("a typed metric and ticked sources give a constraint, its exports and a link", async ({
  page,
}) => {
  await open(page, "#view=metric");
  await field(page, "GRO J1655-40").check();
  await field(page, "XTE J1550-564").check();
  await expect(lead(page)).toContainText(/From 2 sources, the parameter beta is .*Bayes factor/);
  await settled(tested(page));
  const sentence = await lead(page).textContent();
  await expect(page.getByRole("img", { name: /^Corner plot/ })).toBeVisible();
  const scope = tested(page);
  expect(compileLatex(await exported(scope, "LaTeX"))).toContain("Output written");
  expect(await exported(scope, "Cite")).toContain("importance sampling");
  expect(await exported(scope, "Draws")).toMatch(/^beta,/);
  const link = await exported(scope, "Share link");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    press(scope, "PDF: Corner plot"),
  ]);
  expect(readFileSync(await download.path(), "latin1")).toMatch(/^%PDF-/);
  await page.goto("about:blank");
  await page.goto(link);
  await settled(tested(page));
  await expect(lead(page)).toHaveText(sentence);
});

test("in Solve it is a folded option, which ranks the models and survives bad input", async ({
  page,
}) => {
  await open(page, "#preset=gro-j1655-40");
  await page.getByText("Model, sampling and conventions", { exact: true }).click();
  await field(page, "Inference").selectOption("posterior");
  await expect(page.getByRole("table", { name: "Posterior" })).toContainText("5.30 ± 0.06");
  await settled(page);
  await press(page, "Models");
  await expect(page.getByRole("columnheader", { name: /Bayes|ln B/ })).toBeVisible();
  await field(page, "Lower HF QPO").fill("298");
  await expect(page.locator(".outcome")).toHaveAttribute("data-status", "failed");
  await expect(page.getByText(/A posterior needs an error/).first()).toBeVisible();
});

test("a long run draws its chart as it fills, and can be cancelled", async ({ page }) => {
  await page.goto(`${PAGE_FILE}#preset=gro-j1655-40&inference=posterior&samples=1e9`);
  await expect(page.getByRole("img", { name: /^Corner plot/ })).toBeVisible();
  await press(page, "Cancel");
  await expect(page.locator(".outcome")).toHaveAttribute("data-status", "stopped");
});

test("a table's posterior is saved as JSON, which opens again", async ({ page }) => {
  await open(page, "#view=table&inference=posterior");
  await drop(page, ["sources.csv", readFileSync(inProject("tests/tables/catalogue.csv"))]);
  const table = page.getByRole("table", { name: "Posterior" });
  await expect(table).toContainText("H1743");
  await settled(page);
  const [before, saved] = [await table.textContent(), await exported(page, "JSON")];
  await open(page);
  await drop(page, ["saved.json", saved]);
  await settled(page);
  await expect(table).toHaveText(before);
});
