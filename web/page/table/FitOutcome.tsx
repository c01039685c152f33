import type { JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { seenAmong } from "../../domain/broad.ts";
import { METHOD_TITLES } from "../../domain/quantities.ts";
import type { Table } from "../../domain/tableTypes.ts";
import { axisTitle, pullHeading, termsOf } from "../../domain/terms.ts";
import { nextTurn } from "../../domain/turns.ts";
import type { FitResult, FitSolution } from "../../domain/types.ts";
import { fitGathered, type Gathered, gatherForFit } from "../../engine/rows.ts";
import { fitFigures } from "../../figures/catalogue.ts";
import type { Figure } from "../../figures/figure.ts";
import { correlationFigure } from "../../figures/plots/fit.ts";
import type { TableData } from "../../figures/tableData.ts";
import { readingNotes } from "../../read/table/observations.ts";
import { pullText, radiusText } from "../../write/statements.ts";
import { Provenance } from "../charts/Plot.tsx";
import { useSession } from "../context.ts";
import { AccountView } from "../controls/AccountView.tsx";
import { DataTable } from "../controls/DataTable.tsx";
import { Cautions, drawsSummary, Outcome } from "../controls/Outcome.tsx";
import { PlotTabs } from "../controls/PlotTabs.tsx";
import { type Exportable, ExportBar, kindsWithout } from "../export/ExportBar.tsx";
import { spokenOf, useAccount, type Viewed } from "../useAccount.ts";
import { finished } from "../useRun.ts";
import { type TableProps, useTableRun } from "./useTableRun.ts";

interface Fitted extends Gathered {
  table: Table;
  result: FitResult;
}

/** Every row of the file in order, so that one left out is reported in its place. */
function pullsTable({ table, used, skipped, result }: Fitted, solution: FitSolution): TableData {
  const terms = termsOf(result.options);
  const indexOf = new Map(used.map((record, index) => [record, index]));
  const names = seenAmong(solution.observations.map(({ pulls }) => pulls));
  const reasons = skipped.values();
  const rows = table.records.map((record, index) => {
    const start = [{ text: String(index + 1), key: index }, ...record.carried];
    const fitted = solution.observations[indexOf.get(record) ?? -1];
    if (!fitted)
      return [
        ...start,
        "",
        ...names.map(() => ""),
        { text: reasons.next().value ?? "", tone: "problem" as const },
      ];
    const note = [fitted.outlier && "Outlier", fitted.atIsco && `Held at the ${terms.edge}`]
      .filter(Boolean)
      .join(". ");
    return [
      ...start,
      // Rounded only when it is shown, since a long table shows few of its rows.
      {
        get text() {
          return radiusText(fitted);
        },
        key: fitted.radius,
      },
      ...names.map((name) => ({ text: pullText(fitted.pulls[name]), key: fitted.pulls[name] })),
      { text: note, tone: "problem" as const },
    ];
  });
  return {
    head: [
      "Row",
      ...table.carried,
      axisTitle("radius", terms),
      ...names.map((name) => pullHeading(name, terms)),
      "Notes",
    ],
    rows,
  };
}

/** These depend on central values alone, which stay the same while the draws stream in. */
function centralViews(
  fitted: Fitted,
  solution: FitSolution | undefined,
): { figure?: Figure | undefined; pulls?: TableData } {
  if (!solution) return {};
  return {
    figure: correlationFigure(fitted.result, solution),
    pulls: pullsTable(fitted, solution),
  };
}

function FitDetails({
  fitted,
  viewed,
  name,
  complete,
}: {
  fitted: Fitted;
  viewed: Viewed<FitResult>;
  name: string;
  complete: boolean;
}): JSX.Element {
  const { result, table, used, skipped } = fitted;
  const { shown } = viewed;
  const solution = shown?.solution;
  const index = solution && result.solutions.indexOf(solution);
  const central = useMemo(() => centralViews(fitted, solution), [result.input, index]);
  const figures = useMemo(() => fitFigures(result, shown, central.figure), [central, shown]);
  const exportable = useMemo(
    (): Exportable => ({
      name,
      subject: {
        kind: "fit",
        result,
        records: used,
        carried: table.carried,
        shown: shown ? result.answers.indexOf(shown.answer) : 0,
      },
      solution: index,
    }),
    [name, result, shown, index, used, table],
  );
  const leftOut =
    skipped.length > 0
      ? [`${skipped.length} of ${table.records.length} rows are left out of the fit. ${skipped[0]}`]
      : [];
  return (
    <Provenance.Provider value={{ complete, source: result }}>
      {solution && (
        <ExportBar
          exportable={complete ? exportable : undefined}
          kinds={result.options.samples > 0 ? kindsWithout() : kindsWithout("Draws")}
        />
      )}
      <AccountView {...viewed} />
      <Cautions texts={[...readingNotes(table), ...leftOut]} />
      <div class="stack">
        <PlotTabs figures={figures} result={result} />
        {central.pulls && (
          <div class="panel stack">
            <DataTable label="Radii and pulls" data={central.pulls} />
          </div>
        )}
      </div>
    </Provenance.Provider>
  );
}

export function FitOutcome({ table, name }: TableProps): JSX.Element {
  const { host } = useSession();
  const run = useTableRun<Fitted>(table, async (read, shared, settings, { signal, onProgress }) => {
    const gathered = {
      ...(await gatherForFit(read.records, shared, settings)),
      table: read,
    };
    await nextTurn();
    const result = await fitGathered(gathered, {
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
  const viewed = useAccount(fitted?.result);
  return (
    <Outcome
      run={run}
      title={viewed?.account.title ?? METHOD_TITLES["joint-fit"]}
      unit="draws"
      summary={complete ? drawsSummary(complete.options) : ""}
      sentence={complete && viewed ? spokenOf(viewed, "Fitted") : ""}
    >
      {fitted && viewed && (
        <FitDetails fitted={fitted} viewed={viewed} name={name} complete={!!complete} />
      )}
    </Outcome>
  );
}
