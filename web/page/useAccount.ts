import { useMemo } from "preact/hooks";
import { type Shown, shownOf } from "../figures/shown.ts";
import { inView } from "../work/work.ts";
import { type Account, accountOf, answerSentence, textsOf } from "../write/account.ts";
import type { AnyResult } from "../write/statements.ts";
import { useSession } from "./context.ts";

export interface Viewed<R extends AnyResult> {
  result: R;
  account: Account;
  shown: Shown<R["solutions"][number]> | undefined;
}

/** A result with its account, and the answer that the user has chosen. */
export function useAccount<R extends AnyResult>(result: R | undefined): Viewed<R> | undefined {
  const { work } = useSession();
  const solution = work[inView(work, "solution")];
  return useMemo(() => {
    const account = result && accountOf(result);
    return result && account && { result, account, shown: shownOf(result, account, solution) };
  }, [result, solution]);
}

/** What a screen reader says of it. */
export function spokenOf({ account, shown }: Viewed<AnyResult>, verb: string): string {
  const notes = textsOf([...(shown?.notes ?? []), ...account.notes]);
  return [shown ? `${verb} ${answerSentence(shown)}.` : "No solution.", ...notes].join(" ");
}
