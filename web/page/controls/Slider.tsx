// A number that can be typed or dragged.
import type { JSX } from "preact";
import { attempt, PrecessError } from "../../domain/errors.ts";
import { withUnit } from "../../domain/quantities.ts";
import { shifted, shortened, trimmed } from "../../domain/rounding.ts";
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

export const multiplesIn = ([low, high]: Interval, size: number): number[] =>
  Array.from({ length: Math.round((high - low) / size) + 1 }, (_, index) =>
    shortened((Math.round(low / size) + index) * size, 8),
  );

/** Each decade has these stops: up to a leading number, in steps of a size. */
const COARSE = [
  [1, 2, 0.2],
  [2, 7, 0.5],
  [7, 10, 1],
] as const;
const FINE = [
  [1, 2, 0.02],
  [2, 5, 0.05],
  [5, 10, 0.1],
] as const;

/** They are round, and few enough that a drag can reach each. A mass and a radius slide in their logarithms. */
function stopsOf(quantity: Props["quantity"], range: Interval): number[] {
  const [low, high] = range;
  const decadeOf = (value: number): number => Math.floor(Math.log10(value));
  const stops =
    quantity === "mass" || quantity === "radius"
      ? multiplesIn([decadeOf(low), decadeOf(high)], 1).flatMap((decade) =>
          (high > 300 * low ? COARSE : FINE).flatMap(([from, to, size]) =>
            multiplesIn([from, to], size).map((leading) => shifted(leading, decade)),
          ),
        )
      : multiplesIn(range, 10 ** decadeOf((high - low) / 50));
  return [...new Set([low, ...stops.filter((stop) => stop > low && stop < high), high])];
}

interface RangeProps {
  label: string;
  reading: string;
  stops: readonly number[];
  value: number;
  onChange(value: number): void;
}

export function RangeInput({ label, reading, stops, value, onChange }: RangeProps): JSX.Element {
  const gaps = stops.map((stop) => Math.abs(stop - value));
  return (
    <input
      type="range"
      min={0}
      max={stops.length - 1}
      value={gaps.indexOf(Math.min(...gaps))}
      aria-label={label}
      aria-valuetext={reading}
      onInput={(event) => onChange(stops[Number(event.currentTarget.value)] as number)}
    />
  );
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
      <RangeInput
        label={`${label} slider`}
        reading={reading}
        stops={stopsOf(quantity, range)}
        value={value}
        onChange={(stop) => edit(withText(work, slot, String(stop)))}
      />
    </TextField>
  );
}
