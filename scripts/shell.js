// Running other programs. Their output goes to standard error, since `npm pack --json` runs the
// build and owns standard output.
import { spawnSync } from "node:child_process";
import { accessSync, constants, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** @param {string} message @returns {never} */
export function fail(message) {
  console.error(`\n${message}`);
  process.exit(1);
}

/** @param {string} name @returns {string | undefined} */
export function findProgram(name) {
  const endings = process.platform === "win32" ? [".exe", ".cmd", ".bat"] : [""];
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

/**
 * Runs a program in the project's folder, and stops the script if it fails.
 * @param {string} program @param {string[]} args
 * @param {{ quiet?: boolean, toStdout?: boolean, mayFail?: boolean, env?: NodeJS.ProcessEnv }} [options] `quiet` shows
 * output on failure alone.
 */
export function run(program, args, { quiet = false, toStdout = false, mayFail = false, env } = {}) {
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    cwd: ROOT,
    env,
    stdio: quiet ? "pipe" : ["inherit", toStdout ? 1 : 2, 2],
    shell: process.platform === "win32" && program === "npm",
    maxBuffer: 1e8,
  });
  if (status !== 0 && !mayFail)
    fail(
      `${stdout ?? ""}${stderr ?? ""}Failed: ${program} ${args.join(" ")}${error ? ` (${error.message})` : ""}`,
    );
}

/** @param {string} program @param {string[]} args */
export const succeeds = (program, args) =>
  spawnSync(program, args, { cwd: ROOT, stdio: "ignore" }).status === 0;

/** The script behind an installed package's command. @param {string} path */
export const packageScript = (path) => join(ROOT, "node_modules", path);

/** Every path below one of the project's folders. @param {string} folder */
export const filesUnder = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(folder, String(file)));

/** What a program prints, or undefined if it fails. @param {string} program @param {string[]} args */
export function outputOf(program, args) {
  const { status, stdout } = spawnSync(program, args, { cwd: ROOT, encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}
