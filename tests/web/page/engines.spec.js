// The main job in every context, and one seed's digits, in each browser engine.
import { readFileSync } from "node:fs";
import { fit, solve } from "precess";
import { findWebKit } from "../../../scripts/find.js";
import { cases, GRO, inProject, XTE } from "../../support/common.js";
import { DRIVERS } from "../../support/drivers.js";
import { expect, PAGE_FILE, test } from "./fixtures.js";

/** Runs in the page: the mass as it opens and after an edit, each once its histogram has ink. */
async function mainJob() {
  const find = (selector) =>
    (document.querySelector("precess-calculator")?.shadowRoot ?? document).querySelector(selector);
  async function mass() {
    for (let tries = 0; tries < 1200; tries++) {
      await new Promise((resume) => setTimeout(resume, 50));
      const inked = find("[data-status=done] .card canvas")?.toDataURL().length > 3000;
      if (inked) return find("[data-quantity=mass] .number").textContent;
    }
    return find(".precess")?.textContent;
  }
  const opened = await mass();
  find("[name=upper]").value = "460+-2";
  find("[name=upper]").dispatchEvent(new Event("input", { bubbles: true }));
  const edited = await mass();
  return [opened, edited];
}

const JOBS = [
  ["solve", GRO, 200_000],
  ["solve", { ...XTE, mass: "9.1 ± 3" }, 100_000],
  ["solve", { ...XTE, spin: "0.34 ± 0.01" }, 100_000],
  ["solve", { lower: "165 +9/-5", upper: "240 ± 3", maxTypeC: "9.44 ± 0.02" }, 100_000],
  ["solve", { mass: "12.4 +2/-1.8", maxTypeC: "15 ± 1 ms" }, 100_000],
  ["fit", cases.fits[1].input, 1000],
];

async function runJobs([url, jobs]) {
  // Built from a string, so that the test runner's transpiler leaves the import alone.
  const library = await new Function("url", "return import(url)")(url);
  const results = [];
  for (const [name, input, samples] of jobs) {
    for (const workers of [1, 3])
      results.push(
        JSON.stringify(await library[name](input, { samples, workers, seed: 3, plots: true })),
      );
  }
  return results;
}

for (const [name, launch] of Object.entries(DRIVERS)) {
  test.describe(name, () => {
    test.skip(name === "WebKit" && !findWebKit(), "This system has no driver for WebKit");
    let browser;
    test.beforeAll(async () => {
      browser = await launch();
    });
    test.afterAll(() => browser?.close());

    test("the main job passes from file://, over HTTP, in a sandboxed iframe and as an element", async ({
      site,
    }) => {
      const contexts = [
        [PAGE_FILE],
        [`${site.base}index.html`],
        [
          site.host(
            '<iframe sandbox="allow-scripts" src="index.html" width="700" height="600"></iframe>',
          ),
          true,
        ],
        [site.host('<script src="embed.js"></script><precess-calculator></precess-calculator>')],
      ];
      for (const [url, inFrame] of contexts) {
        await browser.goto(url);
        expect(await browser.run(mainJob, undefined, inFrame), url).toEqual([
          "5.30 ± 0.06 M☉",
          "4.90 ± 0.06 M☉",
        ]);
      }
    });

    test("one seed gives Node's result to the last bit, with one worker or several", async ({
      site,
    }) => {
      site.script("precess.js", readFileSync(inProject("dist/precess.js")));
      await browser.goto(site.host(""));
      const results = await browser.run(runJobs, [`${site.base}precess.js`, JOBS]);
      for (const [index, [job, input, samples]] of JOBS.entries()) {
        const expected = JSON.stringify(
          await { solve, fit }[job](input, { samples, seed: 3, plots: true }),
        );
        expect(
          results.slice(2 * index, 2 * index + 2).map((result) => result === expected),
          JSON.stringify(input),
        ).toEqual([true, true]);
      }
    });
  });
}
