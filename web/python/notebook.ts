// A result as HTML, for a notebook. It takes its colours from the notebook's theme.

import { labelOf } from "../domain/terms.ts";
import { outputOf, type Subject } from "../export/outputs.ts";
import { escaped } from "../figures/draw/svgContext.ts";
import { type AnswerAccount, accountOf, notesOf, orbitTitle, textsOf } from "../write/account.ts";
import { asStated, inWords, type Worded, withItsUnit } from "../write/statements.ts";

const CARD = "border:1px solid #8886;border-radius:8px;padding:.5em 1em";

const card = (statement: Worded): string =>
  `<div style="${CARD}">${escaped(labelOf(statement.quantity, statement.terms))}<div style="font-size:1.6em;line-height:1.4;font-weight:600">${escaped(inWords(withItsUnit(statement)))}</div>${escaped(statement.label ?? "")}</div>`;

const cards = (answer: AnswerAccount): string =>
  `<h4>${escaped(orbitTitle(answer))}</h4><div style="display:flex;flex-wrap:wrap;gap:.6em">${answer.headline.map(card).join("")}</div>`;

const paragraph = (texts: string[]): string =>
  texts.length > 0 ? `<p>${escaped(texts.join(" "))}</p>` : "";

export function htmlOf(subject: Subject): string {
  if (subject.kind !== "result" && subject.kind !== "fit")
    return `<pre style="white-space:pre-wrap">${outputOf(subject).text(false).split("\n").map(escaped).join("\n")}</pre>`;
  const account = accountOf(subject.kind === "fit" ? subject.result : asStated(subject.result));
  return [
    paragraph(textsOf(account.lead)),
    ...account.stated.map(
      (answer) => cards(answer) + paragraph([answer.goodnessSentence ?? []].flat()),
    ),
    paragraph(textsOf([...account.basis, ...notesOf({ ...account, lead: [] })])),
  ].join("");
}
