// Finds or installs what the build, the tests and the benchmark need.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  findChromium,
  findCmakePackage,
  findFirefox,
  findHeadlessShell,
  findLlvmTool,
  findPython,
  findWebKit,
} from "./find.js";
import { fail, findProgram, outputOf, ROOT, run } from "./shell.js";

/** @typedef {"build" | "test" | "bench"} Purpose */
/** @typedef {{ name: string, for: Purpose[], found: () => unknown, apt: string, brew?: string, optional?: boolean }} Need */

/** @type {Purpose[]} */
const ALWAYS = ["build", "test", "bench"];

/** @type {Need[]} */
const NEEDS = [
  {
    name: "Emscripten",
    for: ALWAYS,
    found: () => findProgram("em-config"),
    apt: "emscripten",
    brew: "emscripten",
  },
  { name: "CMake", for: ALWAYS, found: () => findProgram("cmake"), apt: "cmake", brew: "cmake" },
  {
    name: "Ninja",
    for: ALWAYS,
    found: () => findProgram("ninja"),
    apt: "ninja-build",
    brew: "ninja",
  },
  {
    name: "Eigen",
    for: ALWAYS,
    found: () => findCmakePackage("Eigen3"),
    apt: "libeigen3-dev",
    brew: "eigen",
  },
  {
    name: "a C++ compiler",
    for: ["test", "bench"],
    found: () => findProgram("g++"),
    apt: "g++",
    brew: "gcc",
  },
  {
    name: "Chromium",
    for: ["test", "bench"],
    found: findChromium,
    apt: "chromium|chromium-browser",
    brew: "google-chrome",
  },
  {
    name: "NumPy",
    for: ["bench"],
    found: () => findPython("numpy"),
    apt: "python3-numpy",
    brew: "numpy",
  },
  {
    name: "Catch2",
    for: ["test"],
    found: () => findCmakePackage("Catch2"),
    apt: "catch2",
    brew: "catch2",
  },
  {
    name: "clang-format",
    for: ["test"],
    found: () => findLlvmTool("clang-format"),
    apt: "clang-format",
    brew: "clang-format",
  },
  {
    name: "clang-tidy",
    for: ["test"],
    found: () => findLlvmTool("clang-tidy"),
    apt: "clang-tidy",
    brew: "llvm",
  },
  { name: "Git", for: ["test"], found: () => findProgram("git"), apt: "git", brew: "git" },
  {
    name: "Firefox",
    for: ["test"],
    found: findFirefox,
    apt: "firefox-esr|firefox",
    brew: "firefox",
  },
  {
    name: "pdfLaTeX",
    for: ["test"],
    found: () => findProgram("pdflatex"),
    apt: "texlive-latex-base",
    brew: "basictex",
  },
  {
    name: "SciPy",
    for: ["bench"],
    found: () => findPython("scipy"),
    apt: "python3-scipy",
    brew: "scipy",
  },
  {
    name: "SymPy",
    for: ["bench"],
    found: () => findPython("sympy, scipy"),
    apt: "python3-sympy",
  },
  {
    name: "Python's venv",
    for: ["test", "bench"],
    found: () => findPython("venv, ensurepip"),
    apt: "python3-venv",
    brew: "python",
  },
  {
    name: "emcee",
    for: ["bench"],
    found: () => findPython("emcee, sympy, scipy"),
    apt: "python3-emcee",
  },
  {
    name: "Astropy",
    for: ["test", "bench"],
    found: () => findPython("astropy"),
    apt: "python3-astropy",
  },
  {
    name: "Chromium's headless shell",
    for: ["test"],
    found: findHeadlessShell,
    apt: "chromium-headless-shell",
    optional: true,
  },
  // Where this driver cannot be had, the WebKit test is skipped.
  {
    name: "WebKit",
    for: ["test"],
    found: findWebKit,
    apt: "webkit2gtk-driver|webkitgtk-webdriver xvfb xauth",
    optional: true,
  },
];

/** Of names joined by |, the first that this release of the system has. @param {string} names */
const available = (names) =>
  names
    .split("|")
    .find((name) =>
      /Candidate: \d/.test(outputOf("env", ["LC_ALL=C", "apt-cache", "policy", name]) ?? ""),
    ) ?? names.replace(/\|.*/, "");

/** @param {Need[]} needs */
const installCommand = (needs) => [
  "apt-get",
  "install",
  "-y",
  "--no-install-recommends",
  ...needs.flatMap(({ apt }) => apt.split(" ")).map(available),
];

/** An optional package is installed apart, since one that is missing would stop them all. @param {Need[]} missing */
export function installWithApt(missing) {
  const required = missing.filter(({ optional }) => !optional);
  const root = process.getuid?.() === 0;
  if (!root && !findProgram("sudo")) {
    if (required.length === 0) return;
    fail(
      `Precess needs these packages. As root, run:\n\n  apt-get update && ${installCommand(required).join(" ")}`,
    );
  }
  console.error(
    `Installing with apt${root ? "" : ", through sudo"}: ${missing.map(({ name }) => name).join(", ")}`,
  );
  const asRoot = (/** @type {string[]} */ command, mayFail = false) =>
    run(
      root ? "env" : "sudo",
      [...(root ? [] : ["env"]), "DEBIAN_FRONTEND=noninteractive", ...command],
      { mayFail },
    );
  asRoot(["apt-get", "update"], required.length === 0);
  if (required.length > 0) asRoot(installCommand(required));
  for (const need of missing.filter(({ optional }) => optional))
    asRoot(installCommand([need]), true);
}

/** @param {Need[]} missing */
function explain(missing) {
  const packages = missing.flatMap(({ brew }) => brew ?? []);
  const commands = [
    ...(packages.length > 0 ? [`brew install ${packages.join(" ")}`] : []),
    ...missing.flatMap(({ brew, apt }) =>
      !brew && apt.startsWith("python3-") ? apt.replace("python3-", "python3 -m pip install ") : [],
    ),
  ];
  const names = missing.map(({ name }) => name).join(", ");
  fail(
    `Precess needs ${names}. With Homebrew (macOS or Linux), run:\n\n  ${commands.join("\n  ")}\n\n` +
      "Any other way of putting them on PATH works too, such as an activated emsdk; CHROMIUM and FIREFOX may name a browser's program. On Windows, use WSL with Debian.",
  );
}

function installNodePackages() {
  const { devDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const current = Object.entries(devDependencies).every(([name, version]) => {
    const manifest = join(ROOT, "node_modules", name, "package.json");
    return existsSync(manifest) && JSON.parse(readFileSync(manifest, "utf8")).version === version;
  });
  // Scripts are off because `prepare` would start this build a second time.
  if (!current)
    run("npm", ["ci", "--ignore-scripts", "--include=dev", "--no-dry-run", "--no-global"]);
}

/** @param {Purpose} purpose */
export function setUp(purpose) {
  const lacking = () => NEEDS.filter((need) => need.for.includes(purpose) && !need.found());
  let missing = lacking();
  if (missing.length > 0 && findProgram("apt-get")) {
    installWithApt(missing);
    missing = lacking();
  }
  missing = missing.filter(({ optional }) => !optional);
  if (missing.length > 0) explain(missing);
  installNodePackages();
}
