// One quantity: its number, and the histogram or likelihood behind it.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { capitalised } from "../../domain/phrases.ts";
import { powerOfTen, type Rounded } from "../../domain/rounding.ts";
import { marginalFigure } from "../../figures/plots/marginals.ts";
import type { Shown } from "../../figures/shown.ts";
import { type Worded, withItsUnit } from "../../write/statements.ts";
import { Plot } from "../charts/Plot.tsx";

function Digits({ rounded }: { rounded: Rounded }): JSX.Element {
  const { value, plus, minus, exponent } = rounded;
  const bracket = exponent !== 0 && plus !== undefined;
  return (
    <>
      {bracket && "("}
      {value}
      {plus !== undefined &&
        (plus === minus ? (
          <span class="error"> ± {plus}</span>
        ) : (
          <span class="errors">
            <span> +{plus}</span>
            <span> −{minus}</span>
          </span>
        ))}
      {bracket && ")"}
      {exponent !== 0 && <span class="error"> × {powerOfTen(exponent)}</span>}
    </>
  );
}

interface Props {
  shown: Shown;
  statement: Worded;
  published?: string | undefined;
}

export function Card({ shown, statement, published }: Props): JSX.Element {
  const { quantity, kind, rounded, text, label, confidence, terms } = statement;
  const figure = useMemo(() => marginalFigure(shown, statement), [shown, statement]);
  const line = label
    ? capitalised(label)
    : published
      ? `Published: ${published}`
      : confidence && `${confidence}% confidence`;
  return (
    <div class="card" data-quantity={quantity}>
      <h3>
        {terms.labels[quantity]} <i>{terms.symbols[quantity]}</i>
        {shown.summary.ruledOut && <span class="tag warning">ruled out</span>}
      </h3>
      <p class={kind === "range" || kind === "unconstrained" ? "number long" : "number"}>
        {rounded ? <Digits rounded={rounded} /> : text}
        <span class="unit">{withItsUnit(statement).slice(text.length)}</span>
      </p>
      <p class="card-line">{line}</p>
      {figure ? (
        <Plot figure={figure} compact />
      ) : (
        <p class="no-spread">This has no error to plot.</p>
      )}
    </div>
  );
}
