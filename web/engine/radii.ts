// A table's QPOs as radii around one known black hole.

import { PrecessError } from "../domain/errors.ts";
import { LABELS, QPOS } from "../domain/quantities.ts";
import { DEFAULT_SAMPLES } from "../domain/settings.ts";
import type { SolvedRow, TableRecord } from "../domain/tableTypes.ts";
import type { Input, Result } from "../domain/types.ts";
import { parseInput } from "../read/input.ts";
import { type RowsOptions, type Shared, solveRows } from "./rows.ts";
import { radius, solve } from "./solve.ts";

export interface Radii {
  rows: SolvedRow[];
  /** The spin limit from the table's most demanding frequency, with the mass alone. */
  leastSpin?: Result | undefined;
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
  return { rows, leastSpin: await leastSpinOf(records, shared, options) };
}
