import version from "built:version";
import { listed } from "../domain/phrases.ts";
import { QPOS } from "../domain/quantities.ts";
import { probability, significant } from "../domain/rounding.ts";
import { DEFAULT_SAMPLES, OPTION_NAMES, settingsOf } from "../domain/settings.ts";
import type {
  FitInput,
  FitResult,
  FitSolution,
  Options,
  ParsedFitInput,
  Warning,
} from "../domain/types.ts";
import { parseFitInput } from "../read/fitInput.ts";
import { unknownOptions } from "../read/unknownNames.ts";
import type { Bytes, FitSolutionReport } from "./core.ts";
import { localCore } from "./load.ts";
import { favouredSentence } from "./messages/verdicts.ts";
import { leftOutWarnings, nameOf } from "./messages/warnings.ts";
import { planFit, withOneSigma } from "./plan.ts";
import { sample } from "./sampling.ts";
import { allowanceOf } from "./workers/allowance.ts";

function solutionOf(report: FitSolutionReport, input: ParsedFitInput): FitSolution {
  const { direction, summary, chiSquare, dof, pValue, massPull, spinPull, curves } = report;
  const { estimates, accepted, rejected, densities, planes } = summary;
  const { mass, spin, isco, typeCAtIsco } = estimates;
  const outliers = new Set(report.outliers);
  const observations = report.observations.map((fitted, index) => {
    const measured = QPOS.filter((qpo) => input.observations[index]?.[qpo]);
    const pulls = Object.fromEntries(measured.map((qpo) => [qpo, fitted.pulls[qpo]]));
    return { ...fitted, pulls, outlier: outliers.has(index) };
  });
  const pulls = {
    ...(massPull !== undefined && { mass: massPull }),
    ...(spinPull !== undefined && { spin: spinPull }),
  };
  return {
    direction,
    mass,
    spin,
    isco,
    typeCAtIsco,
    chiSquare,
    dof,
    pValue,
    accepted,
    rejected,
    pulls,
    observations,
    ...(curves && { plots: { densities, planes, radial: curves } }),
  };
}

function qualityWarnings(
  report: FitSolutionReport,
  name: string,
  input: ParsedFitInput,
): Warning[] {
  const { chiSquare, dof, pValue, outliers } = report;
  const worst = [...outliers].sort(
    (a, b) => (report.observations[b]?.chiSquare ?? 0) - (report.observations[a]?.chiSquare ?? 0),
  );
  const names = worst
    .slice(0, 8)
    .map((index) => input.observations[index]?.label ?? `observation ${index + 1}`);
  if (worst.length > names.length) names.push(`${worst.length - names.length} more`);
  const candidates: [applies: boolean, code: string, message: string][] = [
    [
      report.poor,
      "poor-fit",
      `The ${name} is a poor fit: χ² = ${significant(chiSquare, 4)} on ${dof} degrees of freedom (${probability(pValue)}). Its errors assume that the model is right.`,
    ],
    [
      outliers.length > 0,
      "outliers",
      `More than 3σ from the ${name}, worst first: ${listed(names)}.`,
    ],
    [
      report.weak,
      "weak-fit",
      `These observations barely fix the ${name}. Add one with three QPOs, pairs at very different frequencies, a mass or a spin.`,
    ],
    [
      report.atSpinLimit,
      "spin-at-limit",
      `The ${name} stops at the greatest spin that a black hole can have.`,
    ],
  ];
  return candidates.filter(([applies]) => applies).map(([, code, message]) => ({ code, message }));
}

const NO_FIT: Warning = {
  code: "no-solution",
  message:
    "No mass and spin fit these observations in the directions that were searched. Allow both directions, and check the sign of any spin given.",
};

/** Fits one mass and spin to many observations of a source, with a radius for each. */
export async function fit(given: FitInput, options: Options<FitResult> = {}): Promise<FitResult> {
  const { input, warnings: unused } = parseFitInput(given);
  const ignored = [...unused, ...unknownOptions(options, OPTION_NAMES)];
  const settings = settingsOf(options, DEFAULT_SAMPLES.fit);
  const allowance = allowanceOf(options);
  const planned = await planFit(input, settings, allowance);
  const core = await localCore();
  const plots = options.plots && {
    oneSigma: input.observations.map((observation) => withOneSigma(core, observation, settings)),
  };

  function report(tallies: Bytes | undefined): FitResult {
    const {
      solutions: reports,
      favoured,
      preferred,
    } = core.reportFit(planned.plan, tallies, !!plots);
    const solutions = reports.map((one) => solutionOf(one, input));
    // A direction that the data reject is expected to fit badly, and `favoured` says so.
    const quality = reports.flatMap((one, index) => {
      const rejected = one.direction !== reports[preferred]?.direction && favoured !== "undecided";
      const name = nameOf(solutions[index] as FitSolution, solutions);
      return rejected
        ? []
        : qualityWarnings(one, name, input).map((warning) => ({ ...warning, solution: index }));
    });
    return {
      method: "joint-fit",
      solutions,
      warnings: [
        ...(solutions.length === 0 ? [NO_FIT] : quality),
        ...leftOutWarnings(solutions),
        ...ignored,
      ],
      favoured: {
        direction: favoured,
        message: favouredSentence(favoured, solutions, settings, ""),
      },
      preferred,
      input,
      options: settings,
      version,
      ...(plots && { plots }),
    };
  }

  return sample({
    job: "tallyFit",
    planned,
    samples: settings.samples,
    firstBlocks: 1,
    allowance,
    report,
    onProgress: options.onProgress,
  });
}
