// Small files for the tests of the page's state.
import { dice } from "../../support/common.js";
import {
  asText,
  eventTimes,
  fitsFile,
  fitsTable,
  goodTimes,
  lorentzian,
  spectrumRows,
} from "../../support/spectra.js";

/** 200 s of events with one QPO, on the day MJD 58000 + `day`. */
export function events(hertz, day = 0) {
  const start = 86_400 * day;
  const times = eventTimes(hertz, 400, 200, [[hertz, 0.4, 0.2]]).map((time) => start + time);
  const header = { TELESCOP: "NICER", MJDREFI: 58_000 };
  return fitsFile(
    fitsTable("EVENTS", { TIME: times, PI: times.map((_, row) => 100 + (row % 900)) }, header),
    goodTimes([[start, start + 200]]),
  );
}

export const powers = (seed, ...parts) =>
  asText(
    spectrumRows(dice(seed), [lorentzian(0, 2, 20), ...parts], {
      averaged: 50,
      step: 1 / 16,
      bins: 500,
    }),
  );

export const PNG = [
  "picture.png",
  Buffer.from("89504e470d0a1a0a0000000d49484452000000010000", "hex"),
];
export const PROSE = [
  "README.txt",
  "About these data\nThey were taken in 2005.\nAsk before you use them.\n",
];
export const QPO_TABLE = [
  "qpos.csv",
  "obs,type_c,lower,upper\nA,17.3(1),298(4),441(2)\nB,18.3(1),,451(5)\n",
];
