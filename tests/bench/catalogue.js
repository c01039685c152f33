// A catalogue's time against the number of its sources.
import { readFileSync } from "node:fs";
import { catalogue, readTable } from "precess";
import { inProject, leastTime } from "../support/common.js";

export async function catalogues(report) {
  const { sources } = readTable(readFileSync(inProject("tests/tables/catalogue.csv")));
  const times = [];
  for (const count of [20, 200]) {
    const many = Array.from({ length: count }, (_, index) => sources[index % sources.length]);
    times.push(await leastTime(() => catalogue({ sources: many })));
  }
  report(
    "a catalogue of 200 sources ÷ 20",
    times[1] / times[0],
    `${times[1].toFixed(0)} against ${times[0].toFixed(0)} ms`,
    { most: 12 },
  );
}
