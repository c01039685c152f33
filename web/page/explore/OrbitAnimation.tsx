import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Qpo } from "../../domain/types.ts";
import { Switch } from "../controls/Fields.tsx";
import { Prose } from "../controls/Prose.tsx";
import { useReducedMotion } from "../hooks.ts";
import { Sky, type SkyOrbit } from "./Sky.tsx";

export interface Model extends SkyOrbit {
  /** What is assumed of a flow. Empty for a single orbit. */
  flow: string;
}

const MOTIONS = [
  ["", "All three"],
  ["upper", "Orbit"],
  ["lower", "Periastron"],
  ["typeC", "Wobble"],
] as const;

const DESCRIPTIONS: Record<string, string> = {
  "": "Gas circles the hole while its closest point, the periastron, swings round and its plane wobbles, at the model's true ratios.",
  upper: "The gas circles the hole: the upper QPO.",
  lower: "The orbit's closest point, the periastron, swings round: the lower QPO.",
  typeC: "The spinning hole drags the orbit's plane round: the type-C QPO.",
};

export function OrbitAnimation({ model }: { model: Model }): JSX.Element {
  const calm = useReducedMotion();
  const [chosenPause, setPaused] = useState<boolean>();
  const paused = chosenPause ?? calm;
  const [motion, setMotion] = useState("");
  const only = (motion || undefined) as Qpo | undefined;
  const secondsPerTurn = only && only !== "upper" ? 5 : 2.5;

  const description =
    DESCRIPTIONS[motion] +
    (model.flow
      ? " Every ring of the flow shares one plane, and wobbles at their average rate."
      : "");
  return (
    <div class="panel stack">
      <Sky {...{ model, only, paused, secondsPerTurn, description }} />
      <div class="actions">
        <button type="button" onClick={() => setPaused(!paused)}>
          {paused ? "Play" : "Pause"}
        </button>
        <Switch label="Motion" value={motion} choices={MOTIONS} onChange={setMotion} />
      </div>
      <p class="caption">
        <Prose text={`${description} The tilt and the oval shape are exaggerated.`} />
      </p>
    </div>
  );
}
