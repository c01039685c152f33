import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Frequencies, Geometry, Qpo } from "../../domain/types.ts";
import { Switch } from "../controls/Fields.tsx";
import { useMedia, useWidth } from "../hooks.ts";
import { drawScene, type Phases } from "./scene.ts";
import { slowDownText } from "./words.ts";

export interface Model {
  mass: number;
  spin: number;
  radius: number;
  sizes: Geometry;
  /** Undefined inside the ISCO. */
  frequencies?: Frequencies;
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
  "": "Gas circles the hole while its closest point swings round and its plane wobbles, at the model's true ratios.",
  upper: "The gas circles the hole: the upper QPO.",
  lower: "The orbit's closest point swings round: the lower QPO.",
  typeC: "The spinning hole drags the orbit's plane round: the type-C QPO.",
};

const STILL: Phases = { anomaly: 0, periastron: 0, node: 0 };

/** Turns of each phase for one turn of the motion on show. */
function ratesOf(f: Frequencies | undefined, only: Qpo | undefined): Phases {
  if (!f) return STILL;
  if (only === "upper") return { ...STILL, anomaly: 1 };
  if (only === "lower") return { ...STILL, periastron: 1 };
  if (only === "typeC") return { ...STILL, node: Math.sign(f.nodal) };
  return {
    anomaly: f.radialEpicyclic / f.upper,
    periastron: (f.lower - f.nodal) / f.upper,
    node: f.nodal / f.upper,
  };
}

export function OrbitAnimation({ model }: { model: Model }): JSX.Element {
  const calm = useMedia("(prefers-reduced-motion: reduce)");
  const [chosenPause, setPaused] = useState<boolean>();
  const paused = chosenPause ?? calm;
  const [motion, setMotion] = useState("");
  const only = (motion || undefined) as Qpo | undefined;
  const secondsPerTurn = only && only !== "upper" ? 5 : 2.5;

  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const width = useWidth(frame);
  const height = Math.round(Math.min(Math.max(width * 0.6, 260), 480));
  const [onScreen, setOnScreen] = useState(true);
  useLayoutEffect(() => {
    const observer = new IntersectionObserver((entries) =>
      setOnScreen(!!entries.at(-1)?.isIntersecting),
    );
    observer.observe(frame.current as HTMLElement);
    return () => observer.disconnect();
  }, []);

  // Kept across renders, so that moving a slider changes the pace without a jump.
  const phases = useRef<Phases>({ anomaly: 0.3, periastron: 0.42, node: 0.12 });
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || width === 0) return;
    const ratio = Math.min(devicePixelRatio, 2);
    Object.assign(context.canvas, { width: width * ratio, height: height * ratio });
    context.scale(ratio, ratio);
    const rates = ratesOf(model.frequencies, only);
    const draw = (): void =>
      drawScene(context, width, height, {
        ...model.sizes,
        radius: model.radius,
        spin: model.spin,
        phases: model.frequencies && phases.current,
        rates,
        only,
      });
    draw();
    if (paused || !onScreen || !model.frequencies) return;
    let last: number | undefined;
    let request = requestAnimationFrame(function advance(now) {
      const turns = Math.min(now - (last ?? now), 100) / 1000 / secondsPerTurn;
      last = now;
      for (const key of ["anomaly", "periastron", "node"] as const)
        phases.current[key] += rates[key] * turns;
      draw();
      request = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(request);
  }, [model, only, paused, onScreen, width, height, secondsPerTurn]);

  const description =
    DESCRIPTIONS[motion] +
    (model.flow
      ? " Every ring of the flow shares one plane, and wobbles at their average rate."
      : "");
  const shownFrequency = model.frequencies?.[only ?? "upper"];
  const pace = shownFrequency
    ? slowDownText(shownFrequency * secondsPerTurn)
    : "With no spin, the plane does not wobble";
  return (
    <div class="panel stack">
      <div
        class="sky"
        ref={frame}
        style={{ height }}
        role="img"
        aria-label={model.frequencies ? description : "The chosen radius lies inside the ISCO."}
      >
        <canvas ref={canvas} />
        {model.frequencies && <p class="pace">{pace}</p>}
      </div>
      <div class="actions">
        <button type="button" onClick={() => setPaused(!paused)}>
          {paused ? "Play" : "Pause"}
        </button>
        <Switch label="Motion" value={motion} choices={MOTIONS} onChange={setMotion} />
      </div>
      <p class="caption">{description} The tilt and eccentricity are exaggerated.</p>
    </div>
  );
}
