// A change to the work, with the choices that it ends.

import { INPUTS, SOURCE_FIELDS } from "../domain/quantities.ts";
import { FIT_SETTING_NAMES, SETTING_NAMES } from "../domain/settings.ts";
import { tableParameterOf } from "./inputs.ts";
import { DEFAULT_WORK, type Parameter, type Work } from "./work.ts";

/** Each of these choices lasts only as long as the parameters that it was about. */
const ABOUT: [choice: Parameter, subjects: readonly Parameter[]][] = [
  ["solution", [...INPUTS, "parameters", ...SETTING_NAMES]],
  [
    "tableSolution",
    [
      "table",
      "columns",
      "units",
      "tableMode",
      "tableParameters",
      ...SOURCE_FIELDS.map(tableParameterOf),
      ...FIT_SETTING_NAMES,
    ],
  ],
  ["alone", ["view"]], // or a hand-over would leave no way back
  ["columnsFor", ["columns", "units"]],
];

/** A choice that ends goes back to its value in `usual`. */
export function changed(work: Work, change: Partial<Work>, usual = DEFAULT_WORK): Work {
  const next = { ...work, ...change };
  for (const [choice, subjects] of ABOUT)
    if (!(choice in change) && subjects.some((name) => next[name] !== work[name]))
      next[choice] = usual[choice];
  return next;
}

/** The parameters in which `next` differs. */
export const differences = (work: Work, next: Work): Partial<Work> =>
  Object.fromEntries(
    Object.entries(next).filter(([name, value]) => value !== work[name as Parameter]),
  );

export const picked = (work: Work, names: readonly string[]): Partial<Work> =>
  Object.fromEntries(names.map((name) => [name, work[name as Parameter]]));

/** Another table, with none of the choices that were about the last. */
export const withTable = (table: string): Partial<Work> => ({
  table,
  ...picked(DEFAULT_WORK, ["columns", "units", "columnsFor", "tableName", "against"]),
});
