// Precess against the reference values of a flow and of the other spacetimes.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { frequencies, radius, solve } from "precess";
import { inProject, near } from "./common.js";

export const referenceOf = (name) =>
  JSON.parse(readFileSync(inProject(`tests/reference/${name}.json`), "utf8"));

const OUR_NAMES = { outer: "radius" };

export async function checkForward({ spacetime, inner, outer, slope, ...expected }) {
  const { mass, spin, deformation, radius: at = outer } = expected;
  const options = spacetime ? { spacetime } : { precession: "flow", innerEdge: inner, slope };
  const found = await frequencies({ mass, spin, deformation, radius: at }, options);
  for (const name of ["typeC", "lower", "upper", "radialEpicyclic", "verticalEpicyclic", "isco"]) {
    if (name in expected)
      near(found[name], expected[name], 1e-7 * Math.abs(expected[name]), `${name} of ${spin}:`);
  }
}

export const solveCase = ({ spacetime, input, options }) =>
  (input.spin ? radius : solve)(input, {
    workers: 0,
    ...(spacetime ? { spacetime } : { precession: "flow", ...options }),
  });

/** Every solution that is listed, and its 68% intervals to 3% of their widths. */
export async function checkInverse(reference) {
  const result = await solveCase(reference);
  const name = JSON.stringify(reference.input);
  assert.equal(result.solutions.length, reference.solutions.length, name);
  assert.ok(!result.warnings.some(({ code }) => code === "not-converged"), name);
  for (const { inner, ...quantities } of reference.solutions) {
    const index = result.solutions.findIndex(
      ({ spin }) => Math.abs(spin.value - quantities.spin.value) < 1e-5,
    );
    assert.ok(index >= 0, `${name} lacks a spin of ${quantities.spin.value}`);
    const solution = result.solutions[index];
    const { region } = result.answers.find(({ solutions }) => solutions.includes(index));
    if (inner) near(solution.innerRadius.value, inner, 1e-6 * inner);
    for (const [key, { value, ci68 }] of Object.entries(quantities)) {
      const quantity = OUR_NAMES[key] ?? key;
      const { p16, p84 } = solution[quantity];
      const width = ci68[1] - ci68[0];
      near(solution[quantity].value, value, 1e-4 * width, `${name} ${key}`);
      near(p16, ci68[0], 0.03 * width, `${name} ${key}`);
      near(p84, ci68[1], 0.03 * width, `${name} ${key}`);
      assert.ok(region[quantity].ci68.some(([low, high]) => low === p16 && high === p84));
    }
  }
}
