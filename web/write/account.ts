// All that a result says, with every caveat. Cards, the command, LaTeX, sheets and the methods
// sentence lay this out, and add no numbers or verdicts of their own.

import type { Answer } from "../domain/likelihoodTypes.ts";
import { assumptionsOf, modelTitle } from "../domain/models.ts";
import { capitalised, listed } from "../domain/phrases.ts";
import {
  DIRECTION_WORDS,
  HEADLINE,
  METHOD_TITLES,
  NOUNS,
  QPOS,
  SIZES,
} from "../domain/quantities.ts";
import { goodnessText, percent } from "../domain/rounding.ts";
import { DEFAULTS } from "../domain/settings.ts";
import type { Check, FitSolution, Qpo } from "../domain/types.ts";
import { labelOf } from "../engine/messages/fitQuality.ts";
import type { AnySolution } from "../engine/messages/warnings.ts";
import {
  type AnyResult,
  labelled,
  pullText,
  type Stated,
  type Statement,
  statementOf,
  withItsUnit,
} from "./statements.ts";

export interface Note {
  text: string;
  /** A check's verdict. Any other note is a caution. */
  verdict?: Check["verdict"];
}

export interface AnswerAccount {
  answer: Answer;
  /** "prograde", or "counter-rotating, ruled out". */
  orbit: string;
  /** Mass, spin and, for one observation, radius. */
  headline: Statement[];
  /** The radius in other units, the QPOs to search for, then the ISCO. */
  further: Statement[];
  /** A fit's goodness, and the pulls of a given mass and spin. */
  facts: [term: string, text: string][];
  notes: Note[];
}

export interface Account {
  title: string;
  answers: AnswerAccount[];
  /** Which direction the data favour. */
  verdict: string;
  /** Those about the result as a whole. */
  notes: Note[];
}

export const missingQpos = ({ method, input }: AnyResult): Qpo[] =>
  method.endsWith("-limit") || method === "joint-fit" ? [] : QPOS.filter((qpo) => !(qpo in input));

function factsOf(solution: FitSolution): AnswerAccount["facts"] {
  return [
    [
      "Goodness of fit",
      goodnessText(solution) + (solution.scatter > 0 ? ", before the scatter" : ""),
    ],
    ...(["mass", "spin"] as const).flatMap((field): AnswerAccount["facts"] =>
      solution.pulls[field] === undefined
        ? []
        : [[`Pull of the given ${field}`, pullText(solution.pulls[field])]],
    ),
  ];
}

function answerAccount(result: AnyResult, answer: Answer, index: number): AnswerAccount {
  const isFit = result.method === "joint-fit";
  const state = (quantity: Stated): Statement => statementOf(result, answer, quantity);
  const sizes = result.method === "radius" ? SIZES : [];
  const solutions = answer.solutions.map((solution) => result.solutions[solution] as AnySolution);
  const checks = solutions.flatMap((solution) =>
    solution.checks.map(({ message, verdict }) => ({ text: message, verdict })),
  );
  const warnings = result.warnings.filter(
    (warning) =>
      warning.code !== "tension" &&
      (warning.answer === index || answer.solutions.includes(warning.solution ?? -1)),
  );
  const best = isFit && result.solutions[bestSolutionIn(result, answer) ?? -1];
  return {
    answer,
    orbit: DIRECTION_WORDS[answer.direction] + (answer.ruledOut ? ", ruled out" : ""),
    headline: HEADLINE.slice(0, isFit ? 2 : 3).map(state),
    further: [...sizes, ...missingQpos(result), "isco" as const, "typeCAtIsco" as const].map(state),
    facts: best ? factsOf(best) : [],
    notes: [...checks, ...warnings.map(({ message }) => ({ text: message }))],
  };
}

/** The solution that stands for an answer where one orbit is needed, as for the model's curves. */
export const bestSolutionIn = (
  { preferred }: AnyResult,
  { solutions }: Answer,
): number | undefined => (solutions.includes(preferred) ? preferred : solutions[0]);

/** What a fit gives without its outliers, or without an input that conflicts. */
function withoutSentences(whole: AnyResult): string[] {
  if (whole.method !== "joint-fit") return [];
  return whole.without.flatMap(({ observations, fields, result }) => {
    const names =
      observations.length > 3
        ? [`the ${observations.length} outliers`]
        : observations.map((index) => labelOf(whole.input, index));
    const { leading } = briefOf(result);
    const { checks = [], scatter = 0 } = result.solutions[result.preferred] ?? {};
    const needs = scatter > 0 ? `, with a scatter of ${percent(scatter)}` : "";
    return [
      `Without ${listed([...names, ...fields.map((field) => `the given ${NOUNS[field]}`)])}, the fit gives ${leading ? `a ${answerSentence(leading)}` : "no solution"}${needs}.`,
      ...checks.flatMap(({ verdict, message }) =>
        verdict === "agrees" ? [] : `In that fit, t${message.slice(1)}`,
      ),
      ...withoutSentences(result).map((sentence) =>
        sentence.replace(", the fit", " as well, the fit"),
      ),
    ];
  });
}

export function accountOf(result: AnyResult): Account {
  const { model } = result.options;
  const general = result.warnings.filter(
    ({ solution, answer }) => solution === undefined && answer === undefined,
  );
  return {
    title:
      METHOD_TITLES[result.method] +
      (model === DEFAULTS.model ? "" : `, under the ${modelTitle(model)}`),
    answers: result.answers.map((answer, index) => answerAccount(result, answer, index)),
    verdict: result.favoured.message,
    notes: [
      ...general.map(({ message }) => message),
      ...withoutSentences(result),
      ...assumptionsOf(result.options),
    ].map((text) => ({ text })),
  };
}

/** "Counter-rotating orbit, ruled out". */
export const orbitTitle = ({ orbit }: AnswerAccount): string =>
  capitalised(orbit.replace(/,|$/, " orbit$&"));

/** "5.30 ± 0.06 M☉", with its label. */
export const phraseOf = (statement: Statement): string =>
  labelled({ ...statement, text: withItsUnit(statement) });

export const headlineText = ({ headline }: AnswerAccount): string =>
  headline.map((statement) => `${NOUNS[statement.quantity]} ${phraseOf(statement)}`).join(", ");

/** "prograde orbit: mass 5.30 ± 0.06 M☉, …" */
export const answerSentence = (account: AnswerAccount): string =>
  `${orbitTitle(account).toLowerCase()}: ${[headlineText(account), ...account.facts.map(([term, text]) => `${term.toLowerCase()}: ${text}`)].join("; ")}`;

/** The verdict and every note of an account, each once. */
export const allNotes = ({ answers, verdict, notes }: Account): string[] => [
  ...new Set([
    verdict,
    ...[...answers.flatMap((answer) => answer.notes), ...notes].map(({ text }) => text),
  ]),
];

export const remarksOf = ({ label, details }: Pick<Statement, "label" | "details">): string =>
  [label, ...details.map(([term, text]) => `${term}: ${text}`)].filter(Boolean).join("; ");

export const ALSO = "Also a";

/** For a table with one line an observation: the answer that leads, and all that is said beside it. */
export function briefOf(result: AnyResult): {
  leading: AnswerAccount | undefined;
  others: string[];
  notes: string[];
} {
  const account = accountOf(result);
  const leading = account.answers[result.leading];
  const others = account.answers
    .filter((answer) => answer !== leading)
    .map((answer) => `${ALSO} ${answerSentence(answer)}.`);
  return { leading, others, notes: allNotes(account) };
}
