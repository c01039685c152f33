import { frequencies } from "precess";
import { expect, field, number, open, picture, press, test } from "./fixtures.js";

const row = (page, name) => page.locator(".readout").getByRole("row", { name });

/** Whether the orbit changes over a few frames. */
async function moves(page) {
  const frames = () =>
    page.evaluate(async () => {
      for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
    });
  await frames();
  const before = await picture(page.locator(".sky canvas"));
  await frames();
  return before !== (await picture(page.locator(".sky canvas")));
}

test("sliders and typed values give the model's frequencies and sizes", async ({ page }) => {
  await open(page, "#view=explore");
  await field(page, "Spin").fill("0");
  await field(page, "Radius").fill("6");
  const { upper } = await frequencies({ mass: 10, spin: 0, radius: 6 });
  await expect(row(page, "Orbit Upper")).toContainText(`${upper.toFixed(0)} Hz4.55 ms`);
  await expect(row(page, "Horizon")).toContainText("2.0029.5 km");
  await expect(page.getByText("Slowed down 550 times")).toBeVisible();
  await field(page, "Mass slider").press("End");
  await expect(field(page, "Mass")).toHaveValue("6500000000");
  await expect(row(page, "Orbit Upper")).toContainText("34.2 days");
  await expect(page.getByText(/^Sped up/)).toBeVisible();
  await field(page, "Radius").fill("5");
  await expect(page.locator(".sliders .notice")).toHaveText(
    /No orbit.*inside the innermost stable circular orbit.*6\.00/,
  );
});

test("the orbit moves, pauses, shows each motion alone, and rests off screen", async ({ page }) => {
  await page.setViewportSize({ width: 500, height: 600 });
  await open(page, "#view=explore");
  for (const motion of ["Orbit", "Periastron", "Wobble", "All three"]) {
    await press(page, motion);
    expect(await moves(page), motion).toBe(true);
  }
  await press(page, "Pause");
  expect(await moves(page)).toBe(false);
  await press(page, "Play");
  await page.locator(".colophon").scrollIntoViewIfNeeded();
  await expect.poll(() => moves(page)).toBe(false);
});

test("it starts paused under reduced motion", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page, "#view=explore");
  await expect(page.getByRole("button", { name: "Play" })).toBeVisible();
  expect(await moves(page)).toBe(false);
});

test("a student matches measured peaks, and compares with the solver", async ({ page }) => {
  await open(page, "#view=explore");
  await press(page, "Set up: Weigh a real black hole");
  await expect(page.getByText("✓ matches")).toHaveCount(0);
  await page.getByText("Compare with the solver").click();
  await press(page, "Move the sliders there");
  await expect(page.getByText("✓ matches")).toHaveCount(3);
  await expect(page.locator(".exercises details p")).toHaveText([
    /factor of 2\.0/,
    /from 0 Hz.*88\.6 km to 34\.3 km/,
    /^36\.3 days/,
    /mass of 5\.30 ± 0\.06/,
  ]);
});

test("Explore and Solve hand their values to each other", async ({ page }) => {
  await open(page);
  await press(page, "Explore this orbit");
  await expect(field(page, "Mass")).toHaveValue("5.3004");
  await expect(page.getByText("✓ matches")).toHaveCount(3);
  for (const [label, text] of Object.entries({ Mass: "12", Spin: "-0.5", Radius: "10" }))
    await field(page, label).fill(text);
  await press(page, "Solve these frequencies");
  await expect(number(page, "mass")).toHaveText(/^12\.0/);
  await expect(number(page, "spin")).toHaveText(/^−0\.500/);
});

test("Explore's frequencies are solved under its own model", async ({ page }) => {
  await open(page, "#view=explore&orbitMass=12&model=er1&harmonic=2&redshift=1");
  await press(page, "Solve these frequencies");
  await expect(number(page, "mass")).toHaveText(/^12\.0/);
});

test("its sliders stop at the exercises' numbers, its mass takes words, and its terms explain themselves", async ({
  page,
}) => {
  await open(page, "#view=explore");
  for (const [label, from, key, wanted] of [
    ["Mass", "18", "ArrowRight", "20"],
    ["Spin", "0.89", "ArrowRight", "0.9"],
    ["Spin", "0.01", "ArrowLeft", "0"],
    ["Radius", "6.1", "ArrowLeft", "6"],
  ]) {
    await field(page, label).fill(from);
    await field(page, `${label} slider`).press(key);
    await expect(field(page, label)).toHaveValue(wanted);
  }
  await field(page, "Mass").fill("6.5 billion");
  await expect(row(page, "Orbit Upper")).toContainText("34.2 days");
  await page.getByRole("button", { name: "Horizon", exact: true }).focus();
  await expect(page.getByRole("tooltip")).toContainText("The edge of a black hole");
});
