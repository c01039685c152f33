// What must be said of a posterior, so that it does not mislead.

import { forwardModelOf } from "../../domain/forwardModels.ts";
import { capitalised, listed } from "../../domain/phrases.ts";
import type { PosteriorAnswer, PosteriorStatement } from "../../domain/posteriorTypes.ts";
import { DIRECTION_WORDS, type Name } from "../../domain/quantities.ts";
import { counted, percent, significant } from "../../domain/rounding.ts";
import { termsOf } from "../../domain/terms.ts";
import type { Posterior, Warning } from "../../domain/types.ts";

/** A typed metric with no spin becomes Schwarzschild's. */
export const rivalOf = ({ options }: Posterior): string =>
  forwardModelOf(options).spins ? "Kerr" : "Schwarzschild";

export const answersOf = ({ summary }: Posterior, source: number | undefined): PosteriorAnswer[] =>
  summary.filter((answer) => answer.source === source && !answer.ruledOut);

/** Two modes of one direction are told apart by number. */
export function modeName(result: Posterior, answer: PosteriorAnswer): string {
  const twins = answersOf(result, answer.source).filter(
    ({ direction }) => direction === answer.direction,
  );
  const number = twins.length > 1 ? `mode ${twins.indexOf(answer) + 1}` : "";
  const direction = answer.source === undefined ? "" : DIRECTION_WORDS[answer.direction];
  return [direction, number].filter(Boolean).join(", ");
}

function doubtsOf({ quantities, degeneracy }: PosteriorAnswer, { options }: Posterior): Warning[] {
  const noun = (name: string): string => `the ${termsOf(options).nouns[name as Name]}`;
  const those = (test: (statement: PosteriorStatement) => unknown): string =>
    listed(
      Object.entries(quantities).flatMap(([name, statement]) =>
        test(statement) ? noun(name) : [],
      ),
    );
  const [prior, given, idle] = ["prior", "given", "idle"].map((echo) =>
    those(({ repeats }) => repeats === echo),
  );
  const cut = those(({ lowSetBy, highSetBy }) => lowSetBy ?? highSetBy);
  const messages = {
    "repeats-prior":
      prior && `the data say almost nothing of ${prior}. The posterior only repeats the prior.`,
    "repeats-given": given && `for ${given}, the posterior only repeats what was given.`,
    "idle-parameter":
      idle &&
      `the data allow Kerr's metric, in which ${idle} would have no effect. Its posterior says more of the ranges than of the data.`,
    "reaches-range":
      cut &&
      `the posterior reaches an end of the range of ${cut}, so the result depends on that end.`,
    degenerate:
      degeneracy &&
      `${noun(degeneracy.x)} and ${noun(degeneracy.y)} are strongly degenerate, with a correlation of ${significant(degeneracy.correlation, 2)}.`,
  };
  return Object.entries(messages).flatMap(([code, message]) => (message ? { code, message } : []));
}

/** What holds for all of a source's modes is said once. */
function sourceWarnings(result: Posterior, source: number | undefined): Warning[] {
  const answers = answersOf(result, source);
  const name =
    result.sources.length > 1 && source !== undefined ? result.sources[source]?.name : "";
  const doubts = answers.map((answer) => doubtsOf(answer, result));
  return answers.flatMap((answer, place) =>
    (doubts[place] as Warning[]).flatMap(({ code, message }) => {
      const isShared = doubts.every((own) => own.some((one) => one.message === message));
      if (isShared && place > 0) return [];
      const about = [name, !isShared && modeName(result, answer)].filter(Boolean).join(", ");
      return {
        code,
        message: about
          ? `${name ? about : capitalised(about)}: ${capitalised(message)}`
          : capitalised(message),
        ...(!isShared && { answer: result.summary.indexOf(answer) }),
      };
    }),
  );
}

const CAP = 1000;

export function posteriorWarnings(result: Posterior, isKerrSampled: boolean): Warning[] {
  const { bestFit, kerrFit, options, effectiveSamples, shareWithoutHorizon, lnBayesFactor } =
    result;
  const { metric, body } = forwardModelOf(options);
  const sources = [undefined, ...result.sources.keys()];
  const split = sources.filter((source) => answersOf(result, source).length > 1);
  const capped = Object.entries(result.priors).flatMap(([name, { low, high }]) =>
    !options.metric && Math.max(-low, high) === CAP ? termsOf(options).nouns[name as Name] : [],
  );
  const lacking = -(bestFit?.dof ?? 0);
  const rival = rivalOf(result);
  const isTable = result.input.sources.some(({ observations }) => observations.length > 1);
  const messages = {
    "few-samples":
      effectiveSamples < options.samples
        ? `Precess could get only ${counted(Math.floor(effectiveSamples))} of ${counted(options.samples)} effective samples, so these numbers are rough, and may be wrong. Narrower ranges or more inputs would help.`
        : !isKerrSampled &&
          `Precess could get only a few effective samples under ${rival}, so the Bayes factor is rough.`,
    "poor-fit":
      bestFit?.isPoor &&
      `Even the best fit is poor${kerrFit?.isPoor ? `, and so is ${rival}'s. The Bayes factor compares two bad fits` : ""}. The intervals assume that the model and the errors are right, so they may be far too narrow.${isTable ? " If the rows scatter, give the option scatter a value." : ""}`,
    scatter:
      kerrFit?.isPoor &&
      !bestFit?.isPoor &&
      typeof options.scatter !== "number" &&
      isTable &&
      `${rival} fits poorly, but the cause may be that the rows scatter by more than their errors. This metric's parameters can absorb such scatter, and that would inflate the Bayes factor. Set the option scatter to a few per cent, and see whether the factor holds.`,
    "too-few-inputs":
      lacking > 0 &&
      `These data cannot fix every unknown. That would take ${lacking} more measurement${lacking > 1 ? "s" : ""}, so the ranges shape the result.`,
    modes:
      split.length > 0 &&
      `The posterior has separate modes${result.sources.length > 1 ? ` for ${listed(split.map((source) => (source === undefined ? "the metric" : (result.sources[source]?.name ?? ""))))}` : ""}. Quote each with its probability, which depends on the ranges.`,
    "no-horizon":
      !!shareWithoutHorizon &&
      `${capitalised(percent(shareWithoutHorizon))} of the posterior has no horizon, and so is no black hole.`,
    cap:
      capped.length > 0 &&
      `The prior of the ${listed(capped)} runs to Precess's own cap of ±${CAP}, which counts heavily against this metric in the Bayes factor. Give it a range that you can defend.`,
    "no-bayes-factor":
      !lnBayesFactor &&
      `There is no Bayes factor, since ${rival} ${body === "star" ? "cannot predict a spin frequency" : "has no orbit within these ranges"}.`,
    "independent-mass":
      metric &&
      body !== "star" &&
      result.input.sources.some(({ mass }) => mass) &&
      "A given mass must not itself come from these QPOs. Such a mass already assumes Kerr.",
  };
  return [
    ...Object.entries(messages).flatMap(([code, message]) => (message ? { code, message } : [])),
    ...sources.flatMap((source) => sourceWarnings(result, source)),
  ];
}
