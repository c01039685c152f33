import type { JSX } from "preact";
import { LABELS, withUnit } from "../../domain/quantities.ts";
import { trimmed } from "../../domain/rounding.ts";
import { Slider } from "../controls/Slider.tsx";

const SLIDERS = {
  mass: {
    parameter: "orbitMass",
    range: [1.4, 6.5e9],
    hint: "In Suns, from a neutron star to M87*. Heavier is slower.",
  },
  spin: {
    parameter: "orbitSpin",
    range: [-0.998, 0.998],
    hint: "1 is the fastest possible. Below zero, the gas orbits against the spin.",
  },
  radius: {
    parameter: "orbitRadius",
    range: [1, 40],
    hint: "In GM/c², which is 1.5 km for each Sun of mass.",
  },
} as const;

export function OrbitSlider({
  quantity,
  range,
}: {
  quantity: keyof typeof SLIDERS;
  range?: [number, number] | undefined;
}): JSX.Element {
  const { parameter, hint } = SLIDERS[quantity];
  const [low, high] = range ?? SLIDERS[quantity].range;
  return (
    <Slider
      quantity={quantity}
      parameter={parameter}
      label={LABELS[quantity]}
      range={[low, high]}
      context={{ extremalSpin: true }}
      hint={
        range
          ? `Zoomed in to ${trimmed(low, 2)} to ${withUnit(trimmed(high, 2), quantity)} for matching.`
          : hint
      }
    />
  );
}
