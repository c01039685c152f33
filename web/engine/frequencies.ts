import { PrecessError } from "../domain/errors.ts";
import { forwardModelOf } from "../domain/forwardModels.ts";
import { HEADLINE } from "../domain/quantities.ts";
import { settingsOf } from "../domain/resolvedSettings.ts";
import { roundUp, trimmed } from "../domain/rounding.ts";
import { OPTION_NAMES } from "../domain/settings.ts";
import type { Watching } from "../domain/spectrumTypes.ts";
import type {
  Frequencies,
  Geometry,
  ManyFrequencies,
  Options,
  Orbit,
  Orbits,
  Settings,
  Warning,
} from "../domain/types.ts";
import { type OrbitValues, readOrbit } from "../read/input.ts";
import { idleOptions, unknownInputs, unknownOptions } from "../read/unknownNames.ts";
import { checkBounds, checkMetric } from "./admissible.ts";
import { localCore } from "./load.ts";
import { NO_HORIZON } from "./messages/metrics.ts";
import { byPlace, forCore } from "./parameterNames.ts";
import { allowanceOf } from "./workers/allowance.ts";
import { mapConcurrently } from "./workers/concurrently.ts";
import { JOBS_PER_WORKER, submit } from "./workers/pool.ts";

export interface OrbitFound extends OrbitValues {
  /** They hold at any radius. */
  sizes: Geometry;
  /** Only a stable orbit has them. */
  frequencies?: Frequencies;
  caveats: Warning[];
}

const caveatsOf = async (settings: Settings): Promise<Warning[]> => [
  ...(await checkMetric(settings)),
  ...(settings.metric ? forwardModelOf(settings).caveats : []),
];

const HORIZONLESS = { code: "no-horizon", message: NO_HORIZON };

const mapped = <T>(values: object, map: (value: never, name: string) => unknown): T =>
  Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, map(value as never, name)]),
  ) as T;

export async function orbitAt(given: Orbit, settings: Settings): Promise<OrbitFound> {
  const orbit = readOrbit(given, settings);
  const caveats = await caveatsOf(settings);
  await checkBounds(
    mapped(orbit, (value) => ({ value, plus: 0, minus: 0 })),
    settings,
  );
  const columns = mapped<Record<string, number[]>>(byPlace(orbit, settings), (value) => [value]);
  const found = (await localCore()).orbits(columns, forCore(settings), 1);
  const firstOf = <T>(all: object): T => mapped(all, (values: Float64Array) => values[0]);
  const sizes = firstOf<Geometry>(found.sizes);
  const own = { ...firstOf<Frequencies>(found.frequencies), ...sizes };
  if (found.lacksHorizon) caveats.push(HORIZONLESS);
  return { ...orbit, sizes, caveats, ...(!Number.isNaN(own.upper) && { frequencies: own }) };
}

const ORBITS_IN_A_JOB = 2 ** 15;

const isColumn = (value: unknown): value is Float64Array => value instanceof Float64Array;

/** The single values are read as usual, with a harmless one in the place of each array. */
function readColumns(
  { parameters, ...own }: Orbits,
  settings: Settings,
): Record<string, Float64Array> {
  const standIns = <T>(values: object): T =>
    mapped(values, (value, name) =>
      isColumn(value) ? Number(/^(mass|radius)$/.test(name)) : value,
    );
  const orbit = {
    ...standIns<Orbit>(own),
    parameters: standIns<Orbit["parameters"]>(parameters ?? {}),
  };
  const given: Record<string, unknown> = { ...own, ...parameters };
  return mapped(readOrbit(orbit, { ...settings, ranges: undefined }), (value, name) =>
    isColumn(given[name]) ? given[name] : Float64Array.of(value),
  );
}

async function ofMany(
  orbits: Orbits,
  settings: Settings,
  options: FrequenciesOptions,
): Promise<[ManyFrequencies, Warning[]]> {
  const columns = readColumns(orbits, settings);
  const lengths = new Set(
    Object.values(columns).flatMap(({ length }) => (length === 1 ? [] : length)),
  );
  if (lengths.size > 1)
    throw new PrecessError("malformed", "input", "Orbits", "Give arrays of the same length.");
  const [count = 1] = lengths;
  const caveats = await caveatsOf(settings);
  const starts = Array.from(
    { length: Math.ceil(count / ORBITS_IN_A_JOB) || 1 },
    (_, job) => job * ORBITS_IN_A_JOB,
  );
  const allowance = { ...allowanceOf(options), ...(starts.length === 1 && { workers: 0 }) };
  const whole: Record<string, Float64Array> = {};
  async function fill(start: number): Promise<boolean> {
    const end = Math.min(start + ORBITS_IN_A_JOB, count);
    const part = mapped<typeof columns>(byPlace(columns, settings), (values: Float64Array) =>
      values.length === 1 ? values : values.slice(start, end),
    );
    const { value } = await submit("orbits", [part, forCore(settings), end - start], allowance);
    for (const [name, values] of Object.entries({ ...value.frequencies, ...value.sizes })) {
      whole[name] ??= new Float64Array(count);
      whole[name].set(values, start);
    }
    return value.lacksHorizon;
  }
  const atOnce = Math.max(allowance.workers, 1) * JOBS_PER_WORKER;
  if ((await mapConcurrently(starts, atOnce, fill, options.onProgress)).includes(true))
    caveats.push({ ...HORIZONLESS, message: "Some of these spacetimes have no horizon." });
  return [whole as unknown as ManyFrequencies, caveats];
}

async function ofOne(orbit: Orbit, settings: Settings): Promise<[Frequencies, Warning[]]> {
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
  return [found, caveats];
}

export type FrequenciesOptions = Partial<Settings> & Pick<Options, "workers" | "signal"> & Watching;

/** The forward model: the three QPOs of an orbit, or of a flow. Errors on the inputs are ignored. */
export function frequencies(orbit: Orbit, options?: Partial<Settings>): Promise<Frequencies>;
/** If any input is an array, so is each result. */
export function frequencies(orbits: Orbits, options?: FrequenciesOptions): Promise<ManyFrequencies>;
export async function frequencies(
  orbit: Orbits,
  options: FrequenciesOptions = {},
): Promise<Frequencies | ManyFrequencies> {
  const settings = settingsOf(options, 0);
  const [found, caveats] = Object.values({ ...orbit, ...orbit?.parameters }).some(isColumn)
    ? await ofMany(orbit, settings, options)
    : await ofOne(orbit as Orbit, settings);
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
