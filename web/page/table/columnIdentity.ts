// Roles and units that were set by hand follow their columns through edits of the table.

import type { Work } from "../../work/work.ts";

/** A column's heading and its first cells. A heading that the table does not give is empty. */
export type Identity = [heading: string, ...cells: string[]];

type Lists = Pick<Work, "columns" | "units">;

function sharesCells([, ...cells]: Identity, [, ...others]: Identity): boolean {
  const filled = cells.filter(Boolean);
  return 2 * filled.filter((cell) => others.includes(cell)).length > filled.length;
}

const sharesHeading = ([heading]: Identity, [other]: Identity): boolean =>
  !!heading && heading === other;

/** For each column that the table has now, the place that it had before, if it was there. */
function placesOf(before: Identity[], now: Identity[]): (number | undefined)[] {
  const isAloneEdited = (old: Identity, column: Identity): boolean =>
    old[0] === column[0] &&
    before.length === now.length &&
    before.every((one, at) => (one === old ? now[at] === column : `${one}` === `${now[at]}`));
  const places = now.map((): number | undefined => undefined);
  for (const isSame of [sharesHeading, sharesCells, isAloneEdited])
    for (const [index, column] of now.entries()) {
      const free = [index, ...before.keys()].filter((at) => before[at] && !places.includes(at));
      places[index] ??= free.find((at) => isSame(before[at] as Identity, column));
    }
  return places;
}

function identitiesIn(text: string): Identity[] {
  try {
    return JSON.parse(text).map((column: unknown[]) => column.map(String));
  } catch {
    return [];
  }
}

/** The two lists for the columns as they are now. They are whole if every choice found its column. */
export function followed(
  { columnsFor, ...lists }: Lists & Pick<Work, "columnsFor">,
  now: Identity[],
): { lists: Lists; isWhole: boolean } {
  if (!columnsFor) return { lists, isWhole: true };
  const places = placesOf(identitiesIn(columnsFor), now);
  const [columns = [], units = []] = [lists.columns, lists.units].map((list) => list.split(","));
  const moved = (items: string[]): string =>
    places
      .map((place) => items[place ?? -1] ?? "")
      .join(",")
      .replace(/,+$/, "");
  return {
    lists: { columns: moved(columns), units: moved(units) },
    isWhole: [columns, units].every((items) =>
      items.every((item, place) => !item || places.includes(place)),
    ),
  };
}
