// The options of a run: checked, with their defaults, and made to agree with one another.

import { PrecessError } from "./errors.ts";
import { forwardModelOf } from "./forwardModels.ts";
import { listed, quoted } from "./phrases.ts";
import { HEADLINE, plainLabel } from "./quantities.ts";
import { asRange, overlapOf, type Range, type Ranges, rangeIn } from "./ranges.ts";
import {
  checkOption,
  DEFAULT_SAMPLES,
  defaultOf,
  type FitSettings,
  optionProblem,
  SETTING_NAMES,
  type Settings,
} from "./settings.ts";
import { didYouMean } from "./spelling.ts";
import type { Field, Input } from "./types.ts";

/** Gathers the ranges of the option, of the inputs' own fields, and of a typed metric's spin. */
function rangesOf(settings: Settings, input: Input | undefined): Ranges {
  const { deformations, metric } = forwardModelOf(settings);
  const known: string[] = [...HEADLINE, ...deformations];
  const ranges: Ranges = {};
  function narrow(name: string, range: Range, field: string, label: string): void {
    const both = overlapOf(range, ranges[name]);
    const isPositive = name === "mass" || name === "radius";
    if (!both || (isPositive && (both[1] ?? 1) <= 0)) {
      const reason = `The range of the ${name} holds no value that is allowed. Check its ends and their order.`;
      throw new PrecessError("out-of-range", field, label, reason);
    }
    if (isPositive && (both[0] ?? 0) <= 0) both[0] = null;
    if (both.some((end) => end !== null)) ranges[name] = both;
  }
  const spins = settings.metric && metric?.spins;
  if (spins && spins[0] !== -spins[1]) narrow("spin", spins, "metric", "Metric");
  for (const [name, range] of Object.entries(settings.ranges ?? {})) {
    if (!known.includes(name))
      throw optionProblem(
        "ranges",
        `${quoted(name)} can have no range here.${didYouMean(name, known) || ` The names are ${listed(known)}.`}`,
      );
    narrow(name, asRange(range) as Range, "ranges", "Ranges");
  }
  for (const name of known.filter((one) => one !== "radius") as Field[]) {
    const range = rangeIn(input?.parameters?.[name] ?? input?.[name]);
    if (range) narrow(name, range, name, plainLabel(name));
  }
  return ranges;
}

/** A spin that may have one sign alone leaves one direction. */
function directionOf({ direction, ranges, ...physics }: Settings): Settings["direction"] {
  if (!forwardModelOf(physics).spins) return "prograde";
  const [low, high] = ranges?.spin ?? [];
  const only = (low ?? -1) >= 0 ? "prograde" : (high ?? 1) <= 0 ? "retrograde" : undefined;
  if (only && direction !== "both" && direction !== only)
    throw optionProblem("direction", "The range of the spin allows only the other direction.");
  return only ?? direction;
}

function checkSpacetime({ precession, spacetime, metric }: Settings): void {
  if (precession === "flow" && (spacetime !== "kerr" || metric))
    throw optionProblem(
      "precession",
      "A precessing flow is worked out only in the Kerr metric. Choose a single orbit, or Kerr.",
    );
  if (metric && spacetime !== "kerr")
    throw optionProblem(
      "spacetime",
      "A typed metric takes the place of a built-in spacetime. Give only one of the two.",
    );
}

/** A range that is typed in a field of `input` joins the option `ranges`. */
export function settingsOf(options: Partial<Settings>, samples: number, input?: Input): Settings {
  const { ranges: _, ...settings } = Object.fromEntries(
    SETTING_NAMES.flatMap((name) => {
      const value = options[name] ?? (name === "samples" ? samples : defaultOf(name, options));
      return value === undefined ? [] : [[name, checkOption(name, value)]];
    }),
  ) as unknown as Settings;
  checkSpacetime(settings);
  const ranges = rangesOf({ ...settings, ranges: options.ranges ?? undefined }, input);
  const isStar = input?.spinFrequency && settings.minMass === defaultOf("minMass", settings);
  const [lightest, heaviest] = ranges.mass ?? [];
  return {
    ...settings,
    // A range of the mass takes the place of the minimum mass, and a star has none of a black hole's.
    ...((lightest || (heaviest ?? Infinity) <= settings.minMass || isStar) && { minMass: 0 }),
    direction: directionOf({ ...settings, ranges }),
    ...(Object.keys(ranges).length > 0 && { ranges }),
  };
}

export const DEFAULTS = settingsOf({}, DEFAULT_SAMPLES.solve);

export const fitSettingsOf = (options: Partial<FitSettings>, input?: Input): FitSettings => ({
  ...settingsOf(options, DEFAULT_SAMPLES.fit, input),
  scatter: checkOption("scatter", options.scatter ?? "auto"),
});
