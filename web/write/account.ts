// All that a result says, with every caveat. Cards, the command, LaTeX, sheets and the methods
// sentence lay this out, and add no numbers or verdicts of their own.

import { forwardModelOf, type Physics } from "../domain/forwardModels.ts";
import type { Answer } from "../domain/likelihoodTypes.ts";
import { capitalised, listed, uncapitalised, withArticle } from "../domain/phrases.ts";
import { DIRECTION_WORDS, HEADLINE, METHOD_TITLES, QPOS } from "../domain/quantities.ts";
import { goodnessText, percent } from "../domain/rounding.ts";
import type { Stated, StatedAnswer, StatedQuantity } from "../domain/summaryTypes.ts";
import { termsFor, termsOf } from "../domain/terms.ts";
import type { FitSolution, Qpo, Warning } from "../domain/types.ts";
import { labelOf } from "../engine/messages/fitQuality.ts";
import type { AnySolution } from "../engine/messages/warnings.ts";
import type { AnswerAccount, Note } from "./accountTypes.ts";
import { basisNotes } from "./basis.ts";
import {
  type AnyResult,
  inWords,
  labelled,
  pullText,
  type Worded,
  withItsUnit,
  wordedOf,
} from "./statements.ts";

export type { AnswerAccount, Note };

export interface Account {
  title: string;
  /** What a test of the metric found. It comes before all else. */
  lead: Note[];
  /** This says the same beside one answer. */
  leadFor(answer: AnswerAccount): Note[];
  answers: AnswerAccount[];
  /** These are worth stating: all that are not ruled out, or else the best. The leading one is first. */
  stated: AnswerAccount[];
  /** What the numbers come from, and what their errors mean. */
  basis: Note[];
  /** This says the same of one answer alone. */
  basisFor(answer: AnswerAccount): Note[];
  /** Which direction the data favour. */
  verdict: Note;
  /** These are about the result as a whole. */
  notes: Note[];
}

/** Lists a table's columns of results. */
export const headlineOf = (physics: Physics, isFit = false): Stated[] => [
  ...HEADLINE.slice(0, isFit ? 2 : 3),
  ...forwardModelOf(physics).deformations,
];

export const titleOf = ({ method, options, input }: AnyResult): string =>
  forwardModelOf(options).title(method, !!input.deformation) ?? METHOD_TITLES[method];

const pullsOf = ({ pulls }: FitSolution): AnswerAccount["facts"] =>
  Object.entries(pulls).map(([field, pull]) => [`Pull of the given ${field}`, pullText(pull)]);

/** Whether a warning leaves what is stated as it is. */
function isMinor({ code }: Warning, result: AnyResult, answer?: Answer): boolean {
  const isStated = !answer?.ruledOut || answer === result.answers[result.leading];
  if (code === "ruled-out") return false;
  if (code === "draws-left-out") return true;
  if (code === "few-draws") return !isStated || answer?.basis !== "draws";
  // The closest orbit has a warning of its own, and so has the scatter that mends a poor fit.
  if (code === "no-solution") return result.answers.length > 0;
  if (code === "poor-fit" && result.warnings.some((other) => other.code === "scatter")) return true;
  return !isStated;
}

const noteOf = (warning: Warning, result: AnyResult, answer?: Answer): Note => ({
  text: warning.message,
  tone: "caution",
  minor: isMinor(warning, result, answer),
});

/** Outliers raise the scatter, and an input may agree for that reason alone. */
const outliersHideConflict = (whole: AnyResult): boolean =>
  whole.method === "joint-fit" &&
  whole.without.some(
    ({ observations, result }) =>
      observations.length > 0 &&
      result.solutions[result.preferred]?.checks.some(({ verdict }) => verdict !== "agrees"),
  );

function answerAccount(result: AnyResult, summary: StatedAnswer): AnswerAccount {
  const { options } = result;
  const index = summary.answer;
  const answer = result.answers[index] as Answer;
  const isFit = result.method === "joint-fit";
  const placed = (wanted: StatedQuantity["place"]): Worded[] =>
    Object.entries(summary.quantities).flatMap(([name, { place }]) =>
      place === wanted ? wordedOf(result, summary, name as Stated) : [],
    );
  const solutions = answer.solutions.map((solution) => result.solutions[solution] as AnySolution);
  const checks = solutions.flatMap((solution) =>
    solution.checks.map(
      ({ message, verdict }): Note => ({
        text: message,
        tone: verdict,
        minor: verdict === "agrees" && (answer.ruledOut || outliersHideConflict(result)),
      }),
    ),
  );
  const warnings = result.warnings.filter(
    (warning) =>
      warning.code !== "tension" &&
      (warning.answer === index || answer.solutions.includes(warning.solution ?? -1)),
  );
  const best = isFit && result.solutions[bestSolutionIn(result, answer) ?? -1];
  const goodness =
    best &&
    goodnessText(best) +
      (best.scatter > 0 ? `, without the ${best.broadScatter > 0 ? "QPOs' " : ""}scatter` : "");
  const direction = DIRECTION_WORDS[summary.direction];
  return {
    summary,
    answer,
    orbit: direction + (summary.ruledOut ? ", ruled out" : ""),
    terms: termsFor(options, summary.quantities),
    headline: placed("headline"),
    predicted: placed("predicted"),
    further: placed("further"),
    ...(best && {
      goodness: goodness as string,
      goodnessSentence: `The ${direction} fit ${best.dof > 0 ? "has" : "is"} ${goodness}.`,
    }),
    facts: best ? pullsOf(best) : [],
    notes: [...checks, ...warnings.map((warning) => noteOf(warning, result, answer))],
  };
}

/** The solution that stands for an answer where one orbit is needed, as for the model's curves. */
export const bestSolutionIn = (
  { preferred }: AnyResult,
  { solutions }: Answer,
): number | undefined => (solutions.includes(preferred) ? preferred : solutions[0]);

/** What a fit gives without its outliers, or without an input that conflicts. */
function withoutSentences(whole: AnyResult, before: string[] = []): string[] {
  if (whole.method !== "joint-fit") return [];
  return whole.without.flatMap(({ observations, fields, result }) => {
    const names = [
      ...before,
      ...(observations.length > 3
        ? [`the ${observations.length} outliers`]
        : observations.map((index) => labelOf(whole.input, index))),
      ...fields.map((field) => `the given ${termsOf(whole.options).nouns[field]}`),
    ];
    const [leading] = result.summary;
    const { checks = [], scatter = 0 } = result.solutions[result.preferred] ?? {};
    const found = leading ? answerSentence(answerAccount(result, leading)) : "no solution";
    return [
      `Without ${listed(names)}, the fit gives ${found}${scatter > 0 ? `, and needs ${percent(scatter)} scatter` : ""}.`,
      ...checks.flatMap(({ verdict, message }) =>
        verdict === "agrees" ? [] : `In that fit, ${uncapitalised(message)}`,
      ),
      ...withoutSentences(result, names),
    ];
  });
}

/** The verdict says nothing new where a check has given it, or where a = 0 leaves no directions. */
function isVerdictMinor({ method, input, favoured }: AnyResult, answers: AnswerAccount[]): boolean {
  if (favoured.direction === "neither") return false;
  const isUndecided = favoured.direction === "undecided";
  if (input.spin && (!isUndecided || input.spin.value === 0) && input.spin.plus === 0) return true;
  return isUndecided
    ? method === "mass-limit"
    : answers.some(({ notes }) => notes.some(({ tone }) => tone === "ruled-out"));
}

/** The radius that a flow's type-C would have as a single orbit, if it has one. */
export function singleOrbitOf(result: AnyResult): Worded | undefined {
  const single = result.method === "radius" ? result.singleOrbit : undefined;
  const [answer] = single?.summary ?? [];
  return single && answer && wordedOf(single, answer, "radius");
}

function singleOrbitNotes(result: AnyResult): Note[] {
  const radius = singleOrbitOf(result);
  return radius
    ? [{ text: `A single orbit would give the same QPO at a radius of ${phraseOf(radius)}.` }]
    : [];
}

/** The verdict is about the leading answer, so another one on show must be told apart from it. */
function leadOf(result: AnyResult, shown: AnswerAccount | undefined): Note[] {
  const { kerrTest } = result;
  if (!kerrTest || !shown) return [];
  const { direction, answer } = shown.summary;
  const found = listed(
    shown.headline
      .filter(({ quantity }) => !HEADLINE.some((name) => name === quantity))
      .map(
        (worded, index) =>
          `${index > 0 ? "the " : ""}${worded.terms.nouns[worded.quantity]} is ${phraseOf(worded)}`,
      ),
  );
  const orbit = `${DIRECTION_WORDS[direction]} orbit`;
  const verdict = (kerrTest.spin ?? kerrTest).verdict;
  if (answer !== result.leading) {
    const text = `${kerrTest.message} The ${orbit} shown here is another one, whose ${found}.`;
    return [{ text, tone: verdict === "agrees" ? "caution" : verdict }];
  }
  const opening = kerrTest.spin ? "With the given spin, the" : "The";
  const which = direction === kerrTest.direction ? "" : ` for a ${orbit}`;
  return [{ text: `${kerrTest.message} ${opening} ${found}${which}.`, tone: verdict }];
}

export function accountOf(result: AnyResult): Account {
  const all = result.summary.map((summary) => answerAccount(result, summary));
  const stated = all.filter(({ summary }, index) => index === 0 || !summary.ruledOut);
  const answers = all.sort((one, other) => one.summary.answer - other.summary.answer);
  const singleOrbit = singleOrbitNotes(result);
  const general = result.warnings.filter(
    ({ solution, answer }) => solution === undefined && answer === undefined,
  );
  return {
    title: titleOf(result),
    lead: leadOf(result, stated[0]),
    leadFor: (answer) => leadOf(result, answer),
    answers,
    stated,
    basis: [...basisNotes(result, stated), ...singleOrbit],
    basisFor: (answer) => [...basisNotes(result, [answer]), ...singleOrbit],
    verdict: { text: result.favoured.message, minor: isVerdictMinor(result, answers) },
    notes: [
      ...general.map((warning) => noteOf(warning, result)),
      ...withoutSentences(result).map((text): Note => ({ text, tone: "caution" })),
    ],
  };
}

/** "Counter-rotating orbit, ruled out". */
export const orbitTitle = ({ summary }: AnswerAccount): string =>
  `${capitalised(DIRECTION_WORDS[summary.direction])} orbit${summary.ruledOut ? ", ruled out" : ""}`;

/** "at least 8.71 M☉ (95% limit)". */
export const phraseOf = (statement: Worded): string =>
  labelled({ ...statement, text: inWords(withItsUnit(statement)) });

/** What an answer adds to the inputs. */
export const findingsOf = ({ headline, predicted }: AnswerAccount): Worded[] =>
  [...headline, ...predicted].filter(
    ({ kind, quantity }) => kind !== "given" && !QPOS.includes(quantity as Qpo),
  );

/** A table's rows: each quantity in every answer. One that all take as given is left out. */
export function statementRows(answers: AnswerAccount[]): Worded[][] {
  const columns = answers.map(({ headline, predicted }) => [...headline, ...predicted]);
  return (columns[0] ?? [])
    .map((_, index) => columns.map((column) => column[index] as Worded))
    .filter((row) => row.some(({ kind }) => kind !== "given"));
}

/** "a mass of 5.30 ± 0.06 M☉ and a spin of 0.2861 ± 0.0029". */
export const headlineText = (account: AnswerAccount): string =>
  listed(
    findingsOf(account).map((statement) => {
      const noun = withArticle(statement.terms.nouns[statement.quantity]);
      return statement.kind === "unconstrained"
        ? `${noun} that is ${statement.text}`
        : `${noun} of ${phraseOf(statement)}`;
    }),
  ) || "the given mass and spin";

/** "a prograde orbit with a mass of …" */
export const answerSentence = (account: AnswerAccount): string =>
  `a ${DIRECTION_WORDS[account.summary.direction]} orbit${account.summary.ruledOut ? ", which is ruled out," : ""} with ${headlineText(account)}`;

/** Describes an answer beside the one on show. */
export function otherSentence(other: AnswerAccount, shown: AnswerAccount | undefined): string {
  const { direction, ruledOut } = other.summary;
  if (ruledOut) return `A ${DIRECTION_WORDS[direction]} orbit is ruled out.`;
  if (direction === "either" || direction === shown?.summary.direction)
    return `Another possibility is ${answerSentence(other)}.`;
  return `The disc could also turn ${direction === "prograde" ? "with" : "against"} the ${other.terms.body}'s spin. That gives ${headlineText(other)}.`;
}

export const goodnessSentences = ({ stated }: Account): string[] =>
  stated.flatMap(({ goodnessSentence }) => goodnessSentence ?? []);

/** The text of some notes, each once: those that stay in view, or else the minor ones. */
export const textsOf = (notes: Note[], minor = false): string[] => [
  ...new Set(notes.flatMap((note) => (!!note.minor === minor ? note.text : []))),
];

/** Gives the basis without its source, for where that has been said at length or there is no result. */
export const conditionsOf = ({ basis }: Account): Note[] =>
  basis.filter(({ isSource }) => !isSource);

/** Every note but the basis, in the order in which they are read. */
export const notesOf = ({ lead, answers, stated, verdict, notes }: Account): Note[] => [
  ...lead,
  verdict,
  ...[...new Set([...stated, ...answers])].flatMap((answer) => answer.notes),
  ...notes,
];

/** Everything that an account says in sentences, with the minor notes last. */
export function allNotes(account: Account): string[] {
  const notes = [...account.basis, ...notesOf(account)];
  return [...textsOf(notes), ...textsOf(notes, true)];
}

export const remarksOf = ({ label, details }: Pick<Worded, "label" | "details">): string =>
  [label, ...details.map(([term, text]) => `${term}: ${text}`)].filter(Boolean).join("; ");

export interface Brief {
  leading: AnswerAccount | undefined;
  /** The other answers that are not ruled out. */
  others: string[];
  notes: string[];
  details: string[];
}

/** A table with one line to an observation shows the answer that leads, and all that is said beside it. */
export function briefOf(result: AnyResult): Brief {
  const account = accountOf(result);
  const [leading, ...rest] = account.stated;
  const others = rest.map((other) => otherSentence(other, leading));
  // The table's own cells and those sentences say which directions are left.
  const verdict = { ...account.verdict, minor: result.favoured.direction !== "neither" };
  const notes = notesOf({ ...account, verdict });
  return { leading, others, notes: textsOf(notes), details: textsOf(notes, true) };
}
