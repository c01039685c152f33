// Remakes the manual's figures, and the output of the tutorial's commands.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { LAUNCH } from "../support/chromium.js";
import { inProject } from "../support/common.js";
import { precess, SESSION, TUTORIAL } from "./commands.js";
import { follow } from "./steps.js";

const FIGURES = inProject("docs/figures");
/** Charts that are out of sight are drawn a moment after the numbers. */
const DRAWING_MS = 1500;

export async function remakeFigures(folder) {
  mkdirSync(FIGURES, { recursive: true });
  const text = readFileSync(TUTORIAL, "utf8").replace(SESSION, (_, words) => {
    const printed = precess(words.replace(/(\w+)\.pdf/, "../docs/figures/$1.svg"), folder);
    return `\`\`\`console\n$ precess ${words}\n${printed}\`\`\``;
  });
  writeFileSync(TUTORIAL, text);

  const browser = await chromium.launch(LAUNCH);
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await follow(page, folder, async (name) => {
    await page.evaluate(() => {
      document.activeElement.blur();
      scrollTo(0, 0);
    });
    await page.mouse.move(0, 0);
    await page.waitForTimeout(DRAWING_MS);
    await page.screenshot({ path: `${FIGURES}/${name}.png` });
  }).finally(() => browser.close());
}
