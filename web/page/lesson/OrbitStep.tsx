import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { settingsOf } from "../../domain/resolvedSettings.ts";
import { significant } from "../../domain/rounding.ts";
import { orbitAt } from "../../engine/frequencies.ts";
import { multiplesIn } from "../controls/Slider.tsx";
import { Sky } from "../explore/Sky.tsx";
import { useReducedMotion } from "../hooks.ts";
import { useRun } from "../useRun.ts";
import { Dial, Rhythms, Stage } from "./Stage.tsx";
import { perQpo } from "./source.ts";

const RADIUS = 7;
/** It is the same at every mass, so that a heavier hole is seen to be slower. */
const SLOW_DOWN = 400;

export function OrbitStep(): JSX.Element {
  const [mass, setMass] = useState(5);
  const [spin, setSpin] = useState(0.6);
  const [chosenPause, setPaused] = useState<boolean>();
  const paused = useReducedMotion() ? chosenPause !== false : !!chosenPause;
  const { result: model, error } = useRun(
    () => orbitAt({ mass, spin, radius: RADIUS }, settingsOf({}, 0)),
    [mass, spin],
  );
  const found = model?.frequencies;
  const rates = perQpo((qpo) =>
    found ? (found[qpo] > 0 ? significant(found[qpo], 3) : "0") : "–",
  );
  return (
    <Stage
      error={error}
      spoken={
        found
          ? `Each second there are ${rates.upper} laps, ${rates.lower} swings and ${rates.typeC} wobbles.`
          : ""
      }
      note="The three rates are computed from Einstein's theory. The tilt and the oval shape are exaggerated, and the picture is scaled to the black hole's size. The dashed ring is the ISCO."
      picture={
        <>
          <div class="lesson-sky">
            {model && found && (
              <Sky
                model={model}
                paused={paused}
                secondsPerTurn={SLOW_DOWN / found.upper}
                description="Gas circles a black hole, while its closest point swings round and its path wobbles."
              />
            )}
            <button type="button" onClick={() => setPaused(!paused)}>
              {paused ? "Play" : "Pause"}
            </button>
          </div>
          <Rhythms of={(qpo) => [rates[qpo], "a second"]} />
        </>
      }
    >
      <Dial
        label="Mass"
        reading={`${mass} Suns`}
        stops={multiplesIn([4, 20], 1)}
        value={mass}
        onChange={setMass}
      />
      <Dial
        label="Spin"
        reading={spin > 0 ? `${Math.round(100 * spin)}% of the fastest` : "none"}
        stops={multiplesIn([0, 0.95], 0.05)}
        value={spin}
        onChange={setSpin}
      />
    </Stage>
  );
}
