// Where the spectrum comes from: the simulation, or files and how they are binned.

import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { counted, shortened, trimmed } from "../../domain/rounding.ts";
import { SPECTRUM_SETTING_NAMES } from "../../domain/settings.ts";
import type { Spectrum } from "../../domain/spectrumTypes.ts";
import { type Spectra, shownIn } from "../../work/storedSpectra.ts";
import { SessionContext, useSession } from "../context.ts";
import { problemWith, Switch } from "../controls/Fields.tsx";
import { FileButton } from "../controls/FileButton.tsx";
import { OptionField } from "../controls/Settings.tsx";
import { AFRESH, filesOf } from "./batches.ts";
import { TimingColumns } from "./TimingColumns.tsx";
import { EXPOSURES } from "./useFits.ts";
import type { Problem } from "./useReading.ts";

const SEVERAL_FILES = [
  ["separate", "A row each"],
  ["combined", "One observation"],
] as const;

function Exposure(): JSX.Element {
  const { work, edit } = useSession();
  const id = useId();
  const seconds = Number(work.exposure) || EXPOSURES.least;
  return (
    <div class="field">
      <label for={id}>Exposure</label>
      <span class="reading">{counted(seconds)} s</span>
      <input
        id={id}
        type="range"
        min={Math.log10(EXPOSURES.least)}
        max={Math.log10(EXPOSURES.most)}
        step={0.05}
        value={Math.log10(seconds)}
        aria-valuetext={`${seconds} seconds`}
        onInput={(event) =>
          edit({
            exposure: String(shortened(10 ** event.currentTarget.valueAsNumber, 2)),
          })
        }
      />
      <p class="hint">
        This observation is simulated. Shorten it, and watch the high-frequency QPOs sink into the
        noise.
      </p>
    </div>
  );
}

interface Props {
  spectra: Spectra | undefined;
  error: unknown;
  timing: Spectrum["timing"];
}

function Options({ spectra, error, timing }: Props): JSX.Element {
  const { work, step } = useSession();
  const usual: Record<string, string> = timing
    ? {
        segment: timing.slower ? "several" : trimmed(timing.segment, 4),
        resolution: String(shortened(timing.resolution, 3)),
      }
    : {};
  const columns = (error as Problem | undefined)?.columns ?? (spectra && shownIn(spectra)?.columns);
  const count = filesOf(spectra)?.length ?? spectra?.entries.length ?? 0;
  return (
    <>
      {(count > 1 || work.files === "combined") && (
        <div class="field">
          <Switch
            label="Several files"
            value={work.files}
            choices={SEVERAL_FILES}
            onChange={(files) => step({ files })}
          />
          <p class="hint">
            {work.files === "combined"
              ? "Events or light curves make one spectrum. Two detectors that watched together give a cospectrum."
              : "Each file is fitted on its own, and has its own columns and time range. The other options apply to all."}
          </p>
        </div>
      )}
      {columns && <TimingColumns columns={columns} problem={problemWith("columns", error)} />}
      {SPECTRUM_SETTING_NAMES.map((name) => (
        <OptionField key={name} name={name} usual={usual[name]} error={error} />
      ))}
    </>
  );
}

export function SpectrumSource(props: Props): JSX.Element {
  const session = useSession();
  const { work, step } = session;
  const { spectra } = props;
  const entry = spectra && shownIn(spectra);
  const isSimulated = !!entry && !entry.spectrum && !entry.problem;
  const hasFiles = !!filesOf(spectra);
  const simulate = (): void => step({ view: "spectrum", ...AFRESH });
  // Without its files, a spectrum shows the options that it was made with.
  const shown = hasFiles ? session : { ...session, work: { ...work, ...entry?.readWith } };
  return (
    <div class="panel inputs">
      <h2 class="unseen">Data</h2>
      <div class="field">
        <div class="actions">
          <FileButton multiple>Choose files</FileButton>
          {!isSimulated && (
            <button type="button" onClick={simulate}>
              Simulation
            </button>
          )}
        </div>
        <p class="hint">
          Or drop them: events, light curves or power spectra, as FITS or text. An XSPEC spectrum
          needs its response, and good times may be in a file of their own. Nothing leaves this
          device.
        </p>
      </div>
      {isSimulated ? (
        <Exposure />
      ) : (
        <fieldset class="contents" disabled={!hasFiles}>
          {!hasFiles && <p class="hint">Open the files again to change these options.</p>}
          <SessionContext.Provider value={shown}>
            <Options {...props} />
          </SessionContext.Provider>
        </fieldset>
      )}
    </div>
  );
}
