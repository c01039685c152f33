// A number that can be typed or dragged.
import type { JSX } from "preact";
import { attempt, PrecessError } from "../../domain/errors.ts";
import { withUnit } from "../../domain/quantities.ts";
import { shortened, trimmed } from "../../domain/rounding.ts";
import type { Field, Interval } from "../../domain/types.ts";
import { type ReadContext, readMeasurement } from "../../read/measurement.ts";
import { type Slot, textIn, withText } from "../../work/inputs.ts";
import { useSession } from "../context.ts";
import { problemWith, TextField } from "./Fields.tsx";

interface Props extends Slot {
  quantity: Field | "radius";
  label: string;
  hint: string;
  range: Interval;
  /** An empty field stands for this. */
  usual?: number | undefined;
  context?: ReadContext;
  error?: unknown;
}

/** A mass and a radius slide in their logarithms, and any other number in round steps. */
function scaleOf(quantity: Props["quantity"], [low, high]: Interval) {
  if (quantity === "mass" || quantity === "radius")
    return {
      steps: 1000,
      stepOf: (value: number) => (1000 * Math.log(value / low)) / Math.log(high / low),
      valueAt: (step: number) => shortened(low * (high / low) ** (step / 1000), 4),
    };
  const size = 10 ** Math.floor(Math.log10((high - low) / 250));
  return {
    steps: Math.round((high - low) / size),
    stepOf: (value: number) => (value - low) / size,
    valueAt: (step: number) => Math.min(shortened((low / size + step) * size, 8), high),
  };
}

export function Slider({
  quantity,
  label,
  hint,
  range,
  usual,
  context,
  error,
  ...slot
}: Props): JSX.Element {
  const { work, edit } = useSession();
  const read = attempt(
    () => readMeasurement(textIn(work, slot) || (usual ?? ""), quantity, context).value,
  );
  const value = read instanceof PrecessError ? range[0] : read;
  const { steps, stepOf, valueAt } = scaleOf(quantity, range);
  const reading = withUnit(trimmed(value, 5), quantity);
  return (
    <TextField
      {...slot}
      label={label}
      reading={reading}
      hint={hint}
      placeholder={String(usual ?? "")}
      problem={problemWith(quantity, read) ?? problemWith(quantity, error)}
    >
      <input
        type="range"
        min={0}
        max={steps}
        value={Math.round(stepOf(value))}
        aria-label={`${label} slider`}
        aria-valuetext={reading}
        onInput={(event) =>
          edit(withText(work, slot, String(valueAt(Number(event.currentTarget.value)))))
        }
      />
    </TextField>
  );
}
