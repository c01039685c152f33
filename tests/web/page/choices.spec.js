// A choice lasts as long as the thing that it was about, and is visible for that long.
import { QPO_TABLE } from "./files.js";
import { downloaded, drop, expect, field, number, open, press, settled, test } from "./fixtures.js";

const changed = (page) => page.getByRole("list", { name: "Changed options" }).getByRole("listitem");

test("the nearest value that works keeps the error that was typed", async ({ page }) => {
  await open(page, "#typeC=18.3+-0.1&upper=451+-2&mass=9+0.4/-0.3&samples=1000");
  await page.getByRole("button", { name: /^Set the mass to/ }).click();
  await expect(field(page, "Mass")).toHaveValue(/^[56]\.\d+ \+0\.4\/-0\.3$/);
  await expect(page.locator(".card")).toHaveCount(3);
});

test("the choice of a solution ends with an input or an option, and no sooner", async ({
  page,
}) => {
  await open(page, "#samples=1000");
  const mass = number(page, "mass");
  await press(page, "Show it");
  await expect(mass).toHaveText(/^3\.25/);
  await press(page, "Table");
  await expect(mass).toHaveText(/^5\.3/);
  await press(page, "Solve");
  await press(page, "Corner plot");
  await expect(mass).toHaveText(/^3\.25/);
  await field(page, "Type-C QPO").fill("17.3 ± 0.11");
  await expect(mass).toHaveText(/^5\.30/);
  await press(page, "Show it");
  await expect(mass).toHaveText(/^3\.25/);
  await press(page, "Undo: Samples");
  await expect(mass).toHaveText(/^5\.30/);
});

test("roles set by hand follow their columns, and no others", async ({ page }) => {
  await open(page, "#view=table&samples=100");
  const table = field(page, "Observations");
  await table.fill("the observation's name,f1,f2\nA,17.3,441\nB,18.3,451");
  await field(page, "f1").selectOption("typeC");
  await field(page, "f2").selectOption("upper");
  await table.fill("name,slow,f2\nA,17.3,441\nB,18.3,451");
  await expect(field(page, "slow")).toHaveValue("typeC");
  await table.fill("");
  await table.fill("the observation's name,day,slow,f2\nA,1,17.4,442\nB,2,18.4,452");
  await expect(field(page, "day")).toHaveValue("other");
  await expect(field(page, "slow")).toHaveValue("typeC");
  await table.fill("the observation's name,day,rms,type_c\nC,5,7.5,3.1\nD,6,8.5,3.3");
  await expect(field(page, "rms")).toHaveValue("other");
  await expect(field(page, "type_c")).toHaveValue("typeC");
});

test("Explore changes Solve only by a hand-over, which restricts nothing", async ({ page }) => {
  await open(page, "#preset=gro-j1655-40-kerr-test");
  await press(page, "Explore");
  await press(page, "A whole flow");
  await page.reload();
  await expect(page.getByRole("button", { name: "A whole flow" })).toHaveAttribute(
    "aria-pressed",
    "true",
  );
  await press(page, "Solve");
  await expect(page.getByRole("heading", { name: "A test of the Kerr metric" })).toBeVisible();
  await press(page, "Explore");
  await press(page, "A single orbit");
  await field(page, "Spin").fill("-0.5");
  await field(page, "Radius").fill("10");
  await expect(page.locator(".sliders .notice")).toHaveCount(0);
  await press(page, "Solve these frequencies");
  await expect(number(page, "spin")).toHaveText(/^−0\.500/);
  await expect(changed(page)).toHaveCount(0);
  await field(page, "Source").selectOption("gro-j1655-40");
  await expect(number(page, "mass")).toHaveText(/^5\.30/);
});

test("a changed option shows in the closed panel, and one press undoes it", async ({ page }) => {
  await open(page, "#preset=gro-j1655-40-kerr-test&seed=4");
  await field(page, "Mass").fill("");
  await expect(page.locator(".cover")).toContainText("the spacetime is set to Johannsen");
  await expect(changed(page)).toHaveText([/^Spacetime: Johannsen/, /^Seed: 4/]);
  await press(page, "Undo: Spacetime");
  await expect(number(page, "mass")).toHaveText(/^5\.30/);
  await expect(changed(page)).toHaveText([/^Seed: 4/]);
});

test("every saved figure of a ruled-out orbit says so", async ({ page }) => {
  await open(page, "#preset=gro-j1655-40&mass=5.4+-0.3&solution=2&samples=2000");
  const titles = ["Mass–spin plane", "Corner plot", "Frequencies by radius"];
  for (const title of ["Spin histogram", ...titles]) {
    if (titles.includes(title)) await press(page, title);
    const svg = String(await downloaded(page, `SVG: ${title}`));
    expect(svg, title).toContain(">Ruled out");
    expect(svg, title).not.toContain(">Solution");
  }
});

test("a name typed for one table is not given to the next, or to another view", async ({
  page,
}) => {
  await open(page, "#view=table&samples=100");
  await field(page, "Source name").fill("Mine");
  await press(page, "Solve");
  await expect(field(page, "Source name")).toHaveValue("");
  await press(page, "Table");
  await expect(field(page, "Source name")).toHaveValue("Mine");
  await drop(page, QPO_TABLE);
  await settled(page);
  await expect(field(page, "Source name")).toHaveValue("");
});
