import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { QPOS } from "../../domain/quantities.ts";
import { counted, roundQuoted, textOf } from "../../domain/rounding.ts";
import type { FoundQpos, MeasuredSpectrum } from "../../domain/spectrumTypes.ts";
import type { Quoted } from "../../domain/types.ts";
import type { MeasuredFile } from "../../engine/spectra/findQpos.ts";
import { isMarginal } from "../../engine/spectra/simulations.ts";
import { fieldsOf, presetMatching } from "../../work/presets.ts";
import { type StoredSpectrum, storeSpectrum } from "../../work/storedSpectrum.ts";
import type { Work } from "../../work/work.ts";
import { withReferences } from "../../write/citation.ts";
import { toCsv } from "../../write/csv.ts";
import {
  filesGrid,
  findingSentence,
  spectrumDetails,
  spectrumMethods,
  spectrumNotes,
} from "../../write/spectrum.ts";
import { filesSheet } from "../../write/spectrumSheets.ts";
import { Provenance } from "../charts/Plot.tsx";
import { useSession } from "../context.ts";
import { DataTable } from "../controls/DataTable.tsx";
import { gridData } from "../controls/gridData.ts";
import { Cautions, Outcome } from "../controls/Outcome.tsx";
import { Prose } from "../controls/Prose.tsx";
import { type Exportable, ExportBar, kindsWithout } from "../export/ExportBar.tsx";
import { finished } from "../useRun.ts";
import { Components } from "./Components.tsx";
import { SpectrumPlot } from "./SpectrumPlot.tsx";
import { SpectrumSource } from "./SpectrumSource.tsx";
import { ThroughTime } from "./ThroughTime.tsx";
import { isSimulated, useFiles, useFit } from "./useSpectrum.ts";

/** Enough to show 3σ. */
const USUAL_SIMULATIONS = "1000";

/** The level of a fit's errors, whatever was set for those typed before. */
const AT_ONE_SIGMA = { errorLevel: "68" };

/** A known mass and spin stay, unless they are those of a preset. */
function toSolve(work: Work, { input }: FoundQpos): Partial<Work> {
  // As the table of components states them, so that a paper's two tables agree.
  const typed = (found: Quoted | undefined): string => (found ? textOf(roundQuoted(found)) : "");
  return {
    ...(presetMatching(work) && fieldsOf(undefined)),
    ...Object.fromEntries(QPOS.map((qpo) => [qpo, typed(input[qpo])])),
    ...AT_ONE_SIGMA,
    view: "solve",
    solution: "",
  };
}

function Files({ files, shown }: { files: MeasuredFile[]; shown: MeasuredSpectrum }): JSX.Element {
  const { step } = useSession();
  // The file on show counts with the user's changes to its fit.
  const current = useMemo(
    () =>
      files.map((file) =>
        file.measured && file.name === shown.spectrum.name ? { ...file, measured: shown } : file,
      ),
    [files, shown],
  );
  const data = useMemo(() => gridData(filesGrid(current)), [current]);
  function show(name: string): void {
    const measured = files.find((file) => file.name === name)?.measured;
    if (!measured) return;
    for (const [index, file] of files.entries()) Object.assign(file, current[index]);
    step({ spectrum: storeSpectrum({ spectrum: measured.spectrum, start: measured }) });
  }
  const hasPair = current.some(({ measured }) => Object.keys(measured?.input ?? {}).length > 1);
  return (
    <div class="panel stack">
      <p class="other">
        <span>{counted(files.length)} observations. Choose one by its name to see its fit.</span>
        <button
          type="button"
          class="primary"
          onClick={() =>
            step({
              ...AT_ONE_SIGMA,
              view: "table",
              table: toCsv(filesSheet(current)),
              columns: "",
              units: "",
              tableMode: hasPair ? "fit" : "radius",
            })
          }
        >
          Open as a table
        </button>
      </p>
      <DataTable label="Files" data={data} picked={shown.spectrum.name} onPick={show} />
    </div>
  );
}

function Fitted({
  measured,
  complete,
}: {
  measured: MeasuredSpectrum;
  complete: boolean;
}): JSX.Element {
  const { work, step } = useSession();
  const { spectrum, components, level, powerLaw } = measured;
  const refit = (change: Omit<StoredSpectrum, "spectrum">): void =>
    step({
      simulations: "",
      spectrum: storeSpectrum({ spectrum: isSimulated(work) ? undefined : spectrum, ...change }),
    });
  const exportable = useMemo(
    (): Exportable => ({
      name: spectrum.name,
      subject: { kind: "spectrum", measured },
      results: [],
      cite: () => withReferences(spectrumMethods(measured), measured.version),
    }),
    [measured],
  );
  return (
    <Provenance.Provider value={{ complete }}>
      <ExportBar exportable={complete ? exportable : undefined} kinds={kindsWithout("Draws")} />
      <div class="panel stack">
        <p class="other">
          <span class="finding">
            <Prose text={findingSentence(measured)} />
          </span>
          <span class="actions">
            {components.some(isMarginal) && (
              <button
                type="button"
                class="quiet"
                onClick={() => step({ simulations: work.simulations ? "" : USUAL_SIMULATIONS })}
              >
                {work.simulations ? "Drop the simulations" : "Test weak peaks by simulation"}
              </button>
            )}
            {work.spectrum.includes('"components"') && (
              <button type="button" class="quiet" onClick={() => refit({})}>
                Search afresh
              </button>
            )}
            <button
              type="button"
              class="primary"
              disabled={Object.keys(measured.input).length === 0}
              onClick={() => step(toSolve(work, measured))}
            >
              Solve with these
            </button>
          </span>
        </p>
      </div>
      <Cautions
        texts={measured.warnings.flatMap(({ code, message }) => (code === "no-qpo" ? [] : message))}
      />
      <SpectrumPlot measured={measured} onAdd={(add) => refit({ start: measured, add })} />
      <div class="panel stack">
        {components.length > 0 && (
          <Components
            measured={measured}
            onChange={(kept) => refit({ start: { level, powerLaw, components: kept } })}
          />
        )}
        <p class="hint">
          <Prose
            text={[
              ...spectrumNotes({ ...measured, warnings: [] }),
              ...spectrumDetails(measured),
            ].join(" ")}
          />
        </p>
      </div>
      <ThroughTime measured={measured} />
    </Provenance.Provider>
  );
}

export function SpectrumView(): JSX.Element {
  const { dropped } = useSession();
  const [reading, fitting] = [useFiles(), useFit()];
  const run = dropped && reading.status !== "done" ? { ...reading, stale: true } : fitting;
  const measured = fitting.result;
  const files = finished(reading);
  return (
    <div class="workbench">
      <SpectrumSource error={reading.error} timing={measured?.spectrum.timing} />
      <Outcome
        run={run}
        title={run === fitting ? (measured?.spectrum.name ?? "Fitting…") : "Reading…"}
        unit={run === fitting ? "simulations" : (dropped?.files.length ?? 0) > 1 ? "files" : "rows"}
        summary={measured ? `${counted(measured.spectrum.bins.low.length)} bins` : ""}
        sentence={measured ? findingSentence(measured) : ""}
      >
        {measured && files && files.length > 1 && <Files files={files} shown={measured} />}
        {measured && <Fitted measured={measured} complete={run.status === "done"} />}
      </Outcome>
    </div>
  );
}
