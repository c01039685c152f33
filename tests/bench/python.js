// The Python package against the library that it drives.
import { join } from "node:path";
import { solve } from "precess";
import { installWheel } from "../../scripts/python.js";
import { GRO, inProject, leastTime, output } from "../support/common.js";

export async function python(report) {
  const script = inProject("tests/bench/python_calls.py");
  const theirs = JSON.parse(output(join(installWheel(), "python"), [script]));
  let own = Infinity;
  for (let round = 0; round < 70; round++)
    own = Math.min(own, await leastTime(() => solve(GRO, { samples: 0 })));
  const detail = `${theirs.solve.toFixed(1)} against ${own.toFixed(1)} ms`;
  report("ms that Python adds to a call", theirs.solve - own, detail, { most: 5 });
  report("ms for a million Kerr orbits from Python", theirs.orbits, "", { most: 500 });
}
