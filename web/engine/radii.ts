// A table's QPOs as radii around one known black hole.

import { PrecessError } from "../domain/errors.ts";
import { forwardModelOf } from "../domain/forwardModels.ts";
import { LABELS, QPOS } from "../domain/quantities.ts";
import { DEFAULT_SAMPLES } from "../domain/settings.ts";
import type { SolvedRow, TableRecord } from "../domain/tableTypes.ts";
import type { Input, ParsedObservation, RadialCurves, Result } from "../domain/types.ts";
import { type OrbitValues, parseInput } from "../read/input.ts";
import { localCore } from "./load.ts";
import { byPlace, forCore } from "./parameterNames.ts";
import { withOneSigma } from "./plan.ts";
import { type RowsOptions, type Shared, solveRows } from "./rows.ts";
import { radius, solve } from "./solve.ts";

export interface Radii {
  rows: SolvedRow[];
  /** The spin limit from the table's most demanding frequency, with the mass alone. */
  leastSpin?: Result | undefined;
  /** The source's tracks, for a plot. They are absent if the rows have masses or spins of their own. */
  tracks?: Tracks | undefined;
}

export interface Tracks {
  curves: RadialCurves;
  /** They have 1σ errors. */
  observations: ParsedObservation[];
}

async function tracksOf(records: TableRecord[], rows: SolvedRow[]): Promise<Tracks | undefined> {
  const results = rows.flatMap(({ result }) => (result?.summary.length ? result : []));
  const [first] = results;
  const sources = new Set(results.map(({ input }) => JSON.stringify([input.mass, input.spin])));
  if (!first || sources.size > 1) return undefined;
  const { input, options, summary } = first;
  const names = ["mass", "spin", ...forwardModelOf(options).deformations] as const;
  const source = Object.fromEntries(
    names.map((name) => [name, input[name]?.value ?? summary[0]?.quantities[name]?.best]),
  );
  const radius =
    1.6 *
    results.reduce((most, one) => Math.max(most, one.summary[0]?.quantities.radius?.best ?? 0), 0);
  const core = await localCore();
  return {
    curves: core.curves(byPlace({ ...source, radius } as OrbitValues, options), forCore(options)),
    observations: records.flatMap(({ input: seen, label }) =>
      seen ? withOneSigma(core, { ...seen, label }, options) : [],
    ),
  };
}

async function leastSpinOf(
  records: TableRecord[],
  shared: Shared,
  options: RowsOptions,
): Promise<Result | undefined> {
  const once = parseInput(shared, options);
  const masses = new Set(
    records.flatMap(({ input }) => (input ? JSON.stringify(input.mass ?? once.mass) : [])),
  );
  const mass = records.find(({ input }) => input?.mass)?.input?.mass ?? once.mass;
  if (masses.size > 1) return undefined; // the rows are of different sources
  const highest = QPOS.flatMap((qpo): Input[] => {
    const all = records.flatMap(({ input }) => input?.[qpo] ?? []);
    return all.length > 0 ? [{ [qpo]: all.reduce((a, b) => (b.value > a.value ? b : a)) }] : [];
  });
  const limits = await Promise.all(
    highest.map((input) =>
      solve(
        { ...shared, spin: undefined, maxTypeC: undefined, ...input, mass },
        { samples: DEFAULT_SAMPLES.rows, ...options, onProgress: undefined },
      ),
    ),
  );
  const needed = ({ summary }: Result): number => {
    const prograde = summary.find(({ direction }) => direction !== "retrograde") ?? summary[0];
    return prograde?.quantities.spin.ci68[0]?.[0] ?? Infinity;
  };
  return limits.sort((a, b) => needed(b) - needed(a))[0];
}

export async function solveRadii(
  records: TableRecord[],
  shared: Shared,
  options: RowsOptions,
): Promise<Radii> {
  for (const field of ["mass", "spin"] as const) {
    if (!parseInput(shared, options)[field] && !records.some(({ input }) => input?.[field]))
      throw new PrecessError(
        "insufficient",
        field,
        LABELS[field],
        "Radii need the source's mass and spin.",
      );
  }
  const rows = await solveRows(records, shared, options, radius);
  return {
    rows,
    leastSpin: await leastSpinOf(records, shared, options),
    tracks: await tracksOf(records, rows),
  };
}
