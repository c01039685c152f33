import { PrecessError } from "../domain/errors.ts";
import { HEADLINE } from "../domain/quantities.ts";
import { roundUp, trimmed } from "../domain/rounding.ts";
import { OPTION_NAMES, settingsOf } from "../domain/settings.ts";
import type { Frequencies, Geometry, Orbit, Settings } from "../domain/types.ts";
import { readOrbit } from "../read/input.ts";
import { idleOptions, unknownInputs, unknownOptions } from "../read/unknownNames.ts";
import { checkBounds } from "./admissible.ts";
import { localCore } from "./load.ts";

/** The sizes hold at any radius. Inside the innermost orbit there are no frequencies. */
export async function orbitAt(
  given: Orbit,
  settings: Settings,
): Promise<Record<keyof Orbit, number> & { sizes: Geometry; frequencies?: Frequencies }> {
  const orbit = readOrbit(given, settings);
  const exact = (value: number) => ({ value, plus: 0, minus: 0 });
  await checkBounds({ spin: exact(orbit.spin), deformation: exact(orbit.deformation) }, settings);
  const { sizes, frequencies: found } = (await localCore()).orbit(orbit, settings);
  // An ISCO computed elsewhere may differ from ours in its last digits.
  const isOutside = orbit.radius >= (sizes.innerRadius ?? sizes.isco) * (1 - 1e-12);
  return { ...orbit, sizes, ...(isOutside && { frequencies: { ...found, ...sizes } }) };
}

/** The forward model: the three QPOs of an orbit, or of a flow. Errors on the inputs are ignored. */
export async function frequencies(
  orbit: Orbit,
  options: Partial<Settings> = {},
): Promise<Frequencies> {
  const settings = settingsOf(options, 0);
  const { radius, sizes, frequencies: found } = await orbitAt(orbit, settings);
  if (!found) {
    const { isco, innerRadius = isco } = sizes;
    const where =
      innerRadius > isco ? "the flow's inner edge" : "the ISCO, where no orbit is stable";
    const reason = `${trimmed(radius)} is inside ${where}. This spin needs at least ${roundUp(innerRadius, 5)}.`;
    throw new PrecessError("inside-isco", "radius", "Radius", reason);
  }
  const warnings = [
    ...unknownInputs([orbit], [...HEADLINE, "deformation"]),
    ...unknownOptions(options, OPTION_NAMES),
    ...idleOptions(settings),
  ];
  return { ...found, ...(warnings.length > 0 && { warnings }) };
}
