// A typed metric's orbits beside Kerr's, for the Metric view.

import { forwardModelOf } from "../domain/forwardModels.ts";
import type { Metric } from "../domain/metric/compile.ts";
import { DEFAULTS, settingsOf } from "../domain/resolvedSettings.ts";
import type { Interval, Orbit, RadialCurves, Settings } from "../domain/types.ts";
import { checkMetric } from "./admissible.ts";
import { type OrbitFound, orbitAt } from "./frequencies.ts";
import { localCore } from "./load.ts";
import { byPlace, forCore } from "./parameterNames.ts";

export interface CheckedMetric {
  settings: Settings;
  metric: Metric;
  /** Each parameter's, at a spin of zero. */
  ranges: Interval[];
}

export async function checkedMetric(text: string): Promise<CheckedMetric> {
  const settings = settingsOf({ metric: text }, 0);
  await checkMetric(settings);
  const metric = forwardModelOf(settings).metric as Metric;
  return { settings, metric, ranges: (await localCore()).inspection(metric.program).ranges };
}

export interface Orbits extends OrbitFound {
  curves: RadialCurves;
}

export interface MetricOrbits {
  own: Orbits;
  /** No Kerr black hole has a spin beyond ±1. */
  kerr: Orbits | undefined;
}

/** The curves reach at least this far, so that the axis seldom moves. */
const LEAST_REACH = 20;

export async function metricOrbits(
  settings: Settings,
  source: Omit<Orbit, "radius">,
): Promise<MetricOrbits> {
  const core = await localCore();
  const own = await orbitAt({ ...source, radius: LEAST_REACH }, settings);
  const radius = LEAST_REACH * Math.ceil((1.5 * own.sizes.isco) / LEAST_REACH);
  const { mass, spin } = own;
  const kerr = Math.abs(spin) <= 1 ? await orbitAt({ mass, spin, radius }, DEFAULTS) : undefined;
  const traced = (orbit: OrbitFound, under: Settings): Orbits => ({
    ...orbit,
    curves: core.curves(byPlace({ ...orbit, radius }, under), forCore(under)),
  });
  return { own: traced(own, settings), kerr: kerr && traced(kerr, DEFAULTS) };
}
