import { defineConfig } from "@playwright/test";
import { findHeadlessShell } from "../scripts/find.js";
import { LAUNCH } from "./support/chromium.js";

export default defineConfig({
  outputDir: "../test-results",
  testMatch: "*.spec.js",
  reporter: "list",
  workers: 2,
  fullyParallel: true,
  // These only stop a hang; no test judges speed.
  timeout: 240_000,
  expect: { timeout: 30_000 },
  use: {
    launchOptions: { ...LAUNCH, executablePath: findHeadlessShell() ?? LAUNCH.executablePath },
    viewport: { width: 1280, height: 900 },
    actionTimeout: 30_000,
  },
});
