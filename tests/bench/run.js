// Prints the table of docs/performance.md. Name some parts to run those alone, or
// `coverage`, `calibration`, `verdicts` or `spectra FOLDER` for the other tables of the manual.
import { cpus } from "node:os";
import { beyondKerr } from "./beyondKerr.js";
import { catalogues } from "./catalogue.js";
import { coverage } from "./coverage.js";
import { latency } from "./latency.js";
import { memory } from "./memory.js";
import { models } from "./models.js";
import { calibrations, posteriors } from "./posterior.js";
import { precision } from "./precision.js";
import { python } from "./python.js";
import { spectra } from "./spectra.js";
import { stalls } from "./stalls.js";
import { longFit, throughput } from "./throughput.js";
import { verdicts } from "./verdicts.js";

const PARTS = {
  precision,
  throughput,
  models,
  fit: longFit,
  catalogue: catalogues,
  spacetimes: beyondKerr,
  posterior: posteriors,
  python,
  memory,
  latency,
  stalls,
};

function report(name, value, detail, { least, most } = {}) {
  const met = !(value < least) && !(value > most);
  const target =
    least && most ? `${least} to ${most}` : least ? `≥ ${least}` : most ? `≤ ${most}` : "none";
  console.log(
    `| ${name} | ${value.toFixed(value < 20 ? 2 : 0)} | ${target}${met ? "" : " (missed)"} | ${detail} |`,
  );
}

console.log(`${cpus().length} cores of ${cpus()[0].model.trim()}, Node ${process.version}\n`);
const wanted = process.argv.slice(2);
if (wanted[0] === "coverage") await coverage(wanted[1]);
else if (wanted[0] === "calibration") await calibrations();
else console.log("| Measure | Result | Target | Detail |\n|---|---|---|---|");
if (wanted[0] === "verdicts") await verdicts(report);
if (wanted[0] === "spectra") await spectra(report, wanted[1]);
for (const [name, part] of Object.entries(PARTS)) {
  if (wanted.length === 0 || wanted.includes(name)) await part(report);
}
