// The C++ knows a metric's parameters by their places, and users know them by their names.

import { forwardModelOf, type Physics } from "../domain/forwardModels.ts";
import type { Settings } from "../domain/types.ts";
import type { CoreSettings } from "./core.ts";

const PLACES = ["deformation", "deformation2", "deformation3"];

/** These fields of the bindings' results hold names as their values. */
const HOLDS_NAMES = /^(field|quantity|x|y|uses|weakDeformations)$/;

function renamed<T>(value: T, from: string[], to: string[], holdsNames = false): T {
  const nameOf = (name: string): string => to[from.indexOf(name)] ?? name;
  if (typeof value === "string") return (holdsNames ? nameOf(value) : value) as T;
  if (Array.isArray(value))
    return (
      typeof value[0] === "number"
        ? value
        : value.map((item) => renamed(item, from, to, holdsNames))
    ) as T;
  if (typeof value !== "object" || !value || ArrayBuffer.isView(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [
      nameOf(key),
      renamed(item, from, to, HOLDS_NAMES.test(key)),
    ]),
  ) as T;
}

export const byPlace = <T>(value: T, physics: Physics): T =>
  physics.metric ? renamed(value, forwardModelOf(physics).deformations, PLACES) : value;

export const byName = <T>(value: T, physics: Physics): T =>
  physics.metric ? renamed(value, PLACES, forwardModelOf(physics).deformations) : value;

export function forCore<S extends Settings>(settings: S): CoreSettings<S> {
  const { metric, body } = forwardModelOf(settings);
  return {
    ...settings,
    ranges: byPlace(settings.ranges, settings),
    program: metric && { ...metric.program, isStar: body === "star" },
  };
}
