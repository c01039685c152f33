// Where the spectrum comes from: the simulation, or files and how they are binned.

import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { counted, shortened, trimmed } from "../../domain/rounding.ts";
import { SPECTRUM_SETTING_NAMES } from "../../domain/settings.ts";
import type { Spectrum } from "../../domain/spectrumTypes.ts";
import { useSession } from "../context.ts";
import { Switch } from "../controls/Fields.tsx";
import { FileButton } from "../controls/FileButton.tsx";
import { OptionField } from "../controls/Settings.tsx";
import { EXPOSURES, isSimulated } from "./useSpectrum.ts";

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
            spectrum: "",
            simulations: "",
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

export function SpectrumSource({
  error,
  timing,
}: {
  error: unknown;
  timing: Spectrum["timing"];
}): JSX.Element {
  const { work, dropped, step, forgetFiles } = useSession();
  const usual: Record<string, string> = timing
    ? {
        segment: timing.slower ? "several" : trimmed(timing.segment, 4),
        resolution: String(shortened(timing.resolution, 3)),
      }
    : {};
  const simulated = isSimulated(work) && !dropped;
  function simulate(): void {
    forgetFiles();
    step({ spectrum: "", spectrumFrom: "", spectrumTo: "" });
  }
  return (
    <div class="panel inputs">
      <h2 class="unseen">Data</h2>
      <div class="field">
        <div class="actions">
          <FileButton multiple>Choose files</FileButton>
          {!simulated && (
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
      {dropped && dropped.files.length > 1 && (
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
              : "Each file is fitted on its own, as through an outburst."}
          </p>
        </div>
      )}
      {simulated && <Exposure />}
      {dropped &&
        SPECTRUM_SETTING_NAMES.map((name) => (
          <OptionField key={name} name={name} usual={usual[name]} error={error} />
        ))}
    </div>
  );
}
