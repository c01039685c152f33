import type { JSX } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { PrecessError } from "../../domain/errors.ts";
import { forwardModelOf } from "../../domain/forwardModels.ts";
import { listed } from "../../domain/phrases.ts";
import { QPOS } from "../../domain/quantities.ts";
import { settingsOf } from "../../domain/resolvedSettings.ts";
import { roundUp } from "../../domain/rounding.ts";
import { orbitAt } from "../../engine/frequencies.ts";
import type { Work } from "../../work/work.ts";
import { Plot } from "../charts/Plot.tsx";
import { useSession } from "../context.ts";
import { Switch } from "../controls/Fields.tsx";
import { Prose } from "../controls/Prose.tsx";
import { ExportBar } from "../export/ExportBar.tsx";
import { useArrival } from "../useArrival.ts";
import { useRun } from "../useRun.ts";
import { Exercises } from "./Exercises.tsx";
import { exploreSettings, FOLLOWED, measurementsOf } from "./handover.ts";
import { Matching, measuredPeaks } from "./Matching.tsx";
import { type Model, OrbitAnimation } from "./OrbitAnimation.tsx";
import { Readout } from "./Readout.tsx";
import { OrbitSlider } from "./Sliders.tsx";
import { schematicFigure } from "./schematic.ts";
import { frequencyText } from "./words.ts";

const BODIES = [
  ["particle", "A single orbit"],
  ["flow", "A whole flow"],
] as const;

async function modelOf(work: Work): Promise<Model> {
  const settings = settingsOf(exploreSettings(work), 0);
  const orbit = { mass: work.orbitMass, spin: work.orbitSpin, radius: work.orbitRadius };
  return {
    ...(await orbitAt(orbit, settings)),
    flow: forwardModelOf(settings).assumptions(settings).join(" "),
  };
}

function noOrbitSentence({ radius, sizes }: Model): string {
  const { isco, innerRadius = isco } = sizes;
  if (innerRadius > isco)
    return `No flow. Its outer radius must lie beyond its inner edge. Move out to ${roundUp(innerRadius, 3)} GM/c².`;
  const why =
    radius < sizes.horizon
      ? "This radius is inside the horizon, from which nothing returns."
      : "This radius is inside the innermost stable circular orbit (ISCO). Here the least nudge sends gas spiralling in, so nothing lasts long enough to oscillate.";
  return `No orbit. ${why} Move out to ${roundUp(sizes.isco, 3)} GM/c², or raise the spin.`;
}

export function ExploreView(): JSX.Element {
  const { work, step, handOver, announce } = useSession();
  const { result: model, error } = useRun(
    () => modelOf(work),
    [
      work.orbitMass,
      work.orbitSpin,
      work.orbitRadius,
      work.orbitPrecession,
      ...FOLLOWED.map((name) => work[name]),
    ],
  );
  const heading = useArrival(!!(model ?? error));
  const measured = useMemo(() => measuredPeaks(work), [work]);
  const found = model?.frequencies;
  const spectrum = useMemo(() => schematicFigure(found, measured), [found, measured]);
  const spoken =
    error?.message ??
    (model &&
      (found
        ? `Peaks at ${listed(QPOS.map((qpo) => frequencyText(found[qpo])))}.`
        : noOrbitSentence(model)));
  useLayoutEffect(() => {
    if (spoken) announce(spoken);
  }, [spoken, announce]);
  const stellar = Object.values(measured).some((peak) => peak > 30);
  const whileValid = (classes: string) => ({
    class: error ? `${classes} stale` : classes,
    inert: !!error,
  });
  return (
    <div class="explore stack">
      <div class="intro">
        <h2 ref={heading} tabIndex={-1}>
          Three rhythms weigh a black hole
        </h2>
        <p>
          <Prose text="Gas near a black hole circles it, swings its closest point round, and wobbles. Each motion makes its X-rays flicker at one frequency. Such a flicker is called a QPO, and makes a peak in the power spectrum. Three frequencies are enough to fix three unknowns: mass, spin and radius." />
        </p>
        <button
          type="button"
          class="primary away"
          onClick={() => handOver({ view: "lesson", step: "orbit" })}
        >
          New to this? Take the ten-minute lesson
        </button>
      </div>
      {error instanceof PrecessError && error.code === "no-webassembly" && (
        <p class="notice alert">{error.message}</p>
      )}
      <div class="stage">
        <div class="stack">
          <div {...whileValid("")}>{model && <OrbitAnimation model={model} />}</div>
          <div class="panel sliders">
            <OrbitSlider quantity="mass" range={stellar ? [2, 40] : undefined} />
            <OrbitSlider quantity="spin" />
            <OrbitSlider quantity="radius" />
            <Switch
              label="What wobbles"
              value={work.orbitPrecession}
              choices={BODIES}
              onChange={(orbitPrecession) => step({ orbitPrecession })}
            />
            {model?.flow && <p class="hint">{model.flow}</p>}
            {model && !found && !error && (
              <p class="notice caution">
                <Prose text={noOrbitSentence(model)} />
              </p>
            )}
          </div>
        </div>
        <div {...whileValid("panel stack")}>
          <h3>Schematic power spectrum</h3>
          <Plot figure={spectrum} compact />
          <Matching />
          {model && <Readout model={model} measured={measured} />}
          <div class="actions">
            <button
              type="button"
              class="away"
              disabled={!found}
              onClick={() => found && handOver({ view: "solve", ...measurementsOf(work, found) })}
            >
              Solve these frequencies
            </button>
          </div>
        </div>
      </div>
      <h2>Try it</h2>
      <Exercises />
      {work.alone !== "true" && <ExportBar />}
    </div>
  );
}
