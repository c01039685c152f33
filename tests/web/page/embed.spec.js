import { readFileSync } from "node:fs";
import { inProject } from "../../support/common.js";
import { expect, exported, field, number, picture, press, settled, test } from "./fixtures.js";

const SCRIPT = '<script src="embed.js"></script>';
const element = (attributes = "") => `<precess-calculator ${attributes}></precess-calculator>`;
const MASS = "5.30 ± 0.06 M☉";

test("instances work independently, share workers, and leave the host alone", async ({
  page,
  site,
}) => {
  const before =
    "<script>var events = []; addEventListener('precess-result', (e) => events.push([e.target.id, e.detail.method])); var known = Object.keys(window)</script>";
  const url = site.host(
    `${before}${SCRIPT}${element('id="a" preset="GRO J1655-40"')}${element('id="b" type-c="13.08(8)" lower="183(5)" mass="9.1" theme="dark"')}`,
  );
  await page.goto(url);
  const [a, b] = [page.locator("#a"), page.locator("#b")];
  await Promise.all([settled(a), settled(b)]);
  expect((await page.evaluate(() => events)).sort()).toEqual([
    ["a", "triplet"],
    ["b", "pair+mass"],
  ]);
  await field(b, "Mass").fill("8");
  await press(b, "Explore");
  await expect(number(a, "mass")).toHaveText(MASS);
  expect(page.workers().length).toBeLessThanOrEqual(
    await page.evaluate(() => navigator.hardwareConcurrency),
  );
  expect([page.url(), await page.title()]).toEqual([url, "Host"]);
  expect(
    await page.evaluate(() =>
      Object.keys(window).filter((key) => !known.includes(key) && !key.startsWith("__p")),
    ),
  ).toEqual([]);
  expect(
    await page.evaluate(() => [
      document.adoptedStyleSheets.length,
      document.styleSheets.length,
      history.state,
    ]),
  ).toEqual([0, 0, null]);
});

test("styles leak neither in nor out", async ({ page, site }) => {
  await page.setViewportSize({ width: 1280, height: 1600 });
  const look = async (styles) => {
    await page.goto(
      site.host(
        `<style>body{margin:0}button{margin:9px}${styles}</style>${SCRIPT}${element()}<button>Mine</button>`,
      ),
    );
    await settled(page);
    await page.waitForTimeout(500); // charts are drawn after the numbers
    return page.locator(".precess").screenshot();
  };
  const hostile =
    "html{font-size:30px}*{color:red!important;font-family:serif!important;letter-spacing:3px;line-height:3;text-transform:uppercase;text-align:right;--accent:red}canvas,p{display:none}";
  expect((await look(hostile)).equals(await look(""))).toBe(true);
  await expect(page.getByRole("button", { name: "Mine" })).toHaveCSS("border-radius", "0px");
});

test("attributes can change, and a bad one is reported", async ({ page, site }) => {
  await page.goto(site.host(SCRIPT + element()));
  const set = (name, value) =>
    page
      .locator("precess-calculator")
      .evaluate((calculator, pair) => calculator.setAttribute(...pair), [name, value]);
  await set("preset", "h1743-322");
  await expect(number(page, "mass")).toHaveText(/^≥ 8\.7\d? M☉/);
  await field(page, "Mass").fill("11");
  await set("theme", "dark");
  await expect(field(page, "Mass")).toHaveValue("11");
  await expect(page.locator(".precess")).toHaveCSS("color-scheme", "dark");
  await set("preset", "cygnus");
  await expect(page.getByRole("alert")).toContainText("There is no preset “cygnus”");
});

test("one that starts hidden draws right when shown, and a removed one frees its workers", async ({
  page,
  site,
}) => {
  await page.goto(
    site.host(`${SCRIPT}${element('id="shown"')}<div hidden>${element('id="late"')}</div>`),
  );
  const [shown, late] = [page.locator("#shown"), page.locator("#late")];
  await Promise.all([settled(shown), settled(late)]);
  await page.evaluate(() => document.querySelector("div[hidden]").removeAttribute("hidden"));
  await expect(late.locator("canvas")).toHaveCount(await shown.locator("canvas").count());
  const pictureIn = (calculator) => picture(calculator.locator("canvas").last());
  await expect.poll(async () => (await pictureIn(late)) === (await pictureIn(shown))).toBe(true);

  await late.evaluate((calculator) => calculator.setAttribute("samples", "1e9"));
  const removed = await late.elementHandle();
  await page.evaluate(() => document.body.replaceChildren());
  await expect.poll(() => page.workers().length).toBe(0);
  expect(await removed.evaluate((calculator) => calculator.shadowRoot.childElementCount)).toBe(0);
  await removed.evaluate((calculator) => {
    calculator.removeAttribute("samples");
    document.body.append(calculator);
  });
  await expect(number(page, "mass")).toHaveText(MASS);
});

test("the Embed button's snippets bring back the present work", async ({ page, site }) => {
  await page.goto(`${site.base}index.html#preset=xte-j1550-564&name=%22%3E%3Cb%3E`);
  await field(page, "Mass").fill("8,5 ± 0,2");
  await settled(page);
  const spin = await number(page, "spin").textContent();
  const snippets = [await exported(page, "Embed", 0), await exported(page, "Embed", 1)];
  await page.goto(site.host(snippets.join("")));
  for (const scope of [page, page.frameLocator("iframe")]) {
    await settled(scope);
    await expect(field(scope, "Mass")).toHaveValue("8,5 ± 0,2");
    await expect(number(scope, "spin")).toHaveText(spin);
  }
  const frame = page.frameLocator("iframe");
  const misfit = async () =>
    Math.abs(
      (await page.locator("iframe").boundingBox()).height -
        (await frame.locator("#precess").boundingBox()).height,
    );
  await expect.poll(misfit).toBeLessThan(2);
  await press(frame, "About");
  await expect.poll(misfit).toBeLessThan(2);
});

test("in a bare sandbox, exports can still be read off the page", async ({ page, site }) => {
  await page.goto(
    site.host(
      '<iframe sandbox="allow-scripts" src="index.html#preset=h1743-322" width="1200" height="800"></iframe>',
    ),
  );
  const frame = page.frameLocator("iframe");
  await settled(frame);
  expect(await exported(frame, "LaTeX")).toContain("$\\geq 8.7");
});

test("where workers are blocked it runs on the main thread, to the same digits", async ({
  page,
  site,
  complaints,
}) => {
  const resultUnder = async (headers) => {
    await page.goto(site.host(SCRIPT + element(), headers));
    await settled(page);
    return page.locator("precess-calculator").evaluate(({ result }) => JSON.stringify(result));
  };
  const free = await resultUnder({});
  expect(
    await resultUnder({
      "content-security-policy":
        "default-src 'none'; img-src data:; script-src 'self' 'wasm-unsafe-eval'",
    }),
  ).toBe(free);
  expect(page.workers()).toEqual([]);
  await expect(page.locator(".card").first()).toHaveCSS("border-radius", "10px");
  expect(complaints.splice(0).filter((complaint) => !/worker/.test(complaint))).toEqual([]);
});

test("where WebAssembly is unavailable it says so", async ({ page, site }) => {
  await page.goto(
    site.host(SCRIPT + element(), { "content-security-policy": "script-src 'self'" }),
  );
  await expect(page.locator(".notice")).toContainText("needs WebAssembly");
  await page.goto(
    site.host(`<script>delete window.WebAssembly</script>${SCRIPT}${element('view="explore"')}`),
  );
  await expect(page.locator(".notice")).toContainText("needs WebAssembly");
});

test("the manual's snippets work", async ({ page, site }) => {
  const snippets = [
    ...readFileSync(inProject("docs/embedding.md"), "utf8").matchAll(/```html\n(.*?)```/gs),
  ];
  expect(snippets).toHaveLength(3);
  await page.goto(site.host(`<script src="embed.js"></script>${snippets[2][1]}`));
  await expect(page.getByRole("heading", { name: "Patience finds the rhythms" })).toBeVisible();
  for (const [, html] of snippets.slice(0, 2)) {
    const [message] = await Promise.all([page.waitForEvent("console"), page.goto(site.host(html))]);
    expect(message.text()).toBe("triplet");
  }
});
