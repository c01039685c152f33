// A result's account on the page: the answer on show as cards, its caveats below them, and the rest
// under Details.

import type { ComponentChildren, JSX } from "preact";
import { listed } from "../../domain/phrases.ts";
import { NOUNS, QPOS, withUnit } from "../../domain/quantities.ts";
import { measurementText, shortened } from "../../domain/rounding.ts";
import type { Stated } from "../../domain/summaryTypes.ts";
import { labelOf, termsOf } from "../../domain/terms.ts";
import type { Qpo, Quantity } from "../../domain/types.ts";
import { choicesOf, type Shown } from "../../figures/shown.ts";
import { slotOf, withText } from "../../work/inputs.ts";
import type { Preset } from "../../work/presets.ts";
import { inSpacetime, inView } from "../../work/work.ts";
import {
  type Account,
  type AnswerAccount,
  conditionsOf,
  type Note,
  orbitTitle,
  otherSentence,
  phraseOf,
  textsOf,
} from "../../write/account.ts";
import { type AnyResult, inWords, type Worded } from "../../write/statements.ts";
import { useSession } from "../context.ts";
import { Card } from "./Card.tsx";
import { Cautions, ResultButton } from "./Outcome.tsx";
import { Prose } from "./Prose.tsx";

interface Props {
  result: AnyResult;
  account: Account;
  shown: Shown | undefined;
  /** Where a paper gives the answer on show. */
  preset?: Preset | undefined;
  /** Beside the orbit's name. */
  action?: ComponentChildren;
}

type Fact = [term: string, text: string];

export const Facts = ({ facts }: { facts: Fact[] }): JSX.Element => (
  <dl class="facts">
    {facts.map(([term, text]) => (
      <div key={term}>
        <dt>
          <Prose text={term} />
        </dt>
        <dd>
          <Prose text={text} />
        </dd>
      </div>
    ))}
  </dl>
);

function factOf(statement: Worded, suffix = ""): Fact {
  const { period } = statement;
  return [
    labelOf(statement.quantity, statement.terms) + suffix,
    phraseOf(statement) + (period ? ` (period ${period})` : ""),
  ];
}

function Others({ result, shown, others }: Props & { others: AnswerAccount[] }): JSX.Element {
  const { work, step } = useSession();
  return (
    <>
      {others.map((other, place) => (
        // Keyed by place, so that the button keeps the focus when two answers trade places.
        <p key={place} class="other">
          <span>
            <Prose
              text={[
                otherSentence(other, shown),
                ...textsOf(other.notes.filter(({ tone }) => tone === "caution")).filter(
                  (text) => !shown?.notes.some((note) => note.text === text),
                ),
              ].join(" ")}
            />
          </span>
          <ResultButton
            class="quiet"
            onClick={() =>
              step({ [inView(work, "solution")]: String(choicesOf(result, other.answer)[0]) })
            }
          >
            Show it
          </ResultButton>
        </p>
      ))}
    </>
  );
}

/** The cards hold the published values that can stand beside ours as they are. */
function publishedSentence({ published, reference, note = "" }: Preset, onCards: Stated[]): string {
  const rest = Object.entries(published).flatMap(([quantity, text]) =>
    onCards.includes(quantity as Stated)
      ? []
      : `the ${NOUNS[quantity as Stated]} as ${inWords(withUnit(text, quantity as Stated))}`,
  );
  return `The published values are from ${reference}${rest.length > 0 ? `, who give ${listed(rest)}` : ""}. ${note}`;
}

function Details(props: Props & { shown: Shown; notes: Note[] }): JSX.Element {
  const { account, shown, notes } = props;
  const facts = [
    ...[...shown.headline, ...shown.predicted].flatMap(({ quantity, details }): Fact[] =>
      details.length > 0
        ? [
            [
              labelOf(quantity, shown.terms),
              `${details.map(([term, text]) => `${term}: ${text}`).join(". ")}.`,
            ],
          ]
        : [],
    ),
    ...shown.further.map((statement) => factOf(statement)),
    ...shown.facts,
  ];
  return (
    <details class="more">
      <summary>Details</summary>
      <Facts facts={facts} />
      <Others
        {...props}
        others={account.answers.filter(({ answer }) => answer.ruledOut && answer !== shown.answer)}
      />
      <p>
        <Prose text={textsOf(notes, true).join(" ")} />
      </p>
    </details>
  );
}

/** A value just inside the limit that the message gives. It keeps the error that was typed. */
function Nearest({ result }: Props): JSX.Element | null {
  const { work, step } = useSession();
  const nearest = result.method !== "joint-fit" && result.diagnosis?.nearest;
  if (!nearest) return null;
  const { field, works } = nearest;
  const value = shortened(works, 12);
  const { plus = 0, minus = 0 } = (field !== "minMass" && result.input[field]) || {};
  const text = measurementText({ value, plus: shortened(plus, 6), minus: shortened(minus, 6) });
  return (
    <p>
      <ResultButton
        onClick={() =>
          step(withText(work, field === "minMass" ? { parameter: field } : slotOf(field), text))
        }
      >
        Set the{" "}
        {field === "minMass"
          ? `minimum mass to ${value} M☉`
          : `${termsOf(result.options).nouns[field]} to ${withUnit(String(value), field)}`}
      </ResultButton>
    </p>
  );
}

function AsStar({ result }: Props): JSX.Element | null {
  const { work, step } = useSession();
  if (!result.warnings.some(({ code }) => code === "like-a-star")) return null;
  return (
    <p>
      <ResultButton
        onClick={() => step({ ...inSpacetime(work, "hartle-thorne"), precession: "particle" })}
      >
        Solve as a neutron star
      </ResultButton>
    </p>
  );
}

export function AccountView(props: Props): JSX.Element {
  const { account, shown, preset, action } = props;
  if (!shown)
    return (
      <>
        <Cautions
          texts={[textsOf([account.verdict, ...account.notes, ...conditionsOf(account)]).join(" ")]}
        />
        <Nearest {...props} />
        <AsStar {...props} />
      </>
    );
  const basis = account.basisFor(shown);
  const checks = account.answers.flatMap(({ answer, notes }) =>
    notes.flatMap(({ text, tone, minor }) =>
      tone === "caution" || minor
        ? []
        : { text, style: answer === shown.answer ? tone : "elsewhere" },
    ),
  );
  const own = [...shown.notes, ...account.notes];
  const onCards = shown.headline.flatMap(({ quantity, label }) => (label ? [] : quantity));
  return (
    <>
      {account.leadFor(shown).map(({ text, tone }) => (
        <p key={text} class={`notice lead ${tone === "agrees" ? "consistent" : "caution"}`}>
          <Prose text={text} />
        </p>
      ))}
      <div class="cards">
        {shown.headline.map((statement) => (
          <Card
            key={statement.quantity}
            shown={shown}
            statement={statement}
            published={preset?.published[statement.quantity as Quantity]}
          />
        ))}
      </div>
      <div class="panel findings">
        <div class="other">
          <h3>
            <Prose text={orbitTitle(shown)} />
          </h3>
          {action}
        </div>
        <p>
          <Prose text={textsOf([...basis, account.verdict]).join(" ")} />
        </p>
        <Facts
          facts={[
            ...shown.predicted.map((statement) =>
              factOf(statement, QPOS.includes(statement.quantity as Qpo) ? ", predicted" : ""),
            ),
            ...(shown.goodness ? [["Fit", shown.goodness] as Fact] : []),
          ]}
        />
        {checks.length > 0 && (
          <ul class="checks">
            {checks.map(({ text, style }, index) => (
              <li key={index} class={style}>
                <Prose text={text} />
              </li>
            ))}
          </ul>
        )}
        <Cautions texts={textsOf(own.filter(({ tone }) => tone === "caution"))} />
        <AsStar {...props} />
        <Others
          {...props}
          others={account.stated.filter(
            ({ answer }) => answer !== shown.answer && !answer.ruledOut,
          )}
        />
        {preset && <p class="hint">{publishedSentence(preset, onCards)}</p>}
        <Details {...props} shown={shown} notes={[...basis, account.verdict, ...own]} />
      </div>
    </>
  );
}
