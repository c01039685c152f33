// Three browsers behind one interface. Playwright cannot drive the system's Firefox or WebKit.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import { chromium } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { findFirefox } from "../../scripts/find.js";
import { LAUNCH } from "./chromium.js";

async function driverOf(browser) {
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url),
    /** Runs an async function in the page, or in its one iframe. */
    run: (task, argument, inFrame) =>
      (inFrame ? page.frames().at(-1) : page).evaluate(task, argument),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function webKit() {
  const port = await freePort();
  const child = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  async function call(method, path, body) {
    const { value } = await (
      await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) })
    ).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  try {
    for (let tries = 0; tries < 300 && !(await call("GET", "/status").catch(() => false)); tries++)
      await pause(100);
    const { sessionId } = await call("POST", "/session", {
      capabilities: { alwaysMatch: { timeouts: { script: 120_000 } } },
    });
    const session = (path, body) => call("POST", `/session/${sessionId}/${path}`, body);
    return {
      goto: (url) => session("url", { url }),
      async run(task, argument, inFrame) {
        await session("frame", { id: null });
        if (inFrame) await session("frame", { id: 0 });
        return session("execute/sync", {
          script: `return (${task})(arguments[0])`,
          args: [argument ?? null],
        });
      },
      close: () => call("DELETE", `/session/${sessionId}`).finally(() => process.kill(-child.pid)),
    };
  } catch (error) {
    process.kill(-child.pid);
    throw error;
  }
}

export const DRIVERS = {
  Chromium: async () => driverOf(await chromium.launch(LAUNCH)),
  Firefox: async () =>
    driverOf(
      await puppeteer.launch({
        browser: "firefox",
        executablePath: findFirefox(),
        // Puppeteer relaxes this; users' Firefox does not.
        extraPrefsFirefox: { "security.fileuri.strict_origin_policy": true },
      }),
    ),
  WebKit: webKit,
};
