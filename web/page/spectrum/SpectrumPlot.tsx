// The spectrum, with what a pointer does to it and the same by keyboard.

import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { attempt, PrecessError } from "../../domain/errors.ts";
import { shortened } from "../../domain/rounding.ts";
import type { MeasuredSpectrum } from "../../domain/spectrumTypes.ts";
import { hertzText } from "../../engine/messages/peaks.ts";
import { MOST_COMPONENTS } from "../../engine/spectra/findQpos.ts";
import { spectrumFigure } from "../../figures/plots/spectrum.ts";
import { readMeasurement } from "../../read/measurement.ts";
import { Plot } from "../charts/Plot.tsx";
import { useSession } from "../context.ts";
import { Switch } from "../controls/Fields.tsx";

const FORMS = [
  ["weighted", "Frequency × power"],
  ["power", "Power"],
] as const;

export function hertzIn(text: string): number | undefined {
  const read = attempt(() => readMeasurement(text, "typeC"));
  return read instanceof PrecessError ? undefined : read.value;
}

export function SpectrumPlot({
  measured,
  onAdd,
}: {
  measured: MeasuredSpectrum;
  onAdd(frequency: number): void;
}): JSX.Element {
  const { work, edit } = useSession();
  const { spectrumForm, spectrumFrom, spectrumTo } = work;
  const figure = useMemo(
    () =>
      spectrumFigure(measured, {
        weighted: spectrumForm === "weighted",
        from: hertzIn(spectrumFrom),
        to: hertzIn(spectrumTo),
      }),
    [measured, spectrumForm, spectrumFrom, spectrumTo],
  );
  const { low, high } = measured.spectrum.bins;
  const [least, most] = [low[0] as number, high.at(-1) as number];
  const [typed, setTyped] = useState("");
  const [problem, setProblem] = useState("");
  function add(frequency = Number.NaN): void {
    const isFull = measured.components.length >= MOST_COMPONENTS;
    const isInside = frequency > least && frequency < most;
    setProblem(
      isFull
        ? "Remove a component first."
        : isInside
          ? ""
          : `Give a frequency from ${hertzText(least)} to ${hertzText(most)}.`,
    );
    if (isInside && !isFull) onAdd(frequency);
  }
  const short = (value: number): string => String(shortened(value, 3));
  const end = (
    parameter: "spectrumFrom" | "spectrumTo",
    label: string,
    usual: number,
  ): JSX.Element => (
    <label>
      {label}{" "}
      <input
        type="text"
        value={work[parameter]}
        placeholder={short(usual)}
        aria-invalid={!!work[parameter].trim() && !hertzIn(work[parameter])}
        onInput={(event) => edit({ [parameter]: event.currentTarget.value })}
      />
    </label>
  );
  // Not a form, which a sandboxed frame would not submit.
  return (
    <div class="panel stack">
      <Switch
        label="Form"
        value={spectrumForm}
        choices={FORMS}
        onChange={(form) => edit({ spectrumForm: form })}
      />
      <Plot
        figure={figure}
        onPick={(from, to) =>
          to ? edit({ spectrumFrom: short(from), spectrumTo: short(to) }) : add(from)
        }
      />
      <div class="inline-fields">
        {end("spectrumFrom", "Zoom from", least)}
        {end("spectrumTo", "to", most)}
        <button
          type="button"
          disabled={!spectrumFrom && !spectrumTo}
          onClick={() => edit({ spectrumFrom: "", spectrumTo: "" })}
        >
          Show all
        </button>
        <label>
          New peak near{" "}
          <input
            type="text"
            value={typed}
            placeholder="Hz"
            aria-invalid={!!problem}
            onInput={(event) => setTyped(event.currentTarget.value)}
            onKeyDown={({ key }) => key === "Enter" && add(hertzIn(typed))}
          />
        </label>
        <button type="button" onClick={() => add(hertzIn(typed))}>
          Add
        </button>
      </div>
      <p class={problem ? "problem" : "hint"} role="status">
        {problem || "Click the plot to add a peak, or drag across it to zoom."}
      </p>
    </div>
  );
}
