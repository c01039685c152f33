// What this release added to the library and the command, reduced to a list of facts.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { csvFacts, factsOf } from "../cc01f94/surface.js";

const GRO = { typeC: "17.3 ± 0.1", lower: "298 ± 4", upper: "441 ± 2" };
const GRS = { mass: "12.4 ± 2", spin: "0.98 ± 0.01" };
const ROWS = [GRO, { typeC: "18.3 ± 0.1", upper: "451 +6/-5" }, { typeC: "2 ± 0.1" }];
const TABLE = "obs,mjd,type_c,lower,upper\nA,1,17.3(1),298(4),441(2)\nB,2,18.3(1),,451 +6/-5\n";
const CENTRAL = { samples: 0 };
const QUICK = { samples: 4000, plots: true };

/** A QPO at 3 Hz on broad noise, with no scatter about the model. */
export const SPECTRUM = [
  "freq power error",
  ...Array.from({ length: 300 }, (_, index) => {
    const f = (index + 1) / 16;
    const power = 2 + 20 / (1 + f * f) + 1.2 / ((f - 3) ** 2 + 0.04);
    return [f, power.toFixed(4), (power / 10).toFixed(4)].join(" ");
  }),
].join("\n");

const LIGHT_CURVE = [
  "time counts",
  ...Array.from({ length: 4096 }, (_, index) => `${index / 16} ${90 + ((index ** 3 % 997) % 21)}`),
].join("\n");

/** The last digits of a spectrum's fit depend on where its search stops, so only types are kept. */
const typesOnly = (found) =>
  JSON.parse(JSON.stringify(found, (key, part) => (key === "value" || key === "dof" ? 0 : part)));

function libraryCalls({ compare, findQpos, fit, frequencies, radius, readSpectrum, ...others }) {
  const { readTable, solve } = others;
  const codes = (call) => async () => (await call()).warnings.map(({ code }) => ({ code }));
  const refusal = (call) => () => call().catch(({ code, field }) => ({ code, field }));
  const found = async (options) => findQpos(await readSpectrum(SPECTRUM), options);
  const scattered = [1, 1.04, 0.96].map((share) => ({ ...GRO, typeC: `${17.3 * share} ± 0.1` }));
  return {
    triplet: () => solve({ ...GRO, mass: "5.4 ± 0.3" }, QUICK),
    "near an edge": () => solve({ typeC: GRO.typeC, upper: GRO.upper, mass: "4.0 ± 0.4" }, QUICK),
    limits: () => solve({ lower: "165 +9/-5", upper: "240 ± 3", maxTypeC: "9.44 ± 0.02" }, QUICK),
    "a type-C, a mass and a spin": async () => {
      const { method, solutions } = await solve({ typeC: "2.759 ± 0.01", ...GRS }, QUICK);
      return { method, solutions };
    },
    "a least spin": () => solve({ upper: "450 ± 3", mass: "6.3 ± 0.5" }, CENTRAL),
    "another model": () => solve(GRO, { ...CENTRAL, model: "er1", harmonic: 2, redshift: 0.1 }),
    radius: () => radius({ typeC: "2.759 ± 0.01", ...GRS }, QUICK),
    "radius of an upper QPO": () => solve({ upper: 67, ...GRS }, CENTRAL),
    compare: () => compare({ ...GRO, mass: "5.4 ± 0.3" }, CENTRAL),
    "compare of a table": async () => (await compare({ observations: ROWS }, CENTRAL))[0],
    fit: () => fit({ observations: ROWS, maxTypeC: "20 ± 0.1" }, { samples: 500, plots: true }),
    scatter: codes(() => fit({ observations: scattered }, { ...CENTRAL, scatter: "auto" })),
    "given scatter": codes(() => fit({ observations: ROWS }, { ...CENTRAL, scatter: 0.02 })),
    "unused option": codes(() => solve(GRO, { ...CENTRAL, sample: 1 })),
    frequencies: () => frequencies({ mass: 10, spin: 0.5, radius: 8 }, { model: "td" }),
    "readTable's units": () => readTable("type_c,upper\n300,451", { units: ["mHz", "Hz"] }),
    readSpectrum: () => readSpectrum(new Blob([SPECTRUM]), { rebin: 0.02 }),
    "a light curve": () =>
      readSpectrum(new TextEncoder().encode(LIGHT_CURVE), { segment: 16, resolution: 0.125 }),
    findQpos: async () => typesOnly(await found()),
    "findQpos from a start": async () => typesOnly(await found({ start: await found() })).qpos,
    "an added peak": async () => (await found({ add: 10 })).components.map(({ asked }) => asked),
    "too few for a radius": refusal(() => radius({ typeC: 2, mass: 10 })),
    "a peak out of range": refusal(() => found({ add: 1e6 })),
  };
}

const words = (line) => line.split(" ");
const INPUTS = "--type-c 17.3+-0.1 --lower 298+-4 --upper 441+-2 --mass 5.4+-0.3";
const HOLE = "--mass 5.3+-0.1 --spin 0.29+-0.01";
const READING = "--samples 500 --harmonic 1 --redshift 0.01";
const COMMANDS = {
  solve: [`solve ${INPUTS} ${READING} --model rp2`],
  "solve of a type-C": [`solve --type-c 2.759+-0.01 ${HOLE} ${READING}`],
  radius: [`radius --type-c 2.759+-0.01 ${HOLE} ${READING}`],
  "radius of a table": [`radius - ${HOLE} ${READING} --units ,,Hz`, TABLE],
  fit: [`fit - --max-type-c 20+-0.1 ${READING} --scatter 0.01`, TABLE],
  compare: [`compare ${INPUTS} ${READING}`],
  "compare of a table": [`compare - ${READING} --scatter 0`, TABLE],
  spectrum: ["spectrum - --rebin 0.01 --workers 1", SPECTRUM],
  components: ["spectrum - --components", SPECTRUM],
};
const FIGURES = {
  ...Object.fromEntries(
    ["plane", "corner", "radius", "mass-distribution"].map((plot) => [
      plot,
      [`solve ${INPUTS} --samples 2000 --figure-columns 2`],
    ]),
  ),
  root: ["solve --type-c 18.3+-0.1 --upper 451+-5 --mass 5.4+-0.3 --samples 2000"],
  correlation: ["fit - --samples 200", TABLE],
  models: [`compare ${INPUTS} --samples 2000`],
  radii: [`radius - ${HOLE} --samples 200 --against mjd`, TABLE],
  spectrum: ["spectrum -", SPECTRUM],
  power: ["spectrum - --segment 16 --resolution 0.125", LIGHT_CURVE],
};

/** Names and types alone: the library's calls hold the values. */
const namesOf = (text) => [
  ...new Set(factsOf(JSON.parse(text)).map((fact) => fact.replace(/ = .*/, ""))),
];

const FORMATS = {
  json: namesOf,
  csv: csvFacts,
  ecsv: (text) => text.match(/name: "\w+", (unit: \w+, )?datatype: \w+/g),
  latex: (text) => text.match(/\\begin\{table/).slice(0, 1),
};

function commandFacts(cli) {
  const run = (args, input) =>
    spawnSync(process.execPath, [cli, ...args], { encoding: "utf8", input, maxBuffer: 1e8 });
  const facts = {};
  for (const [name, [line, input]] of Object.entries(COMMANDS)) {
    for (const [format, read] of Object.entries(FORMATS)) {
      const { stdout, status } = run([...words(line), `--${format}`], input);
      facts[`precess ${name} --${format}`] = [`status ${status}`, ...read(stdout)];
    }
  }
  const folder = mkdtempSync(join(tmpdir(), "precess-release-"));
  for (const [index, [plot, [line, input]]] of Object.entries(FIGURES).entries()) {
    const file = join(folder, `${plot}.${index % 2 ? "svg" : "pdf"}`);
    const { status } = run([...words(line), "--plot", plot, "--figure", file], input);
    const kind = /%PDF|<svg/.exec(readFileSync(file, "latin1"));
    facts[`precess --plot ${plot}`] = [`status ${status}`, kind[0]];
  }
  rmSync(folder, { recursive: true });
  const { stderr } = run(words("spectrum - --channels 1-9"), SPECTRUM);
  facts["precess --channels"] = [`is known: ${!/no option/.test(stderr)}`];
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
