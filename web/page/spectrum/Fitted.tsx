// One observation's fit, with the ways to change it and to pass it on.

import type { JSX } from "preact";
import { useContext, useMemo } from "preact/hooks";
import { SEEN } from "../../domain/quantities.ts";
import { roundQuoted, textOf } from "../../domain/rounding.ts";
import type { FitStart, FoundQpos, MeasuredSpectrum } from "../../domain/spectrumTypes.ts";
import type { Quoted } from "../../domain/types.ts";
import { isMarginal } from "../../engine/spectra/simulations.ts";
import { fieldsOf, presetMatching } from "../../work/presets.ts";
import { type Edits, startOf } from "../../work/storedSpectra.ts";
import { inSpacetime, type Work } from "../../work/work.ts";
import { findingSentence, spectrumDetails, spectrumNotes } from "../../write/spectrum.ts";
import { Provenance } from "../charts/Plot.tsx";
import { Stale, useSession } from "../context.ts";
import { Cautions, ResultButton } from "../controls/Outcome.tsx";
import { Prose } from "../controls/Prose.tsx";
import { type Exportable, ExportBar, kindsWithout } from "../export/ExportBar.tsx";
import { Components } from "./Components.tsx";
import { SpectrumPlot } from "./SpectrumPlot.tsx";
import { ThroughTime } from "./ThroughTime.tsx";

/** Enough to show 3σ. */
const USUAL_SIMULATIONS = "1000";

/** The level of a fit's errors, whatever was set for those typed before. */
export const AT_ONE_SIGMA = { errorLevel: "68" };

/** A known mass and spin stay, unless they are those of a preset. */
function toSolve(work: Work, { input, isStar }: FoundQpos): Partial<Work> {
  // As the table of components states them, so that a paper's two tables agree.
  const typed = (found: Quoted | undefined): string => (found ? textOf(roundQuoted(found)) : "");
  return {
    ...(presetMatching(work) && fieldsOf(undefined)),
    ...Object.fromEntries(SEEN.map((name) => [name, typed(input[name])])),
    ...AT_ONE_SIGMA,
    ...(isStar && { ...inSpacetime(work, "hartle-thorne"), precession: "particle" }),
    view: "solve",
    name: work.spectrumName,
  };
}

interface Props {
  measured: MeasuredSpectrum;
  isEdited: boolean;
  /** Its files are at hand, so that a time range can be chosen. */
  hasFiles: boolean;
  onEdit(edits: Edits): void;
}

export function Fitted({ measured, isEdited, hasFiles, onEdit }: Props): JSX.Element {
  const { work, step, handOver } = useSession();
  const complete = !useContext(Stale);
  const { spectrum, components } = measured;
  function refit(kept: FitStart["components"], add?: number): void {
    if (complete) onEdit({ start: startOf({ ...measured, components: kept }), add });
  }
  const exportable = useMemo(
    (): Exportable => ({
      name: spectrum.name,
      subject: { kind: "spectrum", measured },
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
            {(work.simulations || components.some(isMarginal)) && (
              <button
                type="button"
                class="quiet"
                onClick={() => step({ simulations: work.simulations ? "" : USUAL_SIMULATIONS })}
              >
                {work.simulations ? "Drop the simulations" : "Test weak peaks by simulation"}
              </button>
            )}
            <ResultButton
              class="primary"
              disabled={Object.keys(measured.input).length === 0}
              onClick={() => handOver(toSolve(work, measured))}
            >
              Solve with these
            </ResultButton>
          </span>
        </p>
        {measured.isStar && (
          <p class="hint">
            These will be solved as a neutron star. You can undo that in the Solve view.
          </p>
        )}
        {isEdited && (
          <p class="other">
            <span class="hint">
              This fit starts from your own peaks and roles, and seeks no others.
            </span>
            <button
              type="button"
              class="quiet"
              onClick={() => onEdit({ start: undefined, add: undefined })}
            >
              Search afresh
            </button>
          </p>
        )}
      </div>
      <Cautions
        texts={measured.warnings.flatMap(({ code, message }) => (code === "no-qpo" ? [] : message))}
      />
      <SpectrumPlot measured={measured} onAdd={(add) => refit(components, add)} />
      <div class="panel stack">
        {components.length > 0 && <Components measured={measured} onChange={refit} />}
        <p class="hint">
          <Prose
            text={[
              ...spectrumNotes({ ...measured, warnings: [] }),
              ...spectrumDetails(measured),
            ].join(" ")}
          />
        </p>
      </div>
      <ThroughTime measured={measured} hasFiles={hasFiles} />
    </Provenance.Provider>
  );
}
