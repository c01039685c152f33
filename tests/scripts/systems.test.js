// Systems other than Debian 12, played by small scripts on a PATH of their own.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { findProgram } from "../../scripts/shell.js";
import { inProject, output, ROOT, scratchFolder } from "../support/common.js";

function folderOf(files) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  }
  return folder;
}

/** Calls a function of one of the scripts, in a process with this environment. */
function call(script, expression, env) {
  const code = `console.log(await (await import("./scripts/${script}.js")).${expression})`;
  const ran = spawnSync(process.execPath, ["--input-type=module", "-e", code], {
    cwd: ROOT,
    env,
    encoding: "utf8",
  });
  return { ...ran, stdout: ran.stdout.trim() };
}

test("a browser that is only a stub is passed over", () => {
  const PATH = folderOf({ "chromium-browser": "exit 1", "google-chrome": "echo 140" });
  assert.equal(call("find", "findChromium()", { PATH }).stdout, join(PATH, "google-chrome"));
});

test("clang-tidy is found in Homebrew's prefix", () => {
  const keg = folderOf({ "bin/clang-tidy": "echo version 21" });
  const PATH = folderOf({ brew: `echo "${keg}"` });
  assert.equal(
    call("find", 'findLlvmTool("clang-tidy")', { PATH }).stdout,
    join(keg, "bin/clang-tidy"),
  );
});

test("a package in a multiarch or lib64 folder is found", {
  skip: process.platform !== "linux",
}, () => {
  const place = join(
    "lib",
    output("g++", ["-print-multiarch"]).trim() || "../lib64",
    "cmake/Sample",
  );
  const prefix = folderOf({ [join(place, "SampleConfig.cmake")]: "" });
  const env = { ...process.env, CMAKE_PREFIX_PATH: prefix };
  assert.equal(call("find", 'findCmakePackage("Sample")', env).stdout, join(prefix, place));
});

test("apt takes a package's other name, and an optional one may fail alone", () => {
  const PATH = folderOf({
    sudo: '"$@"',
    "apt-cache": 'case $2 in old) echo "Candidate: (none)";; *) echo "Candidate: 1.0";; esac',
    "apt-get": 'echo "$@"; case "$*" in *broken*) exit 100;; esac',
  });
  symlinkSync(findProgram("env"), join(PATH, "env"));
  const needs = '[{ apt: "old|new" }, { apt: "broken", optional: true }, { apt: "other" }]';
  const { status, stderr } = call("setup", `installWithApt(${needs})`, { PATH });
  assert.equal(status, 0);
  assert.match(stderr, /\nupdate\ninstall .*recommends new other\ninstall .*recommends broken\n$/);
});

test("clang's findings fail the tests at the tested version alone", () => {
  const statusAt = (version) => {
    const PATH = folderOf({ "clang-tidy": `echo "LLVM version ${version}"; [ "$1" = --version ]` });
    return call("lint", 'checkWith("clang-tidy", [["a.cpp"]])', { PATH }).status;
  };
  assert.deepEqual([statusAt("14.0.6"), statusAt("21.1.0")], [1, 0]);
  assert.doesNotMatch(readFileSync(inProject(".clang-tidy"), "utf8"), /(?<!diagnostic)\b[-.]\*/);
});

test("WebAssembly tests run in this Node, not in the system's nodejs", () => {
  const cache = readFileSync(inProject("build/wasm/CMakeCache.txt"), "utf8");
  assert.equal(/^CMAKE_CROSSCOMPILING_EMULATOR:\w+=(.*)/m.exec(cache)[1], process.execPath);
});
