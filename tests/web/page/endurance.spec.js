import { solve } from "precess";
import { GRO } from "../../support/common.js";
import { expect, exported, field, open, PAGE_FILE, settled, test } from "./fixtures.js";

/** Edits the upper QPO as fast as frames allow, changing view now and then. Returns any stale results. */
function editRapidly(page, count) {
  return page.evaluate(async (edits) => {
    const stale = [];
    const view = (name) =>
      [...document.querySelectorAll(".views button")]
        .find((button) => button.textContent === name)
        .click();
    const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));
    for (let edit = 0; edit < edits; edit++) {
      if (edit % 10 === 9) {
        view(["Table", "Explore", "About"][edit % 3]);
        await pause(edit % 25);
        view("Solve");
        await pause(0);
      }
      // The two values give masses either side of 5, so a result shows which it belongs to.
      const heavy = edit % 2 === 0;
      const input = document.querySelector("[name=upper]");
      input.value = `${(heavy ? 430 : 470) + edit / 1000} ± 2`;
      input.dispatchEvent(new Event("input", { bubbles: true }));
      await pause(edit % 7 === 0 ? 40 : edit % 5);
      const shown = document.querySelector(
        ".outcome-body > :not(.stale) [data-quantity=mass] .number",
      );
      if (shown && Number.parseFloat(shown.textContent) > 5 !== heavy) stale.push(edit);
    }
    return stale;
  }, count);
}

test("a thousand rapid edits and view changes leak nothing and show nothing stale", async ({
  page,
  context,
}) => {
  await open(page);
  const session = await context.newCDPSession(page);
  async function usage() {
    await field(page, "Upper HF QPO").fill("441 ± 2");
    await settled(page);
    for (let pass = 0; pass < 3; pass++) await session.send("HeapProfiler.collectGarbage");
    const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
    return {
      bytes: usedSize + backingStorageSize,
      ...(await session.send("Memory.getDOMCounters")),
    };
  }
  await editRapidly(page, 300); // until the compiler has settled
  const before = await usage();
  expect(await editRapidly(page, 1000)).toEqual([]);
  const after = await usage();
  // One result is about 100 kB, so keeping even one in fifty would show.
  expect(after.bytes - before.bytes).toBeLessThan(2e6);
  expect(after.nodes).toBeLessThanOrEqual(before.nodes + 50);
  expect(after.jsEventListeners).toBeLessThanOrEqual(before.jsEventListeners + 10);
  expect(JSON.parse(await exported(page, "JSON")).solutions).toEqual((await solve(GRO)).solutions);
});

// One worker takes these tests, or each would solve the long run again.
test.describe.configure({ mode: "default" });

/** The result of the long run with no worker lost, which is solved once for both tests. */
let undisturbed;

for (const [how, die] of Object.entries({
  throws: "setTimeout(() => { throw new Error('lost'); })",
  "is killed without a word": "close()",
})) {
  test(`a worker that ${how} mid-run is replaced, and the result is the same`, async ({
    page,
    complaints,
  }) => {
    let started = 0;
    page.on("worker", () => started++);
    await page.goto(`${PAGE_FILE}#samples=2e8`);
    await expect
      .poll(() => page.getByRole("progressbar").evaluate((bar) => bar.value))
      .toBeGreaterThan(1e6);
    const before = started;
    await page
      .workers()[0]
      .evaluate(die)
      .catch(() => {}); // it may not live to answer
    await settled(page, { timeout: test.info().timeout });
    undisturbed ??= await solve(GRO, { samples: 2e8 });
    expect(started).toBeGreaterThan(before);
    expect(JSON.parse(await exported(page, "JSON")).solutions).toEqual(undisturbed.solutions);
    expect(complaints.splice(0).filter((complaint) => !complaint.includes("lost"))).toEqual([]);
  });
}
