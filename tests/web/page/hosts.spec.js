// Inside other people's sites.
import { expect, field, number, press, settled, test } from "./fixtures.js";

test("where its script is blocked the page says so, and gives a hash that works", async ({
  page,
  site,
  complaints,
}) => {
  await page.goto(site.underPolicy("script-src 'self'"));
  const notice = page.getByText("its script has not run");
  await expect(notice).toBeVisible();
  expect(complaints.splice(0).join()).toMatch(/inline script/);
  const sources = await notice.locator("code").last().textContent();
  await page.goto(site.underPolicy(`script-src ${sources}; worker-src blob:`));
  await expect(number(page, "mass")).toHaveText("5.30 ± 0.06 M☉");
  await expect(notice).toBeHidden();
});

test("every view works under Trusted Types", async ({ page, site, complaints }) => {
  await page.goto(site.underPolicy("require-trusted-types-for 'script'"));
  await settled(page);
  for (const view of ["Table", "Explore", "About"]) await press(page, view);
  await expect(page.locator("math").first()).toHaveText("νϕ=βM(r3/2+a)");
  expect(
    await page
      .locator("mfrac")
      .first()
      .evaluate((node) => node instanceof MathMLElement),
  ).toBe(true);
  // The workers are refused, and the main thread does their work.
  expect(complaints.splice(0).filter((complaint) => !/TrustedScriptURL/.test(complaint))).toEqual(
    [],
  );
});
