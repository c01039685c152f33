import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { counted, shortened, significant } from "../../domain/rounding.ts";
import { frequencies } from "../../engine/frequencies.ts";
import { localCore } from "../../engine/load.ts";
import { type Figure, layersTable, type Panel } from "../../figures/figure.ts";
import { Plot } from "../charts/Plot.tsx";
import { timeUnitFor } from "../explore/words.ts";
import { useReducedMotion } from "../hooks.ts";
import { useRun } from "../useRun.ts";
import { Dial, pictureHeight, Rhythms, Stage } from "./Stage.tsx";
import { heardAs, play, SAMPLE_RATE } from "./sound.ts";
import { lorentziansOf, NAME, type PerQpo, perQpo, realOrbit } from "./source.ts";

/** The first takes its mass from the solver, and the next two are multiples of it. */
const HOLES: [name: string, massFor: (own: number) => number][] = [
  [NAME, (own) => own],
  ["twice as heavy", (own) => 2 * own],
  ["three times as heavy", (own) => 3 * own],
  ["the Milky Way's centre", () => 4.3e6],
  ["the giant in galaxy M87", () => 6.5e9],
];

/** In Hz. A small loudspeaker gives little below it. */
const LOWEST_NOTE = 120;
const SECONDS = 6;
const SECONDS_DRAWN = 0.15;
const COUNTS_IN_A_BIN = 12;

interface Light {
  mass: number;
  speedUp: number;
  heard: PerQpo<number>;
  counts: Float32Array;
}

async function lightOf(hole: number): Promise<Light> {
  const orbit = await realOrbit();
  const mass = (HOLES[hole] as (typeof HOLES)[0])[1](orbit.mass);
  const found = await frequencies({ ...orbit, mass });
  const speedUp = found.upper < LOWEST_NOTE ? shortened(LOWEST_NOTE / found.upper, 1) : 1;
  const heard = perQpo((qpo) => speedUp * found[qpo]);
  const parts = lorentziansOf(heard, { typeC: [20, 0.3], lower: [150, 0.22], upper: [150, 0.22] });
  const counts = (await localCore()).simulateFlicker(
    parts,
    COUNTS_IN_A_BIN * SAMPLE_RATE,
    1 / SAMPLE_RATE,
    SECONDS * SAMPLE_RATE,
  );
  return { mass, speedUp, heard, counts };
}

const spelt = (count: number): string =>
  count >= 1e9
    ? `${shortened(count / 1e9, 2)} billion`
    : count >= 1e6
      ? `${shortened(count / 1e6, 2)} million`
      : count >= 1e3
        ? counted(count)
        : count.toFixed(1);

/** It shows the stretch that is heard from `start` seconds on, against the source's own time. */
function figureOf({ counts, speedUp }: Light, start: number): Figure {
  const joined = 3;
  const [size, unit] = timeUnitFor(SECONDS_DRAWN * speedUp);
  const first = Math.floor(start * SAMPLE_RATE);
  const places = Array.from(
    { length: (SECONDS_DRAWN * SAMPLE_RATE) / joined + 1 },
    (_, index) => joined * index,
  );
  const x = places.map((place) => (place * speedUp) / SAMPLE_RATE / size);
  const y = places.map(
    (place) =>
      counts.subarray(first + place, first + place + joined).reduce((sum, count) => sum + count) /
      joined /
      COUNTS_IN_A_BIN,
  );
  const end = x.at(-1) as number;
  const panel: Panel = {
    x: { title: `Time (${unit})`, min: 0, max: end },
    y: { title: "Brightness", min: 0, max: 3 },
    layers: [
      {
        kind: "area",
        rings: [{ x: [0, ...x, end], y: [0, ...y, 0] }],
        tone: "accent",
        opacity: 0.16,
      },
      { kind: "line", path: { x, y }, tone: "accent", width: 1.4, name: "X-rays" },
    ],
  };
  return {
    title: "Simulated light curve",
    sentence: `The brightness over ${significant(end, 2)} ${unit} is jagged. Fast wiggles ride on slower swells.`,
    panels: [panel],
    height: pictureHeight,
    table: () => layersTable(panel),
  };
}

export function FlickerStep(): JSX.Element {
  const [hole, setHole] = useState(0);
  // Only a press makes one, so there is no sound before that.
  const [audio, setAudio] = useState<AudioContext>();
  const [start, setStart] = useState(0);
  const isCalm = useReducedMotion();
  const { result: light, error } = useRun(() => lightOf(hole), [hole]);
  useLayoutEffect(() => audio && light && play(audio, light.counts), [audio, light]);
  useLayoutEffect(() => audio && (() => void setTimeout(() => audio.close(), 300)), [audio]);
  useLayoutEffect(() => {
    if (!audio || isCalm) return;
    const began = audio.currentTime;
    const timer = setInterval(
      () => setStart(Math.min((audio.currentTime - began) % SECONDS, SECONDS - 2 * SECONDS_DRAWN)),
      400,
    );
    return () => clearInterval(timer);
  }, [audio, light, isCalm]);
  const figure = useMemo(() => light && figureOf(light, start), [light, start]);
  const pace = !light
    ? ""
    : light.speedUp > 1
      ? `Its flicker is far too slow to hear, so it is sped up ${spelt(light.speedUp)} times.`
      : "You hear it at its true speed.";
  const weight = light ? `It weighs ${spelt(light.mass)} Suns. ${pace}` : "";
  return (
    <Stage
      error={error}
      finding={weight}
      spoken={
        light
          ? `${weight} The lap is ${heardAs(light.heard.upper)}, and the swing ${heardAs(light.heard.lower)}.`
          : ""
      }
      note="This light is simulated. Its rhythms are far stronger and steadier than the real ones, which would drown in the hiss. Every black hole here has the same spin and the same shape of orbit. No sound crosses space: the brightness is moving your loudspeaker."
      picture={
        <>
          {figure && <Plot figure={figure} bare />}
          <Rhythms
            of={(qpo) =>
              light
                ? [`${significant(light.heard[qpo], 3)} Hz`, heardAs(light.heard[qpo])]
                : ["–", ""]
            }
          />
        </>
      }
    >
      <button
        type="button"
        class="primary"
        onClick={() => setAudio(audio ? undefined : new AudioContext())}
      >
        {audio ? "Stop the sound" : "Listen"}
      </button>
      <Dial
        label="Black hole"
        reading={HOLES[hole]?.[0] ?? ""}
        stops={[...HOLES.keys()]}
        value={hole}
        onChange={setHole}
      />
    </Stage>
  );
}
