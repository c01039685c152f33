// Writes the tutorial's data. Given the word `figures`, it also remakes the manual's figures.
import { inProject } from "../support/common.js";
import { writeData } from "./data.js";

const folder = inProject("tutorial");
await writeData(folder);
console.log("Wrote the tutorial's data to the folder tutorial.");
if (process.argv[2] === "figures") await (await import("./figures.js")).remakeFigures(folder);
