// A result's account on the page: the answer on show as cards, and the rest below them.

import type { ComponentChildren, JSX } from "preact";
import type { Answer } from "../../domain/likelihoodTypes.ts";
import { modelTitle } from "../../domain/models.ts";
import { capitalised } from "../../domain/phrases.ts";
import { LABELS, withUnit } from "../../domain/quantities.ts";
import type { Qpo } from "../../domain/types.ts";
import { choicesOf, type Shown } from "../../figures/shown.ts";
import { type Account, answerSentence, missingQpos } from "../../write/account.ts";
import { type AnyResult, type Stated, withItsUnit } from "../../write/statements.ts";
import { useSession } from "../context.ts";
import { Card } from "./Card.tsx";
import { Cautions } from "./Outcome.tsx";
import { Prose } from "./Prose.tsx";

interface Props {
  result: AnyResult;
  account: Account;
  shown: Shown | undefined;
  published?: Partial<Record<Stated, string>> | undefined;
  /** Beside the verdict. */
  action?: ComponentChildren;
  /** Below the findings. */
  children?: ComponentChildren;
}

function Facts({ result, shown, published }: Props & { shown: Shown }): JSX.Element {
  const facts: [string, string, string?][] = [
    ["Model", capitalised(modelTitle(result.options.model).replace(" model", ""))],
    ["Orbit", capitalised(shown.orbit)],
    ...shown.facts,
    ...shown.further.map((statement): [string, string, string] => {
      const { quantity, details } = statement;
      const theirs = published?.[quantity];
      return [
        LABELS[quantity] + (missingQpos(result).includes(quantity as Qpo) ? ", predicted" : ""),
        withItsUnit(statement),
        [
          statement.label,
          ...details.flatMap(([term, text]) => (term === "Period" ? `period ${text}` : [])),
          theirs && `published ${withUnit(theirs, quantity)}`,
        ]
          .filter(Boolean)
          .join("; "),
      ];
    }),
  ];
  return (
    <dl class="facts">
      {facts.map(([term, value, remark]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{value}</dd>
          {remark && <dd class="hint">{remark}</dd>}
        </div>
      ))}
    </dl>
  );
}

function leadOf({ ruledOut, solutions }: Answer): string {
  if (ruledOut) return "There is also a";
  return solutions.length > 0
    ? "Also possible is a"
    : "With the inputs strained, also possible is a";
}

function OtherAnswers({ result, account, shown }: Props): JSX.Element {
  const { step } = useSession();
  const others = account.answers.filter(({ answer }) => answer !== shown?.answer);
  return (
    <>
      {others.map((other, place) => (
        // Keyed by place, so that the button keeps the focus when two answers trade places.
        <p key={place} class="other">
          <span>
            <Prose text={`${leadOf(other.answer)} ${answerSentence(other)}.`} />
          </span>
          <button
            type="button"
            class="quiet"
            onClick={() => step({ solution: String(choicesOf(result, other.answer)[0]) })}
          >
            Show it
          </button>
        </p>
      ))}
    </>
  );
}

export function AccountView(props: Props): JSX.Element {
  const { account, shown, published, action, children } = props;
  const cautions = [...(shown?.notes ?? []), ...account.notes].flatMap(({ text, verdict }) =>
    verdict ? [] : text,
  );
  if (!shown) return <Cautions texts={cautions} />;
  const checks = account.answers.flatMap(({ answer, notes }) =>
    notes.flatMap(({ text, verdict }) =>
      verdict ? { text, style: answer === shown.answer ? verdict : "elsewhere" } : [],
    ),
  );
  return (
    <>
      <div class="cards">
        {shown.headline.map((statement) => (
          <Card
            key={statement.quantity}
            shown={shown}
            statement={statement}
            published={published?.[statement.quantity]}
          />
        ))}
      </div>
      <div class="panel findings">
        <Facts {...props} shown={shown} />
        <OtherAnswers {...props} />
        <p class="other">
          <span>{account.verdict}</span>
          {action}
        </p>
        {checks.length > 0 && (
          <ul class="checks">
            {checks.map(({ text, style }, index) => (
              <li key={index} class={style}>
                <Prose text={text} />
              </li>
            ))}
          </ul>
        )}
        {children}
      </div>
      <Cautions texts={cautions} />
    </>
  );
}
