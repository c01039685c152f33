import type { JSX } from "preact";
import { attempt, PrecessError } from "../../domain/errors.ts";
import { LABELS, withUnit } from "../../domain/quantities.ts";
import { shortened, trimmed } from "../../domain/rounding.ts";
import { readMeasurement } from "../../read/measurement.ts";
import { useSession } from "../context.ts";
import { TextField } from "../controls/Fields.tsx";

const SLIDERS = {
  mass: {
    parameter: "orbitMass",
    range: [1.4, 6.5e9],
    hint: "From a neutron star to M87*. Heavier is slower.",
  },
  spin: {
    parameter: "orbitSpin",
    range: [-0.998, 0.998],
    hint: "Below zero, the gas orbits against the spin.",
  },
  radius: {
    parameter: "orbitRadius",
    range: [1, 40],
    hint: "In GM/c², which grows with the mass.",
  },
} as const;

const STEPS = 1000;

export function Slider({
  quantity,
  range,
}: {
  quantity: keyof typeof SLIDERS;
  range?: [number, number] | undefined;
}): JSX.Element {
  const { work, edit } = useSession();
  const { parameter, hint } = SLIDERS[quantity];
  const [low, high] = range ?? SLIDERS[quantity].range;
  const read = attempt(
    () => readMeasurement(work[parameter], quantity, { extremalSpin: true }).value,
  );
  const value = read instanceof PrecessError ? low : read;
  const linear = quantity === "spin";
  const steps = linear ? 1996 : STEPS;
  const share = linear
    ? (value - low) / (high - low)
    : Math.log(value / low) / Math.log(high / low);
  const textAt = (step: number): string =>
    String(linear ? (step - steps / 2) / 1000 : shortened(low * (high / low) ** (step / steps), 4));
  const reading = withUnit(trimmed(value, 5), quantity);
  return (
    <TextField
      parameter={parameter}
      label={LABELS[quantity]}
      reading={reading}
      hint={
        range
          ? `Zoomed in to ${trimmed(low, 2)} to ${withUnit(trimmed(high, 2), quantity)} for matching.`
          : hint
      }
      problem={read instanceof PrecessError ? read.reason : undefined}
    >
      <input
        type="range"
        min={0}
        max={steps}
        value={Math.round(share * steps)}
        aria-label={`${LABELS[quantity]} slider`}
        aria-valuetext={reading}
        onInput={(event) => edit({ [parameter]: textAt(Number(event.currentTarget.value)) })}
      />
    </TextField>
  );
}
