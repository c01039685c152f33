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

/** As in Sphinx and reveal.js: these keys are the site's, unless a field of its own has the focus. */
const SHORTCUTS = `<input id="search"><script>
  var taken = [];
  document.addEventListener("keydown", (event) => {
    if (document.activeElement.matches("input") || !/^([/. ]|Arrow.*)$/.test(event.key)) return;
    taken.push(event.key);
    event.preventDefault();
    if (event.key === "/") document.getElementById("search").focus();
  });
</script>`;

test("a host's shortcuts take no key from the element's controls", async ({ page, site }) => {
  await page.goto(
    site.host(
      `${SHORTCUTS}<script src="embed.js"></script><precess-calculator></precess-calculator>`,
    ),
  );
  for (const [label, text] of Object.entries({ "Upper HF QPO": "451 +6/-5", Mass: "5.4 +- 0.3" })) {
    await field(page, label).clear();
    await field(page, label).pressSequentially(text);
    await expect(field(page, label)).toHaveValue(text);
  }
  await page.getByRole("button", { name: "Explore", exact: true }).press(" ");
  await field(page, "Spin slider").press("ArrowRight");
  await expect(field(page, "Spin")).toHaveValue("0.61");
  // A button has no use for arrows, so a deck can still move on.
  await page.getByRole("button", { name: "Pause" }).press("ArrowRight");
  expect(await page.evaluate(() => taken)).toEqual(["ArrowRight"]);
});
