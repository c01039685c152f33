// The package as its users get it.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { buildSync } from "esbuild";
import { findProgram } from "../../scripts/shell.js";
import { LAUNCH } from "../support/chromium.js";
import { inProject, output, ROOT, scratchFolder } from "../support/common.js";

const PROGRAM = `import { solve } from "precess";
solve({ typeC: "17.3 ± 0.1", lower: 298, upper: 441 }).then(({ solutions }) => console.log(solutions[0].mass.value.toFixed(4)));`;

// npm passes its own settings down, and they would point a nested npm at this project.
const CLEAN = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local_prefix|command)/.test(name),
  ),
);

/** The oldest that the published types are for. */
const OLD_TYPESCRIPT = "typescript@5.4.5";

const GIT_FLAGS =
  Number.parseInt(output("npm", ["--version"]), 10) >= 12 ? ["--allow-git=root"] : [];

/** A PATH with Node and a shell, and no compiler. */
function bareEnvironment() {
  const bin = scratchFolder();
  for (const name of ["node", "npm", "npx", "sh"]) symlinkSync(findProgram(name), join(bin, name));
  return { ...CLEAN, PATH: bin };
}

/** The working tree as a repository of its own, with nothing built. */
function freshRepository() {
  const folder = join(scratchFolder(), "precess");
  const files = output("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: ROOT,
  }).split("\0");
  for (const file of files.filter((name) => name && existsSync(inProject(name)))) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    cpSync(inProject(file), join(folder, file));
  }
  const git = (...args) =>
    output(
      "git",
      ["-c", "user.name=test", "-c", "user.email=test", "-c", "commit.gpgsign=false", ...args],
      { cwd: folder },
    );
  git("init", "--quiet");
  git("add", ".");
  git("commit", "--quiet", "--message", "Snapshot");
  return `git+${pathToFileURL(folder)}`;
}

function tarball() {
  const folder = scratchFolder();
  const packed = output("npm", ["pack", "--json", "--pack-destination", folder], {
    cwd: ROOT,
    env: CLEAN,
  });
  // An array until npm 12, and since then an object.
  const [{ filename }] = Object.values(JSON.parse(packed));
  return join(folder, filename);
}

for (const [name, source, environment] of [
  ["the tarball, with no compiler", tarball, bareEnvironment],
  ["a git URL", freshRepository, () => CLEAN],
]) {
  describe(`installed from ${name}`, () => {
    const cwd = scratchFolder();
    const env = environment();
    const inside = (program, ...args) => output(program, args, { cwd, env });
    before(() => {
      writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
      writeFileSync(join(cwd, "main.js"), PROGRAM);
      inside("npm", "install", ...GIT_FLAGS, source(), OLD_TYPESCRIPT);
    });

    test("the library and the command work", () => {
      assert.equal(inside("node", "main.js"), "5.3004\n");
      assert.match(
        inside(
          "npx",
          "--no",
          "precess",
          "solve",
          "--type-c",
          "17.3±0.1",
          "--lower",
          "298+-4",
          "--upper",
          "441+-2",
        ),
        /5\.30 ± 0\.06/,
      );
    });

    test("the page and embed.js are included", () => {
      for (const file of ["index.html", "embed.js", "course.html"])
        assert.match(
          readFileSync(join(cwd, "node_modules/precess/dist", file), "utf8"),
          /precess-result/,
        );
    });

    test("the types resolve, and catch mistakes", () => {
      writeFileSync(
        join(cwd, "typed.ts"),
        `import { fit, frequencies, PrecessError, readTable, type Result, solve } from "precess";
        const result: Result = await solve(readTable("").rows[0] ?? {}, { errorLevel: 90, onProgress: ({ done }) => done });
        const numbers: (number | undefined)[] = [result.solutions[0]?.mass.p84, (await fit({ observations: [] })).solutions[0]?.pValue, (await frequencies({ mass: 1, spin: 0, radius: 7 })).isco];
        export const code = (error: unknown) => (error instanceof PrecessError ? error.field : numbers);
        // @ts-expect-error
        await solve({}, { direction: "sideways" });`,
      );
      const compilers = [ROOT, cwd].map((root) => join(root, "node_modules/typescript/bin/tsc"));
      for (const [tsc, module, resolution] of compilers.flatMap((compiler) => [
        [compiler, "nodenext", "nodenext"],
        [compiler, "esnext", "bundler"],
      ])) {
        inside(
          "node",
          tsc,
          "--noEmit",
          "--strict",
          "--target",
          "es2022",
          "--module",
          module,
          "--moduleResolution",
          resolution,
          "typed.ts",
        );
      }
    });

    test("it works through a user's bundler, for Node and for a browser", async (t) => {
      const bundle = (platform, outfile) =>
        buildSync({
          absWorkingDir: cwd,
          entryPoints: ["main.js"],
          bundle: true,
          minify: true,
          platform,
          outfile,
        });
      bundle("node", "bundled.cjs");
      assert.equal(inside("node", "bundled.cjs"), "5.3004\n");
      bundle("browser", "bundled.js");
      writeFileSync(
        join(cwd, "page.html"),
        '<meta charset="utf-8"><script src="bundled.js"></script>',
      );
      const browser = await chromium.launch(LAUNCH);
      t.after(() => browser.close());
      const page = await browser.newPage();
      const [message] = await Promise.all([
        page.waitForEvent("console"),
        page.goto(pathToFileURL(join(cwd, "page.html")).href),
      ]);
      assert.equal(message.text(), "5.3004");
      assert.ok(page.workers().length > 0);
    });
  });
}
