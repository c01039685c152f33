import { near } from "../../support/common.js";
import { expect, field, open as openPage, picture, press, test } from "./fixtures.js";

const open = (page, more = "") => openPage(page, `#view=lesson${more}`);
const tiles = (page) => page.locator(".rhythms b");
const slider = (page, name) => page.getByRole("slider", { name, exact: true });
const heading = (page) => page.locator(".lesson h2");

async function slide(page, name, key, times = 1) {
  for (let count = 0; count < times; count++) await slider(page, name).press(key);
}

async function answer(scope, name, verdict) {
  await scope.getByRole("button", { name }).press("Enter");
  await expect(scope.locator(".question [aria-live]")).toContainText(verdict);
}

/** The picture and every control must fit one screen together, and nothing may overflow sideways. */
async function expectOneScreen(page) {
  const [top, dials] = await Promise.all(
    [".lesson-stage", ".dials"].map((part) => page.locator(part).boundingBox()),
  );
  const { width, height } = page.viewportSize();
  const scrolled = await page.evaluate(() => scrollY);
  expect(dials.y + dials.height + scrolled).toBeLessThanOrEqual(height);
  expect(top.x + top.width).toBeLessThanOrEqual(width);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
}

for (const [screen, viewport, colorScheme, reducedMotion] of [
  ["a wide, light screen", { width: 1280, height: 900 }, "light", "no-preference"],
  ["a wide, dark screen", { width: 1280, height: 900 }, "dark", "reduce"],
  ["a light phone", { width: 390, height: 844 }, "light", "reduce"],
  ["a dark phone", { width: 390, height: 844 }, "dark", "no-preference"],
])
  test(`a newcomer goes through the lesson by keyboard, on ${screen}`, async ({ page }) => {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme, reducedMotion });
    await openPage(page, "#view=explore");
    await page.getByRole("button", { name: /ten-minute lesson/ }).press("Enter");
    await expect(heading(page)).toBeFocused();
    await expect(tiles(page)).toHaveText(["18.7", "130", "338"]);
    await expect(
      page.getByRole("button", { name: reducedMotion === "reduce" ? "Play" : "Pause" }),
    ).toBeVisible();
    await expectOneScreen(page);
    await slide(page, "Mass", "ArrowRight", 5);
    await expect(tiles(page).last()).toHaveText("169");
    await slide(page, "Spin", "Home");
    await expect(page.getByRole("status")).toContainText("and 0 wobbles");
    await answer(page, "All three get twice as fast", "Not quite.");
    await answer(page, "All three get half as fast", "Yes.");

    await press(page, "Next: Flicker");
    await expect(heading(page)).toBeFocused();
    await expect(page.locator(".rhythms span")).toHaveText([
      "a flutter",
      "near the note D",
      "near the note A",
    ]);
    await expectOneScreen(page);
    const before = await picture(page.locator(".lesson canvas"));
    await slide(page, "Black hole", "ArrowRight");
    await expect(tiles(page).first()).toHaveText("8.65 Hz");
    await expect.poll(() => picture(page.locator(".lesson canvas"))).not.toBe(before);
    await slide(page, "Black hole", "End");
    await expect(page.locator(".lesson-reading")).toContainText(
      /6\.5 billion.*sped up 300 million times/,
    );
    await answer(page, "It is slower", "Yes.");

    await press(page, "Next: Peaks");
    await expect(page.getByRole("img", { name: /only noise/ })).toBeVisible();
    await expectOneScreen(page);
    await page.getByRole("button", { name: "Keep watching" }).press("Enter");
    await expect(tiles(page)).toHaveText(["17.3 Hz", "298 Hz", "441 Hz"]);
    await answer(page, "Noise averages out", "Yes.");

    await press(page, "Next: Weigh");
    await expect(page.getByText("✓ matches")).toHaveCount(0);
    await expectOneScreen(page);
    await slide(page, "Mass", "ArrowLeft", 12);
    await slide(page, "Spin", "ArrowLeft", 26);
    await expect(page.locator(".rhythms").getByText("✓ matches")).toHaveCount(3);
    await page.getByRole("button", { name: "How sure are we?" }).press("Enter");
    await expect(page.locator(".dials button")).toBeFocused();
    await expect(page.locator(".lesson-reading")).toContainText(/5\.30 ± 0\.06 Suns.*5\.4 ± 0\.3/);
    await slide(page, "Size of the errors", "End");
    await expect(page.locator(".lesson-reading")).toContainText(
      /would be 5\.3\d ± 0\.25.*give 5\.30 ± 0\.06/,
    );
    await expectOneScreen(page);
    await answer(page, "It gets wider", "Yes.");
    await expect(page.locator(".lesson-steps span")).toHaveText(["✓", "✓", "✓", "✓"]);
    await press(page, "Explore on your own");
    await expect(field(page, "Radius")).toBeVisible();
  });

/** The mean power at a frequency, over pieces of a quarter of a second. */
function powerAt(samples, rate, hertz) {
  let sum = 0;
  for (let start = 0; start + rate / 4 <= samples.length; start += rate / 4) {
    let [real, imaginary] = [0, 0];
    for (let at = start; at < start + rate / 4; at++) {
      real += samples[at] * Math.cos((2 * Math.PI * hertz * at) / rate);
      imaginary += samples[at] * Math.sin((2 * Math.PI * hertz * at) / rate);
    }
    sum += real ** 2 + imaginary ** 2;
  }
  return sum;
}

function peakIn(samples, rate, low, high) {
  const tried = Array.from({ length: high - low }, (_, index) => low + index);
  const powers = tried.map((hertz) => powerAt(samples, rate, hertz));
  return tried[powers.indexOf(Math.max(...powers))];
}

for (const [steps, factor] of [
  [0, 1],
  [1, 2],
])
  test(`the sound of ${factor} times the mass waits for a press, starts quietly, and has the QPOs`, async ({
    page,
  }) => {
    const rate = 16_000;
    await page.addInitScript((sampleRate) => {
      window.AudioContext = class extends OfflineAudioContext {
        constructor() {
          super(1, 5 * sampleRate, sampleRate);
          window.audio = this;
        }
      };
    }, rate);
    await open(page, "&step=flicker");
    await slide(page, "Black hole", "ArrowRight", steps);
    await expect(tiles(page).nth(1)).toHaveText(`${298 / factor} Hz`);
    expect(await page.evaluate(() => window.audio)).toBeUndefined();
    await press(page, "Listen");
    await expect(page.getByRole("button", { name: "Stop the sound" })).toBeVisible();
    const samples = await page.evaluate(async () => [
      ...(await window.audio.startRendering()).getChannelData(0),
    ]);
    const loudest = (part) => part.reduce((most, one) => Math.max(most, Math.abs(one)), 0);
    expect(loudest(samples.slice(0, rate / 100))).toBeLessThan(0.02);
    expect(loudest(samples)).toBeLessThan(0.4);
    near(peakIn(samples, rate, 100, 370 / factor), 298 / factor, 2);
    near(peakIn(samples, rate, 370 / factor, 600), 441 / factor, 2);
    near(peakIn(samples, rate, 5, 100), 17.3 / factor, 1.5);
  });

test("leaving the step ends its sound", async ({ page }) => {
  await page.addInitScript(() => {
    window.AudioContext = class extends AudioContext {
      constructor() {
        super();
        window.audio = this;
      }
    };
  });
  await open(page, "&step=flicker");
  await press(page, "Listen");
  await press(page, "Next: Peaks");
  await expect.poll(() => page.evaluate(() => window.audio.state)).toBe("closed");
});

test("the course page shows each step alone, and hears of each answer", async ({ page, site }) => {
  await page.goto(`${site.base}course.html`);
  await expect(heading(page)).toHaveCount(4);
  await expect(page.locator(".masthead, .colophon, .lesson-steps, .onward")).toHaveCount(0);
  const peaks = page.locator("precess-calculator[step=peaks]");
  await answer(peaks, "The rhythms grow stronger", "Not quite.");
  await expect(page.locator("#score")).toHaveText("0 of 4");
  await answer(peaks, "Noise averages out", "Yes.");
  await expect(page.locator("#score")).toHaveText("1 of 4");
  await peaks.evaluate((element) => element.removeAttribute("alone"));
  await expect(peaks.locator(".lesson-steps")).toBeVisible();
});

test("an iframe may be alone too, and tells its host of an answer", async ({ page, site }) => {
  await page.goto(`${site.base}course.html`);
  await page.evaluate(() => {
    window.heard = [];
    addEventListener(
      "message",
      ({ data }) => data.type === "precess-answer" && window.heard.push(data),
    );
    document.body.innerHTML = ["view=lesson&step=weigh&alone", "view=solve&alone=true"]
      .map(
        (hash) =>
          `<iframe src="index.html#${hash}" sandbox="allow-scripts" width="900" height="900"></iframe>`,
      )
      .join("");
  });
  const [lesson, solve] = [0, 1].map((index) => page.locator("iframe").nth(index).contentFrame());
  await answer(lesson, "It gets wider", "Yes.");
  await expect
    .poll(() => page.evaluate(() => window.heard))
    .toEqual([{ type: "precess-answer", step: "weigh", choice: 1, correct: true }]);
  await expect(field(solve, "Mass")).toBeVisible();
  for (const frame of [lesson, solve])
    await expect(frame.locator(".masthead, [role=alert]")).toHaveCount(0);
});
