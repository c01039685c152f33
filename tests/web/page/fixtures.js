import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { PAGE_FILE } from "../../support/chromium.js";
import { startSite } from "../../support/site.js";

export { expect, PAGE_FILE };

export const test = base.extend({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from its pattern
    async ({}, use) => {
      const site = await startSite();
      await use(site);
      site.close();
    },
    { scope: "worker" },
  ],
  /** Every test fails on a console error, or on a request beyond the test's own pages. */
  complaints: [
    async ({ context, site }, use) => {
      const complaints = [];
      context.on("weberror", (error) => complaints.push(error.error().stack));
      context.on(
        "console",
        (message) => message.type() === "error" && complaints.push(message.text()),
      );
      context.on("request", (request) => {
        const url = request.url();
        if (!url.startsWith(site.base) && !/^(file|blob|data):/.test(url)) complaints.push(url);
      });
      await use(complaints);
      expect(complaints).toEqual([]);
    },
    { auto: true },
  ],
});

export const settled = (scope, options) =>
  expect(scope.locator(".outcome")).toHaveAttribute("data-status", "done", options);
export const number = (scope, quantity) => scope.locator(`[data-quantity=${quantity}] .number`);
export const field = (scope, label) => scope.getByLabel(label, { exact: true });

/** Presses a button, after opening its menu if it is in one. */
export async function press(scope, name) {
  const plain = scope.getByRole("button", { name, exact: true });
  const item = scope
    .locator(".menu-items[hidden]")
    .getByRole("button", { name, exact: true, includeHidden: true });
  await expect(plain.or(item)).toBeAttached();
  if (await item.count()) await item.locator("xpath=../../button").click();
  await plain.click();
}

export async function open(page, hash = "") {
  await page.goto("about:blank");
  await page.goto(PAGE_FILE + hash);
  if (!/view=(explore|lesson|about)/.test(hash))
    await expect(page.locator(".outcome")).toHaveAttribute("data-status", /done|failed/);
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFileSync(await download.path());
}

/** Opens an export, reads its text off the page, and closes it. */
export async function exported(scope, kind, index = 0) {
  await press(scope, kind);
  const box = scope.locator(".exports textarea").nth(index);
  await expect(box).not.toHaveValue("");
  const text = await box.inputValue();
  await press(scope.locator(".exports"), "Close");
  return text;
}

export const picture = (canvas) => canvas.evaluate((element) => element.toDataURL());

/** Drops files on the page. Each is a name and its content. */
export async function drop(page, ...files) {
  const dataTransfer = await page.evaluateHandle(
    (all) => {
      const transfer = new DataTransfer();
      for (const [name, content] of all)
        transfer.items.add(
          new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], name),
        );
      return transfer;
    },
    files.map(([name, content]) => [name, Buffer.from(content).toString("base64")]),
  );
  await page.locator(".precess").dispatchEvent("drop", { dataTransfer });
}
