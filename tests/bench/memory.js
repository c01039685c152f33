// A billion samples against a million, each in a process of its own.
import { GRO, output, ROOT } from "../support/common.js";

/** In MB, of a process that runs a script with the library as `precess`. */
export function peakMemory(script) {
  const whole = `import * as precess from "precess";
    ${script}
    console.log(process.resourceUsage().maxRSS / 1000);`;
  return Number(output(process.execPath, ["--input-type=module", "-e", whole], { cwd: ROOT }));
}

// The short run is repeated, so that both have compiled code and a working garbage collector.
const measure = (samples) =>
  peakMemory(`for (let run = 0; run < ${samples < 1e9 ? 100 : 1}; run++)
    await precess.solve(${JSON.stringify(GRO)}, { samples: ${samples}, plots: true, onProgress() {} });`);

export function memory(report) {
  const [short, long] = [measure(1e6), measure(1e9)];
  const detail = `${long.toFixed(0)} against ${short.toFixed(0)} MB`;
  report("peak memory of 1e9 samples ÷ 1e6", long / short, detail, { most: 1.1 });
}
