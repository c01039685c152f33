// What a program can see of the library and the command, reduced to a list of facts.
import { spawnSync } from "node:child_process";

const GRO = { typeC: "17.3 ± 0.1", lower: "298 ± 4", upper: "441 ± 2" };
const XTE = { typeC: "13.08 ± 0.08", lower: "183 ± 5" };
const PAIR = { typeC: "18.3 ± 0.1", upper: { value: 451, plus: 6, minus: 5 } };
const ROWS = [{ label: "A", ...GRO }, PAIR, { typeC: "18.1 ± 0.1", upper: "446 ± 4" }];
const TABLE = "obs,type_c,lower,upper\nA,17.3(1),298(4),441(2)\nB,18.3(1),,451 +6/-5\n";
const CENTRAL = { samples: 0 };
const QUICK = { samples: 4000, plots: true };
const SETTINGS = {
  samples: 2000,
  seed: 7,
  direction: "prograde",
  constants: "paper",
  errorLevel: 90,
  minMass: 4,
};

/** Fields whose strings programs compare. */
const KEYWORDS = /\.(method|code|field|direction|verdict|cause|side|\w+SetBy|role|constants|name)$/;
/** Numbers that no way of sampling changes. */
const EXACT = /\.(value|dof|preferred|line|seed|samples|errorLevel|minMass)$/;

/** Every path in a value with its type, and with the value where that is fixed. */
export function factsOf(value, path = "") {
  if (ArrayBuffer.isView(value)) return [`${path}: ${value.constructor.name}`];
  if (Array.isArray(value))
    return [`${path}: array`, ...new Set(value.flatMap((item) => factsOf(item, `${path}[]`)))];
  if (value && typeof value === "object")
    return Object.entries(value).flatMap(([key, item]) => factsOf(item, `${path}.${key}`));
  if (typeof value === "string" && KEYWORDS.test(path)) return [`${path} = ${value}`];
  if (typeof value === "number" && EXACT.test(path)) return [`${path} = ${value.toPrecision(3)}`];
  return [`${path}: ${value === null ? "null" : typeof value}`];
}

function libraryCalls({ draws, fit, frequencies, PrecessError, readTable, solve }) {
  const refusal = (call) => () =>
    Promise.resolve()
      .then(call)
      .catch((error) => {
        const { name, code, field, reason, message } = error;
        return { name, code, field, reason, message, [error instanceof PrecessError]: true };
      });
  const progress = (run) => async () => {
    const seen = [];
    await run((report) => seen.push(report));
    const { done, total, result } = seen.at(-1);
    return { done, total, method: result.method };
  };
  const codes = (call) => async () => ({ code: (await call()).warnings[0].code });
  return {
    triplet: () => solve({ ...GRO, mass: "5.4 ± 0.3", spin: "0.29 ± 0.01", maxTypeC: 20 }, QUICK),
    "pair+mass": () => solve({ ...PAIR, mass: "5.4 ± 0.3" }, QUICK),
    "pair+spin": () => solve({ ...XTE, spin: 0.34 }, CENTRAL),
    limits: () => solve({ ...XTE, maxTypeC: "18.04 ± 0.07" }, QUICK),
    "spin-limit": () => solve({ mass: "12.4 +2.0/-1.8", maxTypeC: 67 }, QUICK),
    "no solution": () => solve({ typeC: 18.3, upper: 451, mass: "9 ± 0.3" }, QUICK),
    "minimum mass": () => solve({ ...XTE, maxTypeC: 18.04 }, { samples: 0, minMass: 12 }),
    "unused input": () => solve({ ...GRO, colour: 1 }, CENTRAL),
    options: () => solve(GRO, { ...SETTINGS, workers: 0 }),
    "solve's progress": progress((onProgress) => solve(GRO, { samples: 1000, onProgress })),
    "fit's progress": progress((onProgress) =>
      fit({ observations: ROWS }, { samples: 100, onProgress }),
    ),
    signal: () => solve(GRO, { signal: AbortSignal.abort() }).catch(({ name }) => ({ name })),
    fit: () => fit({ observations: ROWS }, { samples: 500, plots: true }),
    "fit with priors": () =>
      fit({ observations: ROWS, mass: "5.4 ± 0.3", spin: "0.29 ± 0.01" }, SETTINGS),
    "poor fit": codes(() => fit({ observations: [GRO, { ...GRO, typeC: "25 ± 0.1" }] }, CENTRAL)),
    "weak fit": codes(() => fit({ observations: ROWS.slice(1) }, CENTRAL)),
    "unmapped column": codes(() => readTable("type_c,HF QPO\n1,200")),
    frequencies: () => frequencies({ mass: 10, spin: "0.5", radius: 8 }, { constants: "paper" }),
    draws: async () => draws(await solve(GRO, QUICK), 1, { workers: 1 }),
    "fit's draws": async () => draws(await fit({ observations: ROWS }, { samples: 50 })),
    readTable: () => readTable(new TextEncoder().encode(`${TABLE}C,x,,\nD,,,\n`)),
    "readTable's columns": () =>
      readTable("p,q (kHz),r\n3,0.09,", { columns: ["typeC", "upper", "upper.error"] }),
    malformed: refusal(() => solve({ ...GRO, typeC: "x" })),
    ambiguous: refusal(() => solve({ ...GRO, upper: "1,200" })),
    "out-of-range": refusal(() => solve(GRO, { samples: -1 })),
    "out-of-order": refusal(() => solve({ ...GRO, lower: 584 })),
    insufficient: refusal(() => solve({})),
    "inside-isco": refusal(() => frequencies({ mass: 10, spin: 0, radius: 5 })),
    "unsupported-file": refusal(() => readTable("%PDF-1.7\n")),
    "too-large": refusal(() => readTable(`type_c,upper\n${"18.3,451\n".repeat(2e6)}`)),
  };
}

const words = (line) => line.split(" ");
const FLAGS = words(
  "--samples 500 --seed 7 --direction prograde --constants paper --error-level 90 --min-mass 4 --workers 1",
);
const COMMANDS = {
  solve: words(
    "solve --type-c 17.3+-0.1 --lower 298+-4 --upper 441+-2 --mass 5.4+-0.3 --spin 0.29+-0.01 --max-type-c 20",
  ),
  limits: words("solve --type-c 13.08+-0.08 --lower 183+-5 --max-type-c 18.04+-0.07"),
  table: words("table - --mass 5.4+-0.3 --spin 0.29+-0.01 --max-type-c 20 --columns other,typeC"),
  fit: words("fit - --mass 5.4+-0.3 --spin 0.29+-0.01 --columns other,typeC"),
};
const STATUSES = {
  help: [["--help"]],
  "short help": [["-h"]],
  version: [["--version"]],
  "short version": [["-v"]],
  "no solution": [words("solve --type-c 18.3 --upper 451 --mass 9")],
  "a bad row": [words("table - --samples 0"), `${TABLE}C,x,,\n`],
  "a bad row in a fit": [words("fit - --samples 0"), `${TABLE}C,x,,\n`],
  "bad input": [words("solve --type-c x --upper 3")],
  "a bad port": [words("--port x")],
  "a missing file": [words("fit missing.csv")],
};

export const csvFacts = (text) =>
  text
    .replace(/^\ufeff/, "")
    .split("\n")[0]
    .split(",")
    .map((name) => `column ${name}`);

const FORMATS = {
  json: (text) => factsOf(JSON.parse(text)),
  csv: csvFacts,
  ecsv: (text) => text.match(/name: "\w+", (unit: \w+, )?datatype: \w+/g),
  latex: (text) => text.match(/\\begin\{table/).slice(0, 1),
};

function commandFacts(cli) {
  const run = (args, input) =>
    spawnSync(process.execPath, [cli, ...args], { encoding: "utf8", input });
  const facts = {};
  for (const [name, args] of Object.entries(COMMANDS)) {
    for (const [format, read] of Object.entries(FORMATS)) {
      const { stdout, status } = run([...args, ...FLAGS, `--${format}`], TABLE);
      facts[`precess ${name} --${format}`] = [`status ${status}`, ...read(stdout)];
    }
  }
  for (const [name, [args, input]] of Object.entries(STATUSES))
    facts[`precess, ${name}`] = [`status ${run(args, input).status}`];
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
