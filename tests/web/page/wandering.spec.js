// After any steps at all, the page shows what its own saved file shows when that is opened afresh.
import { readFileSync } from "node:fs";
import { dice } from "../../support/common.js";
import { lorentzian } from "../../support/spectra.js";
import { events, PNG, PROSE, powers, QPO_TABLE } from "./files.js";
import { drop, expect, open, press, test } from "./fixtures.js";

const STEPS = Number(process.env.STEPS ?? 20);

const DROPS = [
  [PNG],
  [PROSE],
  [QPO_TABLE],
  [["a.txt", powers(1, lorentzian(3, 0.4, 20))]],
  [["src.evt", events(5)], ["src.evt", events(7, 1)], PROSE],
];

const TYPED = {
  typeC: ["17.3(1)", "16 ± 0.2"],
  mass: ["5.4(3)", "", "heavy"],
  tableMass: ["5.4(3)", ""],
  table: [
    "id,type_c,lower,upper\nA,17(1),300(4),440(2)",
    "upper,type_c,lower\n450(3),18.0(2),320(5)",
  ],
  name: ["Mine", ""],
  times: ["0-100", "50-200", ""],
  segment: ["4", "", "-1"],
  rebin: ["2%", ""],
};

const PRESSED =
  /^(Show it|Undo: [^S].*|Remove .*|Search afresh|Solve with these|Open as a table|src\.evt.*|One observation|A row each|Row by row|Joint fit|Corner plot|Simulation)$/;

function stepsOf(page, random) {
  const pick = (items) => items[Math.floor(random.uniform(0, items.length))];
  const reachable = (selector) => page.locator(`${selector}:enabled:not([inert] *)`);
  async function type() {
    const selector = `:is(${Object.keys(TYPED).map((name) => `[name=${name}]`)})`;
    const input = pick(await reachable(selector).all());
    await input?.fill(pick(TYPED[await input.getAttribute("name")]));
  }
  async function click() {
    const buttons = page.getByRole("button", { name: PRESSED }).and(reachable("button"));
    await pick(await buttons.all())?.click();
  }
  async function choose() {
    const menus = page
      .getByLabel(/^(Model|Direction|Error level|Role of .*)$/)
      .and(reachable("select"));
    const menu = pick(await menus.all());
    await menu?.selectOption({ index: pick([0, 1]) }, { force: true });
  }
  const view = () =>
    press(page.locator(".views"), pick(["Solve", "Table", "Spectrum", "Spectrum"]));
  const file = () => drop(page, ...pick(DROPS));
  const reload = () => page.reload();
  async function back() {
    await page.goBack();
    if (page.url() === "about:blank") await page.goForward();
  }
  return () => pick([type, type, click, click, click, choose, view, file, file, back, reload]);
}

/** Its fields and its result, but not what depends on having the files at hand. */
async function shownOn(page) {
  await expect(page.locator(".outcome")).toHaveAttribute("data-status", /done|failed/);
  return page.evaluate(() => {
    const all = (selector) => [...document.querySelectorAll(selector)];
    return {
      view: document.querySelector("[aria-current]").textContent,
      fields: all("input[type=text][name], select, textarea[name]").map(({ value }) => value),
      pressed: all(".outcome [aria-pressed=true]").map(({ textContent }) => textContent),
      result: all(".outcome :is(h2, .number, .findings, .finding, .notice, .caption, td)").map(
        ({ textContent }) => textContent,
      ),
    };
  });
}

/** It is undefined if there is no result to save. */
async function savedFrom(page) {
  await shownOn(page);
  if (await page.locator("[data-status=failed], .outcome:not(:has(.exports))").count()) return;
  await press(page, "JSON");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    press(page, "Download .json"),
  ]);
  await press(page, "Close");
  return readFileSync(await download.path());
}

for (const seed of (process.env.SEEDS ?? "1 2").split(" "))
  test(`${STEPS} random steps from the seed ${seed}`, async ({ page, context }) => {
    test.slow();
    const fresh = await context.newPage();
    const nextStep = stepsOf(page, dice(Number(seed)));
    await open(fresh, "#view=about");
    await open(page, "#samples=500");
    await drop(page, ...DROPS.at(-1));
    const taken = [];
    let compared = 0;
    while (taken.length < STEPS) {
      await page.bringToFront(); // a tab that is behind another gets few frames
      await shownOn(page);
      const step = nextStep();
      taken.push(step.name);
      await step();
      const saved = await savedFrom(page);
      if (!saved) continue;
      await fresh.bringToFront();
      await press(fresh, "About"); // which forgets every result
      await drop(fresh, ["saved.json", saved]);
      expect(await shownOn(fresh), taken.join(", ")).toEqual(await shownOn(page));
      compared++;
    }
    expect(compared).toBeGreaterThan(STEPS / 3);
  });
