// The moving picture of an orbit.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Frequencies, Geometry, Qpo } from "../../domain/types.ts";
import { useWidth } from "../hooks.ts";
import { drawScene, type Phases } from "./scene.ts";
import { slowDownText } from "./words.ts";

export interface SkyOrbit {
  spin: number;
  radius: number;
  sizes: Geometry;
  /** Undefined inside the ISCO. */
  frequencies?: Frequencies;
}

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

interface Props {
  model: SkyOrbit;
  /** The one motion to show. */
  only?: Qpo | undefined;
  paused: boolean;
  secondsPerTurn: number;
  description: string;
}

export function Sky({ model, only, paused, secondsPerTurn, description }: Props): JSX.Element {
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

  const shownFrequency = model.frequencies?.[only ?? "upper"];
  const pace = shownFrequency
    ? slowDownText(shownFrequency * secondsPerTurn)
    : "With no spin, the plane does not wobble";
  return (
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
  );
}
