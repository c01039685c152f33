// The simulated observations of tests/timing/make.py, and what is wrong with the answer to each.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findQpos, PrecessError, readSpectrum } from "../../dist/precess.node.js";
import { findPython } from "../../scripts/find.js";
import { inProject, output, scratchFolder } from "./common.js";

/** Each case, with its `files`. */
export function timingCases(copies, kinds = []) {
  const folder = scratchFolder();
  output(findPython("astropy"), [
    inProject("tests/timing/make.py"),
    folder,
    ...kinds,
    "--copies",
    String(copies),
  ]);
  return JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")).map((expected) => {
    const paths = [expected.file].flat().map((name) => join(folder, name));
    const files = () =>
      [expected.file].flat().map((name, at) => new File([readFileSync(paths[at])], name));
    return { ...expected, paths, files };
  });
}

const isNear = (value, wanted, share) => Math.abs(value / wanted - 1) <= share;
const fits = ({ frequency, tolerance }, hertz) => Math.abs(hertz - frequency) <= tolerance;
const matches = (pattern, said) => new RegExp(pattern, "i").test(said);

function* faultsIn(expected, spectrum, found) {
  const { qpos = [], coherent = [], input = {}, rate, mustMention, mustNotMention } = expected;
  if (expected.mustRefuse) yield `read as ${spectrum.format}`;
  const spare = found.qpos.map(({ centroid }) => centroid.value);
  for (const qpo of qpos) {
    const index = spare.findIndex((hertz) => fits(qpo, hertz));
    if (index < 0) yield `missed ${qpo.frequency} Hz`;
    else spare.splice(index, 1);
  }
  for (const hertz of spare) yield `false QPO at ${hertz} Hz`;
  for (const hertz of coherent)
    if (!found.coherent.some(({ frequency }) => isNear(frequency.value, hertz, 0.01)))
      yield `no pulsation at ${hertz} Hz`;
  for (const [role, { value }] of Object.entries(found.input))
    if (!qpos.some((qpo) => fits(qpo, value))) yield `${value} Hz passed on as ${role}`;
  for (const [role, hertz] of Object.entries(input))
    if (!isNear(found.input[role]?.value, hertz, 0.05)) yield `${role} is not ${hertz} Hz`;
  if (rate && !isNear(spectrum.timing?.rate, rate, 0.05)) yield `the rate is not ${rate}`;
  const said = found.warnings.map(({ code, message }) => `${code}: ${message}`).join("\n");
  if (mustMention && !matches(mustMention, said)) yield `no word of /${mustMention}/`;
  if (mustNotMention && matches(mustNotMention, said)) yield `word of /${mustNotMention}/`;
}

export async function faultsOf(expected) {
  try {
    const spectrum = await readSpectrum(expected.files(), expected.options);
    return [...faultsIn(expected, spectrum, await findQpos(spectrum))];
  } catch (error) {
    if (!(error instanceof PrecessError)) throw error;
    const isRight =
      (expected.mayRefuse || expected.mustRefuse) && matches(expected.mustMention, error.reason);
    return isRight ? [] : [`refused: ${error.reason}`];
  }
}
