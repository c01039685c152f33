// Round tick values and their labels.
import { powerOfTen, shifted, trimmed } from "../../domain/rounding.ts";
import type { Axis } from "../figure.ts";

export interface Ticks {
  title: string;
  ticks: { value: number; label: string }[];
}

function logTicks({ title, min, max }: Axis, most: number): Ticks {
  const [first, last] = [Math.floor(Math.log10(min)), Math.ceil(Math.log10(max))];
  const within = (digits: number[], every: number): number[] =>
    Array.from({ length: last - first + 1 }, (_, index) => first + index)
      .filter((power) => power % every === 0)
      .flatMap((power) => digits.map((digit) => shifted(digit, power)))
      .filter((value) => value >= min && value <= max);
  const choices = [
    within([1, 1.5, 2, 3, 4, 5, 7], 1),
    within([1, 2, 5], 1),
    within([1, 3], 1),
    within([1], 1),
  ];
  const values =
    choices.find((choice) => choice.length <= most + 1) ??
    within([1], Math.ceil((last - first) / most));
  return {
    title,
    ticks: values.map((value) => ({ value, label: trimmed(value).replace(/^1 × /, "") })),
  };
}

/** Very large or small numbers move their power of ten into the title. */
function linearTicks({ title, min, max }: Axis, most: number): Ticks {
  const rough = (max - min) / most;
  const power = Math.floor(Math.log10(rough));
  // The finest step that leaves room for the labels, but never so coarse as to leave a lone tick.
  const digit =
    [1, 2, 5, 10].findLast(
      (choice, index, all) =>
        index === 0 ||
        (shifted(all[index - 1] as number, power) < rough &&
          shifted(choice, power) < 0.42 * (max - min)),
    ) ?? 1;
  const step = shifted(digit, power);
  const size = Math.floor(Math.log10(Math.max(-min, max)));
  const factor = size >= 5 || size < -3 ? size : 0;
  const decimals = Math.min(Math.max(factor - power - (digit === 10 ? 1 : 0), 0), 15);
  const start = Math.ceil(min / step);
  const values = Array.from(
    { length: Math.min(Math.floor(max / step) - start + 1, 20) },
    (_, index) => (start + index) * step + 0,
  );
  const scaled = title.endsWith(")")
    ? title.replace(/\(([^(]*)\)$/, `(${powerOfTen(factor)} $1)`)
    : `${title} (${powerOfTen(factor)})`;
  return {
    title: factor ? scaled : title,
    ticks: values.map((value) => ({
      value,
      label: shifted(value, -factor).toFixed(decimals).replace("-", "−"),
    })),
  };
}

/** `room` is the axis's length over the length that one label needs. */
export function ticksOf(axis: Axis, room: number): Ticks {
  if (!(axis.max > axis.min) || !Number.isFinite(axis.max - axis.min))
    return { title: axis.title, ticks: [] };
  const most = Math.min(Math.max(room, 2.5), 9);
  return axis.log && axis.max > 3 * axis.min ? logTicks(axis, most) : linearTicks(axis, most);
}
