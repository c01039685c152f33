// The student first matches the peaks by hand, and then sees where the error bar comes from.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { QPOS } from "../../domain/quantities.ts";
import { shortened, significant } from "../../domain/rounding.ts";
import { frequencies } from "../../engine/frequencies.ts";
import { Plot } from "../charts/Plot.tsx";
import { multiplesIn } from "../controls/Slider.tsx";
import { MATCHES, matchText } from "../explore/Readout.tsx";
import { schematicFigure } from "../explore/schematic.ts";
import { useRun } from "../useRun.ts";
import { Drawing } from "./Drawing.tsx";
import { Dial, pictureHeight, Rhythms, Stage } from "./Stage.tsx";
import { MEASURED, NAME, perQpo, RHYTHMS, realOrbit } from "./source.ts";

const PEAKS = perQpo((qpo) => MEASURED[qpo].value);

function Matching({ onMatched }: { onMatched(): void }): JSX.Element {
  const [[mass, spin], setTried] = useState([6.5, 0.55]);
  const { result, error } = useRun(async () => {
    const real = await realOrbit();
    return { real, found: await frequencies({ ...real, mass, spin }) };
  }, [mass, spin]);
  const found = result?.found;
  const figure = useMemo(
    () => ({ ...schematicFigure(found, PEAKS, RHYTHMS, [0.6, 3]), height: pictureHeight }),
    [found],
  );
  const matches = perQpo((qpo) => (found ? matchText(found[qpo], PEAKS[qpo]) : ""));
  const isMatched = QPOS.every((qpo) => matches[qpo] === MATCHES);
  const advice = isMatched
    ? `All three match. You have weighed it at ${mass} Suns.`
    : Math.abs((found?.upper ?? 0) / PEAKS.upper - 1) < 0.015
      ? "The lap matches. Now set the spin so that the wobble does too."
      : "Set the mass so that the lap's peak sits on its dashed line.";
  return (
    <Stage
      error={error}
      finding={advice}
      spoken={`${QPOS.map((qpo) => `${RHYTHMS[qpo]}: ${matches[qpo]}.`).join(" ")} ${advice}`}
      note={`The dashed lines were measured in ${NAME}. Your peaks are at computed places, but their shapes are a sketch. The size of the orbit is a third unknown, which is set for you here.`}
      picture={
        <>
          <Plot figure={figure} bare />
          <Rhythms of={(qpo) => [found ? `${significant(found[qpo], 3)} Hz` : "–", matches[qpo]]} />
        </>
      }
    >
      <Dial
        label="Mass"
        reading={`${mass} Suns`}
        stops={multiplesIn([3, 9], 0.1)}
        value={mass}
        onChange={(next) => setTried([next, spin])}
      />
      <Dial
        label="Spin"
        reading={`${Math.round(100 * spin)}% of the fastest`}
        stops={multiplesIn([0.1, 0.6], 0.01)}
        value={spin}
        onChange={(next) => setTried([mass, next])}
      />
      <button
        type="button"
        class={isMatched ? "primary" : undefined}
        onClick={() =>
          isMatched
            ? onMatched()
            : result && setTried([shortened(result.real.mass, 2), shortened(result.real.spin, 2)])
        }
      >
        {isMatched ? "How sure are we?" : "Show me"}
      </button>
    </Stage>
  );
}

export function WeighStep(): JSX.Element {
  const [isMatched, setMatched] = useState(false);
  return isMatched ? <Drawing /> : <Matching onMatched={() => setMatched(true)} />;
}
