import { scratchFolder } from "../support/common.js";
import { test } from "../web/page/fixtures.js";
import { writeData } from "./data.js";
import { follow } from "./steps.js";

test("the tutorial's steps on the page give its numbers", async ({ page }) => {
  const folder = scratchFolder();
  await writeData(folder);
  await follow(page, folder);
});
