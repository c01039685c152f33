// The tutorial's data, most of which is simulated.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { frequencies } from "precess";
import { dice } from "../support/common.js";
import { eventTimes, fitsFile, fitsTable, goodTimes } from "../support/spectra.js";

/** 400 s at 5,000 counts a second, with the three QPOs of one orbit. */
async function observation() {
  const [rate, seconds] = [5000, 400];
  const { typeC, lower, upper } = await frequencies({ mass: 7, spin: 0.3, radius: 6 });
  const times = eventTimes(1, rate, seconds, [
    [0, 3, 0.1],
    [typeC, 1.5, 0.06],
    [lower, 16, 0.05],
    [upper, 20, 0.05],
  ]);
  return fitsFile(fitsTable("EVENTS", { TIME: times }), goodTimes([[0, seconds]]));
}

/** A flow whose outer edge moves in from 60 to 10 GM/c² in three weeks, measured to 2%. */
async function outburst() {
  const random = dice(2026);
  const lines = ["obs,MJD,type_c,type_c_err"];
  for (let row = 0; row < 8; row++) {
    const orbit = { mass: 10, spin: 0.5, radius: 60 * (10 / 60) ** (row / 7) };
    const { typeC } = await frequencies(orbit, { precession: "flow" });
    const cells = [typeC * (1 + 0.02 * random.normal()), 0.02 * typeC];
    lines.push([row + 1, 60000 + 3 * row, ...cells.map((cell) => cell.toFixed(3))].join(","));
  }
  return `${lines.join("\n")}\n`;
}

/** Twelve type-C QPOs, each with two humps that scatter by 12% about their tracks. */
async function humps() {
  const random = dice(1655);
  const lines = ["obs,type_c,type_c_err,L_l,L_l_err,L_u,L_u_err"];
  for (let row = 0; row < 12; row++) {
    const orbit = { mass: 8, spin: 0.35, radius: 30 * (9 / 30) ** (row / 11) };
    const { typeC, lower, upper } = await frequencies(orbit);
    const cells = [
      [typeC, 0.01, 0.01],
      [lower, 0.05, 0.13],
      [upper, 0.05, 0.13],
    ].flatMap(([value, error, spread]) => [
      (value * (1 + spread * random.normal())).toPrecision(4),
      (value * error).toPrecision(2),
    ]);
    lines.push([row + 1, ...cells].join(","));
  }
  return `${lines.join("\n")}\n`;
}

/** The QPOs and dynamical masses of two real sources (Motta et al. 2014a, b). */
const SOURCES = `source,type_c,lower,upper,mass
GRO J1655-40,17.3(1),298(4),441(2),5.4(3)
XTE J1550-564,13.08(8),183(5),,9.1(6)
`;

export async function writeData(folder) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "observation.evt"), await observation());
  writeFileSync(join(folder, "outburst.csv"), await outburst());
  writeFileSync(join(folder, "humps.csv"), await humps());
  writeFileSync(join(folder, "sources.csv"), SOURCES);
  writeFileSync(join(folder, "tidal.metric"), "-2 < beta < 0.9\nf = 1 - 2/r + beta/r^2\n");
}
