// A posterior: its constraint in one sentence, its table, its caveats and its corner plots.

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { counted } from "../../domain/rounding.ts";
import type { Posterior } from "../../domain/types.ts";
import { posteriorFigures } from "../../figures/plots/posterior.ts";
import { posteriorGrid, posteriorLead } from "../../write/posterior.ts";
import { Plot, Provenance } from "../charts/Plot.tsx";
import { useSession } from "../context.ts";
import { DataTable } from "../controls/DataTable.tsx";
import { Switch } from "../controls/Fields.tsx";
import { gridData } from "../controls/gridData.ts";
import { ModelsView } from "../controls/ModelsView.tsx";
import { Cautions, Outcome } from "../controls/Outcome.tsx";
import { Prose } from "../controls/Prose.tsx";
import { type Exportable, ExportBar, kindsWithout } from "../export/ExportBar.tsx";
import { finished, type Run } from "../useRun.ts";

/** These stand below the plot, and any other warning stands above it. */
const DETAILS = ["degenerate", "repeats-given", "independent-mass", "modes", "reaches-range"];

/** The models are compared on one source, as a table or as its one observation. */
function Models({ result: { input, options } }: { result: Posterior }): JSX.Element {
  const compared = useMemo(() => {
    const {
      name: _,
      ranges,
      observations,
      ...source
    } = input.sources[0] as Posterior["input"]["sources"][0];
    const { label: __, ...seen } = observations[0] ?? {};
    const { scatter, ...single } = { ...options, ranges };
    return observations.length > 1
      ? { input: { ...source, observations }, options: { ...single, scatter } }
      : { input: { ...source, ...seen }, options: single };
  }, [input, options]);
  return <ModelsView {...compared} inference="posterior" />;
}

function PosteriorResult({
  result,
  name,
  notes,
  complete,
}: Omit<Props, "run"> & { result: Posterior; complete: boolean }): JSX.Element {
  const { grid, data, figures, exportable } = useMemo(() => {
    const made = posteriorGrid(result);
    const subject = { kind: "posterior", result } as const;
    return {
      grid: made,
      data: gridData(made),
      figures: posteriorFigures(result),
      exportable: {
        name,
        subject,
      } satisfies Exportable,
    };
  }, [result, name]);
  const choices = [
    ...Object.entries(figures).flatMap(([key, figure]) =>
      figure ? [[key, figure.title] as const] : [],
    ),
    ...(result.sources.length === 1 ? [["models", "Models"] as const] : []),
  ];
  const [wanted, setWanted] = useState("");
  const [chosen = ""] = choices.find(([key]) => key === wanted) ?? choices[0] ?? [];
  const figure = figures[chosen];
  const messagesOf = (isGrave: boolean): string[] =>
    result.warnings.flatMap(({ code, message }) =>
      DETAILS.includes(code) !== isGrave ? message : [],
    );
  return (
    <Provenance.Provider value={{ complete, source: result }}>
      <ExportBar exportable={complete ? exportable : undefined} kinds={kindsWithout()} />
      <p class="notice lead consistent">
        <Prose text={posteriorLead(result).join(" ")} />
      </p>
      <Cautions texts={[...(notes ?? []), ...messagesOf(true)]} />
      <div class="panel stack">
        {choices.length > 1 && (
          <Switch label="Plot" value={chosen} choices={choices} onChange={setWanted} />
        )}
        {figure ? <Plot figure={figure} /> : chosen && <Models result={result} />}
      </div>
      <div class="panel findings">
        <DataTable label="Posterior" data={data} />
        <ul class="caveats">
          {messagesOf(false).map((text) => (
            <li key={text}>
              <Prose text={text} />
            </li>
          ))}
        </ul>
        <p class="hint">
          <Prose text={grid.notes.join(" ")} />
        </p>
      </div>
    </Provenance.Provider>
  );
}

interface Props {
  run: Run<Posterior>;
  /** The source's name when none is typed. */
  name: string;
  /** These are about how the inputs were read. */
  notes?: string[];
}

export function PosteriorOutcome({ run, ...rest }: Props): JSX.Element {
  const { host } = useSession();
  const complete = finished(run);
  useLayoutEffect(() => {
    if (complete) host.onResult(complete);
  }, [complete, host]);
  return (
    <Outcome
      run={run}
      title="The posterior"
      unit="effective samples"
      summary={
        complete
          ? `${counted(Math.floor(complete.effectiveSamples))} effective samples · seed ${complete.options.seed}`
          : ""
      }
      sentence={complete ? posteriorLead(complete).join(" ") : ""}
    >
      {run.result && <PosteriorResult result={run.result} complete={!!complete} {...rest} />}
    </Outcome>
  );
}
