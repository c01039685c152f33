// What a result's numbers come from, and what their errors mean. Each shared fact is said once.

import { standingFor, TRACK_OF } from "../domain/broad.ts";
import { forwardModelOf } from "../domain/forwardModels.ts";
import { onOneLine } from "../domain/metric/compile.ts";
import { assumptionsOf, isPapersModel, modelTitle, readingOf } from "../domain/models.ts";
import { capitalised, listed } from "../domain/phrases.ts";
import { DIRECTION_WORDS, QPOS } from "../domain/quantities.ts";
import { counted, trimmed } from "../domain/rounding.ts";
import type { Field } from "../domain/types.ts";
import type { AnswerAccount, Note } from "./accountTypes.ts";
import { type AnyResult, inWords, isLimit, type Worded } from "./statements.ts";

function sourcesOf(result: AnyResult, leading: AnswerAccount): string[] {
  const { input, method } = result;
  const { basis, fromAllInputs } = leading.answer;
  const { nouns } = leading.terms;
  const { spins, fields, optional } = forwardModelOf(result.options);
  const usesAll = method === "joint-fit" || (basis === "likelihood" && fromAllInputs);
  const given = (
    ["mass", ...(spins ? ["spin"] : []), ...[...fields, ...optional].sort()] as Field[]
  ).filter(
    (field) =>
      field in input &&
      (usesAll ||
        leading.headline.some(({ quantity, kind }) => quantity === field && kind === "given")),
  );
  const rest = [
    ...(input.maxTypeC && usesAll ? [`the highest ${nouns.typeC}`] : []),
    ...(given.length > 0 ? [`the given ${listed(given.map((field) => nouns[field]))}`] : []),
  ];
  if (result.method === "joint-fit") {
    const { length } = result.input.observations;
    return [`a joint fit of ${counted(length)} observation${length > 1 ? "s" : ""}`, ...rest];
  }
  const seen =
    method === "spin-limit" && input.maxTypeC
      ? []
      : QPOS.map((qpo) => standingFor(qpo, result.input, result.options));
  const used = seen
    .filter((name) => result.input[name])
    .slice(0, method === "radius" ? 1 : undefined);
  const qpos = used.filter((name) => !(name in TRACK_OF));
  return [
    ...(qpos.length > 1
      ? [`the ${qpos.length > 2 ? "three" : "two"} QPOs`]
      : qpos.map((qpo) => `the ${nouns[qpo]}`)),
    ...used.filter((name) => name in TRACK_OF).map((name) => `the ${nouns[name]}`),
    ...rest,
  ];
}

/** "Errors are 68%, and limits are 95%." */
export function confidenceSentence(statements: Worded[]): string[] {
  const nouns = {
    errors: ({ kind }: Worded) => kind === "value",
    limits: isLimit,
    ranges: ({ kind }: Worded) => kind === "range",
  };
  const clauses = [68, 95].flatMap((level) => {
    const kinds = Object.entries(nouns).flatMap(([noun, isOne]) =>
      statements.some((one) => isOne(one) && one.confidence === level) ? noun : [],
    );
    return kinds.length > 0 ? `${listed(kinds)} are at ${level}% confidence` : [];
  });
  return clauses.length > 0 ? [`${capitalised(clauses.join(", and "))}.`] : [];
}

/** Papers quote a limit at the central values, and a reader will compare the two. */
function limitSentences(
  { method, options, input }: AnyResult,
  [leading, ...others]: AnswerAccount[],
): string[] {
  const statement = leading?.headline[method === "spin-limit" ? 1 : 0];
  if (!leading || !statement) return [];
  const said = (text: string | undefined, opening: string): string[] => {
    const which = others.length > 0 ? `${DIRECTION_WORDS[leading.answer.direction]} ` : "";
    return text
      ? [
          `${opening} the ${which}${leading.terms.nouns[statement.quantity]} is ${inWords(`${text} ${statement.unit}`.trim())}.`,
        ]
      : [];
  };
  return [
    ...(method === "limits" && options.minMass > 0 && !input.mass
      ? [`The mass is assumed to be at least ${trimmed(options.minMass)} M☉.`]
      : []),
    ...said(
      statement.withoutSpin,
      `The limit is set by the fastest possible spin. If the ${leading.terms.body} does not spin,`,
    ),
    ...(method === "mass-limit"
      ? []
      : said(
          statement.ignoringErrors,
          `Ignoring the errors${method === "limits" && isPapersModel(options) ? ", as Ingram & Motta do" : ""},`,
        )),
  ];
}

/** A limit or a range alone does not tell that its other end is open. */
const openEndSentences = (stated: AnswerAccount[]): string[] =>
  stated.flatMap(({ headline }) =>
    headline.flatMap(({ quantity, statement, terms }) =>
      statement.highSetBy === "open"
        ? `The upper end of the ${terms.nouns[quantity]} is not constrained.`
        : [],
    ),
  );

function methodSentences({ options }: AnyResult, stated: AnswerAccount[]): string[] {
  const draws = `${counted(options.samples)} Monte-Carlo draws (seed ${options.seed})`;
  return [...new Set(stated.map(({ answer }) => answer.basis))].map((basis, _, all) => {
    const whose = stated
      .filter(({ answer }) => answer.basis === basis)
      .map(({ answer }) => DIRECTION_WORDS[answer.direction]);
    return `The ${all.length > 1 ? `${listed([...new Set(whose)])} ` : ""}intervals come from ${basis === "draws" ? draws : "the profile likelihood"}.`;
  });
}

const I_Q_RELATION =
  "The spin frequency is tied to the spin and the quadrupole by the I–Q relation, whose own error of about 1% is not included. The star's radius follows from its moment of inertia by the relation of Breu & Rezzolla 2016, whose error of about 5% is not included either.";

const KERR_STAR =
  "The star's metric is taken to be Kerr's. Its moment of inertia is its angular momentum over its rate of spin.";

export function basisNotes(result: AnyResult, stated: AnswerAccount[]): Note[] {
  const { options } = result;
  const [leading] = stated;
  const model = `the ${modelTitle(options.model)}`;
  const confidence = confidenceSentence(
    stated.flatMap(({ headline, predicted }) => [...headline, ...predicted]),
  );
  const noErrors = result.figures
    ? `The results are rounded to ${result.figures} figures, and have no errors that could be trusted.`
    : options.samples === 0 && leading?.answer.basis === "draws"
      ? "No errors were worked out, since the number of samples is 0."
      : "The inputs have no errors, so the results have none.";
  const source = leading
    ? `These results come from ${listed(sourcesOf(result, leading))}, under ${model}.`
    : `The search used ${model}.`;
  const inView = [
    ...(leading && confidence.length === 0 ? [noErrors] : confidence),
    ...limitSentences(result, stated),
    ...openEndSentences(stated),
    ...assumptionsOf(options),
    ...(result.input.spinFrequency
      ? [forwardModelOf(options).body === "star" ? I_Q_RELATION : KERR_STAR]
      : []),
  ];
  const minor = [
    ...(confidence.length > 0 ? methodSentences(result, stated) : []),
    ...readingOf(options),
    ...(options.metric ? [`The metric is: ${onOneLine(options.metric)}.`] : []),
  ];
  return [
    { text: source, isSource: true },
    ...inView.map((text) => ({ text })),
    ...minor.map((text) => ({ text, minor: true })),
  ];
}
