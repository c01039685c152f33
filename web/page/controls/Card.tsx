// One quantity: its number, and the histogram of its draws.
import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { LABELS, SYMBOLS, unitOf } from "../../domain/quantities.ts";
import { powerOfTen, type Rounded, textOf } from "../../domain/rounding.ts";
import type { Density, Estimate, Quantity } from "../../domain/types.ts";
import { histogramFigure } from "../../figures/plots/distributions.ts";
import { type Statement, statementText } from "../../write/statements.ts";
import { Plot } from "../charts/Plot.tsx";

function Figures({ rounded }: { rounded: Rounded }): JSX.Element {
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
  quantity: Quantity;
  statement: Statement;
  estimate: Estimate;
  density: Density | undefined;
  /** The draws are of a limit's boundary point. */
  atBoundary?: boolean;
  children?: ComponentChildren;
}

export function Card({
  quantity,
  statement,
  estimate,
  density,
  atBoundary = false,
  children,
}: Props): JSX.Element {
  const figure = useMemo(
    () => density && histogramFigure(density, estimate, atBoundary),
    [density, estimate, atBoundary],
  );
  return (
    <div class="card" data-quantity={quantity}>
      <h3>
        {LABELS[quantity]} <i>{SYMBOLS[quantity]}</i>
        {statement.kind === "given" && <span class="tag">given</span>}
      </h3>
      <p class="number">
        {statement.kind === "limit" ? (
          statementText(statement)
        ) : (
          <Figures rounded={statement.rounded} />
        )}
        <span class="unit"> {unitOf(quantity)}</span>
      </p>
      <div class="card-notes">
        {children}
        {statement.kind === "limit" && (
          <>
            <p>
              <b>Allowed</b> {statement.range}
            </p>
            <p>
              <b>Boundary</b> {textOf(statement.boundary)}
            </p>
            {statement.bound95 && (
              <p>
                <b>95% bound</b> {statement.bound95}
              </p>
            )}
          </>
        )}
      </div>
      {figure ? <Plot figure={figure} compact /> : <p class="no-spread">No spread to show</p>}
    </div>
  );
}
