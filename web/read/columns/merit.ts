// Which of several readings of a file holds up best.
import { QPOS } from "../../domain/quantities.ts";
import { isLimit } from "../measurement.ts";
import { isMeasurement } from "./cells.ts";
import type { HeadedGrid } from "./layout.ts";

/** How well a reading holds up, most telling first: rows line up, named columns hold numbers, and many do. */
export function meritOf({ headings, rows }: HeadedGrid): number[] {
  const opening = rows.slice(0, 20);
  const linedUp = opening.filter(
    ({ cells, problem }) =>
      !problem &&
      !cells.slice(headings.length).some(Boolean) &&
      cells.length >= Math.min(headings.length, 2),
  );
  const holdsNumbers = (column: number): boolean =>
    linedUp.some(({ cells }) => isMeasurement(cells[column] ?? "") || isLimit(cells[column] ?? ""));
  const named = headings.flatMap(({ meaning }, column) =>
    meaning.kind !== "unknown" && meaning.kind !== "measure" && holdsNumbers(column) ? meaning : [],
  );
  const fields = new Set(
    named.flatMap((meaning) => (meaning.kind === "field" ? meaning.field : [])),
  );
  const qpos =
    QPOS.filter((qpo) => fields.has(qpo)).length ||
    Number(named.some(({ kind }) => kind === "frequency")) / 2;
  const numbers = linedUp
    .flatMap(({ cells }) => cells)
    .filter((cell) => isMeasurement(cell) && !/[\t;&|]/.test(cell)).length;
  const whole = linedUp.filter(({ cells }) => cells.length === headings.length).length;
  return [
    Number(2 * linedUp.length >= opening.length && numbers > 0),
    qpos,
    fields.size,
    whole / Math.max(opening.length, 1),
    Number(headings.length > 1),
  ];
}

/** The first of those with the most merit. */
export function mostMerited<T>(choices: T[], gridOf: (choice: T) => HeadedGrid): T | undefined {
  const isBetter = (a: number[], b: number[]): boolean =>
    (a.map((value, index) => value - (b[index] as number)).find(Boolean) ?? 0) > 0;
  const scored = choices.map((choice) => ({ choice, merit: meritOf(gridOf(choice)) }));
  return scored.reduce<(typeof scored)[0] | undefined>(
    (best, next) => (!best || isBetter(next.merit, best.merit) ? next : best),
    undefined,
  )?.choice;
}
