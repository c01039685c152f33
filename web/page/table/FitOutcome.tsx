import type { JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { axisTitle, LABELS, METHOD_TITLES, QPOS } from "../../domain/quantities.ts";
import { estimateText, quotedOf, roundQuoted, significant } from "../../domain/rounding.ts";
import type { Table } from "../../domain/tableTypes.ts";
import type { FitResult, FitSolution } from "../../domain/types.ts";
import { fit } from "../../engine/fit.ts";
import { type Gathered, gatherForFit } from "../../engine/rows.ts";
import type { TableData } from "../../figures/figure.ts";
import { correlationFigure, fitContourFigure } from "../../figures/plots/fit.ts";
import { fitLatex } from "../../write/latex.ts";
import { provenanceLines } from "../../write/provenance.ts";
import { fitSheet } from "../../write/sheets.ts";
import { fitSentence, goodnessText, pullText } from "../../write/statements.ts";
import { Provenance } from "../charts/Plot.tsx";
import { useSession } from "../context.ts";
import { Card } from "../controls/Card.tsx";
import { DataTable } from "../controls/DataTable.tsx";
import { Facts } from "../controls/Facts.tsx";
import {
  drawsSummary,
  OtherSolutions,
  Outcome,
  shownIndex,
  Warnings,
} from "../controls/Outcome.tsx";
import { PlotTabs } from "../controls/PlotTabs.tsx";
import { type Exportable, ExportBar, kindsWithout } from "../export/ExportBar.tsx";
import { finished } from "../useRun.ts";
import { type TableProps, useTableRun } from "./useTableRun.ts";

interface Fitted extends Gathered {
  table: Table;
  result: FitResult;
}

/** Every row of the file in order, so that one left out is reported in its place. */
function pullsTable({ table, used, skipped }: Fitted, solution: FitSolution): TableData {
  const indexOf = new Map(used.map((record, index) => [record, index]));
  const reasons = skipped.values();
  const rows = table.records.map((record) => {
    const start = [{ text: String(record.line), key: record.line }, ...record.carried];
    const fitted = solution.observations[indexOf.get(record) ?? -1];
    if (!fitted)
      return [
        ...start,
        "",
        "",
        "",
        "",
        { text: reasons.next().value ?? "", tone: "problem" as const },
      ];
    const note = [fitted.outlier && "Outlier", fitted.atIsco && "Held at the ISCO"]
      .filter(Boolean)
      .join(". ");
    return [
      ...start,
      { text: significant(fitted.radius, 4), key: fitted.radius },
      ...QPOS.map((qpo) => ({ text: pullText(fitted.pulls[qpo]), key: fitted.pulls[qpo] })),
      { text: note, tone: "problem" as const },
    ];
  });
  return {
    head: [
      "Row",
      ...table.carried,
      axisTitle("radius"),
      "Type-C pull",
      "Lower pull",
      "Upper pull",
      "Notes",
    ],
    rows,
  };
}

function FitSummary({
  result,
  solution,
  shown,
}: {
  result: FitResult;
  solution: FitSolution;
  shown: number;
}): JSX.Element {
  return (
    <>
      <div class="cards">
        {(["mass", "spin"] as const).map((quantity) => (
          <Card
            key={quantity}
            quantity={quantity}
            statement={{ kind: "estimate", rounded: roundQuoted(quotedOf(solution[quantity])) }}
            estimate={solution[quantity]}
            density={solution.plots?.densities.find((density) => density.quantity === quantity)}
          >
            {solution.pulls[quantity] !== undefined && (
              <p>
                <b>Pull of the given {quantity}</b> {pullText(solution.pulls[quantity])}
              </p>
            )}
          </Card>
        ))}
      </div>
      <div class="panel findings">
        <Facts
          direction={solution.direction}
          facts={[
            ["Goodness of fit", goodnessText(solution)],
            [LABELS.typeCAtIsco, `${estimateText(solution.typeCAtIsco)} Hz`],
          ]}
        />
        <OtherSolutions
          sentences={result.solutions.map((one) => `The best ${fitSentence(one)}.`)}
          shown={shown}
        />
        <p>{result.favoured.message}</p>
      </div>
    </>
  );
}

function FitDetails({
  fitted,
  shown,
  name,
  complete,
}: {
  fitted: Fitted;
  shown: number;
  name: string;
  complete: boolean;
}): JSX.Element {
  const { result, table, used, skipped } = fitted;
  const solution = result.solutions[shown];
  // These two depend on central values alone, which stay the same while the draws stream in.
  const central = useMemo(
    () =>
      solution && {
        figure: correlationFigure(result, solution),
        pulls: pullsTable(fitted, solution),
      },
    [result.input, shown],
  );
  const figures = useMemo(
    () => ({ correlation: central?.figure, plane: solution && fitContourFigure(solution) }),
    [central, solution],
  );
  const exportable = useMemo(
    (): Exportable => ({
      name,
      json: result,
      latex: (source) => fitLatex(result, shown, source),
      sheet: () => fitSheet(result, used, table.carried),
      results: [result],
      solution: shown,
    }),
    [name, result, shown, used, table],
  );
  const provenance = useMemo(
    () => (complete ? provenanceLines(result).join(". ") : undefined),
    [complete, result],
  );
  const leftOut =
    skipped.length > 0
      ? [
          {
            code: "bad-row",
            message: `${skipped.length} of ${table.records.length} rows are left out of the fit. ${skipped[0]}`,
          },
        ]
      : [];
  return (
    <Provenance.Provider value={provenance}>
      {solution && <FitSummary result={result} solution={solution} shown={shown} />}
      <Warnings
        warnings={[
          ...table.warnings.filter(({ code }) => code !== "bad-row"),
          ...leftOut,
          ...result.warnings,
        ]}
        shown={shown}
      />
      <PlotTabs figures={figures} />
      {central && (
        <div class="panel stack">
          <DataTable label="Radii and pulls" data={central.pulls} />
        </div>
      )}
      {solution && (
        <ExportBar
          exportable={complete ? exportable : undefined}
          kinds={result.options.samples > 0 ? kindsWithout() : kindsWithout("Draws")}
        />
      )}
    </Provenance.Provider>
  );
}

export function FitOutcome({ table, name }: TableProps): JSX.Element {
  const { work, host } = useSession();
  const run = useTableRun<Fitted>(table, async (read, shared, settings, { signal, onProgress }) => {
    const gathered = { ...gatherForFit(read.records, shared), table: read };
    const result = await fit(gathered.input, {
      ...settings,
      signal,
      plots: true,
      onProgress: (progress) =>
        onProgress({ ...progress, result: { ...gathered, result: progress.result } }),
    });
    return { ...gathered, result };
  });
  const complete = finished(run)?.result;
  useLayoutEffect(() => {
    if (complete) host.onResult(complete);
  }, [complete, host]);
  const fitted = run.result;
  const shown = fitted ? shownIndex(fitted.result, work.solution) : 0;
  const solution = complete?.solutions[shown];
  return (
    <Outcome
      run={run}
      title={METHOD_TITLES["joint-fit"]}
      unit="draws"
      summary={complete ? drawsSummary(complete.options) : ""}
      sentence={solution ? `Fitted a ${fitSentence(solution)}.` : "No fit."}
    >
      {fitted && <FitDetails fitted={fitted} shown={shown} name={name} complete={!!complete} />}
    </Outcome>
  );
}
