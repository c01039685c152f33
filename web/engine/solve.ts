import version from "built:version";
import { FIELDS } from "../domain/quantities.ts";
import { DEFAULT_SAMPLES, OPTION_NAMES, settingsOf } from "../domain/settings.ts";
import type { Input, Options, Result, Solution } from "../domain/types.ts";
import { parseInput } from "../read/input.ts";
import { unknownInputs, unknownOptions } from "../read/unknownNames.ts";
import { answering } from "./answers.ts";
import type { BareCheck, Bytes, SolutionReport } from "./core.ts";
import { localCore } from "./load.ts";
import { exclusionWarnings, noSolutionWarning } from "./messages/noSolution.ts";
import { checkSentence, verdictOf, verdictWarnings } from "./messages/verdicts.ts";
import { drawsWarnings, unusedQpoWarnings } from "./messages/warnings.ts";
import { planSolve, withOneSigma } from "./plan.ts";
import { sample } from "./sampling.ts";
import { allowanceOf } from "./workers/allowance.ts";

function solutionOf(
  { direction, summary, ranges, curves }: SolutionReport,
  checks: BareCheck[],
): Solution {
  const { estimates, accepted, rejected, densities, planes } = summary;
  const { mass, spin, radius, isco, ...frequencies } = estimates;
  const solution: Solution = {
    direction,
    mass,
    spin,
    radius,
    isco,
    ...frequencies,
    accepted,
    rejected,
    checks: checks.map((check) => ({ ...check, message: checkSentence(check, direction) })),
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

/** Finds every physical solution for the given inputs, with its uncertainty. */
export async function solve(given: Input, options: Options = {}): Promise<Result> {
  const input = parseInput(given);
  const settings = settingsOf(options, DEFAULT_SAMPLES.solve);
  const allowance = allowanceOf(options);
  const planned = await planSolve(input, settings, allowance, options.plots ? "curves" : "none");
  const core = await localCore();
  const ignored = [...unknownInputs([given], FIELDS), ...unknownOptions(options, OPTION_NAMES)];
  const { method, diagnosis, root } = planned;
  const plots = options.plots && {
    oneSigma: withOneSigma(core, input, settings),
    ...(root && { root }),
  };

  const { answersFor, settled } = answering(
    planned.assessment,
    plots ? () => planSolve(input, { ...settings, samples: 0 }, allowance, "outlines") : undefined,
  );

  function report(tallies: Bytes | undefined): Result {
    const reports = core.reportSolve(planned.plan, tallies, !!plots);
    const summaries = reports.map(({ summary }) => summary);
    const solutions = reports.map((one, index) => solutionOf(one, planned.checks[index] ?? []));
    const answers = answersFor(summaries);
    const canCheck = method === "triplet" && !input.mass && !input.spin && !input.maxTypeC;
    const hint = canCheck ? " An independent mass, or the highest type-C, can decide." : "";
    return {
      method,
      solutions,
      warnings: [
        ...(diagnosis
          ? [noSolutionWarning(method, input, diagnosis, settings)]
          : exclusionWarnings(planned, settings)),
        ...verdictWarnings(solutions, answers, 0),
        ...drawsWarnings(solutions, summaries),
        ...unusedQpoWarnings(method, input),
        ...ignored,
      ],
      ...verdictOf(planned.assessment, answers, settings, hint),
      ...(diagnosis && { diagnosis }),
      input,
      options: settings,
      version,
      ...(plots && { plots }),
    };
  }

  return sample({
    job: "tallySolve",
    planned,
    samples: settings.samples,
    firstBlocks: 32,
    allowance,
    report,
    settled,
    onProgress: options.onProgress,
  });
}
