// Which of a result's answers is on show.

import type { Answer } from "../domain/likelihoodTypes.ts";
import type { AnySolution } from "../engine/messages/warnings.ts";
import { type Account, type AnswerAccount, bestSolutionIn } from "../write/account.ts";
import type { AnyResult } from "../write/statements.ts";

/**
 * The answer that a `solution` parameter names. That counts the solutions from 1, and then the
 * answers that have none. It may also name a direction. Anything else is the leading answer.
 */
export function shownOf<R extends AnyResult>(
  result: R,
  account: Account,
  choice = "",
): Shown<R["solutions"][number]> | undefined {
  const named = account.answers.find(({ answer }) =>
    choicesOf(result, answer).includes(Number(choice)),
  );
  const stated =
    named ??
    account.stated.find(({ summary }) => summary.direction === choice) ??
    account.answers[result.leading];
  const index = named?.answer.solutions.length
    ? Number(choice) - 1
    : stated && bestSolutionIn(result, stated.answer);
  return stated && { ...stated, solution: result.solutions[index ?? -1] };
}

export function choicesOf({ answers, solutions }: AnyResult, answer: Answer): number[] {
  const unsolved = answers.filter((other) => other.solutions.length === 0);
  return (
    answer.solutions.length > 0 ? answer.solutions : [solutions.length + unsolved.indexOf(answer)]
  ).map((index) => index + 1);
}

/** An answer, with the solution whose draws and curves are shown for it, if it has one. */
export interface Shown<S extends AnySolution = AnySolution> extends AnswerAccount {
  solution: S | undefined;
}
