// A posterior in words: its headline, and a table with a line for each mode of each source.

import { forwardModelOf } from "../domain/forwardModels.ts";
import { assumptionsOf, modelTitle, readingOf } from "../domain/models.ts";
import { capitalised, listed } from "../domain/phrases.ts";
import type { PosteriorAnswer, Prior } from "../domain/posteriorTypes.ts";
import { type Name, withUnit } from "../domain/quantities.ts";
import { counted, goodnessText, percent } from "../domain/rounding.ts";
import type { Stated, Statement } from "../domain/summaryTypes.ts";
import { headingOf, termsOf } from "../domain/terms.ts";
import type { Field, ParsedInput, Posterior } from "../domain/types.ts";
import { answersOf, modeName, rivalOf } from "../engine/messages/posterior.ts";
import type { GridCell, ResultGrid } from "./grids.ts";
import { logarithmText, priorsSentence } from "./priors.ts";
import { inWords, wordingOf } from "./statements.ts";

const isSeveral = ({ sources }: Posterior): boolean => sources.length > 1;

/** Rounding must not turn a likely mode into a certain one. */
export const probabilityText = (share: number): string =>
  share > 0.9995 ? "100%" : percent(share);

function phraseOf(name: string, statement: Statement): string {
  const { text } = wordingOf(name as Stated, statement);
  if (statement.kind === "unconstrained") return text;
  const level = statement.kind === "given" ? "given" : `${statement.confidence}%`;
  return `${withUnit(inWords(text), name as Name)} (${level})`;
}

/** It states the metric's free parameters, or else one source's mass and spin. */
export function constraintSentence(result: Posterior): string {
  const { nouns } = termsOf(result.options);
  const answers = answersOf(result, result.summary[0]?.source);
  const isFree = (name: string): boolean => answers[0]?.quantities[name]?.kind !== "given";
  const own = Object.keys(result.parameters).filter(isFree);
  if (own.length === 0 && isSeveral(result))
    return `The ${result.sources.length} sources share no free parameter, so each has a posterior of its own.`;
  const isStar = forwardModelOf(result.options).body === "star";
  const names = own.length > 0 && !isStar ? own : [...["mass", "spin"].filter(isFree), ...own];
  const sentences = answers.map((answer) => {
    const clauses = (names.length > 0 ? names : ["radius"]).flatMap((name) => {
      const statement = answer.quantities[name];
      return statement ? `the ${nouns[name as Name]} is ${phraseOf(name, statement)}` : [];
    });
    const subject = isSeveral(result) ? `from ${result.sources.length} sources, ` : "";
    const orbit =
      answer.source === undefined
        ? ""
        : `for a ${modeName(result, answer).replace(/,|$/, " orbit$&")}, `;
    const chance = `with a probability of ${probabilityText(answer.probability)}, `;
    return clauses.length > 0
      ? `${capitalised((answers.length > 1 ? subject + orbit + chance : subject) + listed(clauses))}.`
      : "";
  });
  return sentences.join(" ").trim();
}

export function bayesSentence(result: Posterior): string {
  const { lnBayesFactor: factor, kerrFit } = result;
  if (!factor || !kerrFit) return "";
  const rival = rivalOf(result);
  const verdict =
    factor.strength === "inconclusive"
      ? "so the data favour neither"
      : `which is ${factor.strength} evidence for ${factor.value > 0 ? "this metric" : rival}`;
  return `Against ${rival}, the logarithm of the Bayes factor is ${logarithmText(factor)}, ${verdict}.`;
}

/** Sources that have the same priors share a sentence. */
export function priorsSentences(result: Posterior): string[] {
  const { options, sources, input } = result;
  const groups = new Map<string, { names: string[]; priors: Record<string, Prior> }>();
  for (const { name, priors } of sources) {
    const key = JSON.stringify(priors);
    groups.set(key, { names: [...(groups.get(key)?.names ?? []), name], priors });
  }
  const measured = Object.keys(result.priors).filter(
    (name) => (input.sources[0] as ParsedInput)[name as Field]?.plus,
  );
  const flat = Object.fromEntries(
    Object.entries(result.priors).filter(([name]) => !measured.includes(name)),
  );
  const { nouns } = termsOf(options);
  return [
    ...(groups.size === 1
      ? [priorsSentence({ ...flat, ...sources[0]?.priors }, options)]
      : [
          priorsSentence(flat, options),
          ...[...groups.values()].map(({ names, priors }) =>
            priorsSentence(priors, options, listed(names)),
          ),
        ]),
    ...measured.map((name) => `The given ${nouns[name as Name]} is its own prior.`),
    ...(Object.values(flat).some(({ followsSpin }) => followsSpin)
      ? [
          "Where a parameter's range depends on the spin, its prior is flat over what that spin allows.",
        ]
      : []),
  ].filter(Boolean);
}

function fitSentences(result: Posterior): string[] {
  const { bestFit, kerrFit, shareWithoutHorizon, options } = result;
  const { metric, body } = forwardModelOf(options);
  const fitText = (fit: NonNullable<typeof bestFit>): string =>
    fit.dof > 0
      ? goodnessText(fit)
      : `χ² = ${fit.chiSquare.toFixed(2)}, with no degree of freedom to test it`;
  return [
    ...(bestFit ? [`The best fit has ${fitText(bestFit)}.`] : []),
    ...(kerrFit ? [`That of ${rivalOf(result)} has ${fitText(kerrFit)}.`] : []),
    ...(metric && body !== "star" && shareWithoutHorizon === 0
      ? ["All of the posterior has a horizon."]
      : []),
  ];
}

/** These say what the numbers rest on. */
export function posteriorBasis(result: Posterior): string[] {
  const { options, kerrFit, input } = result;
  const { scatter } = options;
  return [
    ...fitSentences(result),
    ...priorsSentences(result),
    `The logarithm of the evidence is ${logarithmText(result.lnEvidence)}. ${kerrFit ? "It and the Bayes factor depend" : "It depends"} on these ranges.`,
    ...assumptionsOf({ ...options, ranges: undefined }),
    ...(scatter && scatter !== "auto"
      ? [`A scatter of ${percent(scatter)} was added to each QPO's error.`]
      : []),
    ...(forwardModelOf(options).body === "star" && input.sources[0]?.spinFrequency
      ? [
          "The spin frequency is tied to the spin and the quadrupole by the I–Q relation, whose error of 1% is included.",
        ]
      : []),
  ];
}

export function quantitiesOf({ summary, parameters }: Posterior): string[] {
  const names = summary.flatMap(({ quantities }) => Object.keys(quantities));
  return [...new Set([...Object.keys(parameters), ...names])];
}

export const sourceName = ({ sources }: Posterior, { source }: PosteriorAnswer): string =>
  source === undefined ? "All sources" : sources[source]?.name || `Source ${source + 1}`;

function cellOf(name: string, statement: Statement | undefined): GridCell {
  if (!statement) return { text: "–" };
  const { text, label } = wordingOf(name as Stated, statement);
  return { text, label: statement.kind === "given" ? "given" : label, key: statement.best };
}

export function posteriorGrid(result: Posterior): ResultGrid {
  const { options, summary } = result;
  const names = quantitiesOf(result);
  const stated = summary.filter(({ ruledOut }) => !ruledOut);
  const rows = stated.map((answer) => ({
    cells: [
      ...(isSeveral(result) ? [{ text: sourceName(result, answer), typed: true }] : []),
      { text: capitalised(modeName(result, answer)) || "–" },
      { text: probabilityText(answer.probability), key: answer.probability },
      ...names.map((name) => cellOf(name, answer.quantities[name])),
    ],
    notes:
      answer.direction === "either" && answer.source !== undefined
        ? [`The orbit is prograde in ${percent(answer.progradeShare)} of this mode.`]
        : [],
  }));
  return {
    head: [
      ...(isSeveral(result) ? ["Source"] : []),
      "Orbit",
      "Probability",
      ...names.map((name) => headingOf(name as Name, termsOf(options))),
    ],
    rows,
    notes: [
      `These results come from the posterior under the ${modelTitle(options.model)}. Values are medians, with their central 68% intervals.`,
      ...posteriorBasis(result),
    ],
    details: [
      `The run has ${counted(Math.floor(result.effectiveSamples))} effective samples, from the seed ${options.seed}.`,
      ...readingOf(options),
    ],
  };
}

export const posteriorLead = (result: Posterior): string[] =>
  [constraintSentence(result), bayesSentence(result)].filter(Boolean);

export const caveatsOf = ({ warnings }: Posterior): string[] =>
  warnings.map(({ message }) => message);
