import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { listed } from "../../domain/phrases.ts";
import { QPOS } from "../../domain/quantities.ts";
import { shortened, significant } from "../../domain/rounding.ts";
import type { Qpo } from "../../domain/types.ts";
import { frequencies } from "../../engine/frequencies.ts";
import { allowanceOf } from "../../engine/workers/allowance.ts";
import { submit } from "../../engine/workers/pool.ts";
import {
  type Figure,
  type Layer,
  layersTable,
  type Panel,
  rectangle,
} from "../../figures/figure.ts";
import { Plot } from "../charts/Plot.tsx";
import { useRun } from "../useRun.ts";
import { Dial, pictureHeight, Rhythms, Stage } from "./Stage.tsx";
import { lorentziansOf, type PerQpo, perQpo, RHYTHMS, realOrbit } from "./source.ts";
import { useClock } from "./useClock.ts";

/** In seconds. Each is about 12% longer than the last. */
const EXPOSURES = [
  ...new Set(
    Array.from({ length: 71 }, (_, index) => Math.round(shortened(3600 ** (index / 70), 2))),
  ),
];
const STOPS_A_SECOND = 6;
const COUNTS_A_SECOND = 8000;
/** In σ. Noise seldom passes the first, and a peak counts as found from the second. */
const [NOISE, FOUND] = [3, 4.5];
const AXIS = { title: "Frequency (Hz)", min: 5, max: 1000, log: true };

interface Exposed {
  centres: PerQpo<number>;
  frequencies: number[];
  excesses: number[][];
}

async function expose(): Promise<Exposed> {
  const centres = await frequencies(await realOrbit());
  const parts = lorentziansOf(centres, {
    typeC: [8, 0.014],
    lower: [14, 0.028],
    upper: [14, 0.031],
  });
  const { value } = await submit(
    "simulatePowers",
    [parts, COUNTS_A_SECOND, EXPOSURES],
    allowanceOf({}),
  );
  return { centres, ...value };
}

/** The bins that lie within a peak, and the highest of them. */
function peakOf({ centres, frequencies: x }: Exposed, y: number[], qpo: Qpo) {
  const bins = [...x.keys()].filter(
    (bin) => Math.abs((x[bin] as number) / centres[qpo] - 1) < 0.14,
  );
  const path = { x: bins.map((bin) => x[bin] as number), y: bins.map((bin) => y[bin] as number) };
  const height = Math.max(...path.y);
  return { path, height, isFound: height > FOUND };
}

function figureOf(exposed: Exposed, y: number[], sentence: string): Figure {
  const peaks = QPOS.flatMap((qpo): Layer[] => {
    const { path, height, isFound } = peakOf(exposed, y, qpo);
    if (!isFound) return [];
    const ring = {
      x: [path.x[0] as number, ...path.x, path.x.at(-1) as number],
      y: [0, ...path.y, 0],
    };
    const align = ({ typeC: "center", lower: "right", upper: "left" } as const)[qpo];
    return [
      { kind: "area", rings: [ring], tone: qpo, opacity: 0.7 },
      {
        kind: "text",
        x: exposed.centres[qpo],
        y: height,
        offset: [0, -14],
        align,
        text: RHYTHMS[qpo],
        tone: qpo,
      },
    ];
  });
  const panel: Panel = {
    x: AXIS,
    y: { title: "Strength", min: -5, max: 20 },
    layers: [
      {
        kind: "area",
        rings: [rectangle(AXIS.min, AXIS.max, -NOISE, NOISE)],
        tone: "muted",
        opacity: 0.18,
      },
      ...peaks,
      { kind: "line", path: { x: exposed.frequencies, y }, tone: "ink", width: 1.4, name: "Power" },
      { kind: "text", x: 70, y: NOISE, offset: [0, -10], text: "Noise", tone: "muted" },
    ],
  };
  return {
    title: "Power spectrum",
    sentence,
    panels: [panel],
    height: pictureHeight,
    table: () => layersTable(panel),
  };
}

const lengthText = (seconds: number): string =>
  seconds < 120
    ? `${seconds} second${seconds > 1 ? "s" : ""}`
    : `${Math.round(seconds / 60)} minutes`;

export function PeaksStep(): JSX.Element {
  const end = (EXPOSURES.length - 1) / STOPS_A_SECOND;
  const { time, isRunning, runFrom, stopAt } = useClock(end);
  const stop = Math.round(time * STOPS_A_SECOND);
  const { result: exposed, error } = useRun(expose, []);
  const y = exposed?.excesses[stop];
  const isFound = perQpo((qpo) => !!exposed && !!y && peakOf(exposed, y, qpo).isFound);
  const found = QPOS.flatMap((qpo) => (isFound[qpo] ? `the ${RHYTHMS[qpo].toLowerCase()}` : []));
  const sentence =
    found.length > 0 ? `There is a peak for ${listed(found)}.` : "There is only noise.";
  const figure = useMemo(
    () => exposed && y && figureOf(exposed, y, sentence),
    [exposed, y, sentence],
  );
  return (
    <Stage
      error={error}
      spoken={sentence}
      note="The light is simulated, and then put through the same Fourier transform as real data. The two fast rhythms are made about twice as strong as real ones, and all other flicker is left out. Strength is counted in units of the noise, which seldom leaves the grey band."
      picture={
        <>
          {figure ? <Plot figure={figure} bare /> : <div class="lesson-blank" />}
          <Rhythms
            of={(qpo) =>
              exposed && isFound[qpo]
                ? [`${significant(exposed.centres[qpo], 3)} Hz`, "✓ found"]
                : ["?", "still hidden"]
            }
          />
        </>
      }
    >
      <button
        type="button"
        class="primary"
        onClick={() => (isRunning ? stopAt(time) : runFrom(time < end ? time : 0))}
      >
        {isRunning ? "Pause" : time < end ? "Keep watching" : "Watch again"}
      </button>
      <Dial
        label="Time watched"
        reading={lengthText(EXPOSURES[stop] as number)}
        stops={[...EXPOSURES.keys()]}
        value={stop}
        onChange={(next) => stopAt(next / STOPS_A_SECOND)}
      />
    </Stage>
  );
}
