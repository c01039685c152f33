// Which of several readings of a file holds up best.
import { isLimit } from "../measurement.ts";
import { isMeasurement } from "./cells.ts";
import type { HeadedGrid } from "./headedGrid.ts";
import type { Heading } from "./headings.ts";

/** How much of what is sought the columns with numbers hold, by their headings. The most telling comes first. */
export type Sought = (headings: Heading[]) => number[];

/** How well a reading holds up, most telling first: rows line up, they hold what is sought, and most are whole. */
export function meritOf({ headings, rows }: HeadedGrid, sought: Sought): number[] {
  const opening = rows.slice(0, 20);
  const linedUp = opening.filter(
    ({ cells, problem }) =>
      !problem &&
      !cells.slice(headings.length).some(Boolean) &&
      cells.length >= Math.min(headings.length, 2),
  );
  const holdsNumbers = (_: Heading, column: number): boolean =>
    (linedUp.length > 0 ? linedUp : opening).some(
      ({ cells: { [column]: cell = "" } }) => isMeasurement(cell) || (!!cell && isLimit(cell)),
    );
  const hasNumbers = linedUp.some(({ cells }) =>
    cells.some((cell) => isMeasurement(cell) && !/[\t;&|]|\.\d*,|,\d\d?[.,]/.test(cell)),
  );
  const whole = linedUp.filter(({ cells }) => cells.length === headings.length).length;
  return [
    Number(2 * linedUp.length >= opening.length && hasNumbers),
    ...sought(headings.filter(holdsNumbers)),
    whole / Math.max(opening.length, 1),
    Number(headings.length > 1),
  ];
}

/** The first of those with the most merit. */
export function mostMerited<T>(choices: T[], meritIn: (choice: T) => number[]): T | undefined {
  const isBetter = (a: number[], b: number[]): boolean =>
    (a.map((value, index) => value - (b[index] as number)).find(Boolean) ?? 0) > 0;
  const scored = choices.map((choice) => ({ choice, merit: meritIn(choice) }));
  return scored.reduce<(typeof scored)[0] | undefined>(
    (best, next) => (!best || isBetter(next.merit, best.merit) ? next : best),
    undefined,
  )?.choice;
}
