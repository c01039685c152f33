import {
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

const unfold = (page) => page.getByText("Model, sampling and conventions").click();

test("the preset that tests Kerr leads with its verdict, and plots the deformation", async ({
  page,
}) => {
  await open(page);
  await expect(field(page, "Spacetime")).toBeHidden();
  await field(page, "Source").selectOption("gro-j1655-40-kerr-test");
  await expect(page.locator(".lead")).toContainText("consistent with Kerr (0.3σ)");
  await expect(page.locator(".lead")).toBeInViewport();
  await settled(page);
  // A fourth card narrows the others, whose plots must be drawn again and not squeezed.
  const squeezeOf = (canvases) =>
    Math.max(
      ...canvases.map((one) =>
        Math.abs(one.width / one.height - one.clientWidth / one.clientHeight),
      ),
    );
  await expect
    .poll(() => page.locator("[data-quantity] canvas").evaluateAll(squeezeOf))
    .toBeLessThan(0.05);
  await expect(page.getByText("The dashed line marks a Kerr black hole.")).toBeVisible();
  expect(await exported(page, "Cite")).toContain("Johannsen2013");
  await field(page, "Mass").fill("");
  await expect(page.locator(".problem")).toContainText("Add a mass");
  await field(page, "Deformation α₁₃").fill("0");
  await expect(number(page, "mass")).toContainText("5.30");
});

test("the verdict on Kerr says which orbit it is about", async ({ page }) => {
  await open(page, "#preset=gro-j1655-40-kerr-test");
  await expect(page.locator(".lead")).toContainText("for a prograde orbit");
  await press(page, "Show it");
  await expect(page.locator(".lead")).toContainText("counter-rotating orbit shown here is another");
});

test("a star has its own words, and no least mass", async ({ page }) => {
  await open(page, "#typeC=18+-0.2&lower=780+-3&upper=1100+-8");
  await unfold(page);
  await field(page, "Spacetime").selectOption("hartle-thorne");
  await expect(field(page, "Lower kHz QPO")).toHaveValue("780 ± 3");
  await expect(field(page, "Minimum mass")).toHaveValue("0");
  await field(page, "Spin frequency").fill("363 ± 1");
  await expect(number(page, "deformation")).toContainText("0.293");
  await settled(page);
  await expect(page.locator(".outcome")).toContainText("known to fit real neutron stars poorly");
  await expect(page.locator(".outcome")).not.toContainText("type-C");
});

test("a flow gives both radii, and wobbles as one body in Explore", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page, "#typeC=0.52&mass=10&spin=0.5");
  await unfold(page);
  await expect(field(page, "Inner edge")).toHaveCount(0);
  await field(page, "Precession").selectOption("flow");
  await expect(number(page, "radius")).toContainText("37.6");
  await expect(page.locator(".findings")).toContainText("at a radius of 17.8");
  await field(page, "Inner edge").fill("bending-wave");
  await expect(number(page, "radius")).toContainText("29.6");
  await press(page, "Explore this flow");
  await expect(page.getByRole("table", { name: "Frequencies" })).toContainText("0.520 Hz");
  const flow = await picture(page.locator(".sky canvas"));
  await press(page, "A single orbit");
  await expect.poll(() => picture(page.locator(".sky canvas"))).not.toBe(flow);
});

test("a table gives a flow's radii, and tests Kerr in a joint fit", async ({ page }) => {
  await open(
    page,
    "#view=table&tableMode=radius&precession=flow&tableMass=5.4+-0.3&tableSpin=0.29+-0.01",
  );
  await expect(page.getByRole("table", { name: "Results" })).toContainText("As a single orbit");
  await open(page, "#view=table&spacetime=kerr-newman&tableMass=5.4+-0.3");
  await expect(page.locator(".lead")).toContainText("consistent with Kerr");
});
