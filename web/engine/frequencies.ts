import { PrecessError } from "../domain/errors.ts";
import { HEADLINE } from "../domain/quantities.ts";
import { plain, roundUp } from "../domain/rounding.ts";
import { OPTION_NAMES, settingsOf } from "../domain/settings.ts";
import type { Frequencies, Orbit, Settings } from "../domain/types.ts";
import { readOrbit } from "../read/input.ts";
import { unknownInputs, unknownOptions } from "../read/unknownNames.ts";
import { geometry, localCore } from "./load.ts";

/** The forward model: the three QPOs of an orbit. Errors on the inputs are ignored. */
export async function frequencies(
  orbit: Orbit,
  options: Partial<Settings> = {},
): Promise<Frequencies> {
  const { mass, spin, radius } = readOrbit(orbit);
  const sizes = await geometry(mass, spin);
  // An ISCO computed elsewhere may differ from ours in its last digits.
  if (radius < sizes.isco * (1 - 1e-12)) {
    const reason = `${plain(radius)} is inside the ISCO, where no orbit is stable. This spin needs at least ${roundUp(sizes.isco, 5)}.`;
    throw new PrecessError("inside-isco", "radius", "Radius", reason);
  }
  const core = await localCore();
  const warnings = [...unknownInputs(orbit, HEADLINE), ...unknownOptions(options, OPTION_NAMES)];
  return {
    ...core.frequencies(mass, spin, radius, settingsOf(options, 0)),
    ...sizes,
    ...(warnings.length > 0 && { warnings }),
  };
}
