import { PrecessError } from "../domain/errors.ts";
import { forwardModelOf } from "../domain/forwardModels.ts";
import { HEADLINE } from "../domain/quantities.ts";
import { settingsOf } from "../domain/resolvedSettings.ts";
import { roundUp, trimmed } from "../domain/rounding.ts";
import { OPTION_NAMES } from "../domain/settings.ts";
import type { Frequencies, Geometry, Orbit, Settings, Warning } from "../domain/types.ts";
import { type OrbitValues, readOrbit } from "../read/input.ts";
import { idleOptions, unknownInputs, unknownOptions } from "../read/unknownNames.ts";
import { checkBounds, checkMetric } from "./admissible.ts";
import { localCore } from "./load.ts";
import { NO_HORIZON } from "./messages/metrics.ts";
import { byPlace, forCore } from "./parameterNames.ts";

export interface OrbitFound extends OrbitValues {
  /** They hold at any radius. */
  sizes: Geometry;
  /** Only a stable orbit has them. */
  frequencies?: Frequencies;
  caveats: Warning[];
}

export async function orbitAt(given: Orbit, settings: Settings): Promise<OrbitFound> {
  const orbit = readOrbit(given, settings);
  const caveats = [
    ...(await checkMetric(settings)),
    ...(settings.metric ? forwardModelOf(settings).caveats : []),
  ];
  const exact = Object.entries(orbit).map(([name, value]) => [name, { value, plus: 0, minus: 0 }]);
  await checkBounds(Object.fromEntries(exact), settings);
  const {
    sizes,
    frequencies: found,
    isStable,
    lacksHorizon,
  } = (await localCore()).orbit(byPlace(orbit, settings), forCore(settings));
  if (lacksHorizon) caveats.push({ code: "no-horizon", message: NO_HORIZON });
  // An ISCO computed elsewhere may differ from ours in its last digits.
  const isOutside = orbit.radius >= (sizes.innerRadius ?? sizes.isco) * (1 - 1e-12);
  return {
    ...orbit,
    sizes,
    caveats,
    ...(isOutside && isStable && { frequencies: { ...found, ...sizes } }),
  };
}

/** The forward model: the three QPOs of an orbit, or of a flow. Errors on the inputs are ignored. */
export async function frequencies(
  orbit: Orbit,
  options: Partial<Settings> = {},
): Promise<Frequencies> {
  const settings = settingsOf(options, 0);
  const { radius, sizes, caveats, frequencies: found } = await orbitAt(orbit, settings);
  if (!found) {
    const { isco, innerRadius = isco } = sizes;
    if (radius > innerRadius)
      throw new PrecessError(
        "out-of-range",
        "radius",
        "Radius",
        `This metric has no stable orbit at ${trimmed(radius)}.`,
      );
    const where =
      innerRadius > isco ? "the flow's inner edge" : "the ISCO, where no orbit is stable";
    const reason = `${trimmed(radius)} is inside ${where}. This spin needs at least ${roundUp(innerRadius, 5)}.`;
    throw new PrecessError("inside-isco", "radius", "Radius", reason);
  }
  const warnings = [
    ...caveats,
    ...unknownInputs(
      [orbit],
      [...HEADLINE, "deformation", "parameters", ...forwardModelOf(settings).deformations],
    ),
    ...unknownOptions(options, OPTION_NAMES),
    ...idleOptions(settings),
  ];
  return { ...found, ...(warnings.length > 0 && { warnings }) };
}
