// The light curve, across which a drag chooses a time range, and the dynamical spectrum.

import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { shortened } from "../../domain/rounding.ts";
import type { MeasuredSpectrum } from "../../domain/spectrumTypes.ts";
import { dynamicalFigure, lightCurveFigure } from "../../figures/plots/throughTime.ts";
import { Plot } from "../charts/Plot.tsx";
import { useSession } from "../context.ts";
import { hertzIn } from "./SpectrumPlot.tsx";

export function ThroughTime({
  measured,
  hasFiles,
}: {
  measured: MeasuredSpectrum;
  hasFiles: boolean;
}): JSX.Element {
  const { work, step } = useSession();
  const { spectrumFrom, spectrumTo } = work;
  const curve = useMemo(() => lightCurveFigure(measured.spectrum), [measured]);
  const dynamical = useMemo(
    () => dynamicalFigure(measured, { from: hertzIn(spectrumFrom), to: hertzIn(spectrumTo) }),
    [measured, spectrumFrom, spectrumTo],
  );
  function choose(from: number, to?: number): void {
    const figures = to && 3 + Math.ceil(Math.log10(to / (to - from)));
    if (figures && to > 0)
      step({
        times: [Math.max(from, 0), to]
          .map((time) => shortened(time, Math.max(figures, 3)))
          .join("-"),
      });
  }
  return (
    <>
      {curve && (
        <div class="panel stack">
          <Plot figure={curve} {...(hasFiles && { onPick: choose })} />
          <p class="other">
            <span class="hint">
              {hasFiles
                ? "Drag across the light curve to choose a time range, or type one under Time range."
                : "Open the files again to choose a time range."}
            </span>
            {hasFiles && work.times && (
              <button type="button" onClick={() => step({ times: "" })}>
                Use all times
              </button>
            )}
          </p>
        </div>
      )}
      {dynamical && (
        <div class="panel stack">
          <Plot figure={dynamical} />
        </div>
      )}
    </>
  );
}
