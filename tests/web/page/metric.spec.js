import { metricText } from "../../support/metrics.js";
import {
  drop,
  expect,
  exported,
  field,
  number,
  open,
  picture,
  press,
  settled,
  test,
} from "./fixtures.js";

const text = (page) => page.locator("[name=metricText]");

test("the plot follows the text and the sliders, and stays when the text has a mistake", async ({
  page,
}) => {
  await open(page, "#view=metric");
  const [facts, canvas] = [page.locator(".facts"), page.locator(".outcome canvas")];
  await expect(page.locator(".formulas mfrac")).toHaveCount(2);
  await field(page, "Spin").fill("0");
  await field(page, "beta").fill("0");
  await expect(facts).toContainText("6.000 GM/c² (Schwarzschild: 6.000)");
  const before = await picture(canvas);
  await field(page, "beta slider").press("End");
  await expect(field(page, "beta")).toHaveValue("0.9");
  await expect.poll(() => picture(canvas)).not.toBe(before);
  await field(page, "Spin").fill("0.9");
  await expect(page.locator(".notice.caution")).toContainText("no horizon");

  const top = (await field(page, "Spin").boundingBox()).y;
  await text(page).fill("-2 < beta < 0.9\nf = 1 - 2M/r");
  await expect(page.locator(".problem")).toContainText("Line 2, column 10");
  await expect(page.locator(".stale canvas")).toBeVisible();
  await expect(page.getByRole("button", { name: "Use in Solve" })).toBeDisabled();
  expect((await field(page, "Spin").boundingBox()).y).toBe(top);
});

test("every example plots", async ({ page }) => {
  await open(page, "#view=metric");
  for (const label of ["Bardeen", "Hayward", "Kerr–Sen", "Simpson–Visser", "Kerr–Newman"]) {
    await field(page, "Example").selectOption({ label });
    await settled(page);
    await expect(text(page)).toHaveValue(new RegExp(label));
    await expect(page.locator(".notice")).toHaveCount(0);
  }
});

test("a metric goes to Solve and Table only when it is handed over, and travels in links", async ({
  page,
}) => {
  await open(page, "#preset=gro-j1655-40&mass=5.4(3)");
  await drop(page, ["hair.metric", metricText("hairy")]);
  await expect(text(page)).toHaveValue(/exponential hair/);
  await press(page, "Solve");
  await expect(number(page, "alpha")).toHaveCount(0);
  await press(page, "Metric");
  await press(page, "Use in Solve");
  await field(page, "Parameter L").fill("1");
  await settled(page);
  await expect(number(page, "alpha")).toContainText("0.09");
  expect(await exported(page, "Cite")).toContain("\\mathrm{exp}");

  await expect.poll(() => page.url()).toContain("parameters=L");
  await open(page, new URL(page.url()).hash);
  await expect(number(page, "alpha")).toContainText("0.09");
  await press(page, "Table");
  await field(page, "Parameter L").fill("1");
  await field(page, "Parameter alpha").fill("-0.1 to 0.1");
  await settled(page);
  await expect(page.locator(".findings")).toContainText("alpha is from −0.1 to 0.1");
  await press(page, "Undo: Metric");
  await settled(page);
  await expect(number(page, "mass")).toContainText("5.3");
});

test("an element takes a metric and its parameters", async ({ page, site }) => {
  const attributes = `preset="gro-j1655-40" metric="0 < g < 0.7; f = 1 - 2/r + g/r^2" parameters="g=0.2"`;
  await page.goto(
    site.host(
      `<script src="embed.js"></script><precess-calculator ${attributes}></precess-calculator>`,
    ),
  );
  await settled(page);
  await expect(number(page, "g")).toContainText("0.2");
});
