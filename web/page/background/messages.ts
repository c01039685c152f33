// Values sent between the page and its background worker. Copying a long table in one message would
// stall the page, so long arrays go in slices.

import { nextTurn } from "../../domain/turns.ts";

const SLICE = 200;

type Path = string[];

export type Message = { whole: unknown } | { path: Path; items: unknown[] } | "end";

const isContainer = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) || (!!value && Object.getPrototypeOf(value) === Object.prototype);

/** A copy with its long arrays emptied. They are added to `long`. */
function hollowed(value: unknown, path: Path, long: [Path, unknown[]][]): unknown {
  if (!isContainer(value)) return value;
  if (Array.isArray(value) && value.length > SLICE) {
    long.push([path, value]);
    return [];
  }
  const parts = Object.entries(value).map(([key, part]) => [
    key,
    hollowed(part, [...path, key], long),
  ]);
  return Array.isArray(value) ? parts.map(([, part]) => part) : Object.fromEntries(parts);
}

export async function send(value: object, post: (message: Message) => void): Promise<void> {
  const long: [Path, unknown[]][] = [];
  post({ whole: hollowed(value, [], long) });
  for (const [path, items] of long) {
    for (let from = 0; from < items.length; from += SLICE) {
      await nextTurn();
      post({ path, items: items.slice(from, from + SLICE) });
    }
  }
  post("end");
}

/** A listener that puts a value together again. */
export function receiver<T>(onValue: (value: T) => void): (event: { data: Message }) => void {
  let whole: unknown;
  return ({ data }) => {
    if (data === "end") onValue(whole as T);
    else if ("whole" in data) ({ whole } = data);
    else {
      const array = data.path.reduce((part, key) => (part as Record<string, unknown>)[key], whole);
      (array as unknown[]).push(...data.items);
    }
  };
}
