import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { attempt, PrecessError } from "../../domain/errors.ts";
import { counted } from "../../domain/rounding.ts";
import {
  type Edits,
  type Spectra,
  shownIn,
  storedSpectra,
  storing,
} from "../../work/storedSpectra.ts";
import { findingSentence } from "../../write/spectrum.ts";
import { useSession } from "../context.ts";
import { Outcome } from "../controls/Outcome.tsx";
import { filesOf } from "./batches.ts";
import { Files } from "./Files.tsx";
import { Fitted } from "./Fitted.tsx";
import { SpectrumSource } from "./SpectrumSource.tsx";
import { useFits } from "./useFits.ts";
import { useReading } from "./useReading.ts";

export function SpectrumView(): JSX.Element {
  const { work, step } = useSession();
  const stored = useMemo(() => attempt(() => storedSpectra(work.spectrum)), [work.spectrum]);
  const spectra = stored instanceof PrecessError ? undefined : stored;
  const [reading, fitting] = [useReading(spectra), useFits(stored)];
  const [entry, fits] = [spectra && shownIn(spectra), fitting.result];
  const { measured, name, error } = fits?.shown ?? {};
  function change(changes: Partial<Spectra>): void {
    if (spectra) step(storing(work, spectra, { ...spectra, ...changes }));
  }
  const edit = (edits: Edits): void =>
    change({
      entries: spectra?.entries.map((one) => (one === entry ? { ...one, ...edits } : one)) ?? [],
    });
  const isOne = (reading ? filesOf(spectra) : spectra?.entries)?.length === 1;
  return (
    <div class="workbench">
      <SpectrumSource
        spectra={spectra}
        error={reading ? reading.error : error}
        timing={measured?.spectrum.timing}
      />
      <Outcome
        run={reading ?? fitting}
        title={reading ? "Reading…" : (measured?.spectrum.name ?? name ?? "Fitting…")}
        unit={isOne ? (reading ? "rows" : "simulations") : "files"}
        summary={measured ? `${counted(measured.spectrum.bins.low.length)} bins` : ""}
        sentence={measured ? findingSentence(measured) : (error?.message ?? "")}
        isLocked={!!reading}
      >
        {fits && fits.files.length > 1 && <Files {...fits} onShow={(shown) => change({ shown })} />}
        {error && <p class="notice alert">{error.message}</p>}
        {measured && (
          <Fitted
            measured={measured}
            isEdited={!!entry?.start}
            hasFiles={!!filesOf(spectra)}
            onEdit={edit}
          />
        )}
      </Outcome>
    </div>
  );
}
