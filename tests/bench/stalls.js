// The longest that the page goes without a turn of its event loop, with a table of 10,000 rows.
import { chromium } from "@playwright/test";
import { LAUNCH, PAGE_FILE } from "../support/chromium.js";
import { dice, median } from "../support/common.js";
import { observe, tableText } from "../support/synthetic.js";

const ROUNDS = 3;

/** Each mode's QPOs and settings. Rows get few samples, which keeps the main thread busier. */
const MODES = {
  fit: { hash: "" },
  rows: { hash: "&tableMass=8+-0.5&samples=1000" },
  radius: { hash: "&tableMass=8+-0.5&tableSpin=0.4+-0.02&samples=1000", kinds: [["typeC"]] },
};

/** Runs in the page. */
function installPulse() {
  let [last, longest] = [performance.now(), 0];
  setInterval(() => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  }, 4);
  window.takeLongest = () => {
    const taken = longest;
    longest = 0;
    return taken;
  };
  /** Playwright's own clicks and waits search the page, which would count as its stalls. */
  window.press = (text) =>
    [...document.querySelectorAll("button")]
      .find((one) => one.textContent.startsWith(text))
      .click();
  window.atRest = async (rows = "10,000") => {
    for (let calm = 0; calm < 3; ) {
      await new Promise((resume) => setTimeout(resume, 100));
      const isRead = document.querySelector("h2 .hint").textContent.startsWith(rows);
      calm = isRead && !document.querySelector("[aria-busy=true]") ? calm + 1 : 0;
    }
    if (!document.querySelector("[data-status=done]")) throw new Error("The run did not finish.");
  };
}

export async function stallsOf(browser, mode, url = PAGE_FILE, around = (_, __, act) => act()) {
  const { hash, kinds } = MODES[mode];
  const text = tableText(await observe(dice(1), { mass: 8, spin: 0.4 }, 10_000, kinds));
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await page.addInitScript(installPulse);
  await page.goto(`${url}#view=table&tableMode=${mode}${hash}`);
  await page.evaluate((content) => {
    window.dataTransfer = new DataTransfer();
    window.dataTransfer.items.add(new File([content], "long.csv"));
    return window.atRest("3");
  }, text);
  const press = (name) => () => page.evaluate((button) => window.press(button), name);
  const save = (kind) => async () => {
    await press(kind)();
    await page.evaluate(() => window.atRest());
    await Promise.all([page.waitForEvent("download", { timeout: 0 }), press("Download .")()]);
  };
  const steps = {
    opening: () =>
      page.evaluate(() =>
        document
          .querySelector(".precess")
          .dispatchEvent(new DragEvent("drop", { dataTransfer: window.dataTransfer })),
      ),
    sorting: press("Radius ("),
    naming: () =>
      page.evaluate(() => {
        const input = document.querySelector("[name=name]");
        input.value = "X";
        input.dispatchEvent(new Event("input"));
      }),
    ...Object.fromEntries(["LaTeX", "CSV", "JSON"].map((kind) => [kind, save(kind)])),
    Cite: press("Cite"),
  };
  const stalls = {};
  for (const [name, step] of Object.entries(steps)) {
    await around(page, name, async () => {
      await page.evaluate(() => window.takeLongest());
      await step();
      stalls[name] = await page.evaluate(() => window.atRest().then(window.takeLongest));
    });
  }
  await page.close();
  return stalls;
}

export async function stalls(report) {
  const browser = await chromium.launch(LAUNCH);
  for (const mode of Object.keys(MODES)) {
    const rounds = [];
    while (rounds.length < ROUNDS) rounds.push(await stallsOf(browser, mode));
    const typical = Object.keys(rounds[0]).map((step) => [
      step,
      median(rounds.map((round) => round[step])),
    ]);
    report(
      `longest stall with 10,000 rows, ${mode} (ms)`,
      Math.max(...typical.map(([, stall]) => stall)),
      typical.map(([step, stall]) => `${step} ${stall.toFixed(0)}`).join(", "),
      { most: 150 },
    );
  }
  await browser.close();
}
