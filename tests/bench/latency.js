// Waiting times in Chromium, each to the frame after the page has changed. Medians.
import { chromium } from "@playwright/test";
import { LAUNCH, PAGE_FILE } from "../support/chromium.js";
import { median } from "../support/common.js";
import { metricText } from "../support/metrics.js";

/** Runs in the page, before its own script. */
function installClock() {
  window.when = (selector) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(selector)) return;
        observer.disconnect();
        requestAnimationFrame(() => resolve(performance.now()));
      });
      observer.observe(document, { subtree: true, childList: true, attributes: true });
    });
  window.opened = Promise.all([window.when(".card canvas"), window.when("[data-status=done]")]);
  window.type = (name, text) => {
    const input = document.querySelector(`[name=${name}]`);
    input.value = text;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  };
}

async function timeEdit(text) {
  const start = performance.now();
  window.type("upper", text);
  await Promise.resolve(); // the page marks its result as stale
  const [first, whole] = await Promise.all([
    window.when(".outcome-body > .stack:not(.stale)"),
    window.when("[data-status=done]"),
  ]);
  await new Promise((resume) => setTimeout(resume, 150));
  return { first: first - start, whole: whole - start };
}

async function timeMetric(text) {
  const start = performance.now();
  window.type("metricText", text);
  await Promise.resolve();
  return (await window.when("[data-status=done]")) - start;
}

async function timeCancel() {
  const pause = () => new Promise((resume) => setTimeout(resume, 700));
  window.type("samples", "1e9");
  await pause();
  const start = performance.now();
  const stopped = window.when("[data-status=stopped]");
  document.querySelector(".progress button").click();
  await stopped;
  // The workers are free once a new run gets an answer.
  window.type("samples", "0");
  return (await window.when("[data-status=done]")) - start;
}

export async function latency(report) {
  const browser = await chromium.launch(LAUNCH);
  const openings = [];
  let page;
  for (let round = 0; round < 7; round++) {
    await page?.close();
    page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
    await page.addInitScript(installClock);
    await page.waitForTimeout(1500); // a new profile's own start-up is not the page's
    await page.goto(PAGE_FILE);
    openings.push(await page.evaluate(() => window.opened));
  }
  const edits = [];
  for (let edit = 0; edit < 31; edit++)
    edits.push(await page.evaluate(timeEdit, `${442 + edit} ± 2`));
  const cancels = [];
  for (let round = 0; round < 5; round++) cancels.push(await page.evaluate(timeCancel));
  await page.goto(`${PAGE_FILE}#preset=gro-j1655-40-kerr-test`);
  await page.waitForSelector(".lead");
  const tests = [];
  for (let edit = 0; edit < 9; edit++)
    tests.push(await page.evaluate(timeEdit, `${442 + edit} ± 2`));
  await page.goto(`${PAGE_FILE}#view=metric`);
  await page.waitForSelector(".formulas");
  const metrics = [];
  for (let edit = 0; edit < 31; edit++)
    metrics.push(
      await page.evaluate(timeMetric, metricText("kerr-sen").replace("0.6", `0.6${edit + 1}`)),
    );
  await browser.close();

  const time = (name, values, most) =>
    report(`${name} (ms)`, median(values), `slowest ${Math.max(...values).toFixed(0)} ms`, {
      most,
    });
  time(
    "an edit, to the first numbers and charts",
    edits.map(({ first }) => first),
    50,
  );
  time(
    "an edit, to a million samples",
    edits.map(({ whole }) => whole),
    200,
  );
  time(
    "opening the file, to a solved preset",
    openings.map(([first]) => first),
    500,
  );
  time(
    "opening the file, to its millionth sample",
    openings.map(([, whole]) => whole),
    500,
  );
  time(
    "an edit of a test of Kerr, to its numbers",
    tests.map(({ first }) => first),
  );
  time(
    "an edit of a test of Kerr, to its contours",
    tests.map(({ whole }) => whole),
  );
  time("an edit of a metric, to its plot", metrics, 100);
  time("cancelling 1e9 samples, to the next result", cancels, 100);
}
