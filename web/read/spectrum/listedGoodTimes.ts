// Good times that come in a file of their own, and the events or light curves that they belong to.

import { intersected, totalLength, united } from "../../domain/intervals.ts";
import { quoted } from "../../domain/phrases.ts";
import type { GoodTimes, Opened, Series } from "./content.ts";
import { secondsBetween, shiftedBy } from "./dates.ts";
import { stemOf } from "./xspecPair.ts";

/** The number of words with which two names both start. The same name beats any of those. */
function likeness(one: string, other: string): number {
  const [first = [], second = []] = [one, other].map((name) => stemOf(name).split(/[\s._-]+/));
  const differs = first.findIndex((word, index) => !word || word !== second[index]);
  if (differs >= 0) return differs;
  return first.length === second.length ? Infinity : first.length;
}

/** The files that are named most like the list. If none is, that is all of them. */
function ownersOf(list: Opened<GoodTimes>, files: Opened<Series>[]): Opened<Series>[] {
  const most = Math.max(...files.map(({ name }) => likeness(list.name, name)));
  return files.filter(({ name }) => likeness(list.name, name) === most);
}

/** Lists that overlap must all hold, and those that do not are added together. */
export function withGoodTimes(
  file: Opened<Series>,
  lists: Opened<GoodTimes>[],
  files: Opened<Series>[],
): Series[] {
  const { content } = file;
  const parts = [content, ...(content.siblings ?? [])];
  const own = lists.filter((list) => ownersOf(list, files).includes(file));
  if (own.length === 0) return parts;
  const all = own.map(({ content: list }) =>
    shiftedBy(list.intervals, secondsBetween(list.epoch, content.epoch)),
  );
  const common = all.reduce(intersected);
  const given = totalLength(common) > 0 ? common : united(all.flat());
  const warnings = own.flatMap((list) => {
    const { length } = ownersOf(list, files);
    const message = `The good times${list.name && ` in ${quoted(list.name)}`} are applied to ${length} files. To apply them to one alone, give them its name.`;
    return length > 1 ? { code: "shared-good-times", message } : [];
  });
  return parts.map((part) => ({
    ...part,
    goodTimes: part.goodTimes ? intersected(part.goodTimes, given) : given,
    warnings: [...part.warnings, ...warnings],
  }));
}
