// The figures of docs/search.md. A folder of flx2xsp files with a published.csv adds those for real spectra.
import { appendFileSync, openAsBlob, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findQpos, readSpectrum, readTable } from "precess";
import { findPython } from "../../scripts/find.js";
import { dice, inProject, output, ROOT, scratchFolder } from "../support/common.js";
import { goodTimes, PRIMARY, tableHeader } from "../support/spectra.js";
import { centroidCoverage, falseDetections } from "../support/spectrumTrials.js";
import { faultsOf, timingCases } from "../support/timingCases.js";
import { has, hasAny, shareOf, WITH_QPO, WITHOUT_QPO } from "../support/unsteady.js";

async function realSpectra(report, folder) {
  const { records } = readTable(readFileSync(join(folder, "published.csv")));
  let [close, agreeing, milliseconds] = [0, 0, 0];
  for (const { label, input } of records) {
    const spectrum = await readSpectrum(readFileSync(join(folder, `${label}.txt`)));
    const start = performance.now();
    const found = await findQpos(spectrum, { workers: 0 });
    milliseconds += (performance.now() - start) / records.length;
    const miss = Math.abs(found.input.typeC?.value - input.typeC.value);
    close += Number(miss < 0.02 * input.typeC.value);
    agreeing += Number(miss < 2 * input.typeC.plus);
  }
  const count = records.length;
  report("Real type-Cs within 2% (%)", (100 * close) / count, `${close} of ${count}`, {
    least: 99,
  });
  report("Real type-Cs within 2σ (%)", (100 * agreeing) / count, `${agreeing} of ${count}`, {
    least: 95,
  });
  const { seconds } = JSON.parse(
    output(findPython("scipy"), [inProject("tests/bench/scipy_qpo_baseline.py"), folder]),
  );
  report(
    "SciPy's time ÷ a blind fit's",
    (1000 * seconds) / milliseconds,
    `${1000 * seconds} against ${milliseconds.toFixed(0)} ms`,
    { least: 5 },
  );
}

const RATE = 10_000;
const PER_WRITE = 360_000; // whole FITS blocks

function writeEvents(path, wanted) {
  const count = Math.ceil(wanted / PER_WRITE) * PER_WRITE;
  writeFileSync(path, Buffer.concat([PRIMARY, tableHeader("EVENTS", ["TIME"], count)]));
  const { uniform } = dice(1);
  const block = Buffer.alloc(8 * PER_WRITE);
  let time = 0;
  for (let written = 0; written < count; written += PER_WRITE) {
    for (let row = 0; row < PER_WRITE; row++) {
      time -= Math.log(uniform(0, 1)) / RATE;
      block.writeDoubleBE(time, 8 * row);
    }
    appendFileSync(path, block);
  }
  appendFileSync(path, goodTimes([[0, time]]));
  return path;
}

function peakMegabytes(path, runs) {
  const script = `
    import { openAsBlob } from "node:fs";
    import { readSpectrum } from "precess";
    for (let run = 0; run < ${runs}; run++) await readSpectrum(await openAsBlob(${JSON.stringify(path)}));
    console.log(process.resourceUsage().maxRSS / 1000);`;
  return Number(output(process.execPath, ["--input-type=module", "-e", script], { cwd: ROOT }));
}

async function events(report) {
  const folder = scratchFolder();
  const small = writeEvents(join(folder, "small.evt"), 1e7);
  let [least, timing] = [Infinity];
  for (let run = 0; run < 3; run++) {
    const start = performance.now();
    ({ timing } = await readSpectrum(await openAsBlob(small)));
    least = Math.min(least, (performance.now() - start) / 1000);
  }
  const numpy = Number(
    output(
      findPython("astropy"),
      [
        inProject("tests/bench/numpy_events_baseline.py"),
        small,
        timing.segment,
        timing.resolution,
      ].map(String),
    ),
  );
  report(
    "1e7 events: astropy and NumPy's time ÷ ours",
    numpy / least,
    `${numpy.toFixed(2)} against ${least.toFixed(2)} s`,
    { least: 1.5 },
  );
  // The short file is read ten times, so that both have a working garbage collector.
  const [short, long] = [
    peakMegabytes(small, 10),
    peakMegabytes(writeEvents(join(folder, "large.evt"), 1e8), 1),
  ];
  report(
    "Peak memory of 1e8 events ÷ 1e7",
    long / short,
    `${long.toFixed(0)} against ${short.toFixed(0)} MB`,
    { most: 1.1 },
  );
}

async function trials(report) {
  for (const averaged of [1, 10, 100])
    report(
      `False detections, M = ${averaged} (%)`,
      100 * (await falseDetections(averaged, 1000)),
      "1,000 spectra",
      { most: 2 },
    );
  report(
    "Centroid errors that hold the truth (%)",
    100 * (await centroidCoverage(500)),
    "500 triplets",
    { least: 62, most: 74 },
  );
}

async function unsteadySources(report) {
  for (const [name, make] of Object.entries(WITHOUT_QPO))
    report(`False QPOs from ${name} (%)`, 100 * (await shareOf(make, 200, hasAny)), "200 curves", {
      most: 2,
    });
  for (const [name, [hertz, make]] of Object.entries(WITH_QPO))
    report(`QPOs found ${name} (%)`, 100 * (await shareOf(make, 200, has(hertz))), "200 curves", {
      least: 80,
    });
}

async function hardData(report) {
  const right = {};
  for (const one of timingCases(10))
    right[one.case] = (right[one.case] ?? 0) + Number((await faultsOf(one)).length === 0);
  const short = Object.entries(right).filter(([, count]) => count < 10);
  report(
    "Hard data: right copies of ten, in the worst kind",
    Math.min(...Object.values(right)),
    short.map((kind) => kind.join(": ")).join(", "),
    { least: 9 },
  );
}

export async function spectra(report, folder) {
  if (folder) await realSpectra(report, folder);
  await events(report);
  await trials(report);
  await unsteadySources(report);
  await hardData(report);
}
