import version from "built:version";
import { givesLimits, INPUTS, QPOS } from "../domain/quantities.ts";
import { DEFAULT_SAMPLES, DEFAULTS, OPTION_NAMES, settingsOf } from "../domain/settings.ts";
import { hasDraws, isFlow } from "../domain/spacetimes.ts";
import { termsOf } from "../domain/terms.ts";
import type {
  Input,
  Options,
  Result,
  Settings,
  Solution,
  SolutionCurves,
} from "../domain/types.ts";
import { parseInput, radiusInput } from "../read/input.ts";
import { idleOptions, unknownInputs, unknownOptions } from "../read/unknownNames.ts";
import { answering, extrasOf } from "./answers.ts";
import type { Bytes, PlannedSolve, Shapes, SolutionReport } from "./core.ts";
import { localCore } from "./load.ts";
import { exclusionWarnings, noSolutionWarning } from "./messages/noSolution.ts";
import { spacetimeWarnings } from "./messages/spacetimes.ts";
import { checkSentence, verdictOf, verdictWarnings } from "./messages/verdicts.ts";
import {
  convergenceWarnings,
  drawsWarnings,
  orderWarnings,
  unusedQpoWarnings,
} from "./messages/warnings.ts";
import { planSolve, withOneSigma } from "./plan.ts";
import { sample } from "./sampling.ts";
import { allowanceOf } from "./workers/allowance.ts";

function solutionOf(
  { direction, summary, ranges }: SolutionReport,
  curves: SolutionCurves | undefined,
  planned: PlannedSolve,
  index: number,
  settings: Settings,
): Solution {
  const { estimates, accepted, rejected, densities, planes } = summary;
  const [checks = [], radiusErrors, profiled] = [
    planned.checks[index],
    planned.radiusErrors[index],
    planned.profiled[index],
  ];
  const { mass, spin, radius, isco, radiusKm, radiusInIscos, typeC, lower, upper, typeCAtIsco } =
    profiled ?? estimates;
  const solution: Solution = {
    direction,
    mass,
    spin,
    radius,
    isco,
    typeC,
    lower,
    upper,
    typeCAtIsco,
    ...extrasOf(profiled, settings),
    ...(radiusErrors && { radiusKm, radiusInIscos, radiusErrors }),
    accepted,
    rejected,
    checks: checks.map((check) => ({
      ...check,
      message: checkSentence(check, direction, settings),
    })),
  };
  if (ranges.length > 0) {
    solution.allowed = Object.fromEntries(
      ranges.slice(0, 3).map(({ quantity, low, high }) => [quantity, [low, high]]),
    ) as Required<Solution>["allowed"];
    solution.bounds = Object.fromEntries(ranges.map(({ quantity, ...bound }) => [quantity, bound]));
  }
  if (curves) solution.plots = { densities, planes, ...curves };
  return solution;
}

/** Its errors come from the profile likelihood, like those of the flow that it stands beside. */
async function asSingleOrbit(input: Input, options: Options): Promise<Result> {
  const { precession, innerEdge, thickness, slope } = DEFAULTS;
  const single = await radius(input, {
    ...options,
    precession,
    innerEdge,
    thickness,
    slope,
    samples: 0,
  });
  return { ...single, answers: single.answers.map((one) => ({ ...one, basis: "likelihood" })) };
}

async function run(given: Input, options: Options, seeksRadius: boolean): Promise<Result> {
  const asked = settingsOf(options, DEFAULT_SAMPLES.solve);
  const input = parseInput(given, asked);
  const allowance = allowanceOf(options);
  const used = seeksRadius ? radiusInput(input) : input;
  const plan = (samples: number, shapes: Shapes): Promise<PlannedSolve> =>
    planSolve(used, { ...asked, samples }, allowance, seeksRadius, shapes);
  const planned = await plan(asked.samples, options.plots ? "curves" : "none");
  const settings = planned.isSampled ? asked : { ...asked, samples: 0 };
  const core = await localCore();
  const ignored = [
    ...unknownInputs([given], INPUTS),
    ...unknownOptions(options, OPTION_NAMES),
    ...idleOptions(settings),
  ];
  const { method, diagnosis, root, assessment } = planned;
  const terms = termsOf(settings);
  const uses =
    planned.uses &&
    INPUTS.filter((field) => planned.uses?.includes(field === "maxTypeC" ? "typeCAtIsco" : field));
  const singleOrbit =
    isFlow(settings) &&
    method === "radius" &&
    input.typeC &&
    (await asSingleOrbit(used, { ...asked, ...allowance }));
  const plots = options.plots && {
    oneSigma: withOneSigma(core, used, settings),
    ...(root && { root }),
  };

  const showsEarly = !hasDraws(settings) && !!plots && !!options.onProgress;
  const { answersFor, settled } = answering(
    assessment,
    plots ? () => plan(0, "outlines") : undefined,
    showsEarly,
  );

  function report(tallies: Bytes | undefined): Result {
    const reports = core.reportSolve(planned.plan, tallies, !!plots);
    const summaries = reports.map(({ summary }) => summary);
    const solutions = reports.map((one, index) =>
      solutionOf(one, curves[index], planned, index, settings),
    );
    const answers = answersFor(summaries);
    const canCheck = method === "triplet" && !input.mass && !input.spin && !input.maxTypeC;
    const hint = canCheck ? " An independent mass could decide." : "";
    return {
      method,
      solutions,
      warnings: [
        ...(diagnosis
          ? [noSolutionWarning(method, used, diagnosis, settings)]
          : exclusionWarnings(planned, settings)),
        ...verdictWarnings(
          solutions,
          answers,
          undefined,
          givesLimits(method) && !hasDraws(settings),
        ),
        ...spacetimeWarnings(assessment, answers, [used], used, settings),
        ...convergenceWarnings(assessment),
        ...drawsWarnings(solutions, summaries),
        ...(givesLimits(method) ? [] : orderWarnings(solutions, terms)),
        ...unusedQpoWarnings(method, input, terms),
        ...ignored,
      ],
      ...verdictOf(assessment, answers, settings, hint),
      ...(uses && { uses }),
      ...(singleOrbit && { singleOrbit }),
      ...(diagnosis && { diagnosis }),
      input: used,
      options: settings,
      version,
      ...(plots && { plots }),
    };
  }

  const sampled = sample({
    core,
    job: "tallySolve",
    planned,
    samples: settings.samples,
    firstBlocks: 128,
    allowance,
    report,
    settled,
    onProgress: options.onProgress,
    showsEarly,
  });
  // Traced while the workers draw, and before any report.
  const curves = plots ? core.curvesOf(planned.plan) : [];
  return sampled;
}

function asksForRadius(input: Input, options: Options): boolean {
  const { mass, spin, ...rest } = parseInput(input, settingsOf(options, 0));
  return !!mass && !!spin && QPOS.filter((qpo) => rest[qpo]).length === 1;
}

/** What the page and the command state for these inputs. */
export const solveAsStated = async (input: Input, options: Options = {}): Promise<Result> =>
  run(input, options, asksForRadius(input, options));

/** Finds every physical solution for the given inputs, with its uncertainty. */
export async function solve(input: Input, options: Options = {}): Promise<Result> {
  const result = await run(input, options, false);
  // Programs rely on the spin limit here, though the inputs ask for a radius.
  if (result.method !== "spin-limit" || !asksForRadius(input, options)) return result;
  return { ...result, stated: await solveAsStated(input, { ...options, onProgress: undefined }) };
}

/** The radius of one QPO around a known black hole, and the two other QPOs that it predicts. */
export const radius = (input: Input, options: Options = {}): Promise<Result> =>
  run(input, options, true);
