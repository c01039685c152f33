// What this release added to the library and the command, reduced to a list of facts.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { dice } from "../../support/common.js";
import { eventTimes, fitsFile, fitsTable, goodTimes } from "../../support/spectra.js";
import { SPECTRUM } from "../8773bd9/surface.js";
import { csvFacts, factsOf } from "../cc01f94/surface.js";

const GRO = { typeC: "17.3 ± 0.1", lower: "298 ± 4", upper: "441 ± 2" };
const WEIGHED = { ...GRO, mass: "5.4 ± 0.3" };
const SLOW = { typeC: "0.52 ± 0.005", mass: "10 ± 1", spin: "0.5 ± 0.05" };
const KHZ = { lower: "780 ± 3", upper: "1100 ± 8" };
const ROWS = [GRO, { typeC: "18.3 ± 0.1", upper: "451 +6/-5" }];
const TABLE = "obs,type_c,lower,upper\nA,17.3(1),298(4),441(2)\nB,18.3(1),,451 +6/-5\n";
const FLOW = { precession: "flow", innerEdge: "bending-wave", thickness: 0.3, slope: 0.5 };
const ALPHA = { spacetime: "johannsen-13" };
const STAR = { spacetime: "hartle-thorne" };
const CENTRAL = { samples: 0 };
const QUICK = { samples: 4000, plots: true };

/** NICER events with a QPO at 5 Hz. */
export function eventFile(start = 0) {
  const TIME = eventTimes(1 + start, 300, 256, [[5, 0.4, 0.2]]).map((time) => start + time);
  const { uniform } = dice(7);
  const PI = TIME.map(() => Math.floor(uniform(30, 1000)));
  return fitsFile(
    fitsTable("EVENTS", { TIME, PI }, { TELESCOP: "NICER" }),
    goodTimes([[start, start + 256]]),
  );
}

/** Names and types alone, for numbers that depend on where a search stops. */
const namesOf = (value) => [...new Set(factsOf(value).map((fact) => fact.replace(/ = .*/, "")))];

function libraryCalls(library) {
  const { compare, findQpos, fit, frequencies, radius, readSpectrum, solve } = library;
  const codes = (call) => async () => (await call()).warnings.map(({ code }) => ({ code }));
  const refusal = (call) => () => call().catch(({ code, field }) => ({ code, field }));
  const names = (call) => async () => Object.fromEntries(namesOf(await call()).map((n) => [n, 0]));
  const exportsOf = (call) => async () => {
    const result = await call();
    const options = { name: "X", verbose: true, columns: 2, onWarning: () => {} };
    const made = ["toText", "toLatex", "toCsv", "toEcsv", "toSvg", "toPdf"].map((name) => [
      name,
      library[name](result, options),
    ]);
    return {
      ...Object.fromEntries(made),
      plots: library.plotsOf(result).map((name) => ({ name })),
    };
  };
  const measured = async (file, options, finding) => {
    const spectrum = await readSpectrum(file, options);
    return { ...(await findQpos(spectrum, finding)), spectrum };
  };
  const mistyped = [1, 1, 1, 1, 1.3].map((share) => ({ ...GRO, typeC: `${17.3 * share} ± 0.1` }));
  return {
    "a flow's radius": () => radius(SLOW, { ...FLOW, plots: true }),
    "a flow's triplet": () => solve(GRO, { precession: "flow", direction: "prograde" }),
    "a flow with no solution": () => radius({ ...SLOW, typeC: 40 }, FLOW),
    "a test of Kerr": () => solve(WEIGHED, { ...ALPHA, plots: true }),
    "a given deformation": () => solve({ ...GRO, deformation: 0.1 }, { spacetime: "kerr-newman" }),
    "a fit that tests Kerr": () => fit({ observations: ROWS, mass: WEIGHED.mass }, ALPHA),
    "a star": names(() => solve({ typeC: "18 ± 1", ...KHZ, spinFrequency: 363 }, STAR)),
    "a star's pair": codes(() => solve(KHZ, STAR)),
    "a weak deformation": codes(() =>
      solve({ ...WEIGHED, typeC: "0.5 ± 0.1" }, { spacetime: "johannsen-22" }),
    ),
    "a mass limit": () => solve({ upper: "450 ± 3" }, QUICK),
    "limits under another model": () =>
      solve({ lower: "165 ± 7", upper: "240 ± 3", maxTypeC: 9.44 }, { ...CENTRAL, model: "td" }),
    "a stated radius": () => solve(SLOW, CENTRAL),
    "a fit without its outlier": names(() => fit({ observations: mistyped }, CENTRAL)),
    "compare in a spacetime": names(async () => (await compare(WEIGHED, ALPHA))[0]),
    "a flow's frequencies": () => frequencies({ mass: 10, spin: 0.5, radius: 30 }, FLOW),
    "a star's frequencies": () =>
      frequencies({ mass: 1.6, spin: 0.2, deformation: 0.1, radius: 8 }, STAR),
    "a flow beyond Kerr": refusal(() => solve(GRO, { ...FLOW, ...ALPHA })),
    "too few for a test": refusal(() => solve(GRO, ALPHA)),
    "a spin beyond a star's": refusal(() => solve({ ...KHZ, spin: 0.7 }, STAR)),
    "exports of a result": exportsOf(() => solve(WEIGHED, QUICK)),
    "exports of a test of Kerr": exportsOf(() => solve(WEIGHED, { ...ALPHA, plots: true })),
    "exports of a fit": exportsOf(() => fit({ observations: ROWS }, QUICK)),
    "exports of a comparison": exportsOf(() => compare(WEIGHED, QUICK)),
    "exports of a spectrum": exportsOf(() => measured(eventFile())),
    events: names(() => measured(eventFile(), { energy: [1, 8], times: [0, 200] })),
    "a unit of time": names(() => measured(SPECTRUM, { timeUnit: "s" }, { simulations: 5 })),
  };
}

const words = (line) => line.split(" ");
const INPUTS = "--type-c 17.3+-0.1 --lower 298+-4 --upper 441+-2 --mass 5.4+-0.3";
const AS_A_FLOW = "--precession flow --inner-edge bending-wave --thickness 0.3 --slope 0.5";
const COMMANDS = {
  "solve of a test": [`solve ${INPUTS} --spacetime johannsen-13 --verbose`],
  "solve of a star": [
    "solve --type-c 18+-1 --lower 780+-3 --upper 1100+-8 --spin-frequency 363 --spacetime hartle-thorne",
  ],
  "radius of a flow": [`radius --type-c 0.52+-0.005 --mass 10+-1 --spin 0.5+-0.05 ${AS_A_FLOW}`],
  "fit of a deformation": ["fit - --spacetime kerr-newman --deformation 0.1+-0.05", TABLE],
  spectrum: ["spectrum A B --combine --energy 1-8 --times 0-450 --simulations 5 --seed 2"],
};
const FIGURES = {
  deformation: `solve ${INPUTS} --spacetime johannsen-13`,
  "light-curve": "spectrum A --time-unit s",
  dynamical: "spectrum A",
};
const FORMATS = {
  json: (text) => namesOf(JSON.parse(text)),
  csv: csvFacts,
  ecsv: (text) => text.match(/name: "\w+", (unit: \w+, )?datatype: \w+/g),
  latex: (text) => text.match(/\\begin\{table/).slice(0, 1),
};

function commandFacts(cli) {
  const cwd = mkdtempSync(join(tmpdir(), "precess-release-"));
  writeFileSync(join(cwd, "A"), eventFile());
  writeFileSync(join(cwd, "B"), eventFile(256));
  const run = (args, input) =>
    spawnSync(process.execPath, [cli, ...args], { encoding: "utf8", input, cwd, maxBuffer: 1e8 });
  const facts = {};
  for (const [name, [line, input]] of Object.entries(COMMANDS)) {
    for (const [format, read] of Object.entries(FORMATS)) {
      const { stdout, status } = run([...words(line), `--${format}`], input);
      facts[`precess ${name} --${format}`] = [`status ${status}`, ...read(stdout)];
    }
  }
  for (const [plot, line] of Object.entries(FIGURES)) {
    const { status } = run([...words(line), "--plot", plot, "--figure", `${plot}.svg`]);
    const kind = /<svg/.exec(readFileSync(join(cwd, `${plot}.svg`), "utf8"));
    facts[`precess --plot ${plot}`] = [`status ${status}`, kind[0]];
  }
  rmSync(cwd, { recursive: true });
  return facts;
}

export async function observe(library, cli) {
  const facts = {
    exports: Object.entries(library).map(([name, value]) => `${name}: ${typeof value}`),
  };
  for (const [name, call] of Object.entries(libraryCalls(library)))
    facts[name] = factsOf(await call());
  return { ...facts, ...commandFacts(cli) };
}
