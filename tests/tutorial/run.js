// Writes the tutorial's data. Given the word `figures`, it also remakes the manual's figures.
import { inProject } from "../support/common.js";
import { writeData } from "./data.js";

const folder = inProject("tutorial");
await writeData(folder);
console.log("Wrote tutorial/observation.evt and tutorial/outburst.csv");
if (process.argv[2] === "figures") await (await import("./figures.js")).remakeFigures(folder);
