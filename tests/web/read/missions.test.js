import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { findQpos, readSpectrum } from "precess";
import { dice, near } from "../../support/common.js";
import {
  asText,
  eventTimes,
  fitsFile,
  fitsHeader,
  fitsTable,
  goodTimes,
  tableHeader,
} from "../../support/spectra.js";
import { counted, wave } from "../../support/unsteady.js";

const search = async (file, options) => findQpos(await readSpectrum(file, options));
const said = ({ warnings }) => warnings.map(({ message }) => message).join(" ");
const rolesOf = ({ columns }) => columns.map(({ role }) => role);
const eventFile = (times, cards, ...more) =>
  fitsFile(fitsTable("EVENTS", { TIME: times }, cards), ...more);
const TIMES = eventTimes(1, 400, 200, [[5, 0.5, 0.2]]);

/** Rows of a time and a rate, with a QPO at 0.2 Hz. */
function curve(rowAt) {
  const random = dice(1);
  const qpo = wave(random, 0.1, 8);
  return Array.from({ length: 4096 }, (_, row) =>
    rowAt(4e8 + row / 2, Math.round(counted(random, 200 * (1 + 0.15 * qpo()), 1)), row),
  );
}

test("Chandra's TIME_MIN is the start of a bin, and not a time in minutes", async () => {
  const rows = curve((time, counts, row) => [row + 1, time - 0.25, time, time + 0.25, counts]);
  const spectrum = await readSpectrum(asText(rows, "TIME_BIN TIME_MIN TIME TIME_MAX COUNTS"));
  assert.deepEqual(rolesOf(spectrum), ["other", "other", "time", "other", "counts"]);
  near((await findQpos(spectrum)).qpos[0].centroid.value, 0.2, 0.008);
});

test("columns and units that the user gives replace the file's", async () => {
  const file = asText(
    curve((time, counts) => [counts, 1000 * time, 7]),
    "a b rate",
  );
  const spectrum = await readSpectrum(file, {
    columns: ["counts", "time"],
    units: [undefined, "ms"],
  });
  assert.deepEqual(rolesOf(spectrum), ["counts", "time", "other"]);
  near((await findQpos(spectrum)).qpos[0].centroid.value, 0.2, 0.008);
  for (const [columns, message] of [
    [["tim"], /“tim” is not a role/],
    [["time", "time"], /Two columns/],
    [["counts", "time", "other", "rate"], /only 3 columns/],
  ])
    await assert.rejects(readSpectrum(file, { columns }), { field: "columns", message });
});

test("a rate that rises steadily is a date", async () => {
  const rows = curve((time) => [time, time + 0.5]);
  await assert.rejects(readSpectrum(asText(rows, "time rate")), /rise from every row/);
});

test("XMM-Newton's times are spread over a frame, above whose frequency nothing is seen", async () => {
  const [frame, random] = [0.073_364_96, dice(2)];
  const blurred = eventTimes(2, 40, 1000, [[60, 7, 0.25]])
    .map((time) => (Math.floor(time / frame) + random.uniform(0, 1)) * frame)
    .sort();
  const header = { TELESCOP: "XMM", DATAMODE: "IMAGING", FRMTIME: 73 };
  const exposure = fitsTable("EXPOSU04", { TIME: [0, 1] }, { FRMTIME: 1000 * frame });
  const spectrum = await readSpectrum(eventFile(blurred, header, exposure));
  assert.match(said(spectrum), /frame/);
  const { qpos, upperLimits } = await findQpos(spectrum);
  assert.deepEqual(qpos, []);
  assert.ok(upperLimits.length > 0 && upperLimits.every(({ to }) => to < 7));
});

test("Chandra's dither gets no role", async () => {
  const random = dice(3);
  const times = eventTimes(3, 0.5, 50_000, []).filter(
    (time) => random.uniform(0, 1) > 0.2 * (1 + Math.sin((2 * Math.PI * time) / 707.1)),
  );
  const framed = times.map((time) => 3.24104 * (Math.floor(time / 3.24104) + 0.5));
  const header = { TELESCOP: "CHANDRA", INSTRUME: "ACIS", TIMEDEL: 3.24104, TIMEPIXR: 0.5 };
  const found = await search(eventFile(framed, header, goodTimes([[0, 50_000]])));
  assert.deepEqual(found.input, {});
  assert.match(said(found), /dither/);
});

test("files are combined only on one clock", async () => {
  const header = { TELESCOP: "NuSTAR", MJDREFI: 55_197, MJDREFF: 0.001, TIMEREF: "LOCAL" };
  const [odd, even] = [0, 1].map((side) => {
    const random = dice(5);
    return TIMES.filter(() => Number(random.uniform(0, 1) < 0.5) === side);
  });
  const file = (times, shift, cards) =>
    eventFile(
      times.map((time) => time + shift),
      { ...header, ...cards },
      goodTimes([[shift, 200 + shift]]),
    );
  const first = file(odd, 0, { INSTRUME: "FPMA" });
  const { qpos } = await search([first, file(even, 86.4, { INSTRUME: "FPMB", MJDREFF: 0 })]);
  near(qpos[0].rms, 0.2, 0.025);
  await assert.rejects(
    readSpectrum([first, file(even, 40, { TIMEREF: "SOLARSYSTEM" })]),
    /only some are barycentred/,
  );
});

test("RXTE's clock markers are not photons", async () => {
  const markers = Array.from({ length: 200 * 128 }, (_, tick) => [tick / 128, 0x7f]);
  const rows = [...Array.from(TIMES, (time) => [time, 0x80]), ...markers].sort(([a], [b]) => a - b);
  const data = Buffer.alloc(Math.ceil((10 * rows.length) / 2880) * 2880);
  for (const [row, [time, bits]] of rows.entries()) {
    data.writeDoubleBE(time, 10 * row);
    data.writeUInt8(bits, 10 * row + 8);
  }
  const read = (DATAMODE) => {
    const cards = { NAXIS1: 10, TFORM2: "16X", TELESCOP: "XTE", DATAMODE };
    return readSpectrum(
      fitsFile(tableHeader("XTE_SE", ["TIME", "Event"], rows.length, cards), data),
    );
  };
  const spectrum = await read("E_125us_64M_0_1s");
  near(spectrum.timing.rate, 400, 10);
  assert.deepEqual((await findQpos(spectrum)).coherent, []);
  assert.match(said(spectrum), /24(\.\d+)?% of the rows are clock markers/);
  near((await read("GoodXenon1_2s")).timing.rate, 528, 10);
});

test("the events of CZTI's four quadrants are all used", async () => {
  const quadrants = [0, 1, 2, 3].map((at) =>
    fitsTable(`Q${at}`, { TIME: eventTimes(at + 1, 20, 200, []) }, { TELESCOP: "ASTROSAT" }),
  );
  near((await readSpectrum(fitsFile(...quadrants, goodTimes([[0, 200]])))).timing.rate, 80, 3);
});

test("gzip may be padded with zeros, and a compressed table needs funpack", async () => {
  const padded = Buffer.concat([gzipSync(eventFile(TIMES)), Buffer.alloc(1000)]);
  near((await readSpectrum(padded)).timing.rate, 400, 10);
  const packed = fitsHeader({
    ...{ XTENSION: "BINTABLE", BITPIX: 8, NAXIS: 2, NAXIS1: 16, NAXIS2: 1, PCOUNT: 0, GCOUNT: 1 },
    ...{ TFIELDS: 1, TTYPE1: "TIME", TFORM1: "1QB(9)", ZTABLE: true, EXTNAME: "EVENTS" },
  });
  await assert.rejects(readSpectrum(fitsFile(packed, Buffer.alloc(2880))), /funpack/);
});
