import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { forwardModelOf } from "../../domain/forwardModels.ts";
import { isPapersModel } from "../../domain/models.ts";
import type { Result } from "../../domain/types.ts";
import { solveFigures } from "../../figures/catalogue.ts";
import type { Preset } from "../../work/presets.ts";
import { Provenance } from "../charts/Plot.tsx";
import { useSession } from "../context.ts";
import { AccountView } from "../controls/AccountView.tsx";
import { ResultButton } from "../controls/Outcome.tsx";
import { PlotTabs } from "../controls/PlotTabs.tsx";
import { orbitOf } from "../explore/handover.ts";
import { type Exportable, ExportBar, kindsWithout } from "../export/ExportBar.tsx";
import type { Viewed } from "../useAccount.ts";

interface Props {
  viewed: Viewed<Result>;
  complete: boolean;
  preset: Preset | undefined;
}

export function SolveResult({ viewed, complete, preset }: Props): JSX.Element {
  const { handOver } = useSession();
  const { result, shown } = viewed;
  const solution = shown?.solution;
  const figures = useMemo(() => solveFigures(result, shown), [result, shown]);
  const exportable = useMemo(
    (): Exportable => ({
      name: preset?.source ?? "",
      subject: { kind: "result", result },
      solution: solution && result.solutions.indexOf(solution),
    }),
    [result, solution, preset],
  );
  // The papers quote the first, prograde solution.
  const isPublished =
    isPapersModel({ ...result.options, spacetime: "kerr" }) &&
    solution === result.solutions[0] &&
    solution?.direction === "prograde";
  const explore = solution && isPapersModel({ ...result.options, precession: "particle" }) && (
    <ResultButton
      class="quiet away"
      onClick={() =>
        handOver({
          view: "explore",
          ...orbitOf(solution),
          orbitPrecession: result.options.precession,
          peaks: "solve",
        })
      }
    >
      Explore this {forwardModelOf(result.options).orbit}
    </ResultButton>
  );
  return (
    <Provenance.Provider value={{ complete, source: result }}>
      <ExportBar
        exportable={complete ? exportable : undefined}
        kinds={solution && result.options.samples > 0 ? kindsWithout() : kindsWithout("Draws")}
      />
      <AccountView {...viewed} preset={isPublished ? preset : undefined} action={explore} />
      <PlotTabs figures={figures} result={result} />
    </Provenance.Provider>
  );
}
