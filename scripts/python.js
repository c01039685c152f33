// Builds the Python package's wheel, and installs it outside the checkout.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findPython } from "./find.js";
import { ROOT, run } from "./shell.js";

/** @param {string} extras as in [test] @returns {string} the new environment's folder of programs */
export function installWheel(extras = "") {
  const folder = mkdtempSync(join(tmpdir(), "precess-python-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  const bin = join(folder, "bin");
  run(findPython("venv, ensurepip") ?? "python3", ["-m", "venv", folder]);
  const pip = (/** @type {string[]} */ ...words) =>
    run(join(bin, "pip"), [...words, "--quiet", "--disable-pip-version-check"]);
  pip("wheel", "--no-deps", "--wheel-dir", folder, "./python");
  const wheel = readdirSync(folder).find((name) => name.endsWith(".whl"));
  pip("install", "--no-compile", join(folder, `${wheel}${extras}`));
  return bin;
}

export function testPython() {
  const bin = installWheel("[test]");
  // The path holds the environment alone, and so no Node.
  const env = {
    ...process.env,
    PATH: bin,
    PRECESS_NODE: process.execPath,
    PYTHONDONTWRITEBYTECODE: "1",
  };
  const tool = (/** @type {string} */ name, /** @type {string[]} */ ...words) =>
    run(join(bin, name), words, { env, toStdout: true });
  tool("ruff", "check", "--no-cache");
  tool("ruff", "format", "--no-cache", "--check");
  tool(
    "mypy",
    "--config-file=python/pyproject.toml",
    `--cache-dir=${join(bin, "../mypy")}`,
    "python",
  );
  tool("pytest", "-q", "-p", "no:cacheprovider", join(ROOT, "tests/python"));
}
