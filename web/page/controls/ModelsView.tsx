// The result on show under every model: their regions, and a table from which to choose one.

import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { MODELS } from "../../domain/models.ts";
import type { Compared } from "../../domain/types.ts";
import { type CompareOptions, compare } from "../../engine/compare.ts";
import { modelsFigure } from "../../figures/plots/models.ts";
import { inView } from "../../work/work.ts";
import { comparisonGrid } from "../../write/comparison.ts";
import { toCsv } from "../../write/csv.ts";
import { comparisonLatex } from "../../write/latex.ts";
import { lostInLatex } from "../../write/latexText.ts";
import { comparisonSheet } from "../../write/sheets.ts";
import type { AnyResult } from "../../write/statements.ts";
import { Plot } from "../charts/Plot.tsx";
import { useSession } from "../context.ts";
import { download, fileName } from "../export/deliver.ts";
import { useRun } from "../useRun.ts";
import { DataTable } from "./DataTable.tsx";
import { gridData } from "./gridData.ts";
import { Cautions } from "./Outcome.tsx";
import { Prose } from "./Prose.tsx";

/** Enough for a contour, and for the two figures of an error. */
const MOST_SAMPLES = { solve: 50_000, fit: 2000 };

type Props = Pick<AnyResult, "input" | "options"> & Pick<CompareOptions, "inference">;

export function ModelsView({ input, options, inference }: Props): JSX.Element {
  const { work, step } = useSession();
  const { model, samples, ...settings } = options;
  const most = MOST_SAMPLES["observations" in input ? "fit" : "solve"];
  const run = useRun<Compared[]>(
    (control) =>
      compare(input, {
        inference,
        ...settings,
        ...control,
        samples: Math.min(samples, most),
        plots: true,
      }),
    [useMemo(() => JSON.stringify(input), [input]), samples, JSON.stringify(settings)],
  );
  const [cautions, setCautions] = useState<string[]>([]);
  const all = run.result;
  const views = useMemo(() => {
    const grid = all && comparisonGrid(all);
    return all && grid && { figure: modelsFigure(all), grid, data: gridData(grid) };
  }, [all]);
  if (!all || !views)
    return (
      <p class="hint waiting">{run.error?.message ?? `Solving under ${MODELS.length} models…`}</p>
    );
  const source = work[inView(work, "name")];
  const name = `${fileName(source)}-models`;
  function save(text: string, extension: string): void {
    setCautions(lostInLatex(text).map(({ message }) => message));
    download(new Blob([text]), `${name}.${extension}`);
  }
  return (
    <div class={run.stale ? "stack stale" : "stack"} aria-busy={run.stale}>
      {views.figure && (
        <Plot
          figure={views.figure}
          more={[
            {
              text: "Table as LaTeX",
              onChoose: () => save(comparisonLatex(all, source), "tex"),
            },
            {
              text: "Table as CSV",
              onChoose: () => save(toCsv(comparisonSheet(all)), "csv"),
            },
          ]}
        />
      )}
      <Cautions texts={cautions} />
      <DataTable
        label="Models"
        data={views.data}
        picked={model}
        onPick={(chosen) => step({ model: chosen })}
      />
      <p class="hint">
        <Prose
          text={`Choose a model by its name. ${[...views.grid.notes.slice(1), ...(views.grid.details ?? [])].join(" ")}`}
        />
      </p>
    </div>
  );
}
