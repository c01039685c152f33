import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { DIRECTION_WORDS, HEADLINE, LABELS, withUnit } from "../../domain/quantities.ts";
import type { Quantity, Result, Solution } from "../../domain/types.ts";
import { solveFigures } from "../../figures/solveFigures.ts";
import type { Preset } from "../../work/presets.ts";
import { resultLatex } from "../../write/latex.ts";
import { provenanceLines } from "../../write/provenance.ts";
import { resultSheet } from "../../write/sheets.ts";
import {
  furtherQuantities,
  isGiven,
  missingQpo,
  quantityText,
  statementOf,
} from "../../write/statements.ts";
import { Provenance } from "../charts/Plot.tsx";
import { useSession } from "../context.ts";
import { Card } from "../controls/Card.tsx";
import { type Fact, Facts } from "../controls/Facts.tsx";
import { OtherSolutions, Warnings } from "../controls/Outcome.tsx";
import { PlotTabs } from "../controls/PlotTabs.tsx";
import { orbitOf } from "../explore/handover.ts";
import { type Exportable, ExportBar, kindsWithout } from "../export/ExportBar.tsx";

interface Props {
  result: Result;
  shown: number;
  complete: boolean;
  preset: Preset | undefined;
}

function otherSentence(result: Result, solution: Solution): string {
  const ruledOut = solution.checks.some(({ verdict }) => verdict === "ruled-out");
  const values = `mass ${quantityText(result, solution, "mass")}, spin ${quantityText(result, solution, "spin")}`;
  return `A ${DIRECTION_WORDS[solution.direction]} orbit also fits${ruledOut ? " the QPOs, but not the checks" : ""}: ${values}.`;
}

function Answer({
  result,
  shown,
  solution,
  preset,
}: Omit<Props, "complete"> & { solution: Solution }): JSX.Element {
  const { step } = useSession();
  const atBoundary = !!solution.allowed;
  // The papers quote the first, prograde solution.
  const published = (quantity: Quantity): string | undefined =>
    shown === 0 && solution.direction === "prograde" ? preset?.published[quantity] : undefined;
  const facts = furtherQuantities(result).map((quantity): Fact => {
    const remark =
      quantity === missingQpo(result) ? ", predicted" : atBoundary ? ", at the boundary" : "";
    const theirs = published(quantity);
    return [
      LABELS[quantity] + remark,
      <>
        {quantityText(result, solution, quantity)}
        {theirs && <span class="hint"> published {withUnit(theirs, quantity)}</span>}
      </>,
    ];
  });
  const checks = result.solutions.flatMap((one) =>
    one.checks.map((check) => ({ ...check, own: one === solution })),
  );
  return (
    <>
      <div class="cards">
        {HEADLINE.map((quantity) => (
          <Card
            key={quantity}
            quantity={quantity}
            statement={statementOf(result, solution, quantity)}
            estimate={solution[quantity]}
            density={solution.plots?.densities.find((density) => density.quantity === quantity)}
            atBoundary={atBoundary && !isGiven(result, quantity)}
          >
            {published(quantity) && (
              <p>
                <b>Published</b> {published(quantity)}
              </p>
            )}
          </Card>
        ))}
      </div>
      <div class="panel findings">
        <Facts direction={solution.direction} facts={facts} />
        <OtherSolutions
          sentences={result.solutions.map((one) => otherSentence(result, one))}
          shown={shown}
        />
        <p class="other">
          <span>{result.favoured.message}</span>
          <button
            type="button"
            class="quiet"
            onClick={() => step({ view: "explore", ...orbitOf(solution), peaks: "solve" })}
          >
            Explore this orbit
          </button>
        </p>
        {checks.length > 0 && (
          <ul class="checks">
            {checks.map(({ message, verdict, own }, index) => (
              <li key={index} class={own ? verdict : "elsewhere"}>
                {message}
              </li>
            ))}
          </ul>
        )}
        {preset && (
          <p class="hint">
            Published values: {preset.reference}. {preset.note}
          </p>
        )}
      </div>
    </>
  );
}

export function SolveResult({ result, shown, complete, preset }: Props): JSX.Element {
  const solution = result.solutions[shown];
  const figures = useMemo(() => solveFigures(result, solution), [result, solution]);
  const exportable = useMemo(
    (): Exportable => ({
      name: preset?.source ?? "",
      json: result,
      latex: (name) => resultLatex(result, name),
      sheet: (name) => resultSheet(result, name),
      results: [result],
      solution: shown,
    }),
    [result, shown, preset],
  );
  return (
    <Provenance.Provider value={complete ? provenanceLines(result).join(". ") : undefined}>
      {solution && <Answer result={result} shown={shown} solution={solution} preset={preset} />}
      <Warnings warnings={result.warnings.filter(({ code }) => code !== "tension")} shown={shown} />
      <PlotTabs figures={figures} />
      <ExportBar
        exportable={complete ? exportable : undefined}
        kinds={solution && result.options.samples > 0 ? kindsWithout() : kindsWithout("Draws")}
      />
    </Provenance.Provider>
  );
}
