// Monte-Carlo draws, which fall one by one into a histogram of the mass.
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { asGiven, roundQuoted, textOf } from "../../domain/rounding.ts";
import type { Draws, Quoted, Result } from "../../domain/types.ts";
import { draws } from "../../engine/draws.ts";
import {
  type Figure,
  type Layer,
  layersTable,
  type Panel,
  rectangle,
} from "../../figures/figure.ts";
import type { Tone } from "../../figures/palette.ts";
import { Plot } from "../charts/Plot.tsx";
import { useRun } from "../useRun.ts";
import { Dial, pictureHeight, Rhythms, Stage } from "./Stage.tsx";
import { COMPANION_MASS, NAME, solved } from "./source.ts";
import { useClock } from "./useClock.ts";

const COUNT = 512;
const AXIS = { title: "Mass (Suns)", min: 4.5, max: 6.2 };
const BIN = 0.025;
const TOP = 150;
const [SECONDS, FALL_SECONDS] = [12, 0.8];

/** The first draws come a second apart, and the rest ever faster. */
const startOf = (draw: number): number =>
  (SECONDS * Math.log(1 + draw / 2)) / Math.log(1 + COUNT / 2);

function massOf({ summary }: Result): Quoted {
  const { value = 0, low = 0, high = 0 } = summary[0]?.quantities.mass ?? {};
  return { value, plus: high - value, minus: value - low };
}

interface Drawn {
  samples: Draws;
  /** These are with the chosen errors, and with the real ones. */
  mass: Quoted;
  real: Quoted;
}

async function drawn(errors: number, signal: AbortSignal): Promise<Drawn> {
  const [few, many, real] = await Promise.all([
    solved(COUNT, errors, signal),
    solved(1e5, errors, signal),
    solved(1e5, 1, signal),
  ]);
  return { samples: (await draws(few)) as Draws, mass: massOf(many), real: massOf(real) };
}

const errorBar = ({ value, plus, minus }: Quoted, y: number, text: string, tone: Tone): Layer[] => [
  { kind: "points", points: [{ x: value, y, xRange: [value - minus, value + plus] }], tone },
  { kind: "text", x: value, y, offset: [0, -14], text, tone },
];

function figureOf(masses: Float64Array, time: number, ending: Layer[], sentence: string): Figure {
  const heights = new Map<number, number>();
  const falling = [...masses].flatMap((x, draw) => {
    const [bin, fallen] = [Math.floor(x / BIN), (time - startOf(draw)) / FALL_SECONDS];
    const floor = heights.get(bin) ?? 0;
    if (fallen >= 1) heights.set(bin, floor + 1);
    return fallen > 0 && fallen < 1 ? { x, y: TOP - (TOP - floor) * fallen ** 2 } : [];
  });
  const rings = [...heights].map(([bin, height]) =>
    rectangle((bin + 0.06) * BIN, (bin + 0.94) * BIN, 0, height),
  );
  const panel: Panel = {
    x: AXIS,
    y: { title: "Number of tries", min: 0, max: TOP },
    layers: [
      { kind: "area", rings, tone: "accent", opacity: 0.85 },
      { kind: "points", points: falling, tone: "accent", small: falling.length > 20 },
      ...ending,
    ],
  };
  return {
    title: "Histogram of the mass",
    sentence,
    panels: [panel],
    height: pictureHeight,
    table: () => layersTable(panel),
  };
}

export function Drawing(): JSX.Element {
  const [errors, setErrors] = useState(1);
  const end = SECONDS + FALL_SECONDS;
  const { time, isRunning, runFrom, stopAt } = useClock(end);
  const { result, error } = useRun<Drawn>(({ signal }) => drawn(errors, signal), [errors]);
  // The button that led here is gone, so this one takes the focus.
  const button = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => button.current?.focus({ preventScroll: true }), []);
  useLayoutEffect(() => {
    if (result) runFrom(0);
  }, [!result]);
  const samples = result?.samples;
  const hasEnded = !!result && time >= end;
  const latest = Math.max(samples?.mass.findLastIndex((_, draw) => startOf(draw) < time) ?? 0, 0);
  const said = !hasEnded
    ? "Each try nudges the three rhythms within their errors, and weighs the black hole again."
    : `${errors > 1 ? `With errors ${errors} times as large, the mass would be ${textOf(roundQuoted(result.mass))} Suns. ` : ""}The real rhythms of ${NAME} give ${textOf(roundQuoted(result.real))} Suns. Its companion star gives ${textOf(asGiven(COMPANION_MASS))}, so the two methods agree.`;
  const figure = useMemo(() => {
    const ending = hasEnded
      ? [
          ...errorBar(result.mass, 0.66 * TOP, "From the rhythms", "accent"),
          ...errorBar(COMPANION_MASS, 0.84 * TOP, "From the companion star", "caution"),
        ]
      : [];
    return samples && figureOf(samples.mass, time, ending, said);
  }, [result, samples, time, hasEnded, said]);
  return (
    <Stage
      error={error}
      finding={said}
      spoken={said}
      note="Trying many times like this is called the Monte-Carlo method. About two tries in three land within the error bar. The result assumes that this explanation of the rhythms is right, and that the gas orbits the way the black hole spins."
      picture={
        <>
          {figure ? <Plot figure={figure} bare /> : <div class="lesson-blank" />}
          <Rhythms
            of={(qpo) => [
              samples ? `${samples[qpo][latest]?.toFixed(qpo === "typeC" ? 2 : 0)} Hz` : "–",
              `in try ${latest + 1}`,
            ]}
          />
        </>
      }
    >
      <button
        ref={button}
        type="button"
        class="primary"
        onClick={() => (isRunning ? stopAt(end) : runFrom(0))}
      >
        {isRunning ? "Skip to the end" : "Drop them again"}
      </button>
      <Dial
        label="Size of the errors"
        reading={errors > 1 ? `${errors} times as large` : "as measured"}
        stops={[1, 2, 3, 4]}
        value={errors}
        onChange={setErrors}
      />
    </Stage>
  );
}
