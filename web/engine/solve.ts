import version from "built:version";
import { standingFor, withBroadAsQpos } from "../domain/broad.ts";
import { forwardModelOf, inputsUnder } from "../domain/forwardModels.ts";
import { QPOS } from "../domain/quantities.ts";
import { DEFAULTS, settingsOf } from "../domain/resolvedSettings.ts";
import { DEFAULT_SAMPLES, OPTION_NAMES } from "../domain/settings.ts";
import { termsOf } from "../domain/terms.ts";
import type { Field, Input, ModelName, Options, Qpo, Result } from "../domain/types.ts";
import { parseInput } from "../read/input.ts";
import { idleOptions, unknownInputs, unknownOptions } from "../read/unknownNames.ts";
import { checkMetric, orderProblems } from "./admissible.ts";
import type { Bytes, Shapes, Solved, SolveRequest } from "./core.ts";
import { localCore } from "./load.ts";
import { broadWarnings } from "./messages/broad.ts";
import { exclusionWarnings, noSolutionWarning } from "./messages/noSolution.ts";
import { spacetimeWarnings } from "./messages/spacetimes.ts";
import { verdictWarnings } from "./messages/verdicts.ts";
import {
  convergenceWarnings,
  drawsWarnings,
  orderWarnings,
  unusedQpoWarnings,
} from "./messages/warnings.ts";
import { outlining } from "./outlines.ts";
import { byName } from "./parameterNames.ts";
import { asSolved, planSolve, withOneSigma } from "./plan.ts";
import { solutionsOf, verdictsOf } from "./released.ts";
import { sample } from "./sampling.ts";
import { allowanceOf } from "./workers/allowance.ts";

interface Task extends Omit<SolveRequest, "shapes"> {
  /** The order of the QPOs is refused only if none of these models can give it. */
  models?: ModelName[] | undefined;
}

/** Its errors come from the profile likelihood, like those of the flow that it stands beside. */
function asSingleOrbit(input: Input, options: Options): Promise<Result> {
  const { precession, innerEdge, thickness, slope } = DEFAULTS;
  const single = { ...options, precession, innerEdge, thickness, slope, samples: 0 };
  return run(input, single, { seeksRadius: true, trustsDraws: false });
}

async function run(given: Input, options: Options, { models, ...request }: Task): Promise<Result> {
  const asked = settingsOf(options, DEFAULT_SAMPLES.solve, given);
  const input = parseInput(given, asked);
  const allowance = allowanceOf(options);
  const caveats = await checkMetric(asked);
  const [disorder] = await orderProblems([input], asked, models);
  if (disorder) throw disorder;
  const used = asSolved(input, asked, request.seeksRadius);
  // A result keeps each broad component under its own name.
  const nameOf = (field: Field): Field =>
    QPOS.includes(field as Qpo) ? standingFor(field as Qpo, input, asked) : field;
  const kept = Object.fromEntries(
    Object.entries(input).filter(([field]) => field in used || !QPOS.includes(field as Qpo)),
  );
  const plan = (samples: number, shapes: Shapes): Promise<Solved> =>
    planSolve(kept, { ...asked, samples }, allowance, { ...request, shapes });
  const solved = await plan(asked.samples, options.plots ? "curves" : "none");
  const settings = solved.isSampled ? asked : { ...asked, samples: 0 };
  const core = await localCore();
  const ignored = [
    ...unknownInputs([given], [...inputsUnder(settings), "parameters"]),
    ...unknownOptions(options, OPTION_NAMES),
    ...idleOptions(settings),
  ];
  const { method, root, assessment } = solved;
  const { nearest } = solved.diagnosis ?? {};
  const diagnosis = solved.diagnosis && {
    ...solved.diagnosis,
    ...(nearest && { nearest: { ...nearest, field: nameOf(nearest.field as Field) } }),
  };
  const [terms, forward] = [termsOf(settings), forwardModelOf(settings)];
  const uses = inputsUnder(settings).filter((field) => solved.uses.includes(field));
  const singleOrbit =
    forward.hasSingleOrbit &&
    method === "radius" &&
    input.typeC &&
    (await asSingleOrbit(used, { ...asked, ...allowance }));
  const plots = options.plots && {
    oneSigma: withOneSigma(core, { ...kept, ...used }, settings),
    ...(root && { root }),
  };
  const showsEarly = !forward.hasDraws && !!plots && !!options.onProgress;
  const outlines = outlining(assessment, plots ? () => plan(0, "outlines") : undefined, showsEarly);
  const canCheck = method === "triplet" && !input.mass && !input.spin && !input.maxTypeC;
  const hint = canCheck ? " An independent mass could decide." : "";

  function report(tallies: Bytes | undefined): Result {
    const reported = byName(
      core.reportSolve(solved.plan, solved.findings, tallies, !!plots),
      settings,
    );
    const { summary, draws } = reported;
    const solutions = solutionsOf(solved, reported, tracks, settings);
    return {
      method,
      summary,
      solutions,
      warnings: [
        ...(diagnosis
          ? [noSolutionWarning(method, used, uses, diagnosis, settings)]
          : exclusionWarnings(solved, settings)),
        ...verdictWarnings(solutions, assessment, false),
        ...spacetimeWarnings(assessment, summary, used, settings),
        ...caveats,
        ...broadWarnings([input], settings),
        ...convergenceWarnings(assessment),
        ...drawsWarnings(solutions, draws),
        ...orderWarnings(solutions, solved, terms),
        ...unusedQpoWarnings(method, input, terms),
        ...ignored,
      ],
      ...verdictsOf(assessment, summary, outlines, settings, hint),
      uses: uses.map(nameOf),
      ...(singleOrbit && { singleOrbit }),
      ...(diagnosis && { diagnosis }),
      input: kept,
      options: settings,
      version,
      ...(plots && { plots }),
    };
  }

  const sampled = sample({
    core,
    job: "tallySolve",
    planned: solved,
    samples: settings.samples,
    firstBlocks: 128,
    allowance,
    report,
    settled: outlines.settled,
    onProgress: options.onProgress,
    showsEarly,
  });
  // These are traced while the workers draw, and before any report.
  const tracks = plots && forward.hasDraws ? core.trackCurves(solved.plan) : [];
  return sampled;
}

function asksForRadius(input: Input, options: Options): boolean {
  const { mass, spin, ...rest } = withBroadAsQpos(
    parseInput(input, settingsOf(options, 0, input)),
    options,
  );
  return !!mass && !!spin && QPOS.filter((qpo) => rest[qpo]).length === 1;
}

/** Gives what the page and the command state for these inputs. `models` is as in `Task`. */
export const solveAsStated = async (
  input: Input,
  options: Options = {},
  models?: ModelName[],
): Promise<Result> => run(input, options, { seeksRadius: asksForRadius(input, options), models });

/** Finds every physical solution for the given inputs, with its uncertainty. */
export async function solve(input: Input, options: Options = {}): Promise<Result> {
  const result = await run(input, options, { seeksRadius: false });
  // Programs rely on the spin limit here, though the inputs ask for a radius.
  if (result.method !== "spin-limit" || !asksForRadius(input, options)) return result;
  const stated = await solveAsStated(input, { ...options, onProgress: undefined });
  return { ...result, summary: stated.summary, stated };
}

/** Gives the radius of one QPO around a known black hole, and the two other QPOs that it predicts. */
export const radius = (input: Input, options: Options = {}): Promise<Result> =>
  run(input, options, { seeksRadius: true });
