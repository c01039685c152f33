// Broad components of the noise, which stand in for the high-frequency QPOs whose tracks they follow.

import type { Broad, ParsedInput, Qpo, Quoted } from "./basicTypes.ts";
import { BROAD, QPOS } from "./quantities.ts";

export const TRACK_OF: Record<Broad, Qpo> = { broadLower: "lower", broadUpper: "upper" };

type Seen = Partial<Record<Qpo | Broad, Quoted>>;

/** A QPO is far the more precise, so a broad component on its track is only plotted. */
export const fittedBroad = (seen: Seen, { broad }: { broad?: unknown }): Broad[] =>
  BROAD.filter((name) => broad !== "plot" && seen[name] && !seen[TRACK_OF[name]]);

/** Gives the input that stands for a QPO: the QPO itself, or a broad component. */
export const standingFor = (qpo: Qpo, seen: Seen, options: { broad?: unknown }): Qpo | Broad =>
  fittedBroad(seen, options).find((name) => TRACK_OF[name] === qpo) ?? qpo;

export function withBroadAsQpos(input: ParsedInput, options: { broad?: unknown }): ParsedInput {
  const { broadLower: _, broadUpper: __, ...rest } = input;
  return {
    ...rest,
    ...Object.fromEntries(fittedBroad(input, options).map((name) => [TRACK_OF[name], input[name]])),
  };
}

/** A table has a column for each QPO, and for each broad component that any row has. */
export const seenAmong = (rows: Partial<Record<Broad, unknown>>[]): (Qpo | Broad)[] => [
  ...QPOS,
  ...BROAD.filter((name) => rows.some((row) => row[name] !== undefined)),
];
